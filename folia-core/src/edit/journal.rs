//! What editing remembers, and how an edit is undone.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::{Check, layout::Style};
use crate::{
    Code, Document, Error, Processor,
    diagnostic::{Fault, Sink},
    header::Header,
    spec::Attribute,
    store::{Flags, Node, NodeId, Span},
    validate::reference_text::LatestReference,
};

#[derive(Clone, Default)]
pub(crate) struct EditState {
    /// Whether the source is no longer the document.
    pub is_edited: bool,
    /// Each node's sibling before it; for a first child, the last. Reading does not need this, so editing builds it.
    pub(super) previous: Vec<Option<NodeId>>,
    pub(super) style: Style,
    /// The faults that the document came with.
    pub(super) excused: Arc<HashSet<Fault>>,
    /// The elements among them whose ID was taken.
    pub(super) duplicates: Vec<NodeId>,
    /// Where the attribute stands that is being set.
    pub(super) fresh: Option<Span>,
    pub(super) latest_reference: LatestReference,
    pub(super) processor: Option<Processor>,
    /// The last number used after each stem of a generated ID.
    pub(super) counters: HashMap<String, u32>,
    /// The declarations that elements are known to have.
    pub(super) in_use: HashSet<usize>,
    /// The document's references by the ID that they name, and how many of them have been taken in.
    pub(super) referrers: (HashMap<String, Vec<(NodeId, Attribute)>>, usize),
    /// The checks that wait for the end of the outermost transaction.
    pub(super) pending: Vec<Check>,
    journal: Vec<Undo>,
    /// How many transactions are open.
    pub depth: usize,
}

#[derive(Clone)]
enum Undo {
    Node(NodeId, Node),
    Previous(NodeId, Option<NodeId>),
    Header,
}

/// The start of a transaction. Dropping it without a commit, as an error or a panic does, undoes what came after.
pub(super) struct Savepoint<'d> {
    pub document: &'d mut Document,
    journal: usize,
    nodes: usize,
    pending: usize,
    references: usize,
    was_edited: bool,
    processor: Option<Processor>,
    is_committed: bool,
}

impl Document {
    pub(crate) fn begin_editing(&mut self) {
        if !self.edit.previous.is_empty() {
            return;
        }
        let store = &mut self.store;
        store.lines.end_file_at(store.source.len());
        let mut previous = vec![None; store.nodes.len()];
        for parent in &store.nodes {
            let last = store.siblings_from(parent.first_child).reduce(|before, child| {
                previous[child.index()] = Some(before);
                child
            });
            parent.first_child.into_iter().for_each(|first| previous[first.index()] = last);
        }
        self.edit.previous = previous;
        self.edit.style = Style::of(store);
        let duplicates = self.faults.iter().filter(|fault| fault.code == Code::DuplicateId);
        self.edit.duplicates = duplicates.map(|fault| fault.node).collect();
        self.edit.excused = Arc::new(self.faults.iter().copied().collect());
    }

    pub(super) fn savepoint(&mut self) -> Savepoint<'_> {
        self.begin_editing();
        self.edit.depth += 1;
        Savepoint {
            journal: self.edit.journal.len(),
            nodes: self.store.nodes.len(),
            pending: self.edit.pending.len(),
            references: self.id_references.len(),
            was_edited: self.edit.is_edited,
            processor: self.edit.processor.clone(),
            is_committed: false,
            document: self,
        }
    }

    fn record(&mut self, undo: Undo) {
        // Rewrites of a whole document work on a copy, and so need no journal.
        if self.edit.depth > 0 {
            self.edit.journal.push(undo);
        }
    }

    /// Remembers a node that is about to change.
    pub(super) fn touch(&mut self, node: NodeId) {
        self.record(Undo::Node(node, self.store[node]));
    }

    pub(super) fn touch_header(&mut self) {
        self.record(Undo::Header);
    }

    pub(super) fn set_previous(&mut self, node: NodeId, previous: Option<NodeId>) {
        let before = std::mem::replace(&mut self.edit.previous[node.index()], previous);
        self.record(Undo::Previous(node, before));
    }
}

impl Savepoint<'_> {
    pub(super) fn commit(&mut self) -> Result<(), Error> {
        if self.document.edit.depth == 1 {
            self.document.run_pending_checks(self.references)?;
            self.document.edit.journal.clear();
        }
        self.is_committed = true;
        Ok(())
    }

    fn roll_back(&mut self) {
        let Document { store, edit, span_index, header, id_references, .. } = &mut *self.document;
        let undos = edit.journal.split_off(self.journal.min(edit.journal.len()));
        let touched = undos.iter().filter_map(|undo| if let Undo::Node(node, _) = undo { Some(*node) } else { None });
        let touched: HashSet<_> = touched.chain((self.nodes..store.nodes.len()).map(NodeId::at)).collect();
        // An edit that broke off may have left IDs waiting.
        store.settle_ids();
        touched.iter().for_each(|&node| store.forget_id(node));
        let mut has_touched_header = false;
        for undo in undos.into_iter().rev() {
            match undo {
                Undo::Node(id, node) => {
                    if id.index() < self.nodes && store[id].target() != node.target() {
                        span_index.take();
                    }
                    store[id] = node;
                }
                Undo::Previous(id, previous) => edit.previous[id.index()] = previous,
                Undo::Header => has_touched_header = true,
            }
        }
        // New nodes stay in the arena, so that a handle to one can never come to name another.
        store.nodes.iter_mut().skip(self.nodes).for_each(|node| node.flags.add(Flags::REMOVED));
        for node in touched {
            if store[node].flags.has(Flags::IN_FOLIA) && !store[node].flags.has(Flags::REMOVED) {
                store.remember_id(node);
            }
        }
        if let Some(metadata) = header.node.filter(|_| has_touched_header) {
            *header = Header::read(store, header.version, metadata, &mut Sink::new(0));
        }
        id_references.truncate(self.references);
        edit.referrers.1 = edit.referrers.1.min(self.references);
        edit.pending.truncate(self.pending);
        edit.latest_reference = None;
        (edit.is_edited, edit.processor) = (self.was_edited, self.processor.take());
    }
}

impl Drop for Savepoint<'_> {
    fn drop(&mut self) {
        if !self.is_committed {
            self.roll_back();
        }
        self.document.edit.depth = self.document.edit.depth.saturating_sub(1);
    }
}
