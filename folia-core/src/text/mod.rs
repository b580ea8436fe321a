//! The text of elements. It is a view: the document keeps what was written.

mod content;
mod delimiter;
pub(crate) mod normalise;
mod structure;
pub(crate) mod written;

use crate::{spec::ElementKind, store::Store};
pub(crate) use delimiter::{EITHER, delimiter_before};

/// The class of a `t` or `ph` that names none.
pub(crate) const CURRENT: &str = "current";

/// The class of text as it was before a correction.
const ORIGINAL: &str = "original";

/// Which text of an element to give.
///
/// ```
/// use folia_core::{Document, TextOptions};
///
/// let document = Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="1.5">
///   <metadata><annotations/></metadata>
///   <text><s><w space="no"><t>Land</t></w><w><t>!</t></w></s></text>
/// </FoLiA>"#)?;
/// assert_eq!(document.text(), "Land!");
/// assert_eq!(document.text_with(TextOptions::new().tokenised(true)).unwrap(), "Land !");
/// assert_eq!(document.text_with(TextOptions::new().class("ocr")), None);
/// # Ok::<(), folia_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextOptions<'a> {
    /// None for `current`.
    class: Option<&'a str>,
    original: bool,
    tokenised: bool,
    hidden: bool,
}

impl<'a> TextOptions<'a> {
    /// The current text, as a reader would see it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the text of this class.
    #[must_use]
    pub fn class(self, class: &'a str) -> Self {
        Self { class: Some(class).filter(|&class| class != CURRENT), ..self }
    }

    /// Takes the text as it was before its corrections.
    #[must_use]
    pub fn original(self, original: bool) -> Self {
        Self { original, ..self }
    }

    /// Keeps tokens apart, by ignoring `space="no"`.
    #[must_use]
    pub fn tokenised(self, tokenised: bool) -> Self {
        Self { tokenised, ..self }
    }

    /// Includes hidden words.
    #[must_use]
    pub fn hidden(self, hidden: bool) -> Self {
        Self { hidden, ..self }
    }
}

/// One way to read text out of a store. All but the first three fields serve the checks.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'d, 'a> {
    pub store: &'d Store,
    pub options: TextOptions<'a>,
    /// `t` or `ph`.
    pub carrier: ElementKind,
    /// A correction whose live branch lacks the class gives its original.
    pub checking: bool,
    /// Content is taken with its whitespace as written.
    pub raw: bool,
    /// Where other FoLiA libraries put another delimiter, it is [`EITHER`].
    pub unsettled_delimiters: bool,
    /// Cells, and corrections that have only an original, are read as libfolia reads them.
    pub other_reading: bool,
    /// An element whose text is known to be faulty gives its own.
    pub skip_faults: bool,
}

impl<'d, 'a> Reading<'d, 'a> {
    #[inline]
    pub(crate) fn new(store: &'d Store, carrier: ElementKind, options: TextOptions<'a>) -> Self {
        Self {
            store,
            options,
            carrier,
            checking: false,
            raw: false,
            unsettled_delimiters: false,
            other_reading: false,
            skip_faults: false,
        }
    }

    #[inline]
    pub(crate) fn text_of(store: &'d Store, options: TextOptions<'a>) -> Self {
        Self::new(store, ElementKind::TextContent, options)
    }

    pub(crate) fn class(&self) -> &'a str {
        self.options.class.unwrap_or(CURRENT)
    }

    /// Whether this is the reading that the consistency check vouches for.
    #[inline]
    fn is_usual(&self) -> bool {
        let is_varied = self.raw | self.unsettled_delimiters | self.other_reading;
        self.carrier == ElementKind::TextContent && self.options == TextOptions::new() && !is_varied
    }
}
