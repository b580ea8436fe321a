//! Reads the header's nodes into the tree's [`Header`], and checks them on the way.

mod declarations;
mod metadata;
mod provenance;
mod root;

use std::sync::Arc;

use super::{Sink, messages};
use crate::{
    Code,
    diagnostic::{
        Message,
        wording::{did_you_mean, nearest, one_of, quoted},
    },
    spec::{ElementKind, values::is_datetime},
    tree::{
        Flags, NodeId, Tree, XmlAttribute,
        header::{Header, declared_type},
    },
    xml::namespaces::bound_prefix,
};
pub(super) use root::check_root_name;

/// Starts the header with what the root's start tag says.
pub(super) fn read_root(tree: &mut Tree, sink: &mut Sink) {
    let mut reader = HeaderReader { tree, sink, header: Header::default() };
    reader.root();
    tree.header = reader.header;
}

/// Reads the whole header anew from its `metadata` element.
pub(crate) fn read(tree: &mut Tree, metadata: NodeId, sink: &mut Sink) {
    let mut reader = HeaderReader { tree, sink, header: Header::new(tree.header.version, metadata) };
    reader.metadata_block(metadata);
    tree.header = reader.header;
}

/// Takes in one more declaration, annotator, processor or submetadata, which must come after all others of its sort.
/// Unlike [`read`], this does not take longer as the header grows.
pub(crate) fn read_addition(tree: &mut Tree, node: NodeId, sink: &mut Sink) {
    let header = std::mem::take(&mut tree.header);
    let mut reader = HeaderReader { tree, sink, header };
    reader.addition(node);
    tree.header = reader.header;
}

/// The children of `metadata`, in the order that they must have.
const BLOCKS: [&str; 5] = ["annotations", "provenance", "meta", "foreign-data", "submetadata"];

/// The children that an element of the header may have, other than declarations.
fn accepted_children(parent: &str) -> &'static [&'static str] {
    match parent {
        "metadata" => &BLOCKS,
        "provenance" => &["processor"],
        "processor" => &["processor", "meta"],
        "submetadata" => &["meta", "foreign-data"],
        _ if declared_type(parent).is_some() => &["annotator"],
        _ => &[],
    }
}

/// Whether an element of the header may stand in its parent.
pub(super) fn is_expected(tree: &Tree, node: NodeId) -> bool {
    let name = tree.local_name(node);
    match tree.local_name(tree[node].parent.unwrap_or(NodeId::ROOT)) {
        "annotations" => declared_type(name).is_some(),
        parent => accepted_children(parent).contains(&name),
    }
}

struct HeaderReader<'a> {
    tree: &'a Tree,
    sink: &'a mut Sink,
    header: Header,
}

impl<'a> HeaderReader<'a> {
    fn addition(&mut self, node: NodeId) {
        let tree = self.tree;
        let parent = tree[node].parent.unwrap_or(NodeId::ROOT);
        match tree.local_name(node) {
            "submetadata" => self.submetadata(node),
            "processor" => {
                let parent = tree.id_of(parent).and_then(|id| self.header.processor(id));
                self.nested_processors(node, parent.cloned().map(Arc::new));
            }
            "annotator" => {
                if let Some(index) = self.header.declared_by(tree, parent) {
                    self.annotator(node, index);
                }
            }
            tag => {
                if let Some(annotation_type) = declared_type(tag) {
                    self.declaration(node, annotation_type);
                }
            }
        }
    }

    /// The attributes called `names`, in that order. Any other is reported, and so is a missing one that is `required`.
    fn attributes<const N: usize>(
        &mut self,
        node: NodeId,
        names: [&str; N],
        required: &[&str],
    ) -> [Option<XmlAttribute<'a>>; N] {
        let tree = self.tree;
        let mut found = [None; N];
        let mut misspelt = Vec::new();
        for attribute in tree.attributes(node) {
            let name = attribute.name;
            let is_foreign = name != "xml:id" && (name.contains(':') || bound_prefix(name).is_some());
            if let Some(index) = names.iter().position(|&known| known == name) {
                found[index] = Some(attribute);
            } else if !is_foreign {
                misspelt.extend(self.unknown_attribute(node, attribute, &names));
            }
        }
        for (slot, name) in found.iter_mut().zip(names) {
            match *slot {
                None if required.contains(&name) && !misspelt.contains(&name) => {
                    self.sink.error(Code::MissingAttribute, node, || messages::missing_attribute(tree, node, name));
                }
                Some(XmlAttribute { value: "", raw, .. }) => {
                    // An empty ID is reported where IDs are indexed, and an empty version as a missing one.
                    if name != "xml:id" && node != NodeId::ROOT {
                        self.sink.warning(Code::EmptyAttribute, node, || messages::empty_attribute(raw.span(), name));
                    }
                    *slot = None;
                }
                _ => {}
            }
        }
        found
    }

    /// Reports an attribute that is none of `known`, and gives the one that was most likely meant.
    fn unknown_attribute<'n>(
        &mut self,
        node: NodeId,
        attribute: XmlAttribute<'_>,
        known: &[&'n str],
    ) -> Option<&'n str> {
        let XmlAttribute { name, raw, .. } = attribute;
        let with_prefix = known.iter().copied().find(|known| known.strip_prefix("xml:") == Some(name));
        let meant = with_prefix.or_else(|| nearest(name, known.iter().copied()));
        self.sink.error(Code::UnknownAttribute, node, || {
            let help = match meant {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("it takes {}", one_of(known, known.len())),
            };
            let message = format!("{} has no attribute {}", messages::tag(self.tree, node), quoted(name));
            Message::new(raw.span(), message).help(help)
        });
        meant
    }

    fn check_datetime(&mut self, node: NodeId, attribute: Option<XmlAttribute<'_>>) {
        if let Some(XmlAttribute { name, value, raw }) = attribute
            && !is_datetime(value)
        {
            self.sink.error(Code::InvalidValue, node, || {
                messages::invalid_value(raw.span(), name, value, messages::DATETIME)
            });
        }
    }

    /// The children in FoLiA's namespace with their local names. The validator has reported the others.
    fn children(&self, node: NodeId) -> impl Iterator<Item = (NodeId, &'a str)> + use<'a> {
        let tree = self.tree;
        tree.children(node)
            .filter(move |&child| tree[child].flags.has(Flags::IN_FOLIA))
            .map(|child| (child, tree.local_name(child)))
    }

    /// Reports a child that its parent does not accept.
    fn unexpected(&mut self, child: NodeId) {
        let tree = self.tree;
        let name = tree.local_name(child);
        let parent = tree[child].parent.unwrap_or(NodeId::ROOT);
        let accepted = accepted_children(tree.local_name(parent));
        let suggestion = did_you_mean(name, accepted.iter().copied());
        let is_misspelt = suggestion.is_some() && ElementKind::from_tag(name).is_none();
        let code = if is_misspelt { Code::UnknownElement } else { Code::MisplacedElement };
        self.sink.error(code, child, || {
            let parent = messages::tag(tree, parent);
            let holds = format!("{parent} holds {}", one_of(accepted.iter().map(|name| format!("<{name}>")), 9));
            Message::new(tree.name_span(child), format!("{} cannot stand in {parent}", messages::tag(tree, child)))
                .help(suggestion.unwrap_or(holds))
        });
    }

    fn expect_no_children(&mut self, node: NodeId) {
        for (child, _) in self.children(node) {
            self.unexpected(child);
        }
    }
}

fn owned(attribute: Option<XmlAttribute<'_>>) -> Option<String> {
    attribute.map(|attribute| attribute.value.to_owned())
}
