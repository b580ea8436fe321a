//! Views of elements, and the questions that they answer.

mod annotations;
mod attributes;
mod corrections;
mod element;
mod handle;
mod spans;
mod text;

pub use element::Element;
pub use handle::Handle;
pub(crate) use spans::SpanIndex;

use crate::{
    Document,
    store::{Flags, NodeId},
    typed::ElementType,
};

/// The elements of one type below `top`, in document order.
#[inline]
pub(crate) fn select<T: ElementType>(document: &Document, top: NodeId, all: bool) -> impl Iterator<Item = T::View<'_>> {
    let store = &document.store;
    let mut next = store[top].first_child;
    std::iter::from_fn(move || {
        loop {
            let id = next?;
            let node = &store[id];
            let is_searched = node.kind.is_some() && (all || !node.flags.has(Flags::UNSEARCHED));
            next = node.first_child.filter(|_| is_searched).or_else(|| store.after_subtree(id, top));
            // A kind that searches pass over is still found by those who ask for it by name.
            let is_named = T::KIND.is_some_and(|kind| !kind.rules().searched);
            if let Some(view) = document.element(id).and_then(Element::cast::<T>).filter(|_| is_searched || is_named) {
                return Some(view);
            }
        }
    })
}
