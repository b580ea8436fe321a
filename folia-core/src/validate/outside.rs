//! Elements that are not the spec's: the root, the header, foreign data, and what is unknown.

use super::{Context, Validator, header, messages};
use crate::{
    Code, Severity,
    diagnostic::{
        Message,
        wording::{nearest, one_of},
    },
    error::FatalError,
    spec::{Attribute, ElementKind},
    tree::{Flags, NodeId, Tree},
    validate::StartTag,
};

fn bodies() -> impl Iterator<Item = ElementKind> {
    ElementKind::ALL.iter().copied().filter(|kind| kind.rules().body)
}

impl Validator {
    #[inline(never)]
    pub(super) fn open_outside(
        &mut self,
        tree: &mut Tree,
        node: NodeId,
        parent: Option<Context>,
        tag: &StartTag,
    ) -> Result<Context, FatalError> {
        tree[node].flags.set(Flags::IN_FOLIA, tag.in_folia);
        let name = tree.text(tag.local_name);
        let context = match parent {
            None => {
                header::check_root_name(tree)?;
                header::read_root(tree, &mut self.sink);
                Context::Root
            }
            Some(Context::Skipped) => return Ok(self.skip(tree, node, tag)),
            Some(parent @ (Context::ForeignData | Context::Foreign)) => {
                self.check_foreign(tree, node, parent);
                return Ok(Context::Foreign);
            }
            Some(Context::Header) if name == "METATRANSCRIPT" && !tag.in_folia => return Ok(Context::Foreign),
            Some(_) if !tag.in_folia => return Ok(self.skip_foreign(tree, node)),
            Some(Context::Header) if tag.kind.map(Context::of) == Some(Context::ForeignData) => Context::ForeignData,
            Some(Context::Header) => Context::Header,
            Some(Context::Root) if name == "metadata" => self.open_metadata(tree, node),
            Some(Context::Root) if tag.kind.is_some() => return Ok(self.open_in_root(tree, node, tag)),
            Some(Context::Detached) if tag.kind.is_some() => {
                return Ok(tag.kind.map_or(Context::Skipped, |kind| self.open_element(tree, node, kind, tag)));
            }
            Some(Context::Root | Context::Body(_) | Context::Detached) => {
                self.unknown_element(tree, node);
                return Ok(self.skip(tree, node, tag));
            }
        };
        if tag.present.contains(Attribute::Id) {
            self.index_id(tree, node, tag);
        }
        Ok(context)
    }

    /// IDs in an element that is already an error are indexed, so that references to them add no errors.
    fn skip(&mut self, tree: &mut Tree, node: NodeId, tag: &StartTag) -> Context {
        if tag.in_folia && self.sink.has_errors() {
            self.flush_ids(tree);
            tree.remember_id(node);
        }
        Context::Skipped
    }

    fn skip_foreign(&mut self, tree: &Tree, node: NodeId) -> Context {
        self.sink.once(Severity::Warning, Code::ForeignElement, node, tree.name(node), || {
            let message =
                format!("{} is not in FoLiA's namespace, and is skipped with its content", messages::tag(tree, node));
            Message::new(tree.tag_parts(node).0, message).help("put it in `<foreign-data>`")
        });
        Context::Skipped
    }

    fn check_foreign(&mut self, tree: &Tree, node: NodeId, parent: Context) {
        let is_folia = |node: NodeId| tree[node].flags.has(Flags::IN_FOLIA);
        let above = tree[node].parent.filter(|&above| parent == Context::Foreign && is_folia(above));
        let (severity, culprit) = match above {
            Some(above) => (Severity::Error, above),
            None if is_folia(node) && parent == Context::ForeignData => (Severity::Error, node),
            None if is_folia(node) => (Severity::Warning, node),
            None => return,
        };
        self.sink.once(severity, Code::FoliaInForeignData, culprit, "", || {
            let message = format!("{} in `<foreign-data>` is in FoLiA's namespace", messages::tag(tree, culprit));
            Message::new(tree.tag_parts(culprit).0, message).help("give it a namespace of its own, with `xmlns=\"…\"`")
        });
    }

