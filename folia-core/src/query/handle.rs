//! Names for elements that hold no borrow.

use std::{fmt, hash, marker::PhantomData};

use crate::{
    Document, Element,
    store::{Flags, NodeId},
    typed::ElementType,
};

/// Names an element without borrowing its document, so that the document can be edited.
///
/// It stays good through edits, until its element is removed or a stream drops it.
///
/// ```
/// use folia_core::{Document, elements::Word};
///
/// # let xml = folia_core::spec::AnnotationType::Token.example();
/// let document = Document::parse(xml)?;
/// let first = document.select::<Word>().next().unwrap();
/// assert_eq!(document.get(first.handle()), Some(first));
/// # Ok::<(), folia_core::Error>(())
/// ```
pub struct Handle<T = Element<'static>> {
    serial: u64,
    node: NodeId,
    element_type: PhantomData<fn() -> T>,
}

impl<T> Handle<T> {
    pub(crate) fn new(document: &Document, node: NodeId) -> Self {
        Self { serial: document.store.lineage.serial(node), node, element_type: PhantomData }
    }

    /// Its node, removed or not, if it is one of this document's.
    pub(crate) fn node_in(self, document: &Document) -> Option<NodeId> {
        let store = &document.store;
        (self.node.index() < store.nodes.len() && store.lineage.serial(self.node) == self.serial).then_some(self.node)
    }

    pub(crate) fn assume<U>(self) -> Handle<U> {
        Handle { serial: self.serial, node: self.node, element_type: PhantomData }
    }

    /// The same handle without its type. Edits through it are checked at run time only.
    pub fn untyped(self) -> Handle {
        self.assume()
    }
}

impl Document {
    /// The element that `handle` names, unless it has been removed or is another document's.
    pub fn get<T: ElementType>(&self, handle: Handle<T>) -> Option<T::View<'_>> {
        let node = handle.node_in(self).filter(|&node| !self.store[node].flags.has(Flags::REMOVED))?;
        self.element(node)?.cast::<T>()
    }
}

impl<T> Clone for Handle<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Handle<T> {}

impl<T> PartialEq for Handle<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.serial, self.node) == (other.serial, other.node)
    }
}

impl<T> Eq for Handle<T> {}

impl<T> hash::Hash for Handle<T> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.node.hash(state);
    }
}

impl<T> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Handle({})", self.node.index())
    }
}
