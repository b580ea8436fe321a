//! What an element of the base has already, and where further children go in it.

use std::cell::OnceCell;

use foldhash::HashSet;

use super::{
    known::{Known, is_subtoken_layer},
    plan::{is_span_layer, is_structural},
};
use crate::{
    edit::Slot,
    parts::{is_stand_off, is_structure},
    spec::{Attribute, ElementKind},
    tree::{NodeId, Tree},
};

/// What an element can have only one of: a kind, with its class or set where that counts.
pub(super) type Single<'t> = (ElementKind, Option<&'t str>);

pub(super) fn single(tree: &Tree, node: NodeId) -> Option<Single<'_>> {
    let kind = tree[node].kind?;
    if kind.is_text_or_phon() {
        Some((kind, Some(tree.text_class(node))))
    } else if kind.max_occurrences().is_some() {
        Some((kind, None))
    } else if kind.max_occurrences_per_set().is_some() || is_subtoken_layer(tree, node) {
        Some((kind, tree.attribute(node, Attribute::Set)))
    } else {
        None
    }
}

/// An element of the base that has a counterpart.
pub(super) struct Host<'t> {
    pub node: NodeId,
    pub known: Known,
    pub singles: HashSet<Single<'t>>,
    pub classes_of_children: OnceCell<HashSet<&'t str>>,
    /// Text goes before the first child that is none, and an annotation before the first structure or layer.
    after_texts: Option<NodeId>,
    pub after_annotations: Option<NodeId>,
    /// The child that has the counterpart of the other's latest structure.
    pub latest_structure: Option<NodeId>,
}

impl<'t> Host<'t> {
    pub(super) fn new(base: &'t Tree, node: NodeId) -> Self {
        let is_annotation = |&child: &NodeId| !is_structure(base, child) && !is_span_layer(base, child);
        Self {
            node,
            known: Known::of(base, base.children(node).filter(is_annotation)),
            singles: base.live_children(node).filter_map(|child| single(base, child)).collect(),
            classes_of_children: OnceCell::new(),
            after_texts: base.children(node).find(|&child| !base[child].kind.is_some_and(ElementKind::is_text_or_phon)),
            after_annotations: base.children(node).find(|&it| is_structural(base, it) || is_stand_off(base, it)),
            latest_structure: None,
        }
    }

    /// The place for a child that stands as it did among the structure.
    pub(super) fn slot_in_order(&self, base: &Tree) -> Slot {
        Slot { parent: self.node, before: self.latest_structure.map_or(self.after_annotations, |it| base[it].next) }
    }

    pub(super) fn slot_for_annotation(&self, base: &Tree, kind: Option<ElementKind>) -> Slot {
        if kind.is_some_and(ElementKind::is_text_or_phon) {
            Slot { parent: self.node, before: self.after_texts }
        } else if base[self.node].kind.is_some_and(ElementKind::ends_as_last_child) {
            // As the last child of a quote, it would take away the space after that.
            Slot { parent: self.node, before: self.after_annotations }
        } else {
            self.slot_in_order(base)
        }
    }
}
