//! A correction that deletes words, and leaves the text around them as it should be.

use super::Orphans;
use crate::{
    Error,
    edit::{Draft, Editor, Excerpt, Part, copy::Renamings, position::Edge, text::Side},
    spec::ElementKind,
    tree::{Flags, NodeId},
    xml::gap,
};

/// The comments by which an `original` records the spacing that the word before it had, since no attribute can.
const HAD_SPACE: &str = "<!-- the word before had a space -->";
const HAD_NO_SPACE: &str = "<!-- the word before had space=\"no\" -->";

impl Editor<'_> {
    pub(super) fn delete_by_correction(&mut self, run: &[NodeId], correction: Draft) -> Result<NodeId, Error> {
        let outer: Vec<_> = run.iter().map(|&node| self.out_of_corrections(node, Edge::Both)).collect();
        let neighbour = if self.needs_neighbour(&outer) { self.neighbour_of(&outer) } else { None };
        let run = if neighbour.is_some() { &outer } else { run };
        let (Some(&first), Some(&last)) = (run.first(), run.last()) else { return self.wrap(run, [], correction) };

        let (mut new, mut original) = (Draft::of(ElementKind::New), Draft::of(ElementKind::Original).with_moved(run));
        let mut taken_in = run.to_vec();
        if let Some((neighbour, side)) = neighbour {
            new = new.with_moved(&[neighbour]);
            let copies = self.copy_as_it_was(neighbour)?;
            let at = if side == Side::Start { 0 } else { run.len() };
            original.parts.splice(at..at, copies.into_iter().map(Part::Element));
            taken_in.insert(at, neighbour);
        }
        for &node in run {
            self.note_text_leaving(node);
        }
        let had_space = self.neighbouring_word(first, Side::Start).map(|word| self.has_space(word));
        let has_space = self.hand_over_spacing(first, last)?.map(|word| self.has_space(word));
        if has_space.is_some() && has_space != had_space && neighbour.is_none_or(|(_, side)| side == Side::End) {
            original
                .parts
                .insert(0, Part::Verbatim(if has_space == Some(true) { HAD_NO_SPACE } else { HAD_SPACE }.to_owned()));
        }
        let correction = self.wrap(&taken_in, [new, original], correction)?;
        self.succeed(run, &[], Orphans::Refuse)?;
        Ok(correction)
    }

    /// Whether the word before had a space, if a deletion with this `original` has changed that.
    pub(super) fn recorded_spacing(&self, original: NodeId) -> Option<bool> {
        gap::comments(self.tree.gaps(original).next()?).find_map(|comment| match comment {
            HAD_SPACE => Some(true),
            HAD_NO_SPACE => Some(false),
            _ => None,
        })
    }

    /// An empty `new` has no space after it. That joins two words where the correction's delimiter is used all the same:
    /// at the end of a quote or branch, and in another class of text, which is read from the `original`. There the
    /// correction takes in a neighbour, so that its `new` is not empty.
    fn needs_neighbour(&self, run: &[NodeId]) -> bool {
        let tree = &*self.tree;
        let Some(&last) = run.last().filter(|&&last| self.edge_word(last, Side::End).is_some()) else { return false };
        let parent_kind = tree[last].parent.and_then(|parent| tree[parent].kind);
        if tree[last].next.is_none() && parent_kind.is_some_and(ElementKind::ends_as_last_child) {
            return true;
        }
        let is_other_text =
            |&node: &NodeId| tree.is(node, ElementKind::TextContent) && tree[node].flags.has(Flags::OTHER_CLASS);
        let has_other_text = run.iter().any(|&top| tree.subtree(top).any(|node| is_other_text(&node)));
        has_other_text && tree.ancestors(last).any(|above| tree[above].flags.has(Flags::OTHER_TEXT))
    }

    /// The sibling with text before the run, or else the one after it.
    fn neighbour_of(&self, run: &[NodeId]) -> Option<(NodeId, Side)> {
        let tree = &*self.tree;
        let has_words = |&node: &NodeId| {
            self.edge_word(node, Side::End)
                .is_some_and(|word| tree[word].kind.is_some_and(|it| it.rules().renders.is_none()))
        };
        let before = tree.previous_sibling(*run.first()?).filter(has_words).map(|node| (node, Side::Start));
        before.or_else(|| tree[*run.last()?].next.filter(has_words).map(|node| (node, Side::End)))
    }

    /// Copies of an element, or for a correction of what it replaced. Copying whole corrections would double the size
    /// with each deletion in a row.
    fn copy_as_it_was(&mut self, node: NodeId) -> Result<Vec<Draft>, Error> {
        let (mut copies, mut waiting) = (Vec::new(), vec![node]);
        let parent = self.tree[node].parent.unwrap_or(NodeId::ROOT);
        while let Some(node) = waiting.pop() {
            if self.tree.is(node, ElementKind::Correction) {
                let branch = self.tree.child_of_kind(node, ElementKind::Original).or(self.tree.live_branch(node));
                waiting.extend(self.contents(branch).into_iter().rev());
            } else {
                copies.push(self.fit_excerpt(Excerpt::of(self.tree, node), parent, &mut Renamings::default())?);
            }
        }
        Ok(copies)
    }
}
