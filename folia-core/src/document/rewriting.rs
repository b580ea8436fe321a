//! Rewrites, which give a new document.

use crate::{
    Document, Error, Form, Repair,
    rewrite::{self, InconsistentText},
};

/// Settings for taking a document to the latest version.
///
/// ```
/// use folia_core::{Document, UpgradeOptions};
///
/// let old = Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="1.4">
///   <metadata><annotations/></metadata><text><s><t>mis takes</t><w><t>mistakes</t></w></s></text>
/// </FoLiA>"#)?;
/// assert!(old.upgraded().is_err());
/// let (new, _) = UpgradeOptions::new().set_text_aside(true).upgrade(&old)?;
/// assert!(new.to_xml().contains(r#"<t class="unaligned-s">mis takes</t>"#));
/// assert_eq!(new.text(), old.text());
/// # Ok::<(), folia_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct UpgradeOptions {
    inconsistent_text: InconsistentText,
}

impl UpgradeOptions {
    /// The settings of [`Document::upgraded`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether, in a document from before 1.5, an element's own text that is not that of its children gets a class of
    /// its own, such as `unaligned-s` for a sentence. By default such a document is refused.
    ///
    /// The text of the element stays that of its children. Offsets that counted in its own text move into comments. If
    /// a line break stands among the children, the text also moves into a `str`, which FoLiApy needs.
    #[must_use]
    pub fn set_text_aside(self, set_aside: bool) -> Self {
        Self { inconsistent_text: if set_aside { InconsistentText::SetAside } else { InconsistentText::Refused } }
    }

    /// Upgrades a document, as [`Document::upgraded`] does.
    pub fn upgrade(&self, document: &Document) -> Result<(Document, Vec<Repair>), Error> {
        document.expect_whole()?;
        let (parsed, repairs) = rewrite::upgraded(&document.checked()?.parsed, self.inconsistent_text)?;
        Ok((Document::new(parsed), repairs))
    }
}

/// Rewriting. Each of these leaves the document as it is, and gives a new one.
///
/// The places in an error, and in the [`report`](Self::report) of the result, are in the document that was rewritten.
/// [`validate`](Self::validate) gives those in the result.
impl Document {
    /// The same document in another form.
    ///
    /// ```
    /// use folia_core::{Document, Form};
    ///
    /// # let xml = folia_core::spec::AnnotationType::Pos.example();
    /// let explicit = Document::parse(xml)?.to_form(Form::Explicit)?;
    /// assert!(explicit.to_xml().contains(r#"class="current""#));
    /// assert!(!explicit.to_form(Form::Normal)?.to_xml().contains("typegroup"));
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn to_form(&self, form: Form) -> Result<Self, Error> {
        self.expect_whole()?;
        Ok(Self::new(rewrite::to_form(&self.checked()?.parsed, form)?))
    }

    /// The same document in the version of FoLiA that this library was built for, and the repairs that this took.
    ///
    /// Old tags get their new names, a missing header is added, and every type in use is declared. Text and offsets are
    /// binding from FoLiA 1.5 on. So `space="no"` is made to agree with the text above, and a wrong offset is corrected
    /// where its text can be located, and else moved into an XML comment. Text that is inconsistent in more than its
    /// spacing gives an error, unless [`UpgradeOptions`] say otherwise.
    ///
    /// ```
    /// let old = folia_core::Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="0.12">
    ///   <metadata><annotations/></metadata><text><list><listitem><t>rope</t></listitem></list></text>
    /// </FoLiA>"#)?;
    /// let xml = old.upgraded()?.0.to_xml();
    /// assert!(xml.contains("<list-annotation/>") && xml.contains("<item><t>rope</t></item>"));
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn upgraded(&self) -> Result<(Self, Vec<Repair>), Error> {
        UpgradeOptions::new().upgrade(self)
    }

    /// The document with the repairs made that have one right answer, and a list of them.
    ///
    /// It adds a missing header, declarations, annotators and version, replaces old names, updates the `t` of a `wref`,
    /// makes `space="no"` agree with the text above, and corrects offsets whose text can be located. It never changes
    /// what a `t` says. What remains is in the result's [`report`](Self::report).
    ///
    /// ```
    /// let xml = r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="2.5">
    ///   <metadata><annotations><text-annotation/></annotations></metadata><text><p><t>Fog</t></p></text>
    /// </FoLiA>"#;
    /// let (fixed, repairs) = folia_core::ReadOptions::new().lenient(true).parse(xml)?.repaired()?;
    /// assert_eq!(repairs[0].to_string(), "declared `paragraph` annotation");
    /// assert!(fixed.report().is_valid());
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn repaired(&self) -> Result<(Self, Vec<Repair>), Error> {
        self.expect_whole()?;
        let (parsed, repairs) = rewrite::repaired(&self.followed_up().parsed)?;
        Ok((Self::new(parsed), repairs))
    }
}
