//! Edits to the metadata and the provenance.

use super::{Draft, Part};
use crate::{
    Code, Document, Error, Processor,
    diagnostic::{Finding, wording::quoted},
    header::Header,
    store::{Flags, NodeId},
    xml::chars::{is_ncname, to_ncname},
};

fn meta(key: &str, value: &str) -> Draft {
    Draft::header("meta").with_attribute("id", key).with(Part::Content(value.to_owned()))
}

impl Document {
    /// Sets a key of the native metadata.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let mut document = Document::parse(AnnotationType::Pos.example())?;
    /// document.set_metadata("language", "eng")?;
    /// assert_eq!(document.metadata().get("language"), Some("eng"));
    /// document.remove_metadata("language")?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set_metadata(&mut self, key: &str, value: &str) -> Result<(), Error> {
        self.edit_header(|document, metadata| {
            let draft = meta(key, value);
            document.check_strings(&draft)?;
            if let Some(&known) = document.metas(metadata, key).last() {
                return document.set_content(known, value);
            }
            let store = &document.store;
            let before = store
                .children(metadata)
                .find(|&child| matches!(store.local_name(child), "foreign-data" | "submetadata"));
            document.place(metadata, before, &draft).map(drop)
        })
    }

    /// Removes a key from the native metadata, if it is there.
    pub fn remove_metadata(&mut self, key: &str) -> Result<(), Error> {
        self.edit_header(|document, metadata| {
            document.metas(metadata, key).into_iter().try_for_each(|node| document.detach(node))
        })
    }

    /// Credits the elements that are added from now on to `processor`, which joins the provenance unless one with its
    /// ID is there. Gives its ID.
    ///
    /// Where listing it as an annotator would also credit it with earlier annotations that name no processor, and in
    /// documents before FoLiA 2.0, new elements name it with `annotator` and `annotatortype` instead.
    ///
    /// ```
    /// use folia_core::{Document, Processor, elements::{Text, Word}};
    ///
    /// let (mut document, body) = Document::create("example", Text::builder())?;
    /// document.set_processor(Processor::new("tokeniser").with_attribute("version", "1.0"))?;
    /// let word = document.append(body, Word::builder().text("Ahoy"))?;
    /// assert_eq!(document.get(word).unwrap().processor().unwrap().name(), "tokeniser");
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn set_processor(&mut self, mut processor: Processor) -> Result<String, Error> {
        self.edit_header(|document, metadata| {
            if processor.id().is_empty() {
                let id = document.fresh_id(
                    Some("processor"),
                    NodeId::ROOT,
                    to_ncname(processor.name()).trim_start_matches('_'),
                );
                processor = processor.with_attribute("xml:id", id);
                processor.attributes.rotate_right(1);
            }
            match document.header.processor(processor.id()) {
                Some(known) => processor = known.clone(),
                None => document.add_processor(metadata, &processor)?,
            }
            Ok(document.edit.processor.insert(processor).id().to_owned())
        })
    }

    /// Stops crediting new elements to the processor of [`set_processor`](Self::set_processor).
    pub fn clear_processor(&mut self) {
        self.edit.processor = None;
    }

    fn add_processor(&mut self, metadata: NodeId, processor: &Processor) -> Result<(), Error> {
        let mut draft = Draft::header("processor");
        for (name, value) in &processor.attributes {
            if name != "xml:id" && (!is_ncname(name) || name == "xmlns") {
                return Err(self.refusal(
                    Code::UnknownAttribute,
                    Finding::unplaced(format!("a processor has no attribute {}", quoted(name))),
                ));
            }
            draft = draft.with_attribute(name.clone(), value);
        }
        draft.parts.extend(processor.meta().map(|(key, value)| Part::Element(meta(key, value))));
        draft.children().chain([&draft]).try_for_each(|draft| self.check_strings(draft))?;
        if self.header.version.is_legacy() {
            return Ok(());
        }
        let node = match self.header.provenance_node {
            Some(provenance) => self.place(provenance, None, &draft)?,
            None => {
                let before = self.store[self.header_block(self.header.annotations_node)?].next;
                self.place(metadata, before, &Draft::header("provenance").with(Part::Element(draft)))?
            }
        };
        self.replay(node, true)
    }

    fn metas(&self, metadata: NodeId, key: &str) -> Vec<NodeId> {
        let store = &self.store;
        let is_meta = |&child: &NodeId| store[child].flags.has(Flags::IN_FOLIA) && store.local_name(child) == "meta";
        store
            .children(metadata)
            .filter(is_meta)
            .filter(|&meta| store.find_named(meta, "id").is_some_and(|id| store.value(&id) == key))
            .collect()
    }

    pub(super) fn header_block(&self, block: Option<NodeId>) -> Result<NodeId, Error> {
        let finding = || {
            Finding::new(self.store.start_tag(NodeId::ROOT), "the document has no `<metadata>` with `<annotations>`")
        };
        block.ok_or_else(|| self.refusal(Code::MissingElement, finding()))
    }

    /// Makes an edit under `metadata`, and reads the header again.
    fn edit_header<R>(&mut self, edit: impl FnOnce(&mut Self, NodeId) -> Result<R, Error>) -> Result<R, Error> {
        let metadata = self.header_block(self.header.node)?;
        self.transaction(|document| {
            document.touch_header();
            let result = edit(document, metadata)?;
            document.validated(|document, validator| {
                document.header = Header::read(&document.store, document.header.version, metadata, &mut validator.sink);
                Ok(result)
            })
        })
    }
}
