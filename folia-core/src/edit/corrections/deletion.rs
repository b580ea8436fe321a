//! A correction that deletes words, and leaves the text around them as it should be.

use super::Orphans;
use crate::{
    Error,
    edit::{Draft, Editor, Excerpt, Part, Slot, copy::Renamings, text::Towards},
    spec::{Attribute, ElementKind},
    tree::{Flags, NodeId},
    xml::gap,
};

/// The comments by which an `original` records the spacing that the word before it had, since no attribute can.
const HAD_SPACE: &str = "<!-- the word before had a space -->";
const HAD_NO_SPACE: &str = "<!-- the word before had space=\"no\" -->";

impl Editor<'_> {
    pub(super) fn delete_by_correction(&mut self, run: &[NodeId], correction: Draft) -> Result<NodeId, Error> {
        let original = self.close_up_behind(run, Draft::of(ElementKind::Original))?.with_moved(run);
        let correction = self.wrap(run, [Draft::of(ElementKind::New), original], correction)?;
        self.succeed(run, &[], Orphans::Refuse)?;
        self.keep_words_apart(correction)?;
        Ok(correction)
    }

    /// Readies the text for the deletion of `run`, and records in the draft of its branch what that changes.
    pub(super) fn close_up_behind(&mut self, run: &[NodeId], branch: Draft) -> Result<Draft, Error> {
        let (Some(&first), Some(&last)) = (run.first(), run.last()) else { return Ok(branch) };
        for &node in run {
            self.note_text_leaving(node);
        }
        let had_space = self.neighbouring_word(first, Towards::Start).map(|word| self.has_space(word));
        let has_space = self.hand_over_spacing(first, last)?.map(|word| self.has_space(word));
        Ok(match (had_space, has_space) {
            (Some(true), Some(false)) => branch.with(Part::Verbatim(HAD_SPACE.to_owned())),
            (Some(false), Some(true)) => branch.with(Part::Verbatim(HAD_NO_SPACE.to_owned())),
            _ => branch,
        })
    }

    /// Whether the word before had a space, if a deletion with this branch has changed that.
    pub(super) fn recorded_spacing(&self, branch: NodeId) -> Option<bool> {
        gap::comments(self.tree.gaps(branch).next()?).find_map(|comment| match comment {
            HAD_SPACE => Some(true),
            HAD_NO_SPACE => Some(false),
            _ => None,
        })
    }

    /// As [`keep_words_apart`](Self::keep_words_apart), for an element that has lost a child.
    pub(in crate::edit) fn keep_words_apart_after(&mut self, parent: NodeId) -> Result<(), Error> {
        if !self.tree[parent].kind.is_some_and(ElementKind::ends_as_last_child) {
            return Ok(());
        }
        match (self.tree.last_child(parent), self.tree[parent].parent) {
            (Some(last), _) => self.keep_words_apart(last),
            (None, Some(correction)) => self.keep_words_apart(correction),
            (None, None) => Ok(()),
        }
    }

    /// A correction without text has no space after it. That joins two words where its delimiter is used all the same:
    /// at the end of a quote or branch, and in another class of text, which is read from the `original`. There the
    /// correction takes in a neighbour, and its other branches get a copy of that.
    pub(super) fn keep_words_apart(&mut self, correction: NodeId) -> Result<(), Error> {
        let mut nested: Vec<_> = std::iter::successors(Some(correction), |&inner| self.correction_around(inner))
            .take_while(|&node| self.is_correction_without_text(node))
            .collect();
        while let Some(correction) = nested.pop() {
            if self.joins_words(correction)
                && let Some((neighbours, towards)) = self.neighbours_of(correction)
            {
                self.take_in(correction, &neighbours, towards)?;
                // The corrections without text that it has taken in or had already may now join words too.
                let inner = self.tree.live_branch(correction).and_then(|branch| self.tree.last_child(branch));
                nested.extend(inner.filter(|&it| self.is_correction_without_text(it) && !nested.contains(&it)));
            }
        }
        Ok(())
    }

    /// The correction in whose live branch the element stands.
    fn correction_around(&self, node: NodeId) -> Option<NodeId> {
        let branch = self.tree[node].parent?;
        self.tree[branch].parent.filter(|&above| self.tree.live_branch_if_correction(above) == Some(branch))
    }

    fn is_correction_without_text(&self, node: NodeId) -> bool {
        self.tree.live_branch_if_correction(node).is_some() && self.edge_word(node, Towards::End).is_none()
    }

    fn joins_words(&self, correction: NodeId) -> bool {
        let tree = &*self.tree;
        let parent_kind = tree[correction].parent.and_then(|parent| tree[parent].kind);
        if tree[correction].next.is_none() && parent_kind.is_some_and(ElementKind::ends_as_last_child) {
            return true;
        }
        tree.ancestors(correction).any(|above| tree[above].flags.has(Flags::OTHER_TEXT))
            && self.has_other_text(correction)
    }

    /// Whether there is text of another class than `current` anywhere in the element.
    pub(super) fn has_other_text(&self, top: NodeId) -> bool {
        let tree = &*self.tree;
        tree.subtree(top)
            .any(|node| tree.is(node, ElementKind::TextContent) && tree[node].flags.has(Flags::OTHER_CLASS))
    }

    /// The siblings from the nearest one with words before the correction, or else up to the nearest one after it.
    /// Only corrections without text may stand between.
    fn neighbours_of(&self, correction: NodeId) -> Option<(Vec<NodeId>, Towards)> {
        let tree = &*self.tree;
        let up_to_words = |siblings: &mut dyn Iterator<Item = NodeId>| {
            let mut neighbours = Vec::new();
            for sibling in siblings {
                neighbours.push(sibling);
                if !self.is_correction_without_text(sibling) {
                    let word = self.edge_word(sibling, Towards::End)?;
                    let is_break = tree[word].kind?.rules().renders.is_some();
                    return if is_break { None } else { Some(neighbours) };
                }
            }
            None
        };
        if let Some(mut before) = up_to_words(&mut tree.siblings_back_from(tree.previous_sibling(correction))) {
            before.reverse();
            return Some((before, Towards::Start));
        }
        up_to_words(&mut tree.siblings_from(tree[correction].next)).map(|after| (after, Towards::End))
    }

    /// Moves `neighbours` to one end of the correction's live branch, and copies them to its other branches.
    fn take_in(&mut self, correction: NodeId, neighbours: &[NodeId], towards: Towards) -> Result<(), Error> {
        let live = self.tree.live_branch(correction);
        let is_branch = |&child: &NodeId| self.tree.is_correction_or_branch(child) && Some(child) != live;
        let others: Vec<_> = self.tree.children(correction).filter(is_branch).collect();
        let slot_in = |editor: &Self, branch: NodeId| match towards {
            Towards::Start => Slot { parent: branch, before: editor.tree[branch].first_child },
            Towards::End => Slot::last_in(branch),
        };
        for branch in others {
            let (slot, mut copies) = (slot_in(self, branch), self.copies_as_they_were(neighbours, branch)?);
            // The copy can have the spacing that the word had, so that needs no record any more.
            if let (Towards::Start, Some(had_space), Some(last)) =
                (towards, self.recorded_spacing(branch), copies.last_mut())
                && last.kind.is_some_and(|kind| kind.takes(Attribute::Space))
            {
                last.set(Attribute::Space, if had_space { "yes" } else { "no" });
                self.erase_spacing_record(branch)?;
            }
            copies.into_iter().try_for_each(|copy| self.insert(slot, copy).map(drop))?;
        }
        let Some(slot) = live.map(|live| slot_in(self, live)) else { return Ok(()) };
        for &neighbour in neighbours {
            self.relocate(neighbour, slot)?;
            self.note_moved_words(neighbour);
        }
        Ok(())
    }

    fn erase_spacing_record(&mut self, branch: NodeId) -> Result<(), Error> {
        let Some(first) = self.tree[branch].first_child else { return Ok(()) };
        let lead = self.tree.lead(first);
        let Some((before, after)) = lead.split_once(HAD_SPACE).or(lead.split_once(HAD_NO_SPACE)) else { return Ok(()) };
        self.set_lead(first, &[before.trim_ascii_end(), after].concat())
    }

    /// Copies of the elements, and for a correction of what it replaced. Copying whole corrections would double the
    /// size with each deletion in a row.
    fn copies_as_they_were(&mut self, nodes: &[NodeId], parent: NodeId) -> Result<Vec<Draft>, Error> {
        let (mut copies, mut waiting): (_, Vec<_>) = (Vec::new(), nodes.iter().rev().copied().collect());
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
