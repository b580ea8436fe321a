//! The checked steps that edits are made of: inserting, deleting, and changing an attribute.

use super::{Builder, Check, Draft};
use crate::{
    Code, Document, Error, ErrorKind, Handle,
    diagnostic::Finding,
    spec::{Attribute, ElementKind},
    store::{Flags, NodeId},
    text::Reading,
    typed::ElementType,
};

impl Document {
    pub(crate) fn refusal(&self, code: Code, finding: Finding) -> Error {
        Error::new(ErrorKind::Refused, finding.fatal(code).into_report(&self.store))
    }

    pub(super) fn refusal_at(&self, node: NodeId, message: impl Into<String>, help: &str) -> Error {
        self.refusal(Code::InvalidEdit, Finding::new(self.store.start_tag(node), message).help(help))
    }

    pub(super) fn node_of<T: ElementType>(&self, handle: Handle<T>) -> Result<NodeId, Error> {
        let gone = || {
            self.refusal(
                Code::InvalidEdit,
                Finding::unplaced("this element has been removed, or is in another document"),
            )
        };
        self.get(handle.untyped()).map(|element| element.node).ok_or_else(gone)
    }

    pub(super) fn child_and_parent<T: ElementType>(&self, handle: Handle<T>) -> Result<(NodeId, NodeId), Error> {
        let node = self.node_of(handle)?;
        let parent = self.store[node].parent.filter(|&parent| parent != NodeId::ROOT);
        Ok((
            node,
            parent
                .ok_or_else(|| self.refusal_at(node, "a document has exactly one body", "edit what the body holds"))?,
        ))
    }

    /// The element and its parent; or for one that `is_at_edge` of a live branch, its correction and the parent of that.
    pub(super) fn out_of_corrections<T: ElementType>(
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

    pub(super) fn insert_one<C>(
        &mut self,
        parent: NodeId,
        before: Option<NodeId>,
        new: Builder<C>,
    ) -> Result<Handle<C>, Error> {
        self.transaction(|document| document.insert(parent, before, new.draft)).map(|node| Handle::new(self, node))
    }

    pub(super) fn ends_as_last_child(&self, node: NodeId) -> bool {
        self.store[node].kind.is_some_and(|kind| {
            kind == ElementKind::Quote || kind.is_correction_or_branch() && kind != ElementKind::Correction
        })
    }

    /// Puts a new element of the body before `before`, or else last.
    pub(super) fn insert(&mut self, parent: NodeId, before: Option<NodeId>, mut draft: Draft) -> Result<NodeId, Error> {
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

    pub(super) fn delete(&mut self, node: NodeId) -> Result<(), Error> {
        self.retire(node);
        self.detach(node)
    }

    /// Marks an element as gone and frees its IDs, while it still holds its place.
    pub(super) fn retire(&mut self, top: NodeId) {
        for node in self.store.subtree(top).collect::<Vec<_>>() {
            self.release_id(node);
            self.store[node].flags.add(Flags::REMOVED);
        }
        if let Some(parent) = self.store[top].parent {
            self.note_change(parent, top);
        }
    }

    pub(super) fn change_attribute(
        &mut self,
        node: NodeId,
        attribute: Attribute,
        value: Option<&str>,
    ) -> Result<(), Error> {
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
