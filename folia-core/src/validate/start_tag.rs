//! What the validator is told of an element when it opens.

use crate::{
    source::Span,
    spec::{Attribute, AttributeSet, ElementKind},
    tree::Tree,
    xml::attributes::RawAttribute,
};

/// A start tag, with its attributes sorted into those of the spec and the rest.
pub(crate) struct StartTag {
    pub local_name: Span,
    pub in_folia: bool,
    /// What the local name means in a body, if the element is in FoLiA's namespace.
    pub kind: Option<ElementKind>,
    /// The spec's attributes that it has, and those of them that are empty.
    pub present: AttributeSet,
    pub empty: AttributeSet,
    slots: [RawAttribute; Attribute::ALL.len()],
    /// Its other attributes, but for those in a foreign namespace.
    pub unknown: Vec<RawAttribute>,
}

impl Default for StartTag {
    fn default() -> Self {
        Self {
            local_name: Span::default(),
            in_folia: false,
            kind: None,
            present: AttributeSet::EMPTY,
            empty: AttributeSet::EMPTY,
            slots: [RawAttribute::default(); Attribute::ALL.len()],
            unknown: Vec::new(),
        }
    }
}

impl StartTag {
    /// Only meaningful for an attribute that is present.
    #[inline]
    pub(crate) fn raw(&self, attribute: Attribute) -> &RawAttribute {
        &self.slots[attribute as usize]
    }

    /// Whether it has the attribute with a value; an empty one counts as absent.
    #[inline]
    pub(crate) fn has(&self, attribute: Attribute) -> bool {
        (self.present - self.empty).contains(attribute)
    }

    #[inline]
    pub(crate) fn value<'d>(&self, tree: &'d Tree, attribute: Attribute) -> Option<&'d str> {
        self.has(attribute).then(|| tree.value(self.raw(attribute)))
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, attribute: Attribute, raw: RawAttribute) {
        self.present.insert(attribute);
        if raw.value.is_empty() {
            self.empty.insert(attribute);
        }
        self.slots[attribute as usize] = raw;
    }
}
