//! Finds the elements of one kind, forwards and backwards.

use super::{Flags, NodeId, Tree};
use crate::spec::ElementKind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// The search passes over originals, suggestions, alternatives and `auth="no"`.
    Authoritative,
    All,
}

#[derive(Clone, Copy)]
pub(crate) struct Search {
    /// None finds every kind.
    pub kind: Option<ElementKind>,
    pub scope: Scope,
}

impl Search {
    #[inline]
    fn enters(self, tree: &Tree, node: NodeId) -> bool {
        tree[node].kind.is_some() && (self.scope == Scope::All || !tree[node].flags.has(Flags::UNSEARCHED))
    }

    /// A kind that searches pass over is still found by those who ask for it by name.
    #[inline]
    fn finds(self, tree: &Tree, node: NodeId) -> bool {
        match self.kind {
            Some(kind) => tree.is(node, kind) && (self.enters(tree, node) || !kind.rules().searched),
            None => self.enters(tree, node),
        }
    }

    /// The first match from `cursor` on, without leaving `top`. The cursor moves past it.
    #[inline]
    pub(crate) fn next(self, tree: &Tree, cursor: &mut Option<NodeId>, top: NodeId) -> Option<NodeId> {
        loop {
            let node = (*cursor)?;
            *cursor = self.step(tree, node, top);
            if self.finds(tree, node) {
                return Some(node);
            }
        }
    }

    #[inline]
    fn step(self, tree: &Tree, node: NodeId, top: NodeId) -> Option<NodeId> {
        match tree[node].first_child {
            Some(child) if self.enters(tree, node) => Some(child),
            _ => tree.after_subtree(node, top),
        }
    }

    /// The element, or its outermost ancestor that the search does not enter, which a search from there must leave.
    fn starting_point(self, tree: &Tree, node: NodeId, top: NodeId) -> NodeId {
        let ancestors = tree.self_and_ancestors(node).take_while(|&above| above != top);
        ancestors.filter(|&above| !self.enters(tree, above)).last().unwrap_or(node)
    }

    /// The first match to start after the end of `node`.
    pub(crate) fn after(self, tree: &Tree, node: NodeId) -> Option<NodeId> {
        let top = tree.top_of(node);
        self.next(tree, &mut tree.after_subtree(self.starting_point(tree, node, top), top), top)
    }

    /// The last match to end before the start of `node`.
    pub(crate) fn before(self, tree: &Tree, node: NodeId) -> Option<NodeId> {
        let top = tree.top_of(node);
        let before_subtree = |node: NodeId| {
            tree.self_and_ancestors(node)
                .take_while(|&above| above != top)
                .find_map(|above| tree.previous_sibling(above))
        };
        let mut node = before_subtree(self.starting_point(tree, node, top))?;
        while !self.finds(tree, node) {
            node = match tree.last_child(node) {
                Some(child) if self.enters(tree, node) => child,
                _ => before_subtree(node)?,
            };
        }
        Some(node)
    }
}
