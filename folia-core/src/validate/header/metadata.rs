//! Reads and checks the `metadata` element with its blocks, and submetadata.

use foldhash::HashMap;

use super::{BLOCKS, HeaderReader, is_expected, owned};
use crate::{
    Code, Metadata, Severity,
    diagnostic::{
        Message,
        wording::{nearest, quoted},
    },
    tree::{Flags, NodeId, header::NATIVE},
    xml::chars::trim,
};

/// How many of the [`BLOCKS`], from the first on, may occur only once.
const SINGLE_BLOCKS: usize = 2;

impl HeaderReader<'_> {
    pub(super) fn metadata_block(&mut self, node: NodeId) {
        let [format, src] = self.attributes(node, ["type", "src"], &[]);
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
        // The rank in `BLOCKS` that has been reached, and the first child that had it.
        let mut furthest: Option<(usize, NodeId)> = None;
        let mut is_annotations_misspelt = false;
        for (child, name) in self.children(node) {
            let Some(rank) = BLOCKS.iter().position(|&block| block == name) else {
                let meant = nearest(name, BLOCKS);
                self.header.is_provenance_misspelt |= meant == Some("provenance");
                is_annotations_misspelt |= meant == Some("annotations");
                self.unexpected(child);
                continue;
            };
            let span = tree.name_span(child);
            let is_single = rank < SINGLE_BLOCKS;
            match furthest {
                Some((reached, first)) if reached == rank && is_single => {
                    self.sink.error(Code::RepeatedElement, child, || {
                        Message::new(span, format!("`<metadata>` has more than one `<{name}>`"))
                            .also(tree.name_span(first), "the first")
                    });
                }
                Some((reached, _)) if reached == rank => {}
                Some((reached, first)) if reached > rank => {
                    let severity = if is_single { Severity::Error } else { Severity::Warning };
                    self.sink.once(severity, Code::MisplacedElement, child, name, || {
                        Message::new(span, format!("`<{name}>` must come before `<{}>`", BLOCKS[reached]))
                            .also(tree.name_span(first), "move it before this")
                    });
                }
                _ => furthest = Some((rank, child)),
            }
        }
        if self.block(node, "annotations").is_none() && !is_annotations_misspelt {
            self.sink.error(Code::MissingElement, node, || {
                Message::new(tree.start_tag(node), "`<metadata>` has no `<annotations>`")
                    .help("add `<annotations/>` as its first child")
            });
        }
    }

    pub(super) fn submetadata(&mut self, node: NodeId) {
        let [id, format, src] = self.attributes(node, ["xml:id", "type", "src"], &["xml:id"]);
        for (child, _) in self.children(node) {
            if !is_expected(self.tree, child) {
                self.unexpected(child);
            }
        }
        let id = id.map(|id| trim(id.value).to_owned());
        let metadata =
            self.fields(node, Metadata { id, format: owned(format), src: owned(src), ..Metadata::default() });
        self.header.add_submetadata(metadata);
    }

    /// Adds the `meta` and foreign children of `node`.
    fn fields(&mut self, node: NodeId, mut metadata: Metadata) -> Metadata {
        let tree = self.tree;
        let mut keys = HashMap::default();
        for child in tree.children(node) {
            if let Some(xml) = tree.foreign_metadata(child) {
                metadata.add_foreign_data(xml, tree.bindings(child));
            }
            if !tree[child].flags.has(Flags::IN_FOLIA) {
                continue;
            }
            if tree.local_name(child) == "meta" {
                metadata.entries.extend(self.meta(child, &mut keys));
            }
            self.check_field(node, &metadata, child);
        }
        metadata
    }

    /// Checks that the `type` and `src` of `metadata`, whose element is `node`, allow this child.
    fn check_field(&mut self, node: NodeId, metadata: &Metadata, child: NodeId) {
        let tree = self.tree;
        let is_submetadata = Some(node) != self.header.node;
        let is_native = metadata.format() == NATIVE;
        let has_src = metadata.src.is_some();
        let (severity, message) = match tree.local_name(child) {
            "meta" if has_src => (Severity::Error, "`<meta>` cannot stand in metadata that has `src`"),
            "meta" if is_submetadata && !is_native => {
                (Severity::Error, "`<meta>` cannot stand in submetadata that is not native")
            }
            "foreign-data" if is_submetadata && is_native => {
                (Severity::Error, "`<foreign-data>` cannot stand in native submetadata")
            }
            "foreign-data" if has_src => (Severity::Warning, "`<foreign-data>` stands in metadata that has `src`"),
            _ => return,
        };
        self.sink.once(severity, Code::InvalidMetadata, child, &format!("{node:?}{message}"), || {
            Message::new(tree.start_tag(child), message).also(tree.start_tag(node), "because of this")
        });
    }

    /// The key and value of a `meta`. `keys` has those of its siblings so far.
    pub(super) fn meta(&mut self, node: NodeId, keys: &mut HashMap<String, NodeId>) -> Option<(String, String)> {
        let tree = self.tree;
        let [key] = self.attributes(node, ["id"], &["id"]);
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
