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

    fn tag(&self, node: NodeId) -> String {
        quoted(&format!("<{}>", self.tree.local_name(node)))
    }

    /// The attributes called `names`, of which the first `required` must be there. Any other is reported.
    fn attributes<const N: usize>(
        &mut self,
        node: NodeId,
        names: [&str; N],
        required: usize,
    ) -> [Option<XmlAttribute<'a>>; N] {
        let (tree, tag) = (self.tree, self.tag(node));
        let (mut found, mut meant) = ([None; N], Vec::new());
        for attribute in tree.attributes(node) {
            let XmlAttribute { name, raw, .. } = attribute;
            if let Some(index) = names.iter().position(|&known| known == name) {
                found[index] = Some(attribute);
            } else if name == "xml:id" || !name.contains(':') && bound_prefix(name).is_none() {
                let suggestion =
                    names.into_iter().find(|known| known.strip_prefix("xml:") == Some(name)).or(nearest(name, names));
                meant.extend(suggestion);
                self.sink.error(Code::UnknownAttribute, node, || {
                    Message::new(raw.span(), format!("{tag} has no attribute {}", quoted(name))).help(
                        match suggestion {
                            Some(known) => format!("did you mean `{known}`?"),
                            None => format!("it takes {}", one_of(names, N)),
                        },
                    )
                });
            }
        }
        for (index, (slot, name)) in found.iter_mut().zip(names).enumerate() {
            match *slot {
                None if index < required && !meant.contains(&name) => {
                    self.sink.error(Code::MissingAttribute, node, || messages::missing_attribute(tree, node, name));
                }
                // An empty ID is reported where IDs are indexed, and an empty version as a missing one.
                Some(XmlAttribute { value: "", raw, .. }) => {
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

    fn check_datetime(&mut self, node: NodeId, attribute: Option<XmlAttribute<'_>>) {
        if let Some(XmlAttribute { name, value, raw }) = attribute.filter(|attribute| !is_datetime(attribute.value)) {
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

    /// Reports a child that is none of `accepted`.
    fn unexpected(&mut self, child: NodeId, accepted: &[&str]) {
        let (name, span) = (self.tree.local_name(child), self.tree.tag_parts(child).0);
        let (tag, parent) = (self.tag(child), self.tag(self.tree[child].parent.unwrap_or(NodeId::ROOT)));
        let suggestion = did_you_mean(name, accepted.iter().copied());
        let is_misspelt = suggestion.is_some() && ElementKind::from_tag(name).is_none();
        self.sink.error(if is_misspelt { Code::UnknownElement } else { Code::MisplacedElement }, child, || {
            let holds = format!("{parent} holds {}", one_of(accepted.iter().map(|name| format!("<{name}>")), 9));
            Message::new(span, format!("{tag} cannot stand in {parent}")).help(suggestion.unwrap_or(holds))
        });
    }

    fn expect_no_children(&mut self, node: NodeId) {
        self.children(node).for_each(|(child, _)| self.unexpected(child, &[]));
    }
}

fn owned(attribute: Option<XmlAttribute<'_>>) -> Option<String> {
    attribute.map(|attribute| attribute.value.to_owned())
}
