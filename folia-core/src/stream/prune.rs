//! How a stream forgets: nodes when their turn is over, and their source text before more is read.

use std::io::Read;

use super::StreamReader;
use crate::{
    source::Span,
    spec::{ElementKind, Family},
    tree::{NodeId, Tree},
};

impl<R: Read> StreamReader<R> {
    /// Drops the element that closed last, unless it says something about its parent that later siblings may ask.
    pub(super) fn prune(&mut self, tree: &mut Tree, node: NodeId) {
        let describes_parent =
            |kind: ElementKind| kind.is(Family::Content) || kind.is(Family::Inline) || kind == ElementKind::Feature;
        let Some(parent) = self.parser.open.last_mut() else { return };
        if tree[node].kind.is_some_and(describes_parent) || Some(node) == tree.header.node {
            return;
        }
        let (start, end) = (tree[node].head.start, tree[node].foot.end);
        self.dropped.truncate(self.dropped.partition_point(|earlier| earlier.start < start));
        match self.dropped.last_mut() {
            Some(earlier) if earlier.end == start => earlier.end = end,
            _ => self.dropped.push(Span { start, end }),
        }
        parent.last_child = tree.previous_sibling(node);
        tree.drop_last(node, parent.last_child);
        self.parser.validator.forget_dropped(node);
    }

    /// Takes the dropped text out of the source.
    pub(super) fn compact(&mut self, tree: &mut Tree) {
        if self.dropped.is_empty() {
            return;
        }
        self.parser.validator.sink.resolve_places(&tree.source);
        let cuts = tree.cut_source(std::mem::take(&mut self.dropped));
        for open in &mut self.parser.open {
            open.name = cuts.moved_span(open.name);
        }
        self.parser.piece_start = cuts.moved(self.parser.piece_start);
        self.parser.position = cuts.moved(self.parser.position as u32) as usize;
    }
}
