//! Corrections and their branches.

use crate::{
    Element,
    elements::{Correction, Original, Suggestion},
    spec::Family,
};

impl<'d> Element<'d> {
    /// Its `correction` children.
    pub fn corrections(self) -> impl Iterator<Item = Correction<'d>> {
        self.children_of::<Correction>()
    }

    /// The correction that has this element in one of its branches, whether new, original or suggested.
    ///
    /// The search stops at structure: the words of a corrected sentence are not themselves corrected. To look further,
    /// use [`ancestor`](Self::ancestor).
    ///
    /// ```
    /// use folia_core::{Document, elements::Word};
    ///
    /// let document = Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="1.5">
    ///   <metadata><annotations/></metadata>
    ///   <text><correction><new><w><t>sail</t></w></new><original><w><t>sial</t></w></original></correction></text>
    /// </FoLiA>"#)?;
    /// let word = document.select::<Word>().next().unwrap();
    /// assert_eq!(word.enclosing_correction().unwrap().original().unwrap().text(), "sial");
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn enclosing_correction(self) -> Option<Correction<'d>> {
        self.ancestors().take_while(|above| !above.kind().is(Family::Structure)).find_map(Self::cast::<Correction>)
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
