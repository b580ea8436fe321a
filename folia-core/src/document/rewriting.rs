//! Rewrites, which give a new document.

use crate::{Document, Error, Form, Repair, rewrite};

/// Rewriting. Each of these leaves the document as it is, and gives a new one.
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
        Ok(Self::new(rewrite::to_form(&self.followed_up().parsed, form)?))
    }

    /// The same document in the version of FoLiA that this library was built for, and the offsets that had to change.
    ///
    /// Old tags get their new names, and every type in use is declared. Text and offsets are binding from FoLiA 1.5 on.
    /// A wrong offset is corrected where its text can be located, and else moved into an XML comment. Inconsistent text
    /// gives an error.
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
        self.expect_whole()?;
        let (parsed, repairs) = rewrite::upgraded(&self.followed_up().parsed)?;
        Ok((Self::new(parsed), repairs))
    }

    /// The document with the repairs made that have one right answer, and a list of them.
    ///
    /// It adds missing declarations, annotators and a missing version, replaces old names, updates the `t` of a `wref`,
    /// and corrects offsets whose text can be located. It never changes text. What remains is in the result's
    /// [`report`](Self::report).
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
