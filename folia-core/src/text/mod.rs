//! The text of elements. It is a view: the document keeps what was written.

mod classes;
mod content;
mod delimiter;
mod former_spacing;
mod index;
mod leaves;
pub(crate) mod normalise;
mod offset;
mod reference_text;
mod sequence;
mod structure;
mod visible;

use std::borrow::Cow;

use crate::{
    spec::ElementKind,
    tree::{CURRENT, NodeId, Tree},
};
pub(crate) use classes::own_text_classes;
pub(crate) use delimiter::{EITHER, delimiter_before};
pub(crate) use former_spacing::{HAD_NO_SPACE, HAD_SPACE, former_spacing};
pub(crate) use index::TextIndex;
pub(crate) use leaves::Leaf;
pub(crate) use offset::Offset;
pub(crate) use reference_text::{Counted, LatestReference, ReferenceText};
pub(crate) use visible::{Gap, VisibleChar, visible_chars};

/// The class of text as it was before a correction.
pub(crate) const ORIGINAL: &str = "original";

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
        Self { class: if class == CURRENT { None } else { Some(class) }, ..self }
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

/// What `t` on a `wref` should be.
#[inline]
pub(crate) fn target_text<'d>(tree: &'d Tree, target: NodeId, class: &str) -> Option<Cow<'d, str>> {
    TextExtractor::text_of(tree, TextOptions::new().class(class).hidden(true)).text(target)
}

/// Gets text out of a tree. Users choose with `options`; the flags give the other readings that checks compare with.
#[derive(Clone, Copy)]
pub(crate) struct TextExtractor<'d, 'a> {
    pub tree: &'d Tree,
    pub options: TextOptions<'a>,
    /// `t` or `ph`.
    pub content_kind: ElementKind,
    /// A correction whose live branch lacks the class gives its original.
    pub falls_back_on_original: bool,
    /// Content is taken with its whitespace as written.
    pub raw: bool,
    /// Where other FoLiA libraries put another delimiter, it is [`EITHER`].
    pub marks_disputed_delimiters: bool,
    /// Cells, and corrections that have only an original, are read as libfolia reads them.
    pub as_libfolia: bool,
    /// An element whose text is known to be faulty gives its own.
    pub skip_faults: bool,
    /// Saves searching the same children again. It does not know the text as it was before corrections.
    pub index: Option<&'a TextIndex>,
}

impl<'d, 'a> TextExtractor<'d, 'a> {
    #[inline]
    pub(crate) fn new(tree: &'d Tree, content_kind: ElementKind, options: TextOptions<'a>) -> Self {
        Self {
            tree,
            options,
            content_kind,
            falls_back_on_original: false,
            raw: false,
            marks_disputed_delimiters: false,
            as_libfolia: false,
            skip_faults: false,
            index: None,
        }
    }

    #[inline]
    pub(crate) fn text_of(tree: &'d Tree, options: TextOptions<'a>) -> Self {
        Self::new(tree, ElementKind::TextContent, options)
    }

    /// The way in which an element's own text of one class is compared with that of its children.
    pub(crate) fn for_consistency(tree: &'d Tree, class: &'a str) -> Self {
        Self { falls_back_on_original: true, ..Self::text_of(tree, TextOptions::new().class(class)) }
    }

    pub(crate) fn class(&self) -> &'a str {
        self.options.class.unwrap_or(CURRENT)
    }

    /// Whether this gives the current text with no options, for which [`Flags::VERIFIED`](crate::tree::Flags::VERIFIED) holds.
    #[inline]
    fn is_default_reading(&self) -> bool {
        let is_varied = self.raw | self.marks_disputed_delimiters | self.as_libfolia;
        self.content_kind == ElementKind::TextContent && self.options == TextOptions::new() && !is_varied
    }
}
