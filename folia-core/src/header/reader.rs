//! What the readers of the header's parts share: attributes and children checked against a list.

use super::Header;
use crate::{
    Code,
    diagnostic::{
        Finding, Sink,
        wording::{did_you_mean, nearest, one_of, quoted},
    },
    spec::{ElementKind, values::is_datetime},
    store::{Flags, NodeId, Store, XmlAttribute},
    validate::messages,
    xml::namespaces::bound_prefix,
};

pub(super) struct HeaderReader<'a> {
    pub store: &'a Store,
    pub sink: &'a mut Sink,
    pub header: Header,
}

impl<'a> HeaderReader<'a> {
    pub(super) fn tag(&self, node: NodeId) -> String {
        quoted(&format!("<{}>", self.store.local_name(node)))
    }

    /// The attributes called `names`, of which the first `required` must be there. Any other is reported.
    pub(super) fn attributes<const N: usize>(
        &mut self,
        node: NodeId,
        names: [&str; N],
        required: usize,
    ) -> [Option<XmlAttribute<'a>>; N] {
        let (store, tag) = (self.store, self.tag(node));
        let (mut found, mut meant) = ([None; N], Vec::new());
        for attribute in store.attributes(node) {
            let XmlAttribute { name, raw, .. } = attribute;
            if let Some(index) = names.iter().position(|&known| known == name) {
                found[index] = Some(attribute);
            } else if name == "xml:id" || !name.contains(':') && bound_prefix(name).is_none() {
                let suggestion =
                    names.into_iter().find(|known| known.strip_prefix("xml:") == Some(name)).or(nearest(name, names));
                meant.extend(suggestion);
                self.sink.error(Code::UnknownAttribute, node, || {
                    Finding::new(raw.span(), format!("{tag} has no attribute {}", quoted(name))).help(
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
                    self.sink.error(Code::MissingAttribute, node, || messages::missing_attribute(store, node, name));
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

    pub(super) fn check_datetime(&mut self, node: NodeId, attribute: Option<XmlAttribute<'_>>) {
        if let Some(XmlAttribute { name, value, raw }) = attribute.filter(|attribute| !is_datetime(attribute.value)) {
            self.sink.error(Code::InvalidValue, node, || {
                messages::invalid_value(raw.span(), name, value, messages::DATETIME)
            });
        }
    }

    /// The children in FoLiA's namespace with their local names. The validator has reported the others.
    pub(super) fn children(&self, node: NodeId) -> impl Iterator<Item = (NodeId, &'a str)> + use<'a> {
        let store = self.store;
        store
            .children(node)
            .filter(move |&child| store[child].flags.has(Flags::IN_FOLIA))
            .map(|child| (child, store.local_name(child)))
    }

    /// Reports a child that is none of `accepted`.
    pub(super) fn unexpected(&mut self, child: NodeId, accepted: &[&str]) {
        let (name, span) = (self.store.local_name(child), self.store.tag_parts(child).0);
        let (tag, parent) = (self.tag(child), self.tag(self.store[child].parent.unwrap_or(NodeId::ROOT)));
        let suggestion = did_you_mean(name, accepted.iter().copied());
        let is_misspelt = suggestion.is_some() && ElementKind::from_tag(name).is_none();
        self.sink.error(if is_misspelt { Code::UnknownElement } else { Code::MisplacedElement }, child, || {
            let holds = format!("{parent} holds {}", one_of(accepted.iter().map(|name| format!("<{name}>")), 9));
            Finding::new(span, format!("{tag} cannot stand in {parent}")).help(suggestion.unwrap_or(holds))
        });
    }

    pub(super) fn expect_no_children(&mut self, node: NodeId) {
        self.children(node).for_each(|(child, _)| self.unexpected(child, &[]));
    }
}

pub(super) fn owned(attribute: Option<XmlAttribute<'_>>) -> Option<String> {
    attribute.map(|attribute| attribute.value.to_owned())
}
