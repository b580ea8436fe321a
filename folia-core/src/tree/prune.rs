//! Drops nodes and source text for good, with all that the indexes know of them.

use super::{Flags, NodeId, Tree};
use crate::source::{Cuts, Span};

impl Tree {
    /// Drops `top`, which must be the last child of its parent, with all nodes after it. `previous` is the sibling
    /// before it. Their numbers will be used again.
    pub(crate) fn drop_last(&mut self, top: NodeId, previous: Option<NodeId>) {
        for index in top.index()..self.nodes.len() {
            self.forget_id(NodeId::at(index));
        }
        if let Some(parent) = self[top].parent {
            match previous {
                Some(previous) => self[previous].next = None,
                None => self[parent].first_child = None,
            }
            self[parent].flags.add(Flags::PRUNED);
        }
        self.nodes.truncate(top.index());
        self.lineage.restart_at(top.index());
        self.id_references.list.retain(|&(node, _)| node < top);
    }

    /// Drops the indexes that do not follow the parser, which must be done before it adds further nodes.
    pub(crate) fn drop_indexes(&mut self) {
        self.previous.take();
        self.word_references.take();
    }

    /// Takes text that no node points at out of the source, and moves every span to match.
    pub(crate) fn cut_source(&mut self, spans: Vec<Span>) -> Cuts {
        let cuts = self.source.cut(spans);
        for node in &mut self.nodes {
            node.head = cuts.moved_span(node.head);
            node.foot = cuts.moved_span(node.foot);
        }
        self.decoded.retain(|&(start, _)| cuts.keeps(start));
        for (start, _) in &mut self.decoded {
            *start = cuts.moved(*start);
        }
        self.written_out.clear();
        cuts
    }
}
