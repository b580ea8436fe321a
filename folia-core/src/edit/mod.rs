//! Changing a document.
//!
//! An edit appends its XML to the source and relinks nodes, noting in a journal how to undo that. The validator then
//! goes over what changed, and any fault that the document did not have before rolls the edit back.

mod builder;
mod commit;
mod corrections;
mod declare;
mod header;
mod journal;
mod layout;
mod prepare;
mod render;
mod spans;
mod splice;
mod tags;
mod text;
mod tree;

pub use builder::Builder;
pub(crate) use builder::{AttributeValue, Draft, Part};
use commit::Check;
pub(crate) use journal::EditState;
pub(crate) use layout::Style;

use crate::{
    Code, Document, Error, ErrorKind, Handle,
    diagnostic::Finding,
    elements::{Alternative, Feature},
    spec::{Attribute, ElementKind, NAMESPACE, VERSION},
    store::{NodeId, Span},
    text::Reading,
    typed::{Accepts, ElementType, InlineAnnotation},
    xml::escape,
};

/// Editing. Every method either succeeds or leaves the document as it was, and none lets in a new error or warning.
impl Document {
    /// Makes a document with this ID and body, which is a [`Text`](crate::elements::Text) or a
    /// [`Speech`](crate::elements::Speech). [`Builder`] has an example.
    pub fn create<B: ElementType>(id: &str, body: Builder<B>) -> Result<(Self, Handle<B>), Error> {
        let mut xml = format!("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<FoLiA xmlns=\"{NAMESPACE}\" xml:id=\"");
        escape::attribute(id, '"', &mut xml);
        let generator = concat!("folia-core-", env!("CARGO_PKG_VERSION"));
        xml += &format!("\" version=\"{VERSION}\" generator=\"{generator}\">\n");
        xml += "  <metadata type=\"native\">\n    <annotations/>\n  </metadata>\n</FoLiA>\n";
        let mut document = Self::parse(xml).map_err(|error| Error::new(ErrorKind::Refused, error.report().clone()))?;
        document.report = Default::default();
        let body = document.transaction(|document| document.insert(NodeId::ROOT, None, body.draft))?;
        let body = Handle::new(&document, body);
        Ok((document, body))
    }

    /// Makes several edits as one: either all hold, or none.
    ///
    /// The rules that tie elements together are checked at the end, so the document may be inconsistent in between.
    /// That is the way to change a word together with its sentence's text, or to remove it together with its spans.
    ///
    /// ```
    /// use folia_core::{Document, elements::{Sentence, Text, Word}};
    ///
    /// let (mut document, body) = Document::create("example", Text::builder())?;
    /// let sentence = document.append(body, Sentence::builder().text("Cast off"))?;
    /// assert!(document.append(sentence, Word::builder().text("Cast")).is_err());
    /// document.transaction(|document| {
    ///     document.append(sentence, Word::builder().text("Cast"))?;
    ///     document.append(sentence, Word::builder().text("off"))
    /// })?;
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn transaction<R>(&mut self, edits: impl FnOnce(&mut Self) -> Result<R, Error>) -> Result<R, Error> {
        let mut savepoint = self.savepoint();
        let result = edits(savepoint.document)?;
        savepoint.commit()?;
        Ok(result)
    }

    /// Adds `child` as the last child of `parent`. Its declaration, ID and processor are taken care of.
    pub fn append<P: Accepts<C>, C>(&mut self, parent: Handle<P>, child: Builder<C>) -> Result<Handle<C>, Error> {
        let parent = self.node_of(parent)?;
        // A quote or a branch ends as its last child does, so an annotation goes first there.
        let goes_first = child.draft.kind.is_some_and(|kind| !kind.composes_text() && !kind.is_layer())
            && self.ends_as_last_child(parent);
        let before = self
            .store
            .children(parent)
            .take_while(|_| goes_first)
            .find(|&it| self.store[it].kind.is_some_and(ElementKind::composes_text));
        self.insert_one(parent, before, child)
    }

    /// Adds `new` just before `sibling`, or before the correction that starts with it.
    pub fn insert_before<S: ElementType, C>(
        &mut self,
        sibling: Handle<S>,
        new: Builder<C>,
    ) -> Result<Handle<C>, Error> {
        let (sibling, parent) =
            self.out_of_corrections(sibling, |document, it| document.previous_sibling(it).is_none())?;
        self.insert_one(parent, Some(sibling), new)
    }

