//! The `metadata` element with its blocks, and submetadata.

use foldhash::HashMap;

use super::{HeaderReader, reader::owned};
use crate::{
    Code, Severity,
    diagnostic::{
        Finding,
        wording::{nearest, quoted},
    },
    store::{Flags, NodeId},
    xml::chars::trim,
};

const NATIVE: &str = "native";

/// The children of `metadata`, in the order that they must have.
const BLOCKS: [&str; 5] = ["annotations", "provenance", "meta", "foreign-data", "submetadata"];

/// The metadata of a document, or of a part of it.
///
/// ```
/// let document = folia_core::Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="2.5">
///   <metadata><annotations/><meta id="language">nld</meta></metadata>
///   <text/>
/// </FoLiA>"#)?;
/// assert_eq!(document.metadata().get("language"), Some("nld"));
/// assert_eq!(document.metadata().format(), "native");
/// # Ok::<(), folia_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Metadata {
    id: Option<String>,
    format: Option<String>,
    src: Option<String>,
    pub(crate) entries: Vec<(String, String)>,
    foreign_data: Vec<String>,
}

impl Metadata {
    /// The `xml:id`, which only submetadata has.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The `type`: `native`, or the name of a foreign scheme such as `cmdi`.
    pub fn format(&self) -> &str {
        self.format.as_deref().unwrap_or(NATIVE)
    }

    /// Where the metadata is kept, if that is outside the document. It is never fetched.
    pub fn src(&self) -> Option<&str> {
        self.src.as_deref()
    }

    /// The value of the last `meta` with this key.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.entries().filter(|&(known, _)| known == key).last().map(|(_, value)| value)
    }

    /// The key and value of each `meta`, in order.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &str)> {
        self.entries.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// The XML in each block of foreign metadata, as it is written.
    pub fn foreign_data(&self) -> impl Iterator<Item = &str> {
        self.foreign_data.iter().map(String::as_str)
    }
}

impl HeaderReader<'_> {
    pub(super) fn metadata_block(&mut self, node: NodeId) {
        let [format, src] = self.attributes(node, ["type", "src"], 0);
        self.check_block_order(node);
        // Declarations name processors, which come after them.
        self.header.provenance_node = self.block(node, "provenance");
        self.header.annotations_node = self.block(node, "annotations");
        if let Some(provenance) = self.header.provenance_node {
            self.provenance(provenance);
        }
        if let Some(annotations) = self.header.annotations_node {
            self.declarations(annotations);
        }
        self.header.metadata =
            self.fields(node, Metadata { format: owned(format), src: owned(src), ..Metadata::default() });
        for (child, _) in self.children(node).filter(|&(_, name)| name == "submetadata") {
            self.submetadata(child);
        }
    }

    fn block(&self, metadata: NodeId, wanted: &str) -> Option<NodeId> {
        self.children(metadata).find(|&(_, name)| name == wanted).map(|(child, _)| child)
    }

    fn check_block_order(&mut self, node: NodeId) {
        let store = self.store;
        let mut furthest: Option<(usize, NodeId)> = None;
        for (child, name) in self.children(node) {
            let Some(rank) = BLOCKS.iter().position(|&block| block == name) else {
                self.header.is_provenance_misspelt |= nearest(name, BLOCKS) == Some("provenance");
                self.unexpected(child, &BLOCKS);
                continue;
            };
            let (span, is_single) = (store.tag_parts(child).0, rank < 2);
            match furthest {
                Some((passed, first)) if passed == rank && is_single => {
                    self.sink.error(Code::RepeatedElement, child, || {
                        Finding::new(span, format!("`<metadata>` has more than one `<{name}>`"))
                            .also(store.tag_parts(first).0, "the first")
                    })
                }
                Some((passed, first)) if passed > rank => {
                    let severity = if is_single { Severity::Error } else { Severity::Warning };
                    self.sink.once(severity, Code::MisplacedElement, child, name, || {
                        Finding::new(span, format!("`<{name}>` must come before `<{}>`", BLOCKS[passed]))
                            .also(store.tag_parts(first).0, "move it before this")
                    });
                }
                Some((passed, _)) if passed == rank => {}
                _ => furthest = Some((rank, child)),
            }
        }
        if self.block(node, "annotations").is_none() {
            self.sink.error(Code::MissingElement, node, || {
                Finding::new(store.start_tag(node), "`<metadata>` has no `<annotations>`")
                    .help("add `<annotations/>` as its first child")
            });
        }
    }

    fn submetadata(&mut self, node: NodeId) {
        let [id, format, src] = self.attributes(node, ["xml:id", "type", "src"], 1);
        let (id, accepted) = (id.map(|id| trim(id.value).to_owned()), ["meta", "foreign-data"]);
        for (child, _) in self.children(node).filter(|(_, name)| !accepted.contains(name)) {
            self.unexpected(child, &accepted);
        }
        let metadata = self
            .fields(node, Metadata { id: id.clone(), format: owned(format), src: owned(src), ..Metadata::default() });
        self.header.submetadata_by_id.extend(id.map(|id| (id, self.header.submetadata.len())));
        self.header.submetadata.push(metadata);
    }

    /// Adds the `meta` and foreign children of `node`.
    fn fields(&mut self, node: NodeId, mut metadata: Metadata) -> Metadata {
        let store = self.store;
        let (is_sub, is_native) = (Some(node) != self.header.node, metadata.format() == NATIVE);
        let mut keys = HashMap::default();
        for child in store.children(node) {
            let fault = match (store[child].flags.has(Flags::IN_FOLIA), store.local_name(child)) {
                (true, "meta") => {
                    metadata.entries.extend(self.meta(child, &mut keys));
                    let is_foreign =
                        (is_sub && !is_native).then_some("`<meta>` cannot stand in submetadata that is not native");
                    let is_external = metadata.src.as_ref().map(|_| "`<meta>` cannot stand in metadata that has `src`");
                    is_external.or(is_foreign).map(|message| (Severity::Error, message))
                }
                (true, "foreign-data") => {
                    metadata.foreign_data.push(store.inner_xml(child));
                    let is_native = (is_sub && is_native)
                        .then_some((Severity::Error, "`<foreign-data>` cannot stand in native submetadata"));
                    is_native.or(metadata
                        .src
                        .as_ref()
                        .map(|_| (Severity::Warning, "`<foreign-data>` stands in metadata that has `src`")))
                }
                (_, "METATRANSCRIPT") => {
                    metadata.foreign_data.push(store.outer_xml(child));
                    None
                }
                _ => None,
            };
            if let Some((severity, message)) = fault {
                self.sink.once(severity, Code::InvalidMetadata, child, &format!("{node:?}{message}"), || {
                    Finding::new(store.start_tag(child), message).also(store.start_tag(node), "because of this")
                });
            }
        }
        metadata
    }

    /// The key and value of a `meta`. `keys` has those of its siblings so far.
    pub(super) fn meta(&mut self, node: NodeId, keys: &mut HashMap<String, NodeId>) -> Option<(String, String)> {
        let store = self.store;
        let [key] = self.attributes(node, ["id"], 1);
        self.expect_no_children(node);
        let key = owned(key)?;
        if let Some(first) = keys.insert(key.clone(), node) {
            self.sink.warning(Code::RepeatedMeta, node, || {
                Finding::new(store.start_tag(node), format!("the key {} is given more than once", quoted(&key)))
                    .label("this value counts")
                    .also(store.start_tag(first), "also here")
            });
        }
        Some((key, store.character_data(node).into_owned()))
    }
}
