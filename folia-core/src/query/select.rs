//! Finds the elements of one type.

use std::{fmt, iter::FusedIterator, marker::PhantomData};

use crate::{
    Document, Element,
    store::{Flags, NodeId},
    typed::ElementType,
};

/// The elements of one type below an element, in document order. [`Document`] has an example.
///
/// It has a name so that the compiler knows it holds no borrow past its last use, as in
/// `document.remove(document.select::<Word>().next().unwrap().handle())`.
#[derive(Clone)]
#[must_use = "a selection does nothing until it is iterated"]
pub struct Select<'d, T> {
    document: &'d Document,
    top: NodeId,
    next: Option<NodeId>,
    /// Whether what is not authoritative counts too.
    all: bool,
    element_type: PhantomData<fn() -> T>,
}

impl<'d, T> Select<'d, T> {
    #[inline]
    pub(crate) fn new(document: &'d Document, top: NodeId, all: bool) -> Self {
        Self { document, top, next: document.store[top].first_child, all, element_type: PhantomData }
    }
}

impl<'d, T: ElementType> Iterator for Select<'d, T> {
    type Item = T::View<'d>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let store = &self.document.store;
        loop {
            let id = self.next?;
            let node = &store[id];
            let is_searched = node.kind.is_some() && (self.all || !node.flags.has(Flags::UNSEARCHED));
            self.next = node.first_child.filter(|_| is_searched).or_else(|| store.after_subtree(id, self.top));
            // A kind that searches pass over is still found by those who ask for it by name.
            let is_named = || T::KIND.is_some_and(|kind| !kind.rules().searched);
            if let Some(view) =
                self.document.element(id).and_then(Element::cast::<T>).filter(|_| is_searched || is_named())
            {
                return Some(view);
            }
        }
    }
}

impl<T: ElementType> FusedIterator for Select<'_, T> {}

impl<T> fmt::Debug for Select<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Select").finish_non_exhaustive()
    }
}
