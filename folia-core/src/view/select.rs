//! Finds the elements of one type.

use std::{fmt, iter::FusedIterator, marker::PhantomData};

use crate::{
    Document, Element,
    tree::{NodeId, Scope, Search},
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
    cursor: Option<NodeId>,
    scope: Scope,
    element_type: PhantomData<fn() -> T>,
}

impl<'d, T> Select<'d, T> {
    #[inline]
    pub(crate) fn new(document: &'d Document, top: NodeId, scope: Scope) -> Self {
        Self { document, top, cursor: document.tree()[top].first_child, scope, element_type: PhantomData }
    }
}

impl<'d, T: ElementType> Select<'d, T> {
    /// Only those in a set, given by name or alias.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let document = Document::parse(AnnotationType::Pos.example())?;
    /// let set = document.select::<PosAnnotation>().next().unwrap().set().unwrap();
    /// assert!(document.select::<PosAnnotation>().in_set(set).count() > 0);
    /// assert_eq!(document.select::<PosAnnotation>().in_set("another set").count(), 0);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn in_set(self, set: &str) -> impl Iterator<Item = T::View<'d>> {
        self.filter(move |&view| Into::<Element<'d>>::into(view).is_in_set(set))
    }
}

impl<'d, T: ElementType> Iterator for Select<'d, T> {
    type Item = T::View<'d>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let node =
            Search { kind: T::KIND, scope: self.scope }.next(self.document.tree(), &mut self.cursor, self.top)?;
        self.document.element(node)?.cast::<T>()
    }
}

impl<T: ElementType> FusedIterator for Select<'_, T> {}

impl<T> fmt::Debug for Select<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Select").finish_non_exhaustive()
    }
}
