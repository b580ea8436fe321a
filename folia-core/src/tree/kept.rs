//! An index of the `t` and `ph` among the children that a stream keeps of its open elements.
//!
//! Each piece with an offset asks for the text of its parent. Without the index that would be a search through all that
//! the parent has kept so far.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::{NodeId, Tree};
use crate::spec::ElementKind;

#[derive(Clone, Default)]
pub(super) struct KeptChildren(BTreeMap<NodeId, Index>);

/// The index of one parent.
#[derive(Clone, Default)]
struct Index {
    /// The first of each kind and class.
    contents: HashMap<(ElementKind, String), NodeId>,
    /// The last child that has been taken in.
    last: Option<NodeId>,
}

impl KeptChildren {
    pub(super) fn forget_from(&mut self, first: NodeId) {
        while let Some(last) = self.0.last_entry().filter(|last| *last.key() >= first) {
            last.remove();
        }
    }
}

/// A parent with fewer nodes after it than this is searched as quickly without an index.
const FEW: usize = 16;

impl Tree {
    /// Takes in the children that `parent` has now, which must all stay for as long as it does.
    pub(crate) fn index_kept_children(&mut self, parent: NodeId) {
        if self.nodes.len() - parent.index() < FEW {
            return;
        }
        let mut index = self.kept_children.0.remove(&parent).unwrap_or_default();
        let new_children = self.siblings_from(self.child_after(parent, index.last));
        // A correction may hold text too, so a search must go on from there.
        for child in new_children.take_while(|&it| !self.is(it, ElementKind::Correction)) {
            if let Some(kind) = self[child].kind.filter(|kind| kind.is_text_or_phon()) {
                index.contents.entry((kind, self.text_class(child).to_owned())).or_insert(child);
            }
            index.last = Some(child);
        }
        self.kept_children.0.insert(parent, index);
    }

    pub(crate) fn has_kept_children(&self, parent: NodeId) -> bool {
        self.kept_children.0.contains_key(&parent)
    }

    /// The children of `parent` in order, less some that are no correction and not the first of this kind and class.
    #[inline]
    pub(crate) fn children_for_content(
        &self,
        parent: NodeId,
        kind: ElementKind,
        class: &str,
    ) -> impl Iterator<Item = NodeId> + use<'_> {
        let first = match self.kept_children.0.get(&parent) {
            Some(index) => {
                let content = index.contents.get(&(kind, class.to_owned())).copied();
                content.or(self.child_after(parent, index.last))
            }
            None => self[parent].first_child,
        };
        self.siblings_from(first)
    }

    /// The child after `previous`, or with none the first.
    pub(crate) fn child_after(&self, parent: NodeId, previous: Option<NodeId>) -> Option<NodeId> {
        previous.map_or(self[parent].first_child, |previous| self[previous].next)
    }
}
