//! Which elements each declaration has, so that changing one takes no search through the whole document.

use foldhash::HashMap;

use crate::{
    spec::{AnnotationType, Attribute},
    tree::{NodeId, Tree},
};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Declared(usize),
    /// An element without a declaration, by its type and the set that it writes. Only version 1 and invalid documents have these.
    Undeclared(AnnotationType, Option<String>),
    /// A role that has the type of its span, and so cannot name its set.
    Role(AnnotationType),
}

impl Key {
    fn of(tree: &Tree, node: NodeId) -> Option<Self> {
        let kind = tree[node].kind.filter(|kind| !kind.is_layer() && !tree.is_removed(node))?;
        if kind.is_role() {
            return Some(Self::Role(kind.annotation_type()?));
        }
        let annotation_type = kind.own_annotation_type()?;
        Some(match tree[node].declaration() {
            Some(index) => Self::Declared(index),
            None => Self::Undeclared(annotation_type, tree.written(node, Attribute::Set).map(str::to_owned)),
        })
    }
}

/// It takes in the nodes that are new to it when it is asked. An entry stays when its element changes, and so is
/// checked each time that it is used.
#[derive(Clone, Default)]
pub(in crate::edit) struct Usage {
    elements: HashMap<Key, Vec<NodeId>>,
    /// How many of the tree's nodes have been taken in.
    filed: usize,
}

impl Usage {
    fn file(&mut self, tree: &Tree, node: NodeId) {
        if let Some(key) = Key::of(tree, node) {
            self.elements.entry(key).or_default().push(node);
        }
    }

    /// Takes in an element whose declaration may have changed.
    pub(in crate::edit) fn refile(&mut self, tree: &Tree, node: NodeId) {
        if node.index() < self.filed {
            self.file(tree, node);
        }
    }

    fn get<'a>(&'a mut self, tree: &'a Tree, key: Key) -> impl Iterator<Item = NodeId> + 'a {
        for index in self.filed..tree.nodes.len() {
            self.file(tree, NodeId::at(index));
        }
        self.filed = tree.nodes.len();
        let candidates = self.elements.get(&key).into_iter().flatten().copied();
        candidates.filter(move |&node| Key::of(tree, node).as_ref() == Some(&key))
    }

    /// The elements of a declaration that could write `attribute`, but leave it to the declaration's default.
    pub(super) fn relying_on<'a>(
        &'a mut self,
        tree: &'a Tree,
        declaration: usize,
        attribute: Attribute,
    ) -> impl Iterator<Item = NodeId> + 'a {
        self.get(tree, Key::Declared(declaration)).filter(move |&node| {
            tree[node].kind.is_some_and(|kind| kind.takes(attribute)) && tree.written(node, attribute).is_none()
        })
    }

    pub(super) fn undeclared(
        &mut self,
        tree: &Tree,
        annotation_type: AnnotationType,
        set: Option<&str>,
    ) -> Vec<NodeId> {
        self.get(tree, Key::Undeclared(annotation_type, set.map(str::to_owned))).collect()
    }

    pub(super) fn first_role(&mut self, tree: &Tree, annotation_type: AnnotationType) -> Option<NodeId> {
        self.get(tree, Key::Role(annotation_type)).next()
    }
}
