//! The innermost elements that an element's text is made of, laid along a text that should read the same.

use std::borrow::Cow;

use foldhash::HashMap;

use super::{TextExtractor, normalise::countable};
use crate::{
    spec::ElementKind,
    tree::{Flags, NodeId},
};

/// An element whose own text is a part of the text above it, as a word's is.
pub(crate) struct Leaf<'d> {
    pub element: NodeId,
    pub text: Cow<'d, str>,
    /// The outermost element that begins with this leaf. It may be `element` itself.
    pub outermost_begun: NodeId,
    /// The outermost element that ends with this leaf, whose delimiter therefore follows it.
    pub outermost_ended: NodeId,
    /// Whether a line break comes between this leaf and the next.
    pub is_before_break: bool,
}

impl<'d> TextExtractor<'d, '_> {
    /// The leaves below `element`, at any depth, in order.
    pub(crate) fn leaves(&self, element: NodeId) -> Vec<Leaf<'d>> {
        let mut leaves = Vec::new();
        self.push_leaves_of_children(element, &mut leaves);
        leaves
    }

    fn push_leaves_of_children(&self, parent: NodeId, leaves: &mut Vec<Leaf<'d>>) {
        for child in self.parts(parent) {
            let Some(kind) = self.tree[child].kind.filter(|&kind| self.reads(kind)) else {
                continue;
            };
            if kind.is_break() {
                if let Some(last) = leaves.last_mut() {
                    last.is_before_break = true;
                }
            } else if kind == ElementKind::Correction {
                let before = leaves.len();
                for branch in self.branches(child).into_iter().flatten() {
                    if leaves.len() == before {
                        self.push_leaves_of_children(branch, leaves);
                    }
                }
            } else {
                self.push_leaves_of(child, leaves);
            }
        }
    }

    fn push_leaves_of(&self, element: NodeId, leaves: &mut Vec<Leaf<'d>>) {
        let first = leaves.len();
        if self.tree[element].flags.has(Flags::COMPOSITE) {
            self.push_leaves_of_children(element, leaves);
        }
        if let Some(last) = leaves[first..].last_mut() {
            last.outermost_ended = element;
            leaves[first].outermost_begun = element;
        } else if let Some(text) = self.own_text(element).filter(|text| !text.trim().is_empty()) {
            leaves.push(Leaf {
                element,
                text,
                outermost_begun: element,
                outermost_ended: element,
                is_before_break: false,
            });
        }
    }

    /// The byte at which each element below `element` begins in `text`, which is in the form in which offsets count.
    ///
    /// The leaves are laid along the text for as long as they fit. Whitespace may differ.
    pub(super) fn align(&self, element: NodeId, text: &str) -> HashMap<NodeId, usize> {
        let mut starts = HashMap::default();
        let mut rest = text;
        for leaf in self.leaves(element) {
            let start = text.len() - rest.trim_start().len();
            for word in countable(leaf.text).split_whitespace() {
                let Some(after) = rest.trim_start().strip_prefix(word) else { return starts };
                rest = after;
            }
            for begun in self.tree.self_and_ancestors(leaf.element) {
                starts.insert(begun, start);
                if begun == leaf.outermost_begun {
                    break;
                }
            }
            // What is not whitespace in a delimiter, such as the bar between cells, is in the text too.
            let delimiter = self.delimiter(leaf.outermost_ended).trim();
            rest = rest.trim_start().strip_prefix(delimiter).unwrap_or(rest);
        }
        starts
    }
}
