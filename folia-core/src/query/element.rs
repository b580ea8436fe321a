//! The untyped view, and moving through the tree.

use std::{fmt, hash};

use super::Select;
use crate::{
    Document, Handle,
    spec::ElementKind,
    store::{Flags, NodeId, Store},
    typed::{ElementType, sealed::Wrap},
};

/// An element of any kind in a document's body.
///
/// Every struct in [`elements`](crate::elements) dereferences to this, and so has all these methods too.
///
/// ```
/// use folia_core::{Document, elements::{Sentence, Word}, spec::ElementKind};
///
/// # let xml = folia_core::spec::AnnotationType::Pos.example();
/// let document = Document::parse(xml)?;
/// let word = document.select::<Word>().next().unwrap();
/// let parent = word.parent().unwrap();
/// assert_eq!(parent.kind(), ElementKind::Sentence);
/// assert_eq!(parent.cast::<Sentence>(), word.ancestor::<Sentence>());
/// # Ok::<(), folia_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Element<'d> {
    pub(crate) document: &'d Document,
    pub(crate) node: NodeId,
    kind: ElementKind,
}

impl<'d> Element<'d> {
    #[inline]
    pub(crate) fn new(document: &'d Document, node: NodeId) -> Option<Self> {
        Some(Self { document, node, kind: document.store[node].kind? })
    }

    #[inline]
    pub(crate) fn store(self) -> &'d Store {
        &self.document.store
    }

    /// The elements among `nodes`.
    #[inline]
    pub(crate) fn views(self, nodes: impl Iterator<Item = NodeId>) -> impl Iterator<Item = Element<'d>> {
        nodes.filter_map(move |node| self.document.element(node))
    }

    /// What kind of element this is.
    #[inline]
    pub fn kind(self) -> ElementKind {
        self.kind
    }

    /// The document that it is in.
    pub fn document(self) -> &'d Document {
        self.document
    }

    /// The typed view, if the element is of that type.
    #[inline]
    pub fn cast<T: ElementType>(self) -> Option<T::View<'d>> {
        T::KIND.is_none_or(|kind| kind == self.kind).then(|| Wrap::wrap(self))
    }

    /// A name for this element that outlives the borrow, for editing.
    pub fn handle(self) -> Handle {
        Handle::new(self.document, self.node)
    }

    /// The line of its start tag in the file that was read, from 1. A tag that an edit wrote has none.
    pub fn line(self) -> Option<usize> {
        self.store().line(self.node)
    }

    /// Whether it counts: it is not in an original, a suggestion or an alternative, and nothing around it has `auth="no"`.
    pub fn is_authoritative(self) -> bool {
        let counts = |element: Self| {
            let rules = element.kind.rules();
            rules.authoritative && !(rules.searched && self.store()[element.node].flags.has(Flags::UNSEARCHED))
        };
        counts(self) && self.ancestors().all(counts)
    }

    /// The element that holds it. A body has none.
    #[inline]
    pub fn parent(self) -> Option<Element<'d>> {
        self.document.element(self.store()[self.node].parent?)
    }

    /// Its parent, its parent's parent, and so on up to the body.
    pub fn ancestors(self) -> impl Iterator<Item = Element<'d>> {
        self.views(self.store().ancestors(self.node))
    }

    /// The nearest ancestor of one type.
    pub fn ancestor<T: ElementType>(self) -> Option<T::View<'d>> {
        self.ancestors().find_map(Self::cast::<T>)
    }

    /// Its children, as they are written.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Element<'d>> {
        self.views(self.store().children(self.node))
    }

    /// Its children of one type, as they are written.
    #[inline]
    pub fn children_of<T: ElementType>(self) -> impl Iterator<Item = T::View<'d>> {
        self.children().filter_map(Self::cast::<T>)
    }

    /// Its first child of one type.
    #[inline]
    pub fn child<T: ElementType>(self) -> Option<T::View<'d>> {
        self.children_of::<T>().next()
    }

    /// The authoritative elements of one type below it, in document order.
    #[inline]
    pub fn select<T: ElementType>(self) -> Select<'d, T> {
        Select::new(self.document, self.node, false)
    }

    /// As [`select`](Self::select), with what is not authoritative too.
    pub fn select_all<T: ElementType>(self) -> Select<'d, T> {
        Select::new(self.document, self.node, true)
    }

    /// The element as it is written, from its start tag to its end tag. This is how to read `foreign-data`.
    pub fn xml(self) -> String {
        self.store().outer_xml(self.node)
    }
}

/// Two views are equal if they are of the same element.
impl PartialEq for Element<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.document, other.document) && self.node == other.node
    }
}

impl Eq for Element<'_> {}

impl hash::Hash for Element<'_> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.node.hash(state);
    }
}

/// Shows the start tag.
impl fmt::Debug for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.store().text(self.store().start_tag(self.node)))
    }
}
