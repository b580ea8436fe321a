//! Tells apart nodes that have the same number: in different documents, in clones that went their own ways, and in a
//! stream, which uses numbers again.

use std::sync::atomic::{AtomicU64, Ordering};

use super::NodeId;

/// For each run of nodes, its first number and a serial that no other run in the process has.
#[derive(Clone)]
pub(crate) struct Lineage(Vec<(usize, u64)>);

impl Default for Lineage {
    fn default() -> Self {
        let mut lineage = Self(Vec::new());
        lineage.restart_at(0);
        lineage
    }
}

impl Lineage {
    /// The nodes from `index` on will be others than any that had those numbers.
    pub(crate) fn restart_at(&mut self, index: usize) {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        self.0.truncate(self.0.partition_point(|&(first, _)| first < index));
        self.0.push((index, SERIAL.fetch_add(1, Ordering::Relaxed)));
    }

    #[inline]
    pub(crate) fn serial(&self, node: NodeId) -> u64 {
        self.0[..self.0.partition_point(|&(first, _)| first <= node.index())].last().map_or(0, |&(_, serial)| serial)
    }
}
