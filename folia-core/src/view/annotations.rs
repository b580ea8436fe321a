//! An element's inline annotations, features and alternatives.

use crate::{Element, elements::Alternative, spec::Family, tree::Flags, typed::InlineAnnotation};

impl<'d> Element<'d> {
    /// Its authoritative children, with each correction replaced by what it now holds.
    #[inline]
    pub fn live_children(self) -> impl Iterator<Item = Element<'d>> {
        let tree = self.tree();
        self.views(tree.live_children(self.node).filter(|&child| !tree[child].flags.has(Flags::UNSEARCHED)))
    }

    /// Its inline annotations of one type, corrected ones as they now are. With [`Element`], those of every type.
    #[inline]
    pub fn annotations<T: InlineAnnotation>(self) -> impl Iterator<Item = T::View<'d>> {
        self.live_children()
            .filter(|child| T::KIND.is_some() || child.kind().is(Family::Inline))
            .filter_map(Self::cast::<T>)
    }

    /// Its first inline annotation of one type, in whatever set.
    #[inline]
    pub fn annotation<T: InlineAnnotation>(self) -> Option<T::View<'d>> {
        self.annotations::<T>().next()
    }

    /// Its first inline annotation of one type in a set, given by name or alias.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let document = Document::parse(AnnotationType::Pos.example())?;
    /// let word = document.select::<Word>().next().unwrap();
    /// assert!(word.annotation::<PosAnnotation>().is_some());
    /// assert!(word.annotation_in::<PosAnnotation>("another set").is_none());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn annotation_in<T: InlineAnnotation>(self, set: &str) -> Option<T::View<'d>> {
        self.annotations::<T>().find(|&annotation| Into::<Element<'d>>::into(annotation).is_in_set(set))
    }

    /// Whether it is in a set, given by name or alias.
    pub fn is_in_set(self, set: &str) -> bool {
        self.tree().is_in_set(self.node, set)
    }

    /// The subset and class of each feature: those written as attributes, and then the `feat` children.
    ///
    /// ```
    /// use folia_core::{Document, elements::PosAnnotation};
    ///
    /// let document = Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="1.5">
    ///   <metadata><annotations><pos-annotation set="cgn"/></annotations></metadata>
    ///   <text><w><pos class="N(ev)" head="N"><feat subset="getal" class="ev"/></pos></w></text>
    /// </FoLiA>"#)?;
    /// let pos = document.select::<PosAnnotation>().next().unwrap();
    /// assert!(pos.features().eq([("head", "N"), ("getal", "ev")]));
    /// assert_eq!(pos.head(), pos.feature("head"));
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn features(self) -> impl Iterator<Item = (&'d str, &'d str)> {
        self.tree().features(self.node)
    }

    /// The class of its first feature in a subset.
    pub fn feature(self, subset: &str) -> Option<&'d str> {
        self.features().find(|&(known, _)| known == subset).map(|(_, class)| class)
    }

    /// Its `alt` children, each of which has annotations of its own.
    pub fn alternatives(self) -> impl Iterator<Item = Alternative<'d>> {
        self.children_of::<Alternative>()
    }
}