    fn open_metadata(&mut self, tree: &Tree, node: NodeId) -> Context {
        let (tree, span) = (tree, tree.tag_parts(node).0);
        if let Some(first) = tree.header.node {
            self.sink.error(Code::RepeatedElement, node, || {
                Message::new(span, "a document has one `<metadata>`").also(tree.tag_parts(first).0, "the first")
            });
            return Context::Skipped;
        }
        if self.bodies > 0 {
            self.sink
                .error(Code::MisplacedElement, node, || Message::new(span, "`<metadata>` must come before the body"));
        }
        Context::Header
    }

    fn open_in_root(&mut self, tree: &mut Tree, node: NodeId, tag: &StartTag) -> Context {
        let span = tree.tag_parts(node).0;
        let Some(kind) = tag.kind.filter(|kind| kind.rules().body) else {
            self.sink.error(Code::MisplacedElement, node, || {
                Message::new(span, format!("{} cannot stand in `<FoLiA>`", messages::tag(tree, node)))
                    .help(format!("the root holds `<metadata>`, and then {}", one_of(bodies(), 9)))
            });
            return self.skip(tree, node, tag);
        };
        self.bodies += 1;
        if self.bodies == 2 {
            self.sink.warning(Code::BodyCount, node, || Message::new(span, "the document has more than one body"));
        }
        self.open_element(tree, node, kind, tag)
    }

    fn unknown_element(&mut self, tree: &mut Tree, node: NodeId) {
        let parent = tree[node].parent.unwrap_or(NodeId::ROOT);
        tree[parent].flags.add(Flags::FAULTY_TEXT);
        let name = tree.local_name(node);
        let accepted: Vec<_> =
            tree[parent].kind.map_or_else(|| bodies().collect(), |parent| parent.accepted_data().collect());
        let spelt_out =
            |kind: &&ElementKind| [kind.struct_name(), kind.label()].iter().any(|it| it.eq_ignore_ascii_case(name));
        let describe = || {
            let meant = (accepted.iter().find(spelt_out).map(|kind| kind.tag()))
                .or_else(|| {
                    nearest(
                        name,
                        accepted.iter().map(|kind| kind.tag()).chain((parent == NodeId::ROOT).then_some("metadata")),
                    )
                })
                .or_else(|| nearest(name, ElementKind::ALL.iter().map(|kind| kind.tag())));
            Message::new(tree.tag_parts(node).0, format!("FoLiA has no element {}", messages::tag(tree, node))).help(
                meant.map_or("XML of your own goes in `<foreign-data>`, in its own namespace".into(), |tag| {
                    format!("did you mean `<{tag}>`?")
                }),
            )
        };
        self.sink.once(Severity::Error, Code::UnknownElement, node, name, describe);
    }

    #[inline(never)]
    pub(super) fn close_outside(&mut self, tree: &mut Tree, node: NodeId) {
        match self.frames[..] {
            [_, metadata] if metadata.context == Context::Header => {
                header::read(tree, node, &mut self.sink);
            }
            // An unknown child of the root may be the part that seems to be missing.
            [_] if tree[node].flags.has(Flags::FAULTY_TEXT) => {}
            [_] => {
                let span = tree.tag_parts(node).0;
                if tree.header.node.is_none() {
                    self.sink.error(Code::MissingElement, node, || {
                        Message::new(span, "the document has no `<metadata>`")
                            .help("add `<metadata><annotations/></metadata>` before the body")
                    });
                }
                if self.bodies == 0 {
                    let help = format!("add {} after the metadata", one_of(bodies(), 9));
                    self.sink
                        .warning(Code::BodyCount, node, || Message::new(span, "the document has no body").help(help));
                }
            }
            _ => {}
        }
    }
}
