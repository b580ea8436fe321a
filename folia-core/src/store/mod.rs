//! A document's source text, and the flat arena of nodes that point into it.
//!
//! There is a node for each element and for nothing else. Its *head* is everything from the end of the tag before it up
//! to the end of its start tag; its *foot* is everything from the end of its last child up to the end of its end tag.
//! Heads and feet in document order are the source, byte for byte. An edit appends to the source and points at that.

mod ids;
mod lineage;
mod lines;
mod markup;
mod node;

use std::{
    ops::{Index, IndexMut, Range},
    sync::Arc,
};

use crate::xml::entities::Entities;
pub(crate) use ids::Ids;
pub(crate) use lineage::Lineage;
pub(crate) use lines::Lines;
pub(crate) use markup::XmlAttribute;
pub(crate) use node::{Flags, Node, NodeId, Span};

#[derive(Clone, Default)]
pub(crate) struct Store {
    /// Shared, so that the tokenizer can borrow it while the rest of the document is being changed.
    pub source: Arc<String>,
    pub nodes: Vec<Node>,
    /// What follows the root element.
    pub epilog: Span,
    pub ids: Ids,
    /// The attribute values that differ from what is written, by where they start, in ascending order.
    pub decoded: Vec<(u32, Box<str>)>,
    pub entities: Entities,
    /// Where references to entities that hold elements were written out in the source, and those references.
    pub written_out: Vec<(Range<usize>, String)>,
    pub lines: Lines,
    pub lineage: Lineage,
}

impl Index<NodeId> for Store {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl IndexMut<NodeId> for Store {
    #[inline]
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.index()]
    }
}

impl Store {
    #[inline]
    pub(crate) fn text(&self, span: Span) -> &str {
        span.of(&self.source)
    }

    pub(crate) fn source_mut(&mut self) -> &mut String {
        Arc::make_mut(&mut self.source)
    }

    #[inline]
    pub(crate) fn next_id(&self) -> NodeId {
        NodeId::at(self.nodes.len())
    }

    #[inline]
    pub(crate) fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> + Clone + use<'_> {
        self.siblings_from(self[id].first_child)
    }

    #[inline]
    pub(crate) fn siblings_from(&self, first: Option<NodeId>) -> impl Iterator<Item = NodeId> + Clone + use<'_> {
        std::iter::successors(first, |&sibling| self[sibling].next)
    }

    #[inline]
    pub(crate) fn ancestors(&self, id: NodeId) -> impl Iterator<Item = NodeId> + use<'_> {
        std::iter::successors(self[id].parent, |&ancestor| self[ancestor].parent)
    }

    /// The first node after `id` and all that it holds, without leaving `top`.
    #[inline]
    pub(crate) fn after_subtree(&self, mut id: NodeId, top: NodeId) -> Option<NodeId> {
        while id != top {
            let node = &self[id];
            if node.next.is_some() {
                return node.next;
            }
            id = node.parent?;
        }
        None
    }

    /// `top` and every node below it, in document order.
    pub(crate) fn subtree(&self, top: NodeId) -> impl Iterator<Item = NodeId> + use<'_> {
        std::iter::successors(Some(top), move |&id| self[id].first_child.or_else(|| self.after_subtree(id, top)))
    }

    /// Whether `first` starts before `second`.
    #[inline]
    pub(crate) fn precedes(&self, first: NodeId, second: NodeId) -> bool {
        // Nodes are numbered as they are read, and no edit reorders them.
        if !self[first].flags.has(Flags::ADDED) && !self[second].flags.has(Flags::ADDED) {
            return first < second;
        }
        self.precedes_by_links(first, second)
    }

    fn precedes_by_links(&self, first: NodeId, second: NodeId) -> bool {
        let [mut left, mut right] =
            [first, second].map(|id| [id].into_iter().chain(self.ancestors(id)).collect::<Vec<_>>());
        loop {
            match (left.pop(), right.pop()) {
                (Some(left), Some(right)) if left == right => {}
                (Some(left), Some(right)) => return self.sibling_precedes(left, right),
                (_, right) => return right.is_some(),
            }
        }
    }

    /// Walks on from both at once, so that it is quick for neighbours and near the end.
    fn sibling_precedes(&self, first: NodeId, second: NodeId) -> bool {
        let (mut after_first, mut after_second) = (self[first].next, self[second].next);
        loop {
            match (after_first, after_second) {
                (Some(left), Some(right)) if left != second && right != first => {
                    (after_first, after_second) = (self[left].next, self[right].next);
                }
                (left, right) => return left == Some(second) || right.is_none(),
            }
        }
    }
}
