//! Runs the checks that wait for the whole document on the part of it that a stream holds.

use std::collections::BTreeMap;

use super::{Extent, Validator, offsets};
use crate::{
    spec::Attribute,
    text::{LatestReference, Offset},
    tree::{NodeId, Tree},
};

/// The counts of each `t` or `ph` that offsets have counted in, until it is dropped. Piece after piece counts in the
/// texts of its ancestors, which may be long.
pub(super) type CountedTexts = BTreeMap<NodeId, LatestReference>;

impl Validator {
    /// Runs the checks of [`finish`](Self::finish) as far as the part at hand allows, and forgets the rest.
    pub(crate) fn finish_part(&mut self, tree: &mut Tree) {
        self.flush_ids(tree);
        let has_target = |&reference: &NodeId| {
            tree.written_value(reference, Attribute::Idref).is_some_and(|id| tree.by_id(id).is_some())
        };
        self.unresolved.retain(has_target);
        self.check_unresolved(tree);

        let mut references = std::mem::take(&mut tree.id_references).list;
        references.retain(|&(node, attribute)| match Offset::of(tree, node) {
            Some(offset) if attribute == Attribute::Ref => {
                self.offsets.push(offset);
                false
            }
            _ => true,
        });
        self.check_offsets_at_hand(tree);
        self.check_id_references(tree, &references, Extent::Part);
    }

    /// Checks the waiting offsets for which the text that they count in has been read.
    fn check_offsets_at_hand(&mut self, tree: &Tree) {
        let with_text = |offset: Offset| {
            let element = offset.reference(tree)?;
            Some((offset.extractor(tree).own(element)?, element, offset))
        };
        let mut waiting: Vec<_> = self.offsets.drain(..).filter_map(with_text).collect();
        waiting.sort_by_key(|&(text, ..)| text);
        for group in waiting.chunk_by(|a, b| a.0 == b.0) {
            let (text, element, _) = group[0];
            let counts = self.counted_texts.entry(text).or_default();
            offsets::check(tree, &mut self.sink, counts, element, group.iter().map(|&(.., offset)| offset));
        }
    }

    /// Lets go of the nodes that are dropped, from `first` on, whose numbers will be used again.
    pub(crate) fn forget_dropped(&mut self, first: NodeId) {
        self.unresolved.retain(|&reference| reference < first);
        self.offsets.retain(|offset| offset.content < first);
        self.latest_reference.take_if(|(text, _)| *text >= first);
        while let Some(last) = self.counted_texts.last_entry().filter(|last| *last.key() >= first) {
            last.remove();
        }
        self.misnamed_ids.clear();
        self.forget_texts();
        self.sink.forget_nodes();
        if let Some(parent) = self.frames.last_mut() {
            parent.last_target = None;
        }
    }
}
