//! The list of repairs, each with its line in the document that the user has.

use std::fmt;

use crate::{
    diagnostic::wording::visible,
    tree::{Flags, NodeId, Tree},
};

/// One change that [`Document::repaired`](crate::Document::repaired) or [`Document::upgraded`](crate::Document::upgraded) made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    line: Option<usize>,
    description: String,
}

impl Repair {
    /// The line in the original document that called for it.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

/// Says what was done.
impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description)
    }
}

#[derive(Default)]
pub(super) struct Repairs(Vec<(Place, String)>);

#[derive(Clone, Copy)]
enum Place {
    Header(Option<usize>),
    /// Counted from the last node, since repairs add only to the header.
    Body(usize),
}

impl Repairs {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// `tree` is the copy that is being repaired.
    pub(super) fn add(&mut self, tree: &Tree, node: NodeId, description: String) {
        let read = tree.nodes.partition_point(|node| !node.flags.has(Flags::RELINKED));
        let place =
            if tree[node].kind.is_some() { Place::Body(read - node.index()) } else { Place::Header(tree.line(node)) };
        self.0.push((place, description));
    }

    /// `tree` is the document that the user has.
    pub(super) fn list(self, tree: &Tree) -> Vec<Repair> {
        let line = |place| match place {
            _ if tree.is_changed => None,
            Place::Header(line) => line,
            Place::Body(from_end) => tree.line(NodeId::at(tree.nodes.len().checked_sub(from_end)?)),
        };
        let mut repairs: Vec<_> =
            self.0.into_iter().map(|(place, text)| Repair { line: line(place), description: visible(&text) }).collect();
        repairs.sort_by_key(Repair::line);
        repairs
    }
}
