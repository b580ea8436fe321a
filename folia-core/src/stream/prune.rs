//! How a stream forgets: nodes when their turn is over, and their source text before more is read.

use std::io::Read;

use super::StreamReader;
use crate::{
    spec::{ElementKind, Family},
    tree::{LastChild, NodeId, Tree},
};

/// Whether an element of this kind stays with its parent for as long as that is open.
pub(super) fn describes_parent(kind: ElementKind) -> bool {
    kind.is(Family::Content) || kind.is(Family::Inline) || kind == ElementKind::Feature
}

impl<R: Read> StreamReader<R> {
    /// Drops the piece at hand, unless it says something about its parent that later siblings may ask.
    pub(crate) fn prune(&mut self, tree: &mut Tree, piece: NodeId) {
        let Some(place) = tree.as_last_child(piece) else { return };
        if tree[piece].kind.is_some_and(describes_parent) || tree.header.node == Some(piece) {
            tree.index_kept_children(place.parent);
        } else {
            self.drop_piece(tree, place);
        }
    }

    /// Drops a piece. This is the one place where nodes go, so all that names a node is told here.
    pub(crate) fn drop_piece(&mut self, tree: &mut Tree, piece: LastChild) {
        // What was dropped from inside the piece is a part of this span.
        let span = piece.span;
        self.dropped.truncate(self.dropped.partition_point(|earlier| earlier.start < span.start));
        match self.dropped.last_mut() {
            Some(earlier) if earlier.end == span.start => earlier.end = span.end,
            _ => self.dropped.push(span),
        }
        if let Some(parent) = self.parser.open.last_mut() {
            parent.last_child = piece.previous;
        }
        self.parser.validator.forget_dropped(piece.node);
        tree.drop_last(piece);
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
