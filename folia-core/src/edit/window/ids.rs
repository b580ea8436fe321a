//! Keeps the IDs of a stream apart, and its references whole, with a memory that does not grow.
//!
//! The editor knows only the IDs in the tree. The ledger adds the latest of those that have gone by.

use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher};

use foldhash::{HashSet, quality::RandomState};

use super::Extent;
use crate::{
    Code,
    diagnostic::{Message, wording::quoted},
    edit::Editor,
    error::FatalError,
    spec::{Attribute, ElementKind},
    tree::{IdReference, NodeId, Tree},
};

/// How many IDs each list of the ledger remembers at the least. The documentation of `StreamEditor` has this number.
const REMEMBERED: usize = 50_000;

/// The hashes of the latest IDs. They have 64 bits, so two are as good as never the same by chance.
#[derive(Clone, Default)]
struct Recent {
    newer: HashSet<u64>,
    older: HashSet<u64>,
}

impl Recent {
    fn insert(&mut self, hash: u64) {
        if self.newer.len() == REMEMBERED {
            std::mem::swap(&mut self.newer, &mut self.older);
            self.newer.clear();
        }
        self.newer.insert(hash);
    }

    fn remove(&mut self, hash: u64) {
        self.newer.remove(&hash);
        self.older.remove(&hash);
    }

    fn contains(&self, hash: u64) -> bool {
        self.newer.contains(&hash) || self.older.contains(&hash)
    }
}

#[derive(Clone, Default)]
pub(crate) struct IdLedger {
    written: Recent,
    /// The IDs that edits have brought in, and those that they have taken out.
    added: Recent,
    removed: Recent,
    /// The IDs that references have named while the tree did not have them.
    awaited: Recent,
    hasher: RandomState,
    /// What sets this run's IDs apart from all others, once one has been needed.
    mark: Option<u32>,
    marked_ids: u64,
}

/// The IDs of a piece before it is edited.
pub(crate) struct PieceIds {
    all: HashSet<u64>,
    /// Those that an element before the piece refers to.
    needed: Vec<String>,
}

/// The elements from `first` on that have an ID and are in the document.
fn ids_from(tree: &Tree, first: NodeId) -> impl Iterator<Item = (NodeId, &str)> {
    let nodes = (first.index()..tree.nodes.len()).map(NodeId::at);
    let elements = nodes.filter(|&node| tree[node].kind.is_some() && tree.is_in_document(node));
    elements.filter_map(|node| Some((node, tree.id_of(node)?)))
}

/// The references that were read with the nodes from `first` on, but for each `wref` that has its word.
fn references_from(tree: &Tree, first: NodeId) -> impl Iterator<Item = IdReference> {
    let lacks_word = |&node: &NodeId| tree.is(node, ElementKind::WordReference) && tree[node].target().is_none();
    let to_words = (first.index()..tree.nodes.len()).map(NodeId::at).filter(lacks_word);
    let others = tree.id_references.list.iter().copied().filter(|&(node, _)| !tree.points_elsewhere(node));
    to_words.map(|node| (node, Attribute::Idref)).chain(others)
}

impl IdLedger {
    /// Checks the nodes from `first` on, which have just been read, against the edits so far. Gives the elements that
    /// refer to something which the tree does not hold.
    pub(crate) fn read(&mut self, tree: &Tree, first: NodeId) -> Result<Vec<NodeId>, FatalError> {
        if let Some((node, id)) = ids_from(tree, first).find(|(_, id)| self.added.contains(self.hasher.hash_one(id))) {
            let message = format!("an edit has given the ID {} to an earlier element", quoted(id));
            let message = Message::new(tree.span_of(node, Attribute::Id), message);
            return Err(message.help("give the new element another ID").fatal(Code::DuplicateId));
        }
        let mut referrers = Vec::new();
        for (node, attribute) in references_from(tree, first) {
            let ids = tree.written(node, attribute).unwrap_or_default().split_ascii_whitespace();
            for id in ids.filter(|id| tree.by_id(id).is_none()) {
                let hash = self.hasher.hash_one(id);
                if self.removed.contains(hash) {
                    let message = format!("this points at {}, which an edit has removed", quoted(id));
                    let message = Message::new(tree.span_of(node, attribute), message);
                    return Err(message.help(REFERENCE_HELP).fatal(Code::UnknownReference));
                }
                self.awaited.insert(hash);
                referrers.push(node);
            }
        }
        Ok(referrers)
    }

