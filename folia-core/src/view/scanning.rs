//! Quick questions, for programs that go over every element of a document.

use crate::{
    Document, Element,
    spec::{Attribute, ElementKind},
    tree::Flags,
};

impl Document {
    /// Whether any element of this kind may have this attribute in its tag. This takes no time, and if it is false there
    /// is no need to ask each element. It is true for all attributes once the document has been edited, and in a stream
    /// it speaks of the elements that have been read so far.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// let document = Document::parse(AnnotationType::Pos.example())?;
    /// assert!(document.may_have(ElementKind::PosAnnotation, Attribute::Class));
    /// assert!(!document.may_have(ElementKind::Word, Attribute::Speaker));
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn may_have(&self, kind: ElementKind, attribute: Attribute) -> bool {
        self.tree().may_have(kind, attribute)
    }
}

impl Element<'_> {
    /// Whether [`written_attribute`](Self::written_attribute) has a value. This is often much quicker than that.
    #[inline]
    pub fn has_written_attribute(self, attribute: Attribute) -> bool {
        self.tree().has_written(self.node, attribute)
    }

    /// Whether [`select`](Self::select) finds and enters it once that has come to its parent. It passes over originals,
    /// suggestions, alternatives, foreign data and whatever has `auth="no"`.
    ///
    /// Unlike [`is_authoritative`](Self::is_authoritative), this does not look at the element's ancestors.
    #[inline]
    pub fn is_searched(self) -> bool {
        !self.tree()[self.node].flags.has(Flags::UNSEARCHED)
    }

    /// Where its [`declaration`](Self::declaration) is in [`Document::declarations`]. Elements are in the same set if they
    /// have the same index, also from one piece of a stream to the next.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// let document = Document::parse(AnnotationType::Pos.example())?;
    /// let index = document.select::<PosAnnotation>().next().unwrap().declaration_index().unwrap();
    /// assert_eq!(document.declarations()[index].annotation_type(), AnnotationType::Pos);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn declaration_index(self) -> Option<usize> {
        self.tree().declaration_index(self.node)
    }
}
