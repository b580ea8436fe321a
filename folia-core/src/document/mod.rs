//! The public face of a document: short methods that delegate to the floors below.

mod builder;
mod corrections;
mod editing;
mod header;
mod open;
mod parts;
mod position;
mod rewriting;
mod stream;
mod stream_editor;
mod structure;
mod transactions;
mod writing;

use std::{borrow::Cow, fmt};

use crate::{
    Declaration, Element, Error, FromElement, Handle, Metadata, Processor, Report, Select, TextOptions,
    edit::EditState,
    parse::Parsed,
    text::TextExtractor,
    tree::{NodeId, Scope, Tree},
    typed::ElementType,
};
pub(crate) use builder::AttributeValue;
pub use builder::Builder;
pub use parts::Parts;
pub use position::Position;
pub use rewriting::UpgradeOptions;
pub use stream::Stream;
pub use stream_editor::StreamEditor;
pub use writing::WriteOptions;

/// A FoLiA document in memory. It is `Send` and `Sync`.
///
/// ```
/// use folia_core::{Document, elements::{PosAnnotation, Word}};
///
/// # let xml = folia_core::spec::AnnotationType::Pos.example();
/// let document = Document::parse(xml)?;
/// for word in document.select::<Word>() {
///     let tag = word.annotation::<PosAnnotation>().and_then(|pos| pos.class());
///     println!("{}\t{}", word.text(), tag.unwrap_or("_"));
/// }
/// # Ok::<(), folia_core::Error>(())
/// ```
pub struct Document {
    parsed: Parsed,
    edit_state: EditState,
}

const _: () = {
    const fn is_send_and_sync<T: Send + Sync>() {}
    is_send_and_sync::<Document>();
};

impl Document {
    fn new(parsed: Parsed) -> Self {
        Self { parsed, edit_state: EditState::default() }
    }

    #[inline]
    pub(crate) fn tree(&self) -> &Tree {
        &self.parsed.tree
    }

    /// What was found when the document was read: warnings, and after lenient reading also errors.
    pub fn report(&self) -> &Report {
        &self.parsed.report
    }

    /// The document's `xml:id`. It is empty only in an invalid document.
    pub fn id(&self) -> &str {
        self.tree().id_of(NodeId::ROOT).unwrap_or_default()
    }

    /// The version of FoLiA that the document states.
    pub fn version(&self) -> Option<&str> {
        self.tree().root_attribute("version")
    }

    /// The program that the document says wrote it.
    pub fn generator(&self) -> Option<&str> {
        self.tree().root_attribute("generator")
    }

    /// The metadata of the whole document.
    pub fn metadata(&self) -> &Metadata {
        &self.tree().header.metadata
    }

    /// The blocks of metadata for parts of the document.
    pub fn submetadata(&self) -> &[Metadata] {
        &self.tree().header.submetadata
    }

    /// The declarations, in order.
    pub fn declarations(&self) -> &[Declaration] {
        &self.tree().header.declarations.list
    }

    /// Every processor in the provenance, in order; a nested one follows its parent.
    pub fn processors(&self) -> &[Processor] {
        &self.tree().header.processors
    }

    /// The processor with this ID.
    pub fn processor(&self, id: &str) -> Option<&Processor> {
        self.tree().header.processor(id)
    }

    #[inline]
    pub(crate) fn element(&self, node: NodeId) -> Option<Element<'_>> {
        Element::new(self, node)
    }

    /// The `text` and `speech` elements. A document should have exactly one.
    pub fn bodies(&self) -> impl Iterator<Item = Element<'_>> {
        self.tree().bodies().filter_map(|body| self.element(body))
    }

    /// The element with this `xml:id`, authoritative or not. [`Element::cast`] gives it a type.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let document = Document::parse(AnnotationType::Entity.example())?;
    /// let word = document.select::<Word>().next().unwrap();
    /// assert_eq!(document.by_id(word.id().unwrap()).unwrap().cast::<Word>(), Some(word));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn by_id(&self, id: &str) -> Option<Element<'_>> {
        self.element(self.tree().by_id(id)?)
    }

    /// The authoritative elements of one type, in document order. It passes over originals, suggestions and alternatives.
    pub fn select<T: ElementType>(&self) -> Select<'_, T> {
        Select::new(self, NodeId::ROOT, Scope::Authoritative)
    }

    /// As [`select`](Self::select), with what is not authoritative too.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let document = Document::parse(AnnotationType::Alternative.example())?;
    /// assert!(document.select_all::<PosAnnotation>().count() > document.select::<PosAnnotation>().count());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn select_all<T: ElementType>(&self) -> Select<'_, T> {
        Select::new(self, NodeId::ROOT, Scope::All)
    }

    /// The current text; it is empty if there is none.
    pub fn text(&self) -> Cow<'_, str> {
        self.text_with(TextOptions::new()).unwrap_or_default()
    }

    /// The text of another class or in another form, if there is any.
    pub fn text_with(&self, options: TextOptions<'_>) -> Option<Cow<'_, str>> {
        TextExtractor::text_of(self.tree(), options).document_text()
    }

    /// The element that `handle` names, unless it has been removed or is another document's.
    pub fn get<T: ElementType>(&self, handle: Handle<T>) -> Option<T::View<'_>> {
        let node = self.tree().find_node(handle.name).filter(|&node| !self.tree().is_removed(node))?;
        self.element(node)?.cast::<T>()
    }

    /// Reads a `T` out of each authoritative element of its type.
    pub fn extract<T: FromElement>(&self) -> impl Iterator<Item = Result<T, Error>> {
        self.select::<T::Element>().map(T::from_element)
    }

    /// The document's [`report`](Self::report), with the faults in its classes, features and constraints added. A set
    /// that the library lacks is one warning, and goes unchecked. Needs the `deep` feature.
    #[cfg(feature = "deep")]
    pub fn validate_deep(&self, sets: &crate::SetLibrary) -> Report {
        crate::sets::validate(&self.parsed, sets)
    }
}

/// The clone is a document of its own, also when it is made in a transaction: it is in none, and the checks that were
/// still to come run at its next edit or when it is written. Handles from before the cloning are good in both.
impl Clone for Document {
    fn clone(&self) -> Self {
        Self { parsed: self.parsed.fork(), edit_state: self.edit_state.fork() }
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("id", &self.id()).field("version", &self.version()).finish_non_exhaustive()
    }
}
