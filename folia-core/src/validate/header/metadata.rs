//! Reads and checks the `metadata` element with its blocks, and submetadata.

use foldhash::HashMap;

use super::{HeaderReader, owned};
use crate::{
    Code, Metadata, Severity,
    diagnostic::{
        Message,
        wording::{nearest, quoted},
    },
    tree::{Flags, NodeId, header::NATIVE},
    xml::chars::trim,
};

/// The children of `metadata`, in the order that they must have.
const BLOCKS: [&str; 5] = ["annotations", "provenance", "meta", "foreign-data", "submetadata"];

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
        let tree = self.tree;
        let mut furthest: Option<(usize, NodeId)> = None;
        for (child, name) in self.children(node) {
            let Some(rank) = BLOCKS.iter().position(|&block| block == name) else {
                self.header.is_provenance_misspelt |= nearest(name, BLOCKS) == Some("provenance");
                self.unexpected(child, &BLOCKS);
                continue;
            };
            let (span, is_single) = (tree.tag_parts(child).0, rank < 2);
            match furthest {
                Some((passed, first)) if passed == rank && is_single => {
                    self.sink.error(Code::RepeatedElement, child, || {
                        Message::new(span, format!("`<metadata>` has more than one `<{name}>`"))
                            .also(tree.tag_parts(first).0, "the first")
                    })
                }
                Some((passed, first)) if passed > rank => {
                    let severity = if is_single { Severity::Error } else { Severity::Warning };
                    self.sink.once(severity, Code::MisplacedElement, child, name, || {
                        Message::new(span, format!("`<{name}>` must come before `<{}>`", BLOCKS[passed]))
                            .also(tree.tag_parts(first).0, "move it before this")
                    });
                }
                Some((passed, _)) if passed == rank => {}
                _ => furthest = Some((rank, child)),
            }
        }
        if self.block(node, "annotations").is_none() {
            self.sink.error(Code::MissingElement, node, || {
                Message::new(tree.start_tag(node), "`<metadata>` has no `<annotations>`")
                    .help("add `<annotations/>` as its first child")
            });
        }
    }

    pub(super) fn submetadata(&mut self, node: NodeId) {
        let [id, format, src] = self.attributes(node, ["xml:id", "type", "src"], 1);
        let (id, accepted) = (id.map(|id| trim(id.value).to_owned()), ["meta", "foreign-data"]);
        for (child, _) in self.children(node).filter(|(_, name)| !accepted.contains(name)) {
            self.unexpected(child, &accepted);
        }
        let metadata =
            self.fields(node, Metadata { id, format: owned(format), src: owned(src), ..Metadata::default() });
        self.header.add_submetadata(metadata);
    }

    /// Adds the `meta` and foreign children of `node`.
    fn fields(&mut self, node: NodeId, mut metadata: Metadata) -> Metadata {
        let tree = self.tree;
        let (is_sub, is_native) = (Some(node) != self.header.node, metadata.format() == NATIVE);
        let mut keys = HashMap::default();
        for child in tree.children(node) {
            if let Some(xml) = tree.foreign_metadata(child) {
                metadata.add_foreign_data(xml, tree.bindings(child));
            }
            let fault = match (tree[child].flags.has(Flags::IN_FOLIA), tree.local_name(child)) {
                (true, "meta") => {
                    metadata.entries.extend(self.meta(child, &mut keys));
                    let is_foreign =
                        (is_sub && !is_native).then_some("`<meta>` cannot stand in submetadata that is not native");
                    let is_external = metadata.src.as_ref().map(|_| "`<meta>` cannot stand in metadata that has `src`");
                    is_external.or(is_foreign).map(|message| (Severity::Error, message))
                }
                (true, "foreign-data") => {
                    let is_native = (is_sub && is_native)
                        .then_some((Severity::Error, "`<foreign-data>` cannot stand in native submetadata"));
                    is_native.or(metadata
                        .src
                        .as_ref()
                        .map(|_| (Severity::Warning, "`<foreign-data>` stands in metadata that has `src`")))
                }
                _ => None,
            };
            if let Some((severity, message)) = fault {
                self.sink.once(severity, Code::InvalidMetadata, child, &format!("{node:?}{message}"), || {
                    Message::new(tree.start_tag(child), message).also(tree.start_tag(node), "because of this")
                });
            }
        }
        metadata
    }

    /// The key and value of a `meta`. `keys` has those of its siblings so far.
    pub(super) fn meta(&mut self, node: NodeId, keys: &mut HashMap<String, NodeId>) -> Option<(String, String)> {
        let tree = self.tree;
        let [key] = self.attributes(node, ["id"], 1);
        self.expect_no_children(node);
        let key = owned(key)?;
        if let Some(first) = keys.insert(key.clone(), node) {
            self.sink.warning(Code::RepeatedMeta, node, || {
                Message::new(tree.start_tag(node), format!("the key {} is given more than once", quoted(&key)))
                    .label("this value counts")
                    .also(tree.start_tag(first), "also here")
            });
        }
        Some((key, tree.character_data(node).into_owned()))
    }
}
