//! The index from `xml:id` to node. It holds no strings: an ID is read back from its element's tag.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::{NodeId, Store};
use crate::{spec::Attribute, xml::chars::trim};

#[derive(Clone, Default)]
pub(crate) struct Ids {
    table: HashTable<Entry>,
    seed: RandomState,
}

#[derive(Clone, Copy)]
struct Entry {
    /// Kept so that growing the table does not read every tag again.
    hash: u32,
    node: NodeId,
}

/// The table takes its position from the low bits and a quick filter from the high ones.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Ids {
    #[inline]
    pub(crate) fn hash(&self, id: &str) -> u32 {
        self.seed.hash_one(id) as u32
    }

    #[inline]
    pub(crate) fn insert(&mut self, hash: u32, node: NodeId) {
        self.table.insert_unique(widen(hash), Entry { hash, node }, |entry| widen(entry.hash));
    }
}

impl Store {
    #[inline]
    pub(crate) fn id_of(&self, node: NodeId) -> Option<&str> {
        self.written(node, Attribute::Id).map(trim)
    }

    #[inline]
    pub(crate) fn by_id(&self, id: &str) -> Option<NodeId> {
        self.by_hashed_id(self.ids.hash(id), id)
    }

    #[inline]
    pub(crate) fn by_hashed_id(&self, hash: u32, id: &str) -> Option<NodeId> {
        let matches = |entry: &Entry| entry.hash == hash && self.id_of(entry.node) == Some(id);
        self.ids.table.find(widen(hash), matches).map(|entry| entry.node)
    }

    /// Takes the node's ID out of the index, and tells whether it was there.
    pub(crate) fn forget_id(&mut self, node: NodeId) -> bool {
        let Some(hash) = self.id_of(node).map(|id| self.ids.hash(id)) else { return false };
        self.ids.table.find_entry(widen(hash), |entry| entry.node == node).map(|entry| entry.remove()).is_ok()
    }
}