    /// Adds `new` just after `sibling`, or after the correction that ends with it.
    pub fn insert_after<S: ElementType, C>(&mut self, sibling: Handle<S>, new: Builder<C>) -> Result<Handle<C>, Error> {
        let (sibling, parent) = self.out_of_corrections(sibling, |document, it| document.store[it].next.is_none())?;
        self.insert_one(parent, self.store[sibling].next, new)
    }

    /// Puts `new` in the place of `old`. What refers to `old` goes on to `new` only if you give `new` the same ID.
    pub fn replace<O: ElementType, C>(&mut self, old: Handle<O>, new: Builder<C>) -> Result<Handle<C>, Error> {
        let (old, parent) = self.child_and_parent(old)?;
        self.transaction(|document| {
            document.retire(old);
            let new = document.insert(parent, Some(old), new.draft)?;
            document.detach(old)?;
            Ok(Handle::new(document, new))
        })
    }

    /// Takes an element out with all that it holds. This is refused while a span or reference points at any of that,
    /// or while the text of an ancestor needs it.
    pub fn remove<T: ElementType>(&mut self, element: Handle<T>) -> Result<(), Error> {
        let (node, _) = self.child_and_parent(element)?;
        self.transaction(|document| document.delete(node))
    }

    /// Sets an attribute. A new set or processor is declared.
    pub fn set_attribute<T: ElementType>(
        &mut self,
        element: Handle<T>,
        attribute: Attribute,
        value: &str,
    ) -> Result<(), Error> {
        let node = self.node_of(element)?;
        self.transaction(|document| document.change_attribute(node, attribute, Some(value)))
    }

    /// Removes an attribute, if the element has it.
    pub fn remove_attribute<T: ElementType>(&mut self, element: Handle<T>, attribute: Attribute) -> Result<(), Error> {
        let node = self.node_of(element)?;
        self.transaction(|document| document.change_attribute(node, attribute, None))
    }

    /// Adds a `feat` to an element.
    pub fn add_feature<T>(
        &mut self,
        element: Handle<T>,
        subset: &str,
        class: &str,
    ) -> Result<Handle<Feature<'static>>, Error>
    where
        T: Accepts<Feature<'static>>,
    {
        self.append(element, Feature::builder(subset, class))
    }

    /// Adds an inline annotation in an `alt` of its own, as a reading that does not count.
    pub fn add_alternative<T, A>(
        &mut self,
        element: Handle<T>,
        annotation: Builder<A>,
    ) -> Result<Handle<Alternative<'static>>, Error>
    where
        T: Accepts<Alternative<'static>>,
        A: InlineAnnotation,
    {
        self.append(element, Alternative::builder().with_child(annotation))
    }
}

impl Document {
    pub(crate) fn refusal(&self, code: Code, finding: Finding) -> Error {
        Error::new(ErrorKind::Refused, finding.fatal(code).into_report(&self.store))
    }

    fn refusal_at(&self, node: NodeId, message: impl Into<String>, help: &str) -> Error {
        let span: Span = self.store.start_tag(node);
        self.refusal(Code::InvalidEdit, Finding::new(span, message).help(help))
    }

    fn node_of<T: ElementType>(&self, handle: Handle<T>) -> Result<NodeId, Error> {
        let gone = || {
            self.refusal(
                Code::InvalidEdit,
                Finding::unplaced("this element has been removed, or is in another document"),
            )
        };
        self.get(handle.untyped()).map(|element| element.node).ok_or_else(gone)
    }

    fn child_and_parent<T: ElementType>(&self, handle: Handle<T>) -> Result<(NodeId, NodeId), Error> {
        let node = self.node_of(handle)?;
        let parent = self.store[node].parent.filter(|&parent| parent != NodeId::ROOT);
        Ok((
            node,
            parent
                .ok_or_else(|| self.refusal_at(node, "a document has exactly one body", "edit what the body holds"))?,
        ))
    }

