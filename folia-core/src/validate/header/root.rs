//! The root element and the version that it states.

use super::HeaderReader;
use crate::{
    Code,
    diagnostic::{Message, wording::quoted},
    error::FatalError,
    spec::{NAMESPACE, VERSION},
    tree::{Flags, NodeId, Tree, XmlAttribute, header::Version},
    xml::chars::split_name,
};

pub(crate) fn check_root_name(tree: &Tree) -> Result<(), FatalError> {
    let ((prefix, name), span) = (split_name(tree.name(NodeId::ROOT)), tree.tag_parts(NodeId::ROOT).0);
    let message = if name != "FoLiA" {
        Message::new(
            span,
            format!("this is not FoLiA: the root element is {}, not `<FoLiA>`", quoted(&format!("<{name}>"))),
        )
    } else if !tree[NodeId::ROOT].flags.has(Flags::IN_FOLIA) {
        let found = tree.bindings(NodeId::ROOT).find(|&(bound, _)| bound == prefix);
        let found = found.map_or("no namespace".into(), |(_, uri)| format!("the namespace {}", quoted(uri)));
        Message::new(span, format!("the root element is in {found}")).help(format!("write `xmlns=\"{NAMESPACE}\"`"))
    } else {
        return Ok(());
    };
    Err(message.fatal(Code::NotFolia))
}

impl HeaderReader<'_> {
    pub(super) fn root(&mut self) {
        let root = NodeId::ROOT;
        let [_, version, _, _, external] =
            self.attributes(root, ["xml:id", "version", "generator", "form", "external"], 1);
        if let Some(external) = external {
            let message =
                || Message::new(external.raw.span(), "`external` is no longer part of FoLiA").help("remove it");
            self.sink.warning(Code::UnknownAttribute, root, message);
        }
        let Some(XmlAttribute { value, raw, .. }) = version else {
            return self.sink.warning(Code::MissingVersion, root, || {
                Message::new(
                    self.tree.tag_parts(root).0,
                    "the document has no version, so it is read as older than 1.5",
                )
                .help("`folia fix` adds one")
            });
        };
        let odd = |how| {
            Message::new(raw.span(), format!("{} is {how}", quoted(value)))
                .help(format!("write up to three numbers, as in `{VERSION}`"))
        };
        let Some((version, is_plain)) = Version::parse(value) else {
            self.header.version = Version::latest();
            return self.sink.error(Code::InvalidVersion, root, || odd("not a version"));
        };
        self.header.version = version;
        if !is_plain {
            self.sink.warning(Code::InvalidVersion, root, || odd("a version that other tools may refuse"));
        } else if version > Version::latest() {
            self.sink.warning(Code::NewerVersion, root, || {
                Message::new(raw.span(), format!("the document is FoLiA {value}, and is checked as {VERSION}"))
            });
        }
    }
}
