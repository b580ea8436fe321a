//! Names for elements that hold no borrow.

use std::{cmp::Ordering, fmt, hash, marker::PhantomData};

use crate::{
    Element,
    spec::ElementKind,
    tree::{NodeId, NodeRef, Tree},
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
    pub(crate) name: NodeRef,
    kind: Option<ElementKind>,
    element_type: PhantomData<fn() -> T>,
}

impl<T> Handle<T> {
    #[inline]
    pub(crate) fn new(tree: &Tree, node: NodeId) -> Self {
        Self { name: tree.node_ref(node), kind: tree[node].kind, element_type: PhantomData }
    }

    /// The same handle with a type that the caller knows its element to have.
    pub(crate) fn assume<U>(self) -> Handle<U> {
        Handle { name: self.name, kind: self.kind, element_type: PhantomData }
    }

    /// The same handle without its type. Edits through it are checked at run time only.
    pub fn untyped(self) -> Handle {
        self.assume()
    }

    /// The same handle with a type, if its element is of that type.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let document = Document::parse(AnnotationType::Token.example())?;
    /// let handle = document.select::<Word>().next().unwrap().handle().untyped();
    /// assert!(handle.cast::<Word>().is_some() && handle.cast::<Sentence>().is_none());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cast<U: ElementType>(self) -> Option<Handle<U::View<'static>>> {
        if U::KIND.is_none() || U::KIND == self.kind { Some(self.assume()) } else { None }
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
        self.name == other.name
    }
}

impl<T> Eq for Handle<T> {}

/// The order is that in which the elements were read or added, and never changes. For document order, compare the
/// [`Element`]s.
impl<T> Ord for Handle<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.name.cmp(&other.name)
    }
}

impl<T> PartialOrd for Handle<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> hash::Hash for Handle<T> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.name.node.hash(state);
    }
}

impl<T> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Handle({})", self.name.node.index())
    }
}
