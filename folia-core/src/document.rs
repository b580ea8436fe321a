//! A document, and the ways into it.

use std::{borrow::Cow, fmt, io::Read, path::Path, sync::OnceLock};

use crate::{
    Declaration, Element, Error, Metadata, Processor, ReadOptions, Report, TextOptions,
    diagnostic::Fault,
    edit::EditState,
    header::Header,
    query::{Select, SpanIndex},
    spec::Attribute,
    store::{NodeId, Store},
    text::Reading,
    typed::ElementType,
};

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
    pub(crate) store: Store,
    pub(crate) header: Header,
    pub(crate) report: Report,
    pub(crate) options: ReadOptions,
    /// Every fault found in reading, for edits to tell from new ones and for repairs to work through.
    pub(crate) faults: Vec<Fault>,
    /// The attributes that refer to an ID, but for those of `wref`.
    pub(crate) id_references: Vec<(NodeId, Attribute)>,
    pub(crate) span_index: OnceLock<SpanIndex>,
    pub(crate) edit: EditState,
    /// Whether it is only what a stream holds.
    pub(crate) is_partial: bool,
}

const _: () = {
    const fn is_send_and_sync<T: Send + Sync>() {}
    is_send_and_sync::<Document>();
};

impl Document {
    pub(crate) fn blank(options: ReadOptions) -> Self {
        Self {
            store: Store::default(),
            header: Header::default(),
            report: Report::default(),
            options,
            faults: Vec::new(),
            id_references: Vec::new(),
            span_index: OnceLock::new(),
            edit: EditState::default(),
            is_partial: false,
        }
    }

    /// Reads and validates a file, in any encoding that it declares, plain or packed with gzip or bzip2.
    ///
    /// An invalid document gives an error with all its faults. [`ReadOptions`] has the lenient way in.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        ReadOptions::new().open(path)
    }

    /// As [`open`](Self::open), from any source of bytes.
    pub fn read(reader: impl Read) -> Result<Self, Error> {
        ReadOptions::new().read(reader)
    }

    /// As [`open`](Self::open), from text.
    pub fn parse(xml: impl AsRef<str>) -> Result<Self, Error> {
        ReadOptions::new().parse(xml)
    }

    /// What was found when the document was read: warnings, and after lenient reading also errors.
    pub fn report(&self) -> &Report {
        &self.report
    }

    fn root_attribute(&self, name: &str) -> Option<&str> {
        self.store.find_named(NodeId::ROOT, name).map(|raw| self.store.value(&raw)).filter(|value| !value.is_empty())
    }

    /// The document's `xml:id`. It is empty only in an invalid document.
    pub fn id(&self) -> &str {
        self.store.id_of(NodeId::ROOT).unwrap_or_default()
    }

    /// The version of FoLiA that the document states.
    pub fn version(&self) -> Option<&str> {
        self.root_attribute("version")
    }

    /// The program that the document says wrote it.
    pub fn generator(&self) -> Option<&str> {
        self.root_attribute("generator")
    }

    /// The metadata of the whole document.
    pub fn metadata(&self) -> &Metadata {
        &self.header.metadata
    }

    /// The blocks of metadata for parts of the document.
    pub fn submetadata(&self) -> &[Metadata] {
        &self.header.submetadata
    }

    /// The declarations, in order.
    pub fn declarations(&self) -> &[Declaration] {
        &self.header.declarations.list
    }

    /// Every processor in the provenance, in order; a nested one follows its parent.
    pub fn processors(&self) -> &[Processor] {
        &self.header.processors
    }

    /// The processor with this ID.
    pub fn processor(&self, id: &str) -> Option<&Processor> {
        self.header.processor(id)
    }

    #[inline]
    pub(crate) fn element(&self, node: NodeId) -> Option<Element<'_>> {
        Element::new(self, node)
    }

    /// The `text` and `speech` elements. A document should have exactly one.
    pub fn bodies(&self) -> impl Iterator<Item = Element<'_>> {
        self.store.children(NodeId::ROOT).filter_map(|child| self.element(child))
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
        self.element(self.store.by_id(id)?)
    }

    /// The authoritative elements of one type, in document order. It passes over originals, suggestions and alternatives.
    pub fn select<T: ElementType>(&self) -> Select<'_, T> {
        Select::new(self, NodeId::ROOT, false)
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
        Select::new(self, NodeId::ROOT, true)
    }

    /// The current text; it is empty if there is none.
    pub fn text(&self) -> Cow<'_, str> {
        self.text_with(TextOptions::new()).unwrap_or_default()
    }

    /// The text of another class or in another form, if there is any.
    pub fn text_with(&self, options: TextOptions<'_>) -> Option<Cow<'_, str>> {
        let reading = Reading::text_of(&self.store, options);
        let mut texts =
            self.bodies().filter_map(|body| Some((reading.text(body.node)?, body.kind().rules().delimiter)));
        let (mut all, mut between) = texts.next()?;
        for (text, delimiter) in texts {
            all.to_mut().extend([std::mem::replace(&mut between, delimiter), &text]);
        }
        Some(all)
    }
}

/// Handles from before the cloning are good in both documents.
impl Clone for Document {
    fn clone(&self) -> Self {
        let mut store = self.store.clone();
        store.lineage.restart_at(store.nodes.len());
        Self {
            store,
            header: self.header.clone(),
            report: self.report.clone(),
            options: self.options.clone(),
            faults: self.faults.clone(),
            id_references: self.id_references.clone(),
            span_index: OnceLock::new(),
            edit: self.edit.clone(),
            is_partial: self.is_partial,
        }
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("id", &self.id()).field("version", &self.version()).finish_non_exhaustive()
    }
}
