//! Elements that are not the spec's: the root, the header, foreign data, and what is unknown.

use super::{Context, Validator, messages};
use crate::{
    Code, Document, Severity,
    diagnostic::{
        Fatal, Finding,
        wording::{nearest, one_of},
    },
    header::{Header, check_root_name},
    parse::Tag,
    spec::{Attribute, ElementKind},
    store::{Flags, NodeId, Store},
};

fn bodies() -> impl Iterator<Item = ElementKind> {
    ElementKind::ALL.iter().copied().filter(|kind| kind.rules().body)
}

impl Validator {
    #[inline(never)]
    pub(super) fn open_outside(
        &mut self,
        document: &mut Document,
        node: NodeId,
        parent: Option<Context>,
        tag: &Tag,
    ) -> Result<Context, Fatal> {
        document.store[node].flags.set(Flags::IN_FOLIA, tag.in_folia);
        let name = document.store.text(tag.local_name);
        let context = match parent {
            None => {
                check_root_name(&document.store)?;
                document.header = Header::of_root(&document.store, &mut self.sink);
                Context::Root
            }
            Some(Context::Skipped) => return Ok(self.skip(document, node, tag)),
            Some(parent @ (Context::ForeignData | Context::Foreign)) => {
                self.check_foreign(&document.store, node, parent);
                return Ok(Context::Foreign);
            }
            Some(Context::Header) if name == "METATRANSCRIPT" && !tag.in_folia => return Ok(Context::Foreign),
            Some(_) if !tag.in_folia => return Ok(self.skip_foreign(document, node)),
            Some(Context::Header) if tag.kind.map(Context::of) == Some(Context::ForeignData) => Context::ForeignData,
            Some(Context::Header) => Context::Header,
            Some(Context::Root) if name == "metadata" => self.open_metadata(document, node),
            Some(Context::Root) if tag.kind.is_some() => return Ok(self.open_in_root(document, node, tag)),
            Some(Context::Root | Context::Body(_)) => {
                self.unknown_element(document, node);
                return Ok(self.skip(document, node, tag));
            }
        };
        if tag.present.contains(Attribute::Id) {
            self.index_id(&mut document.store, node, tag);
        }
        Ok(context)
    }

    /// IDs in an element that is already an error are indexed, so that references to them add no errors.
    fn skip(&mut self, document: &mut Document, node: NodeId, tag: &Tag) -> Context {
        if tag.in_folia && self.sink.has_errors() {
            self.settle_ids(&mut document.store);
            document.store.remember_id(node);
        }
        Context::Skipped
    }

    fn skip_foreign(&mut self, document: &Document, node: NodeId) -> Context {
        let store = &document.store;
        self.sink.once(Severity::Warning, Code::ForeignElement, node, store.name(node), || {
            let message =
                format!("{} is not in FoLiA's namespace, and is skipped with its content", messages::tag(store, node));
            Finding::new(store.tag_parts(node).0, message).help("put it in `<foreign-data>`")
        });
        Context::Skipped
    }

    fn check_foreign(&mut self, store: &Store, node: NodeId, parent: Context) {
        let is_folia = |node: NodeId| store[node].flags.has(Flags::IN_FOLIA);
        let above = store[node].parent.filter(|&above| parent == Context::Foreign && is_folia(above));
        let (severity, culprit) = match above {
            Some(above) => (Severity::Error, above),
            None if is_folia(node) && parent == Context::ForeignData => (Severity::Error, node),
            None if is_folia(node) => (Severity::Warning, node),
            None => return,
        };
        self.sink.once(severity, Code::FoliaInForeignData, culprit, "", || {
            let message = format!("{} in `<foreign-data>` is in FoLiA's namespace", messages::tag(store, culprit));
            Finding::new(store.tag_parts(culprit).0, message).help("give it a namespace of its own, with `xmlns=\"…\"`")
        });
    }

    fn open_metadata(&mut self, document: &Document, node: NodeId) -> Context {
        let (store, span) = (&document.store, document.store.tag_parts(node).0);
        if let Some(first) = document.header.node {
            self.sink.error(Code::RepeatedElement, node, || {
                Finding::new(span, "a document has one `<metadata>`").also(store.tag_parts(first).0, "the first")
            });
            return Context::Skipped;
        }
        if self.bodies > 0 {
            self.sink
                .error(Code::MisplacedElement, node, || Finding::new(span, "`<metadata>` must come before the body"));
        }
        Context::Header
    }

    fn open_in_root(&mut self, document: &mut Document, node: NodeId, tag: &Tag) -> Context {
        let span = document.store.tag_parts(node).0;
        let Some(kind) = tag.kind.filter(|kind| kind.rules().body) else {
            self.sink.error(Code::MisplacedElement, node, || {
                Finding::new(span, format!("{} cannot stand in `<FoLiA>`", messages::tag(&document.store, node)))
                    .help(format!("the root holds `<metadata>`, and then {}", one_of(bodies(), 9)))
            });
            return self.skip(document, node, tag);
        };
        self.bodies += 1;
        if self.bodies == 2 {
            self.sink.warning(Code::BodyCount, node, || Finding::new(span, "the document has more than one body"));
        }
        self.open_element(document, node, kind, tag)
    }

    fn unknown_element(&mut self, document: &mut Document, node: NodeId) {
        let parent = document.store[node].parent.unwrap_or(NodeId::ROOT);
        document.store[parent].flags.add(Flags::FAULTY_TEXT);
        let store = &document.store;
        let name = store.local_name(node);
        let accepted: Vec<_> =
            store[parent].kind.map_or_else(|| bodies().collect(), |parent| parent.accepted_data().collect());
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
            Finding::new(store.tag_parts(node).0, format!("FoLiA has no element {}", messages::tag(store, node))).help(
                meant.map_or("XML of your own goes in `<foreign-data>`, in its own namespace".into(), |tag| {
                    format!("did you mean `<{tag}>`?")
                }),
            )
        };
        self.sink.once(Severity::Error, Code::UnknownElement, node, name, describe);
    }

    #[inline(never)]
    pub(super) fn close_outside(&mut self, document: &mut Document, node: NodeId) {
        let store = &document.store;
        match self.frames[..] {
            [_, metadata] if metadata.context == Context::Header => {
                document.header = Header::read(store, document.header.version, node, &mut self.sink);
            }
            // An unknown child of the root may be the part that seems to be missing.
            [_] if store[node].flags.has(Flags::FAULTY_TEXT) => {}
            [_] => {
                let span = store.tag_parts(node).0;
                if document.header.node.is_none() {
                    self.sink.error(Code::MissingElement, node, || {
                        Finding::new(span, "the document has no `<metadata>`")
                            .help("add `<metadata><annotations/></metadata>` before the body")
                    });
                }
                if self.bodies == 0 {
                    let help = format!("add {} after the metadata", one_of(bodies(), 9));
                    self.sink
                        .warning(Code::BodyCount, node, || Finding::new(span, "the document has no body").help(help));
                }
            }
            _ => {}
        }
    }
}
