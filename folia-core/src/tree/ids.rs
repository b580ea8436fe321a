//! The index from `xml:id` to node. It holds no strings: an ID is read back from its element's tag.
//!
//! Adding to a large table misses the cache every time, and growing it does so again. So new IDs go to a small table,
//! where nearly every `wref` finds its word, and from there to a backlog that joins the large table all at once.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::{NodeId, Tree};
use crate::{spec::Attribute, xml::chars::trim};

/// How many entries a table of 4,096 places holds without growing.
const MOST_RECENT: usize = 3584;

#[derive(Clone, Default)]
pub(crate) struct Ids {
    main: HashTable<Entry>,
    /// These are not searched, nor checked against each other, until they are flushed.
    backlog: Vec<Entry>,
    recent: HashTable<Entry>,
    seed: RandomState,
}

#[derive(Clone, Copy)]
struct Entry {
    /// The hash is kept so that moving an entry does not read its tag again.
    hash: u32,
    node: NodeId,
}

impl Entry {
    fn wide_hash(&self) -> u64 {
        widen(self.hash)
    }
}

/// Spreads a hash over 64 bits, since a table takes the position from the low bits and a quick filter from the high ones.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Ids {
    #[inline]
    pub(crate) fn hash(&self, id: &str) -> u32 {
        self.seed.hash_one(id) as u32
    }

    #[inline]
    pub(crate) fn add_recent(&mut self, hash: u32, node: NodeId) {
        if self.recent.len() == MOST_RECENT {
            self.backlog.extend(self.recent.drain());
        }
        self.recent.insert_unique(widen(hash), Entry { hash, node }, Entry::wide_hash);
    }
}

impl Tree {
    #[inline]
    pub(crate) fn id_of(&self, node: NodeId) -> Option<&str> {
        self.written(node, Attribute::Id).map(trim)
    }

    /// While a document is being read, this may miss an ID that has not been flushed.
    #[inline]
    pub(crate) fn by_id(&self, id: &str) -> Option<NodeId> {
        let hash = self.ids.hash(id);
        self.by_recent_id(hash, id).or_else(|| self.find_in(&self.ids.main, hash, id))
    }

    /// The element that `from` means by `id`. What is in the document cannot mean an element that is detached.
    #[inline]
    pub(crate) fn resolve_id(&self, id: &str, from: NodeId) -> Option<NodeId> {
        self.by_id(id).filter(|&target| !self.is_detached(target) || self.is_detached(from))
    }

    #[inline]
    pub(crate) fn by_recent_id(&self, hash: u32, id: &str) -> Option<NodeId> {
        self.find_in(&self.ids.recent, hash, id)
    }

    #[inline]
    fn find_in(&self, table: &HashTable<Entry>, hash: u32, id: &str) -> Option<NodeId> {
        table
            .find(widen(hash), |entry| entry.hash == hash && self.id_of(entry.node) == Some(id))
            .map(|entry| entry.node)
    }

    /// Makes every ID findable. Gives a pair for each repeated ID: the node that has it, and the node that repeats it.
    pub(crate) fn flush_ids(&mut self) -> Vec<[NodeId; 2]> {
        let mut repeats = Vec::new();
        if self.ids.recent.is_empty() {
            return repeats;
        }
        let mut main = std::mem::take(&mut self.ids.main);
        let mut backlog = std::mem::take(&mut self.ids.backlog);
        backlog.extend(self.ids.recent.drain());
        main.reserve(backlog.len(), Entry::wide_hash);
        for new in backlog {
            let has_same_id = |old: &Entry| old.hash == new.hash && self.id_of(old.node) == self.id_of(new.node);
            match main.find(new.wide_hash(), has_same_id) {
                Some(old) if old.node == new.node => {}
                Some(old) => repeats.push([old.node, new.node]),
                None => {
                    main.insert_unique(new.wide_hash(), new, Entry::wide_hash);
                }
            }
        }
        self.ids.main = main;
        repeats.sort_unstable_by_key(|&[_, repeat]| repeat);
        repeats
    }

    /// Indexes the node's ID, unless it is taken.
    pub(crate) fn remember_id(&mut self, node: NodeId) {
        let Some(id) = self.id_of(node) else { return };
        if self.by_id(id).is_none() {
            let hash = self.ids.hash(id);
            self.ids.main.insert_unique(widen(hash), Entry { hash, node }, Entry::wide_hash);
        }
    }

    /// Takes the node's ID out of the index, which must have been flushed.
    pub(crate) fn forget_id(&mut self, node: NodeId) {
        if let Some(hash) = self.id_of(node).map(|id| self.ids.hash(id))
            && let Ok(entry) = self.ids.main.find_entry(widen(hash), |entry| entry.node == node)
        {
            entry.remove();
        }
    }
}
