//! Keeps edits within the part of a streamed document that has been read and is not yet written.
//!
//! That part is the *window*: first the header, and then one piece of the body after another. Edits are made as in any
//! document, and the journal then shows whether they stayed inside.

mod header;
mod ids;

use std::sync::atomic::{AtomicU64, Ordering};

use super::{EditState, Editor, Transaction, journal::Undo};
use crate::{
    Code, Error, Report,
    diagnostic::Message,
    parse::Parsed,
    spec::ElementKind,
    tree::{Flags, LastChild, Layout, Node, NodeId, Tree},
};
use header::HeaderRecord;
pub(crate) use ids::{IdLedger, PieceIds};

#[derive(Clone)]
pub(super) struct Window {
    extent: Extent,
    /// No other window in the process has this number, nor had this one before it moved.
    serial: u64,
    header: HeaderRecord,
    ids: IdLedger,
}

#[derive(Clone, Copy)]
enum Extent {
    Header,
    /// The nodes from the piece on, and the gap after it. The kind is that which the piece had.
    Piece(LastChild, Option<ElementKind>),
    Nothing,
}

fn new_serial() -> u64 {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    COUNT.fetch_add(1, Ordering::Relaxed)
}

impl EditState {
    /// The state for a stream that has read just its header, with the window on that.
    pub(crate) fn for_stream(tree: &Tree) -> Self {
        let header = HeaderRecord::of(tree);
        let window = Window { extent: Extent::Header, serial: new_serial(), header, ids: IdLedger::default() };
        Self { window: Some(Box::new(window)), ..Self::default() }
    }

    /// Tells a stream's document from any other that a caller may have put in its place.
    pub(crate) fn window_serial(&self) -> Option<u64> {
        let window = self.window.as_ref()?;
        if self.is_in_transaction() { None } else { Some(window.serial) }
    }

    pub(crate) fn id_ledger(&mut self) -> Option<&mut IdLedger> {
        Some(&mut self.window.as_mut()?.ids)
    }

    /// Moves the window to a piece, which has the faults of `parsed`.
    pub(crate) fn open_window(&mut self, parsed: &Parsed, piece: LastChild) {
        self.move_window(Extent::Piece(piece, parsed.tree[piece.node].kind));
        self.learn_read_faults(parsed);
    }

    /// Forgets all about the nodes from `first` on, and refuses every edit until the window opens again.
    pub(crate) fn close_window(&mut self, first: NodeId) {
        self.latest_reference.take_if(|(text, _)| *text >= first);
        self.move_window(Extent::Nothing);
    }

    /// Takes the indentation of new elements from the part of the body that is held.
    pub(crate) fn sample_layout(&mut self, tree: &Tree) {
        self.layout = Layout::of(tree);
    }

    /// The warnings that edits were allowed to bring, and that the caller has not asked for.
    pub(crate) fn take_warnings(&mut self) -> Report {
        std::mem::take(&mut self.warnings)
    }

    /// Starts afresh, but for what holds for the whole document.
    fn move_window(&mut self, extent: Extent) {
        let Self { options, processor, warnings, layout, processor_ids, latest_reference, mut window, .. } =
            std::mem::take(self);
        if let Some(window) = &mut window {
            window.extent = extent;
            window.serial = new_serial();
        }
        let fresh = Self { is_started: true, ..Self::default() };
        *self = Self { options, processor, warnings, layout, processor_ids, latest_reference, window, ..fresh };
    }
}

impl Editor<'_> {
    /// Runs the checks that are pending, since the window is about to move on. The warnings stay for the caller.
    pub(crate) fn check_before_leaving(&mut self) -> Result<(), Error> {
        if self.state.has_pending_checks() {
            self.state.warnings = self.check()?;
        }
        Ok(())
    }

    /// Refuses a transaction that has changed anything outside the window.
    pub(super) fn check_window(&self, transaction: Transaction) -> Result<(), Error> {
        let Some(window) = &self.state.window else { return Ok(()) };
        let undos = self.state.journal.undos_of(transaction);
        let has_changed_header = undos.iter().any(|undo| matches!(undo, Undo::HeaderChanged));
        let objection = match window.extent {
            Extent::Header if has_changed_header => window.header.objection_to_losses(self.tree),
            Extent::Header => None,
            _ if has_changed_header => Some(window.header.objection_to_late_change(self.tree)),
            Extent::Piece(piece, kind) => undos.iter().find_map(|undo| objection(self.tree, undo, piece, kind)),
            Extent::Nothing if undos.is_empty() => None,
            Extent::Nothing => Some(Message::unplaced("the stream has ended, so nothing can be changed any more")),
        };
        match objection {
            Some(message) => Err(self.refusal(Code::InvalidEdit, message)),
            None => Ok(()),
        }
    }
}

/// Why a change cannot be made while the window is on `piece`, which is of `piece_kind`.
fn objection(tree: &Tree, undo: &Undo, piece: LastChild, piece_kind: Option<ElementKind>) -> Option<Message> {
    let is_outside = |node: NodeId| node < piece.node;
    let tag = match *undo {
        Undo::Changed(node, before) if is_outside(node) && is_rewritten(tree, node, &before, piece.parent) => {
            before.start_tag(&tree.source)
        }
        Undo::Unlinked { node, .. } if is_outside(node) => tree.start_tag(node),
        Undo::Linked(node) if !tree.is_removed(node) => {
            let parent = tree[node].parent.filter(|&parent| is_outside(parent))?;
            let is_beside_piece = parent == piece.parent && !tree[node].next.is_some_and(is_outside);
            if is_beside_piece && (tree[node].kind == piece_kind || needs_no_siblings(tree, node, parent)) {
                return None;
            }
            tree.start_tag(parent)
        }
        _ => return None,
    };
    let message = Message::new(tag, "the edit would change this element, of which the stream holds only a part");
    Some(message.help("stream elements of this type or of one around it, or load the whole document"))
}

/// Whether a node outside the window is written or understood otherwise than it was `before`.
fn is_rewritten(tree: &Tree, node: NodeId, before: &Node, parent_of_piece: NodeId) -> bool {
    let now = &tree[node];
    // The foot of that parent has only the gap after the piece.
    let has_other_foot = now.foot != before.foot && node != parent_of_piece;
    has_other_foot
        || now.head != before.head
        || now.flags.has(Flags::REMOVED)
        || now.declaration() != before.declaration()
        || now.target() != before.target()
}

/// Whether a new child can be checked without the siblings that have been dropped or are still to come.
fn needs_no_siblings(tree: &Tree, child: NodeId, parent: NodeId) -> bool {
    let Some(kind) = tree[child].kind else { return false };
    let is_in_layer = tree[parent].kind.is_some_and(ElementKind::is_layer);
    (kind.composes_text() || kind.is_layer() || is_in_layer) && kind.max_occurrences().is_none()
}
