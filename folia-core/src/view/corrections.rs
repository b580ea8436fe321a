//! Corrections and their branches.

use crate::{
    Element,
    elements::{Correction, Original, Suggestion},
};

impl<'d> Element<'d> {
    /// Its `correction` children.
    pub fn corrections(self) -> impl Iterator<Item = Correction<'d>> {
        self.children_of::<Correction>()
    }
}

impl<'d> Correction<'d> {
    /// The branch that counts: `new`, or `current` if the correction only suggests.
    ///
    /// ```
    /// use folia_core::{Document, elements::Correction};
    ///
    /// let document = Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="1.5">
    ///   <metadata><annotations/></metadata>
    ///   <text><w><correction><new><t>sail</t></new><original><t>sial</t></original></correction></w></text>
    /// </FoLiA>"#)?;
    /// let correction = document.select::<Correction>().next().unwrap();
    /// assert_eq!(correction.live().unwrap().text(), "sail");
    /// assert_eq!(correction.original().unwrap().text(), "sial");
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn live(self) -> Option<Element<'d>> {
        self.document.element(self.tree().live_branch(self.node)?)
    }

    /// What was there before. An empty one marks an insertion.
    pub fn original(self) -> Option<Original<'d>> {
        self.child::<Original>()
    }

    /// What is proposed and not applied.
    pub fn suggestions(self) -> impl Iterator<Item = Suggestion<'d>> {
        self.children_of::<Suggestion>()
    }
}
