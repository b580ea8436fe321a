//! What stands between the texts of two neighbours.

use super::TextExtractor;
use crate::{
    spec::{ElementKind, Family},
    tree::{Flags, NodeId},
};

/// Stands for a space or none. No document can hold this character.
pub(crate) const EITHER: char = '\u{ffff}';

/// A line break takes the place of the spaces before it.
pub(crate) fn delimiter_before(delimiter: &str, next: ElementKind) -> &str {
    if next.rules().renders.is_some() { delimiter.trim_matches(' ') } else { delimiter }
}

impl TextExtractor<'_, '_> {
    #[inline]
    pub(super) fn append_delimiter(&self, parent: NodeId, previous: NodeId, next: ElementKind, out: &mut String) {
        match delimiter_before(self.delimiter(previous), next) {
            delimiter if self.marks_disputed_delimiters && self.is_disputed(parent, previous, delimiter) => {
                out.push(EITHER)
            }
            " " => out.push(' '),
            delimiter => out.push_str(delimiter),
        }
    }

    /// What follows the element's text when more text comes after it.
    #[inline]
    pub(crate) fn delimiter(&self, id: NodeId) -> &'static str {
        match self.tree[id].kind {
            Some(ElementKind::Correction | ElementKind::Quote) => self.borrowed_delimiter(id),
            _ if self.is_unspaced(id) => "",
            Some(ElementKind::Sentence) if self.has_tight_end(id) => "",
            kind => kind.map_or("", |kind| kind.rules().delimiter),
        }
    }

    #[inline]
    fn is_unspaced(&self, id: NodeId) -> bool {
        self.tree[id].flags.has(Flags::NO_SPACE) && !self.options.tokenised
    }

    fn is(&self, id: NodeId, kind: ElementKind) -> bool {
        self.tree[id].kind == Some(kind)
    }

    fn last_child(&self, id: NodeId) -> Option<NodeId> {
        self.tree.children(id).filter(|&child| self.tree[child].kind.is_some()).last()
    }

    /// A correction or a quote ends as its last child does.
    fn borrowed_delimiter(&self, id: NodeId) -> &'static str {
        let last = if self.is(id, ElementKind::Quote) {
            self.last_child(id).filter(|&last| self.options.tokenised || !self.is(last, ElementKind::Sentence))
        } else {
            self.branches(id)[0].and_then(|branch| self.last_child(branch))
        };
        last.filter(|&last| self.tree[last].kind.is_some_and(ElementKind::composes_text))
            .map_or("", |last| self.delimiter(last))
    }

    /// The last child that is structure, looking into corrections.
    fn last_structure(&self, id: NodeId) -> Option<NodeId> {
        let mut last = None;
        for child in self.tree.children(id) {
            match self.tree[child].kind {
                Some(ElementKind::Correction) => {
                    last = self.branches(child)[0].and_then(|it| self.last_structure(it)).or(last)
                }
                Some(kind) if kind.is(Family::Structure) => last = Some(child),
                _ => {}
            }
        }
        last
    }

    fn has_tight_end(&self, mut id: NodeId) -> bool {
        while let Some(last) = self.last_structure(id) {
            let is_break = self.tree[last].kind.is_some_and(|kind| kind.rules().renders.is_some());
            let is_quote = self.is(last, ElementKind::Quote);
            if is_break || self.is_unspaced(last) && !is_quote {
                return true;
            }
            if !is_quote && !self.is(last, ElementKind::Sentence) {
                break;
            }
            id = last;
        }
        false
    }

    /// Whether FoLiApy or libfolia would put a space after `id` where we put none, or none where we put one.
    #[cold]
    fn is_disputed(&self, parent: NodeId, id: NodeId, ours: &str) -> bool {
        let tree = self.tree;
        let differs = |theirs: &str| theirs.is_empty() != ours.is_empty();
        let is_word = |&id: &NodeId| self.is(id, ElementKind::Word);
        let is_cell = tree[parent].kind.is_some_and(|kind| kind.rules().keeps_empty);
        is_cell && ours.is_empty()
            || match tree[id].kind {
                Some(ElementKind::Sentence) => {
                    self.last_structure(id).filter(|last| !is_word(last)).is_some_and(|last| {
                        let is_break = tree[last].kind.is_some_and(|kind| kind.rules().renders.is_some());
                        !self.is_unspaced(id) && !is_break && (differs(self.delimiter(last)) || ours.is_empty())
                    })
                }
                Some(ElementKind::Quote) => {
                    self.last_child(id).is_some_and(|last| tree[last].kind.is_some_and(ElementKind::is_layer))
                }
                Some(ElementKind::Correction) => {
                    let is_branch =
                        |&child: &NodeId| tree[child].kind.is_some_and(|kind| kind.is(Family::Correctionchild));
                    let first = tree.children(id).find(is_branch).and_then(|branch| self.last_child(branch));
                    differs(first.filter(is_word).map_or("", |word| self.delimiter(word)))
                }
                _ => self.last_child(id).filter(is_word).is_some_and(|last| self.is_unspaced(last) && differs("")),
            }
    }
}
