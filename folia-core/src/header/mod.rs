//! Everything outside the body: the version, metadata, declarations and provenance.
//!
//! The header's elements are nodes like any other. When `</metadata>` is reached they are read into the types here.

mod declarations;
mod metadata;
mod provenance;
mod reader;
mod root;

use foldhash::HashMap;

use crate::{
    diagnostic::Sink,
    spec::AnnotationType,
    store::{NodeId, Store},
};
pub use declarations::Declaration;
pub(crate) use declarations::{Declarations, UNDEFINED_SET, declaration_tag, declared_type};
pub use metadata::Metadata;
pub use provenance::{Processor, ProcessorType};
use reader::HeaderReader;
pub(crate) use root::{Version, check_root_name};

#[derive(Clone, Default)]
pub(crate) struct Header {
    pub version: Version,
    /// The `metadata` element, once it has been read.
    pub node: Option<NodeId>,
    pub annotations_node: Option<NodeId>,
    pub provenance_node: Option<NodeId>,
    /// What a misspelt declaration or block would have given. Its absence is no further mistake.
    pub misspelt_types: Vec<AnnotationType>,
    pub is_provenance_misspelt: bool,
    pub metadata: Metadata,
    pub submetadata: Vec<Metadata>,
    pub declarations: Declarations,
    /// In document order, nested ones included.
    pub processors: Vec<Processor>,
    submetadata_by_id: HashMap<String, usize>,
    processors_by_id: HashMap<String, usize>,
}

impl Header {
    /// What the root's start tag says.
    pub(crate) fn of_root(store: &Store, sink: &mut Sink) -> Self {
        let mut reader = HeaderReader { store, sink, header: Self::default() };
        reader.root();
        reader.header
    }

    pub(crate) fn read(store: &Store, version: Version, metadata: NodeId, sink: &mut Sink) -> Self {
        let mut reader =
            HeaderReader { store, sink, header: Self { version, node: Some(metadata), ..Self::default() } };
        reader.metadata_block(metadata);
        reader.header
    }

    /// Takes in a declaration that an edit has added or changed.
    pub(crate) fn read_declaration(
        &mut self,
        store: &Store,
        node: NodeId,
        annotation_type: AnnotationType,
        sink: &mut Sink,
    ) {
        let mut reader = HeaderReader { store, sink, header: std::mem::take(self) };
        reader.declaration(node, annotation_type);
        *self = reader.header;
    }

    pub(crate) fn processor(&self, id: &str) -> Option<&Processor> {
        self.processors_by_id.get(id).map(|&index| &self.processors[index])
    }

    pub(crate) fn submetadata(&self, id: &str) -> Option<&Metadata> {
        self.submetadata_by_id.get(id).map(|&index| &self.submetadata[index])
    }
}