    pub(crate) fn before_edits(&self, tree: &Tree, piece: NodeId) -> PieceIds {
        let mut ids = PieceIds { all: HashSet::default(), needed: Vec::new() };
        for (_, id) in ids_from(tree, piece) {
            let hash = self.hasher.hash_one(id);
            ids.all.insert(hash);
            if self.awaited.contains(hash) {
                ids.needed.push(id.to_owned());
            }
        }
        ids
    }

    /// Checks and notes which IDs have come and gone in the nodes from `piece` on.
    pub(crate) fn after_edits(&mut self, tree: &Tree, piece: NodeId, before: PieceIds) -> Result<(), FatalError> {
        if let Some(id) = before.needed.iter().find(|id| tree.resolve_id(id, NodeId::ROOT).is_none()) {
            let message = format!("an edit has removed {}, which an earlier element points at", quoted(id));
            return Err(Message::unplaced(message).help(REFERENCE_HELP).fatal(Code::UnknownReference));
        }
        let mut after = HashSet::default();
        for (_, id) in ids_from(tree, piece) {
            let hash = self.hasher.hash_one(id);
            after.insert(hash);
            if before.all.contains(&hash) {
                continue;
            }
            if self.written.contains(hash) {
                let message = format!("an edit has given out the ID {}, which an earlier element has", quoted(id));
                return Err(Message::unplaced(message)
                    .help("give the new element another ID")
                    .fatal(Code::DuplicateId));
            }
            self.added.insert(hash);
            self.removed.remove(hash);
        }
        for &hash in before.all.difference(&after) {
            self.removed.insert(hash);
        }
        Ok(())
    }

    /// Notes the IDs of the nodes from `first` on, which go to the output.
    pub(crate) fn write(&mut self, tree: &Tree, first: NodeId) {
        for (_, id) in ids_from(tree, first) {
            self.written.insert(self.hasher.hash_one(id));
        }
    }

    /// An ID that no element in the stream has, such as `doc.s.5f0c91d2-1`.
    ///
    /// The mark is a hash of the text at hand. So it is the same for the same input, and another for the output.
    fn marked_id(&mut self, tree: &Tree, stem: &str, tag: &str) -> String {
        let mark = *self.mark.get_or_insert_with(|| {
            let mut hasher = DefaultHasher::new();
            tree.source[..].hash(&mut hasher);
            hasher.finish() as u32
        });
        self.marked_ids += 1;
        format!("{stem}.{tag}.{mark:08x}-{}", self.marked_ids)
    }
}

const REFERENCE_HELP: &str = "keep that element, or stream one that holds both it and the reference";

impl Editor<'_> {
    /// `id`, which is free in the tree, or else one that is free in the rest of a stream too.
    ///
    /// The IDs that start with that of an element are those of its descendants. So a plain number is safe if the piece
    /// has the whole of that element.
    pub(in crate::edit) fn apart_from_unseen_ids(&mut self, id: String, stem: &str, tag: &str) -> String {
        let Some(Extent::Piece(piece, _)) = self.state.window.as_ref().map(|window| window.extent) else { return id };
        let is_shared = stem == self.id_stem(NodeId::ROOT) || self.tree.by_id(stem).is_some_and(|it| it < piece.node);
        match self.state.id_ledger() {
            Some(ledger) if is_shared || ledger.written.contains(ledger.hasher.hash_one(&id)) => {
                ledger.marked_id(self.tree, stem, tag)
            }
            _ => id,
        }
    }
}
