//! Lets elements take the place of others: they get their offsets, and the spans over the old words go on to the new.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use crate::{
    Error,
    edit::{Editor, Slot},
    spec::ElementKind,
    text::target_text,
    tree::{CURRENT, NodeId},
};

/// What is done about a span over a word that has no successor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Orphans {
    Refuse,
    /// The span loses the word, and goes too if that was the last of it or of one of its roles.
    Drop,
}

impl Editor<'_> {
    /// `old` has just stopped counting, or is about to be removed, and `new` stands in its place.
    pub(super) fn succeed(&mut self, old: &[NodeId], new: &[NodeId], orphans: Orphans) -> Result<(), Error> {
        if let Some(&first) = self.through_corrections(old).first() {
            self.pass_on_offsets(first, &self.through_corrections(new))?;
        }
        let successors = self.successors(old, new);
        let is_in_old = |reference: NodeId| self.tree.ancestors(reference).any(|above| old.contains(&above));
        let mut references = Vec::new();
        for word in old.iter().flat_map(|&top| self.tree.subtree(top)) {
            for reference in self.tree.references_to(word) {
                // A span that does not count may go on pointing at a word that does not, for as long as that is there.
                if !is_in_old(reference) && (orphans == Orphans::Drop || self.tree.is_authoritative(reference)) {
                    references.push((reference, word));
                }
            }
        }
        references.sort_by_key(|&(reference, _)| self.tree[reference].parent);
        let spans: Vec<_> = references.chunk_by(|a, b| self.tree[a.0].parent == self.tree[b.0].parent).collect();
        spans.into_iter().try_for_each(|references| self.retarget(references, &successors, orphans))
    }

    /// The nodes, with each correction replaced by what it now holds.
    fn through_corrections(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        let mut found = Vec::new();
        for &node in nodes {
            match self.tree[node].kind {
                Some(ElementKind::Correction) => {
                    found.extend(self.tree.live_branch(node).into_iter().flat_map(|it| self.tree.live_children(it)));
                }
                _ => found.push(node),
            }
        }
        found
    }

    /// For each old word, the new words that take its place. Where the old and the new are the same characters
    /// divided differently, those are the ones that overlap it. Where they are as many, they pair up. Else they all do.
    fn successors(&self, old: &[NodeId], new: &[NodeId]) -> HashMap<NodeId, Vec<NodeId>> {
        let [old, new] = [old, new].map(|nodes| {
            self.through_corrections(nodes).into_iter().filter(|&node| self.tree.is_wrefable(node)).collect::<Vec<_>>()
        });
        let ((old_text, old_ranges), (new_text, new_ranges)) = (self.joined_text(&old), self.joined_text(&new));
        let is_same_text = old_text == new_text && old_ranges.iter().chain(&new_ranges).all(|range| !range.is_empty());
        let of_word = |index: usize| match () {
            () if is_same_text => {
                let Range { start, end } = old_ranges[index];
                &new[new_ranges.partition_point(|it| it.end <= start)..new_ranges.partition_point(|it| it.start < end)]
            }
            () if old.len() == new.len() => &new[index..=index],
            () => &new[..],
        };
        old.iter().enumerate().map(|(index, &word)| (word, of_word(index).to_vec())).collect()
    }

    /// The texts of the words without any spaces, and where each is in that.
    fn joined_text(&self, words: &[NodeId]) -> (String, Vec<Range<usize>>) {
        let (mut joined, mut ranges) = (String::new(), Vec::new());
        for &word in words {
            let start = joined.len();
            joined.extend(target_text(self.tree, word, CURRENT).unwrap_or_default().split_whitespace());
            ranges.push(start..joined.len());
        }
        (joined, ranges)
    }

    /// Replaces `references`, which are in one span or role and each with its word, by ones to the successors.
    fn retarget(
        &mut self,
        references: &[(NodeId, NodeId)],
        successors: &HashMap<NodeId, Vec<NodeId>>,
        orphans: Orphans,
    ) -> Result<(), Error> {
        let (first, _) = references[0];
        let Some(span) = self.tree[first].parent.filter(|&span| !self.tree.is_removed(span)) else { return Ok(()) };
        let mut covered = HashSet::default();
        for &(reference, word) in references {
            let words = successors.get(&word).map_or(&[][..], Vec::as_slice);
            if words.is_empty() && orphans == Orphans::Refuse {
                return Err(self.refusal_at(
                    reference,
                    "this span would lose a word",
                    "remove or change the span first",
                ));
            }
            for &word in words {
                let has_word = self.tree.references_to(word).iter().any(|&it| self.tree[it].parent == Some(span));
                if covered.insert(word) && !has_word {
                    self.add_reference(Slot { parent: span, before: Some(first) }, word)?;
                }
            }
        }
        references.iter().try_for_each(|&(reference, _)| self.delete(reference))?;
        self.delete_if_wordless(span)
    }

    fn delete_if_wordless(&mut self, span: NodeId) -> Result<(), Error> {
        let tree = &*self.tree;
        let (mut doomed, mut next) = (None, Some(span));
        while let Some(node) = next.filter(|&node| tree[node].kind.is_some_and(ElementKind::is_span_or_role)) {
            // A span goes with a child that it cannot do without, such as the head of a dependency.
            let is_needed = |child: NodeId| match (tree[node].kind, tree[child].kind) {
                (Some(kind), Some(child_kind)) => {
                    (kind.rules().requires | kind.rules().expects).contains(child_kind)
                        && !tree.children(node).any(|other| other != child && tree.is(other, child_kind))
                }
                _ => false,
            };
            if tree.subtree(node).any(|below| tree[below].target().is_some()) && !doomed.is_some_and(is_needed) {
                break;
            }
            doomed = Some(node);
            next = tree[node].parent;
        }
        doomed.map_or(Ok(()), |node| self.delete(node))
    }
}
