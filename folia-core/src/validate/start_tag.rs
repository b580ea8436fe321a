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
    /// The spec's attributes that the tag has.
    pub present: AttributeSet,
    /// Those of them whose value is empty.
    pub empty: AttributeSet,
    slots: [RawAttribute; Attribute::ALL.len()],
    /// The tag's other attributes, but for those in a foreign namespace.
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
    /// Where an attribute stands in the source. The result means nothing unless the attribute is present.
    #[inline]
    pub(crate) fn raw(&self, attribute: Attribute) -> &RawAttribute {
        &self.slots[attribute as usize]
    }

    /// Whether the tag has the attribute with a value; an empty one counts as absent.
    #[inline]
    pub(crate) fn has(&self, attribute: Attribute) -> bool {
        (self.present - self.empty).contains(attribute)
    }

    #[inline]
    pub(crate) fn value<'d>(&self, tree: &'d Tree, attribute: Attribute) -> Option<&'d str> {
        if self.has(attribute) { Some(tree.value(self.raw(attribute))) } else { None }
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
