//! What may be lost of the elements of each kind.
//!
//! That follows from the format and from which attributes the document uses at all. It is worked out once for each kind,
//! so that the audit has little to ask of each element.

use folia_core::{
    Document,
    spec::{Attribute, ElementKind},
};

use super::writer::{Standing, Writer};

/// The attributes that say something of the language. The others name an element, lay out its text, or say who made it.
pub(super) const MISSED_ATTRIBUTES: [Attribute; 6] = [
    Attribute::Class,
    Attribute::Confidence,
    Attribute::Speaker,
    Attribute::Begintime,
    Attribute::Endtime,
    Attribute::Src,
];

/// What an element of one kind and standing may have, and lose.
#[derive(Clone, Copy, Default)]
pub(super) struct Suspects {
    /// A bit for each of the missed attributes.
    attributes: u8,
    pub has_features: bool,
}

impl Suspects {
    #[inline]
    pub(super) fn attributes(self) -> impl Iterator<Item = Attribute> {
        let mut bits = self.attributes;
        std::iter::from_fn(move || {
            let attribute = MISSED_ATTRIBUTES.get(bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(*attribute)
        })
    }
}

pub(super) struct SuspectTable {
    /// For each kind of element, the attributes that are short for a feature.
    feature_attributes: Vec<Vec<Attribute>>,
    /// For each kind, what was last worked out for it.
    known: Vec<Option<(Standing, Suspects)>>,
}

impl SuspectTable {
    pub(super) fn new() -> Self {
        let features = |kind: &ElementKind| kind.optional_attributes().filter(|it| it.is_feature()).collect();
        let feature_attributes = ElementKind::ALL.iter().map(features).collect();
        Self { feature_attributes, known: vec![None; ElementKind::ALL.len()] }
    }

    /// Starts on a new piece, with which a stream may have met more attributes.
    pub(super) fn forget(&mut self) {
        self.known.fill(None);
    }

    pub(super) fn feature_attributes(&self, kind: ElementKind) -> &[Attribute] {
        &self.feature_attributes[kind as usize]
    }

    #[inline]
    pub(super) fn get(
        &mut self,
        document: &Document,
        kind: ElementKind,
        standing: Standing,
        writer: &impl Writer,
    ) -> Suspects {
        match self.known[kind as usize] {
            Some((known_standing, suspects)) if known_standing == standing => suspects,
            _ => self.work_out(document, kind, standing, writer),
        }
    }

    #[inline(never)]
    fn work_out(
        &mut self,
        document: &Document,
        kind: ElementKind,
        standing: Standing,
        writer: &impl Writer,
    ) -> Suspects {
        let mut suspects = Suspects::default();
        for (bit, attribute) in MISSED_ATTRIBUTES.into_iter().enumerate() {
            if document.may_have(kind, attribute) && !writer.keeps_attribute(kind, standing, attribute) {
                suspects.attributes |= 1 << bit;
            }
        }
        suspects.has_features = document.may_have(ElementKind::Feature, Attribute::Subset)
            || self.feature_attributes(kind).iter().any(|&attribute| document.may_have(kind, attribute));
        self.known[kind as usize] = Some((standing, suspects));
        suspects
    }
}
