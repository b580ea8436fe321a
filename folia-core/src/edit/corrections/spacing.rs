//! Keeps the spacing right around corrections, and records what a deletion changes so that it can be taken back.

use crate::{
    Error,
    edit::{Editor, text::Towards},
    spec::{Attribute, ElementKind},
    text::{HAD_NO_SPACE, HAD_SPACE, former_spacing},
    tree::NodeId,
};

impl Editor<'_> {
    /// Readies the text for the deletion of the siblings `run` by a correction.
    pub(super) fn close_up_behind(&mut self, run: &[NodeId]) -> Result<(), Error> {
        let (Some(&first), Some(&last)) = (run.first(), run.last()) else { return Ok(()) };
        for &node in run {
            self.note_text_leaving(node);
        }
        match self.spacing_without(first, last) {
            Some((before, wants_space)) => self.respace(before, wants_space),
            None => Ok(()),
        }
    }

    /// Sets the spacing of a word that stands before a deletion, and keeps on record what it had at first.
    fn respace(&mut self, word: NodeId, has_space: bool) -> Result<(), Error> {
        let had_space = self.spacing_before_deletion(word);
        self.set_space(word, has_space)?;
        self.record_spacing(word, had_space)
    }

    fn spacing_before_deletion(&self, word: NodeId) -> bool {
        former_spacing(self.tree, word).unwrap_or(self.has_space(word))
    }

    /// A record that would say what the word has now is left out.
    fn record_spacing(&mut self, word: NodeId, had_space: bool) -> Result<(), Error> {
        for comment in [HAD_SPACE, HAD_NO_SPACE] {
            self.erase_comment(word, comment)?;
        }
        match (had_space, self.has_space(word)) {
            (true, false) => self.add_comment(word, HAD_SPACE),
            (false, true) => self.add_comment(word, HAD_NO_SPACE),
            _ => Ok(()),
        }
    }

    /// Gives a word the spacing back that it had before a deletion.
    pub(super) fn restore_spacing(&mut self, word: NodeId) -> Result<(), Error> {
        self.respace(word, self.spacing_before_deletion(word))
    }

    /// Readies the spacing for the deletion `correction` to be taken back. A deletion beside it goes on needing its own.
    pub(super) fn undo_spacing_of_deletion(&mut self, correction: NodeId, original: &[NodeId]) -> Result<(), Error> {
        let ends_in_space = |editor: &Self, deletion| {
            editor.last_deleted_word(deletion).is_some_and(|it| editor.spacing_before_deletion(it))
        };
        if let Some(before) = self.spaced_before(correction) {
            let follows_space = self.tree.previous_sibling(correction).is_some_and(|it| ends_in_space(self, it));
            self.respace(before, follows_space || self.spacing_before_deletion(before))?;
        }
        if let Some(last) = self.last_word_of(original)
            && self.tree[correction].next.is_some_and(|next| ends_in_space(self, next))
        {
            self.respace(last, true)?;
        }
        Ok(())
    }

    /// Readies the spacing for the deletion `correction` to become final. The record of the word before goes, or from
    /// now on serves the deletion that follows.
    pub(super) fn finalise_spacing_of_deletion(&mut self, correction: NodeId) -> Result<(), Error> {
        let is_deletion = |sibling: Option<NodeId>| sibling.is_some_and(|it| self.last_deleted_word(it).is_some());
        let (Some(before), Some(deleted)) = (self.spaced_before(correction), self.last_deleted_word(correction)) else {
            return Ok(());
        };
        if is_deletion(self.tree.previous_sibling(correction)) {
            return Ok(());
        }
        let had_space = if is_deletion(self.tree[correction].next) {
            self.spacing_before_deletion(before) || self.spacing_before_deletion(deleted)
        } else {
            self.has_space(before)
        };
        self.record_spacing(before, had_space)
    }

    /// The last word in the `original` of a correction that has no text now.
    fn last_deleted_word(&self, node: NodeId) -> Option<NodeId> {
        if !self.is_correction_without_text(node) {
            return None;
        }
        self.last_word_of(&self.contents(self.tree.child_of_kind(node, ElementKind::Original)))
    }

    pub(super) fn last_word_of(&self, nodes: &[NodeId]) -> Option<NodeId> {
        nodes.iter().rev().find_map(|&node| self.edge_word(node, Towards::End))
    }

    /// The words `new` have been waiting in another branch, and the text after them may have changed since. So now that
    /// they stand in the place of `old`, the last of them follows the deletions made after `old`, and joins no word.
    pub(super) fn pass_on_spacing(&mut self, old: &[NodeId], new: &[NodeId]) -> Result<(), Error> {
        let (Some(old), Some(new)) = (self.last_word_of(old), self.last_word_of(new)) else { return Ok(()) };
        if former_spacing(self.tree, old).is_some() {
            return self.respace(new, self.has_space(old));
        }
        // Between two equal words, the spacing is what the correction is about.
        if self.has_space(old) && self.needs_space(new) && self.text_of_word(old) != self.text_of_word(new) {
            self.set_space(new, true)?;
        }
        self.record_spacing(new, self.has_space(new))
    }

    /// A suggested word that says nothing of its spacing stays attached to the punctuation after the word it replaces.
    pub(super) fn keep_punctuation_attached(&mut self, old: &[NodeId], new: &[NodeId]) -> Result<(), Error> {
        let (Some(old), Some(new)) = (self.last_word_of(old), self.last_word_of(new)) else { return Ok(()) };
        let is_about_spacing =
            self.tree.written(new, Attribute::Space).is_some() || self.text_of_word(old) == self.text_of_word(new);
        if self.has_space(old) || is_about_spacing || self.needs_space(new) {
            return Ok(());
        }
        self.set_space(new, false)
    }
}