    /// The element and its parent; or for one that `is_at_edge` of a live branch, its correction and the parent of that.
    fn out_of_corrections<T: ElementType>(
        &mut self,
        handle: Handle<T>,
        is_at_edge: fn(&Self, NodeId) -> bool,
    ) -> Result<(NodeId, NodeId), Error> {
        let (mut node, mut parent) = self.child_and_parent(handle)?;
        self.begin_editing();
        while let Some(correction) = self.store[parent].parent.filter(|&it| {
            self.store[parent].kind.is_some_and(ElementKind::is_correction_or_branch)
                && self.store.live_branch(it) == Some(parent)
                && is_at_edge(self, node)
        }) {
            (node, parent) = (correction, self.store[correction].parent.unwrap_or(parent));
        }
        Ok((node, parent))
    }

    fn insert_one<C>(&mut self, parent: NodeId, before: Option<NodeId>, new: Builder<C>) -> Result<Handle<C>, Error> {
        self.transaction(|document| document.insert(parent, before, new.draft)).map(|node| Handle::new(self, node))
    }

    fn ends_as_last_child(&self, node: NodeId) -> bool {
        self.store[node].kind.is_some_and(|kind| {
            kind == ElementKind::Quote || kind.is_correction_or_branch() && kind != ElementKind::Correction
        })
    }

    /// Puts a new element of the body before `before`, or else last.
    fn insert(&mut self, parent: NodeId, before: Option<NodeId>, mut draft: Draft) -> Result<NodeId, Error> {
        let kind = self.prepare(&mut draft, parent)?;
        let lender =
            self.store[parent].parent.filter(|_| self.store[parent].kind != Some(ElementKind::Quote)).unwrap_or(parent);
        let is_watched = !kind.composes_text() && self.ends_as_last_child(parent);
        let delimiter = |document: &Self| {
            is_watched.then(|| Reading::text_of(&document.store, Default::default()).delimiter(lender))
        };
        let delimiter_before = delimiter(self);

        let node = self.place(parent, before, &draft)?;
        self.replay(node, true)?;
        if delimiter(self) != delimiter_before {
            let message = format!("with `{kind}` as its last child, this element would be joined to the word after it");
            return Err(self.refusal_at(parent, message, "put it in the element above"));
        }
        self.note_change(parent, node);
        Ok(node)
    }

    fn delete(&mut self, node: NodeId) -> Result<(), Error> {
        self.retire(node);
        self.detach(node)
    }

    /// Marks an element as gone and frees its IDs, while it still holds its place.
    fn retire(&mut self, top: NodeId) {
        for node in self.store.subtree(top).collect::<Vec<_>>() {
            self.release_id(node);
            self.store[node].flags.add(crate::store::Flags::REMOVED);
        }
        if let Some(parent) = self.store[top].parent {
            self.note_change(parent, top);
        }
    }

    fn change_attribute(&mut self, node: NodeId, attribute: Attribute, value: Option<&str>) -> Result<(), Error> {
        let (Some(kind), Some(parent)) = (self.store[node].kind, self.store[node].parent) else { return Ok(()) };
        let mut draft = Draft::of(kind);
        value.into_iter().for_each(|value| draft.set(attribute, value));
        self.prepare_change(node, attribute, &mut draft)?;
        if attribute == Attribute::Id {
            self.release_id(node);
        }
        self.change_tag(node, attribute, draft)?;
        self.edit.fresh = self.store.find(node, attribute).map(|raw| raw.span());

        // The set of a span is also that of its layer.
        let is_in_layer = attribute == Attribute::Set && self.store[parent].kind.is_some_and(ElementKind::is_layer);
        let reaches_down = matches!(attribute, Attribute::Set | Attribute::XmlSpace) && !kind.owns_text()
            || attribute == Attribute::XmlSpace;
        self.replay(if is_in_layer { parent } else { node }, reaches_down || is_in_layer || kind.is_layer())?;
        if attribute == Attribute::Textclass && kind.is_span_or_role() {
            let references = self.store.subtree(node).filter(|&below| self.store[below].target().is_some());
            self.edit.pending.extend(references.map(Check::Copy).collect::<Vec<_>>());
        }
        if matches!(attribute, Attribute::Space | Attribute::XmlSpace) || !kind.owns_text() {
            self.note_change(parent, node);
        }
        // A `t` that changes its class also leaves the text that it was part of.
        if matches!(attribute, Attribute::Space | Attribute::XmlSpace)
            || attribute == Attribute::Class && kind == ElementKind::TextContent
        {
            self.note_text_change(if kind.owns_text() { node } else { parent }, attribute != Attribute::Space);
        }
        Ok(())
    }
}
