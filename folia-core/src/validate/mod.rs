//! The one validator. It gives each node its kind and flags, and checks it while its text is still in the cache.
//!
//! A check runs when an element opens if its tag and ancestors are enough, when it closes if it needs the children, and
//! at the end only if a reference may point forward.

mod attributes;
mod children;
mod consistency;
mod content;
mod corrections;
mod declarations;
pub(crate) mod messages;
mod mismatch;
pub(crate) mod offsets;
mod outside;
pub(crate) mod reference_text;
mod references;
mod replay;

use foldhash::HashSet;

use crate::{
    Document,
    diagnostic::{Fatal, Sink},
    parse::Tag,
    spec::{Attribute, ElementKind, Family, KindSet, rules::Holds},
    store::{Flags, NodeId, Span},
};
pub(crate) use children::is_old_role;
use offsets::Offset;
use reference_text::LatestReference;
pub(crate) use references::target_text;

/// What an open element makes of its children.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Body(ElementKind),
    Root,
    Header,
    /// A `foreign-data` element, in the body or in the header.
    ForeignData,
    /// Anywhere below `foreign-data`.
    Foreign,
    /// In an element that was reported, and is skipped with its content.
    Skipped,
}

/// What is known of an open element.
#[derive(Clone, Copy)]
struct Frame {
    node: NodeId,
    context: Context,
    /// The nearest element, itself included, that owns text and holds layers.
    owner: Option<NodeId>,
    /// The nearest span, itself included, that has a `textclass`.
    text_class_from: Option<NodeId>,
    /// The target of its latest `wref`.
    last_target: Option<NodeId>,
    /// The kinds of its children so far, and those of which there may be too many.
    seen: KindSet,
    repeated: KindSet,
    /// How many offsets were waiting when it opened.
    offsets_before: usize,
    has_stray_text: bool,
}

pub(crate) struct Validator {
    pub sink: Sink,
    frames: Vec<Frame>,
    /// Offsets that wait for the end of the element in whose text they count.
    offsets: Vec<Offset>,
    /// The `wref`s whose target had not been seen.
    unresolved: Vec<NodeId>,
    pub latest_reference: LatestReference,
    /// The values of `id` on elements that should have had `xml:id`, to which references are no further mistake.
    misnamed_ids: HashSet<String>,
    bodies: usize,
    scratch: String,
}

impl Validator {
    pub(crate) fn new(max_diagnostics: usize) -> Self {
        Self {
            sink: Sink::new(max_diagnostics),
            frames: Vec::new(),
            offsets: Vec::new(),
            unresolved: Vec::new(),
            latest_reference: None,
            misnamed_ids: HashSet::default(),
            bodies: 0,
            scratch: String::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn open(&mut self, document: &mut Document, node: NodeId, tag: &Tag) -> Result<(), Fatal> {
        let context = match (self.frames.last().map(|parent| parent.context), tag.kind) {
            (Some(Context::Body(parent)), Some(kind)) if tag.in_folia => {
                self.check_placement(document, node, kind, parent);
                self.open_element(document, node, kind, tag)
            }
            (context, _) => self.open_outside(document, node, context, tag)?,
        };
        self.push_frame(node, context, tag.has(Attribute::Textclass));
        Ok(())
    }

    #[inline(always)]
    fn push_frame(&mut self, node: NodeId, context: Context, has_text_class: bool) {
        let (owner, text_class_from) =
            self.frames.last().map_or((None, None), |parent| (parent.owner, parent.text_class_from));
        let owns_text = matches!(context, Context::Body(kind) if kind.owns_text());
        self.frames.push(Frame {
            node,
            context,
            owner: if owns_text { Some(node) } else { owner },
            text_class_from: if owns_text {
                None
            } else if has_text_class {
                Some(node)
            } else {
                text_class_from
            },
            last_target: None,
            seen: KindSet::EMPTY,
            repeated: KindSet::EMPTY,
            offsets_before: self.offsets.len(),
            has_stray_text: false,
        });
    }

    #[inline(always)]
    fn open_element(&mut self, document: &mut Document, node: NodeId, kind: ElementKind, tag: &Tag) -> Context {
        let store = &mut document.store;
        let inherited = store[node].parent.map_or(Flags::NONE, |parent| store[parent].flags.only(Flags::PRESERVE));
        let element = &mut store[node];
        element.kind = Some(kind);
        element.flags.add(Flags::IN_FOLIA | inherited);
        element.flags.set(Flags::UNSEARCHED, !kind.rules().searched);

        self.check_attributes(document, node, kind, tag);
        self.check_declaration(document, node, kind, tag);
        match kind {
            ElementKind::WordReference => self.check_word_reference(document, node, tag),
            ElementKind::TextContent | ElementKind::PhonContent => self.open_content(document, node, tag),
            ElementKind::Relation => self.check_legacy_relation(document, node),
            _ => {}
        }
        Context::of(kind)
    }

    /// Character data that is not just whitespace.
    #[inline(always)]
    pub(crate) fn characters(&mut self, document: &mut Document, span: Span) {
        if !matches!(self.frames.last(), Some(Frame { context: Context::Body(kind), .. }) if kind.rules().holds != Holds::Nothing)
        {
            self.check_stray_text(document, span);
        }
    }

    #[inline(always)]
    pub(crate) fn close(&mut self, document: &mut Document) {
        let Some(frame) = self.frames.last() else { return };
        let (node, offsets_before) = (frame.node, frame.offsets_before);
        match frame.context {
            Context::Body(kind) => {
                self.check_children(document, kind);
                let flags = document.store[node].flags;
                if kind.rules().holds != Holds::Nothing && !flags.has(Flags::PLAIN) {
                    self.check_content(document, node, kind);
                }
                if flags.has(Flags::OWN_TEXT | Flags::COMPOSITE) && kind.is(Family::Structure) {
                    self.check_consistency(document, node);
                }
                if self.offsets.len() > offsets_before && kind.owns_text() {
                    self.check_offsets_into(document, node, offsets_before);
                }
            }
            _ => self.close_outside(document, node),
        }
        self.frames.pop();
    }

    /// Runs the checks that wait for the whole document.
    pub(crate) fn finish(&mut self, document: &mut Document) {
        self.settle_ids(&mut document.store);
        self.check_unresolved(document);
        self.check_remaining_offsets(document);
        self.check_id_references(document, &document.id_references, true);
    }

    /// Runs those same checks as far as a stream can, and forgets the rest.
    pub(crate) fn check_at_hand(&mut self, document: &mut Document) {
        self.settle_ids(&mut document.store);
        let store = &document.store;
        self.unresolved
            .retain(|&node| store.written(node, Attribute::Idref).is_some_and(|id| store.by_id(id.trim()).is_some()));
        self.check_unresolved(document);
        self.offsets.retain(|offset| offset.has_reference_text(store));
        self.check_remaining_offsets(document);
        let references = std::mem::take(&mut document.id_references);
        self.check_id_references(document, &references, false);
    }

    /// Lets go of the nodes that a stream has dropped, from `first` on, whose numbers will be used again.
    pub(crate) fn forget_dropped(&mut self, first: NodeId) {
        self.latest_reference.take_if(|(own, _)| *own >= first);
        self.misnamed_ids.clear();
        self.sink.forget_nodes();
        if let Some(parent) = self.frames.last_mut() {
            parent.last_target = None;
        }
    }
}

impl Context {
    #[inline]
    fn of(kind: ElementKind) -> Self {
        if kind.rules().holds == Holds::Foreign { Self::ForeignData } else { Self::Body(kind) }
    }
}
