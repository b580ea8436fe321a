//! Closes the text up where words leave it. A word has the spacing that follows it, so the word before must take over.

use foldhash::HashMap;

use crate::{
    Error, TextOptions,
    edit::Editor,
    spec::{Attribute, ElementKind, Family},
    text::TextExtractor,
    tree::{Flags, NodeId},
};

/// How many siblings without text are passed over in search of a word. This keeps deleting a long run of words linear.
const MOST_SKIPPED: usize = 1_000;

/// An end of an element's text, or a direction in the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::edit) enum Towards {
    Start,
    End,
}

/// The words that have taken over the spacing of another, so that they can have their own back if that returns.
#[derive(Clone, Default)]
pub(in crate::edit) struct Respaced(HashMap<NodeId, FormerSpacing>);

#[derive(Clone, Copy)]
struct FormerSpacing {
    next_word: NodeId,
    had_space: bool,
}

impl Respaced {
    pub(in crate::edit) fn forget(&mut self, word: NodeId) {
        self.0.remove(&word);
    }
}

impl Editor<'_> {
    /// The first or last of the innermost elements that give `node` its current text.
    pub(in crate::edit) fn edge_word(&self, node: NodeId, towards: Towards) -> Option<NodeId> {
        let tree = &*self.tree;
        let kind = tree[node].kind?;
        if kind == ElementKind::Correction {
            return self.edge_word_among_children(tree.live_branch(node)?, towards);
        }
        let extractor = TextExtractor::text_of(tree, TextOptions::new());
        if !kind.composes_text() || !extractor.reads(kind) {
            return None;
        }
        if kind.rules().renders.is_some() {
            return Some(node);
        }
        let inner =
            if tree[node].flags.has(Flags::COMPOSITE) { self.edge_word_among_children(node, towards) } else { None };
        inner.or_else(|| extractor.own(node).and(Some(node)))
    }

    fn edge_word_among_children(&self, parent: NodeId, towards: Towards) -> Option<NodeId> {
        match towards {
            Towards::Start => self.tree.children(parent).find_map(|child| self.edge_word(child, towards)),
            Towards::End => self
                .tree
                .siblings_back_from(self.tree.last_child(parent))
                .find_map(|child| self.edge_word(child, towards)),
        }
    }

    /// The word that comes straight before the start of `node` or after its end, in the same paragraph or other block.
    pub(in crate::edit) fn neighbouring_word(&self, mut node: NodeId, towards: Towards) -> Option<NodeId> {
        let tree = &*self.tree;
        let is_inline = |node: NodeId| {
            tree.is_correction_or_branch(node)
                || tree[node].kind.is_some_and(|kind| matches!(kind.rules().delimiter, "" | " "))
        };
        let facing = if towards == Towards::Start { Towards::End } else { Towards::Start };
        let step =
            |&node: &NodeId| if towards == Towards::Start { tree.previous_sibling(node) } else { tree[node].next };
        while is_inline(node) {
            if !tree[node].kind.is_some_and(|kind| kind.is(Family::Correctionchild)) {
                let mut siblings = std::iter::successors(step(&node), step);
                let nearest =
                    siblings.by_ref().take(MOST_SKIPPED).find_map(|it| Some((it, self.edge_word(it, facing)?)));
                match nearest {
                    Some((sibling, word)) if is_inline(sibling) => return Some(word),
                    Some(_) => return None,
                    None if siblings.next().is_some() => return None,
                    None => {}
                }
            }
            let parent = tree[node].parent?;
            let is_live_branch =
                tree[parent].parent.is_some_and(|above| tree.live_branch_if_correction(above) == Some(parent));
            if !tree.composes_text(parent) && !is_live_branch {
                return None;
            }
            node = parent;
        }
        None
    }

    /// Makes the word before the siblings from `first` to `last` take over their spacing, as they are about to leave
    /// the text. Gives that word.
    pub(in crate::edit) fn hand_over_spacing(&mut self, first: NodeId, last: NodeId) -> Result<Option<NodeId>, Error> {
        let (Some(first_word), Some(last_word)) =
            (self.edge_word(first, Towards::Start), self.edge_word(last, Towards::End))
        else {
            return Ok(None);
        };
        let Some(before) = self.neighbouring_word(first, Towards::Start) else { return Ok(None) };
        let is_break = |word: NodeId| self.tree[word].kind.is_some_and(|kind| kind.rules().renders.is_some());
        if is_break(before) || !self.tree[before].kind.is_some_and(|kind| kind.takes(Attribute::Space)) {
            return Ok(Some(before));
        }

        let extractor = TextExtractor::text_of(self.tree, TextOptions::new());
        let had_space = self.has_space(before);
        let wants_space = if is_break(last_word) || self.has_space(last_word) && self.has_space(last) {
            true
        } else {
            // The space before `fog.` goes with `fog`, but that before `(fog` must stay when the bracket goes.
            let text_of = |word| extractor.text(word).unwrap_or_default();
            let after = self.neighbouring_word(last, Towards::End);
            let is_before_punctuation = after.is_some_and(|after| !text_of(after).starts_with(char::is_alphanumeric));
            had_space && !(is_before_punctuation && text_of(last_word).ends_with(char::is_alphanumeric))
        };
        if wants_space != had_space {
            let former = self.state.respaced.0.get(&before).copied();
            self.set_space(before, wants_space)?;
            self.state.respaced.0.insert(before, former.unwrap_or(FormerSpacing { next_word: first_word, had_space }));
        }
        Ok(Some(before))
    }

    /// After `moved` has come to its new place, gives each word around the two places its own spacing back if it is
    /// followed by the same word as before.
    pub(in crate::edit) fn take_back_spacing(
        &mut self,
        moved: NodeId,
        before_old_place: Option<NodeId>,
    ) -> Result<(), Error> {
        if self.state.respaced.0.is_empty() {
            return Ok(());
        }
        let candidates =
            [before_old_place, self.neighbouring_word(moved, Towards::Start), self.edge_word(moved, Towards::End)];
        for word in candidates.into_iter().flatten() {
            if let Some(&FormerSpacing { next_word, had_space }) = self.state.respaced.0.get(&word)
                && self.neighbouring_word(word, Towards::End) == Some(next_word)
            {
                self.set_space(word, had_space)?;
            }
        }
        Ok(())
    }

    pub(in crate::edit) fn has_space(&self, word: NodeId) -> bool {
        !self.tree[word].flags.has(Flags::NO_SPACE)
    }

    pub(in crate::edit) fn set_space(&mut self, word: NodeId, has_space: bool) -> Result<(), Error> {
        self.change_attribute(word, Attribute::Space, if has_space { None } else { Some("no") })
    }
}
