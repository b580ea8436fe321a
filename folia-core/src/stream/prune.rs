//! How a stream forgets: nodes when their turn is over, and their source text before more is read.

use super::Stream;
use crate::{
    spec::{ElementKind, Family},
    store::{Flags, Lines, NodeId, Span},
};

impl Stream<'_> {
    /// Drops the element that closed last, unless it says something about its parent that later siblings may ask.
    pub(super) fn prune(&mut self, node: NodeId) {
        let document = &mut self.document;
        document.span_index.take();
        let store = &mut document.store;
        let describes_parent =
            |kind: ElementKind| kind.is(Family::Content) || kind.is(Family::Inline) || kind == ElementKind::Feature;
        let Some(parent) = self.parser.open.last_mut() else { return };
        if store[node].kind.is_some_and(describes_parent) || Some(node) == document.header.node {
            return;
        }
        for index in node.index()..store.nodes.len() {
            store.forget_id(NodeId::at(index));
        }
        parent.last_child = store.children(parent.node).take_while(|&sibling| sibling != node).last();
        match parent.last_child {
            Some(previous) => store[previous].next = None,
            None => store[parent.node].first_child = None,
        }
        store[parent.node].flags.add(Flags::PRUNED);

        let (start, end) = (store[node].head.start, store[node].foot.end);
        self.dropped.truncate(self.dropped.partition_point(|earlier| earlier.start < start));
        match self.dropped.last_mut() {
            Some(earlier) if earlier.end == start => earlier.end = end,
            _ => self.dropped.push(Span { start, end }),
        }
        store.nodes.truncate(node.index());
        store.lineage.restart_at(node.index());
        self.parser.validator.forget_dropped(node);
    }

    /// Takes the dropped text out of the source, and moves every span to match.
    pub(super) fn compact(&mut self) {
        if self.dropped.is_empty() {
            return;
        }
        let (store, dropped) = (&mut self.document.store, std::mem::take(&mut self.dropped));
        self.parser.validator.sink.settle(store);
        let mut totals = vec![0];
        for span in &dropped {
            totals.push(totals[totals.len() - 1] + span.len() as u32);
        }
        let moved = |offset: u32| offset - totals[dropped.partition_point(|span| span.end <= offset)];
        let is_kept = |offset: u32| {
            dropped.get(dropped.partition_point(|span| span.end <= offset)).is_none_or(|span| offset < span.start)
        };
        let move_span = |span: &mut Span| *span = Span { start: moved(span.start), end: moved(span.end) };

        let mut jumps: Vec<_> = store
            .lines
            .jumps()
            .chain(dropped.iter().map(|span| span.end as usize))
            .filter(|&at| is_kept(at as u32))
            .collect();
        jumps.sort_unstable();
        let jumps = jumps
            .into_iter()
            .filter_map(|at| Some((moved(at as u32) as usize, store.lines.position(&store.source, at)?)));
        store.lines = Lines::with_jumps(jumps.collect());

        for node in &mut store.nodes {
            move_span(&mut node.head);
            move_span(&mut node.foot);
        }
        store.decoded.retain(|&(start, _)| is_kept(start));
        store.decoded.iter_mut().for_each(|(start, _)| *start = moved(*start));
        store.written_out.clear();
        self.parser.open.iter_mut().for_each(|open| move_span(&mut open.name));
        self.parser.piece_start = moved(self.parser.piece_start);
        self.parser.position = moved(self.parser.position as u32) as usize;
        let source = store.source_mut();
        dropped.iter().rev().for_each(|span| source.replace_range(span.start as usize..span.end as usize, ""));
    }
}
