//! Drops nodes and source text for good, with all that the indexes know of them.

use super::{Flags, NodeId, Tree};
use crate::source::{Cuts, Span};

/// Where the element that was read last stands, which is all that it takes to drop it.
#[derive(Clone, Copy)]
pub(crate) struct LastChild {
    pub node: NodeId,
    pub parent: NodeId,
    pub previous: Option<NodeId>,
    /// Its text in the source, from the end of the tag before it.
    pub span: Span,
}

impl Tree {
    /// The place of an element that has just closed. The root has none.
    pub(crate) fn as_last_child(&self, node: NodeId) -> Option<LastChild> {
        let span = Span { start: self[node].head.start, end: self[node].foot.end };
        Some(LastChild { node, parent: self[node].parent?, previous: self.previous_sibling(node), span })
    }

    /// Drops an element and all nodes after it. Their numbers will be used again.
    pub(crate) fn drop_last(&mut self, LastChild { node: first, parent, previous, .. }: LastChild) {
        self.flush_ids();
        for index in first.index()..self.nodes.len() {
            self.forget_id(NodeId::at(index));
        }
        self.nodes.truncate(first.index());
        self.end_children_at(parent, previous);
        self[parent].flags.add(Flags::PRUNED);
        self.detached.take_if(|holder| *holder >= first);
        self.lineage.restart_at(first.index());
        self.forget_references_from(first);
        self.kept_children.forget_from(first);
    }

    /// Cuts the source back to the `length` that it had before edits, to which no node points any more.
    pub(crate) fn drop_appended_text(&mut self, length: usize) {
        self.decoded.truncate(self.decoded.partition_point(|&(start, _)| (start as usize) < length));
        self.source.drop_appended(length);
        self.is_changed = false;
    }

    /// Whether a stream has dropped some of the element's children, or has yet to read them.
    pub(crate) fn is_incomplete(&self, node: NodeId) -> bool {
        let is_open = |node: NodeId| self[node].foot.is_empty() && !self.text(self[node].head).ends_with("/>");
        self.is_partial && self.subtree(node).any(|below| self[below].flags.has(Flags::PRUNED) || is_open(below))
    }

    /// Takes text that no node points at out of the source, and moves every span to match.
    pub(crate) fn cut_source(&mut self, spans: Vec<Span>) -> Cuts {
        let end_of_cuts = spans.last().map_or(0, |last| last.end as usize);
        let cuts = self.source.cut(spans);
        for node in &mut self.nodes {
            node.head = cuts.moved_span(node.head);
            node.foot = cuts.moved_span(node.foot);
        }
        self.decoded.retain(|&(start, _)| cuts.keeps(start));
        for (start, _) in &mut self.decoded {
            *start = cuts.moved(*start);
        }
        // These are only for writing, and what comes before a cut has been written if it ever will be.
        self.written_out.retain(|(range, _)| range.start >= end_of_cuts);
        for (range, _) in &mut self.written_out {
            *range = cuts.moved(range.start as u32) as usize..cuts.moved(range.end as u32) as usize;
        }
        cuts
    }
}
