//! The one validator. It gives each node its kind and flags, and checks it while its text is still in the cache.
//!
//! It is told of each element as it opens and closes, and does not know whether that is because the element has just
//! been read, or because it has changed.
//!
//! A check runs when an element opens if its tag and ancestors are enough, when it closes if it needs the children, and
//! at the end only if a reference may point forward.

mod attributes;
mod children;
mod consistency;
mod content;
mod corrections;
mod declarations;
pub(crate) mod header;
pub(crate) mod messages;
mod mismatch;
mod offsets;
mod outside;
mod part;
mod recheck;
mod references;
mod sink;
mod start_tag;
mod target_text;
mod wrong_offset;

use foldhash::HashSet;

use crate::{
    error::FatalError,
    source::Span,
    spec::{Attribute, ElementKind, Family, KindSet, rules::Holds},
    text::{LatestReference, Offset, TextIndex},
    tree::{Flags, NodeId, Tree},
};
pub(crate) use children::is_old_role;
pub(crate) use references::Extent;
pub(crate) use sink::{Fault, Sink};
pub(crate) use start_tag::StartTag;
use target_text::LargeTargets;

/// What sort of element is open, which decides how its children are checked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Body(ElementKind),
    Root,
    Header,
    /// A `foreign-data` element, in the body or in the header.
    ForeignData,
    /// Anywhere below `foreign-data`.
    Foreign,
    /// The holder of the elements that stand outside the document, which may be of any kind.
    Detached,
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
    /// The target of the element's latest `wref`.
    last_target: Option<NodeId>,
    /// The kinds of its children so far.
    seen: KindSet,
    /// The kinds of which it may have too many children.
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
    counted_texts: part::CountedTexts,
    /// The values of `id` on elements that should have had `xml:id`. A reference to one is not reported as well.
    misnamed_ids: HashSet<String>,
    bodies: usize,
    /// The latest valid date and time. Tools stamp many elements in a row with the same one.
    latest_datetime: String,
    /// A buffer for the text of an element's children.
    scratch: String,
    /// The texts of elements that have closed, for those above them that have many classes.
    text_index: TextIndex,
    large_targets: LargeTargets,
}

impl Validator {
    pub(crate) fn new(max_diagnostics: usize) -> Self {
        Self {
            sink: Sink::new(max_diagnostics),
            frames: Vec::new(),
            offsets: Vec::new(),
            unresolved: Vec::new(),
            latest_reference: None,
            counted_texts: part::CountedTexts::new(),
            misnamed_ids: HashSet::default(),
            bodies: 0,
            latest_datetime: String::new(),
            scratch: String::new(),
            text_index: TextIndex::default(),
            large_targets: LargeTargets::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn open(&mut self, tree: &mut Tree, node: NodeId, tag: &StartTag) -> Result<(), FatalError> {
        let context = match (self.frames.last().map(|parent| parent.context), tag.kind) {
            (Some(Context::Body(parent)), Some(kind)) if tag.in_folia => {
                self.check_placement(tree, node, kind, parent);
                self.open_element(tree, node, kind, tag)
            }
            (context, _) => self.open_outside(tree, node, context, tag)?,
        };
        let text_class_on = if tag.has(Attribute::Textclass) { Some(node) } else { None };
        self.push_frame(node, context, text_class_on);
        Ok(())
    }

    /// `text_class_on` is the element itself if it has a `textclass`.
    #[inline(always)]
    fn push_frame(&mut self, node: NodeId, context: Context, text_class_on: Option<NodeId>) {
        let mut owner = None;
        let mut text_class_from = None;
        if matches!(context, Context::Body(kind) if kind.owns_text()) {
            owner = Some(node);
        } else if let Some(parent) = self.frames.last() {
            owner = parent.owner;
            text_class_from = text_class_on.or(parent.text_class_from);
        }
        self.frames.push(Frame {
            node,
            context,
            owner,
            text_class_from,
            last_target: None,
            seen: KindSet::EMPTY,
            repeated: KindSet::EMPTY,
            offsets_before: self.offsets.len(),
            has_stray_text: false,
        });
    }

    #[inline(always)]
    fn open_element(&mut self, tree: &mut Tree, node: NodeId, kind: ElementKind, tag: &StartTag) -> Context {
        let inherited = tree[node].parent.map_or(Flags::NONE, |parent| tree[parent].flags.only(Flags::PRESERVE));
        let element = &mut tree[node];
        element.kind = Some(kind);
        element.flags.add(Flags::IN_FOLIA | inherited);
        element.flags.set(Flags::UNSEARCHED, !kind.rules().searched);
        tree.attribute_use.record(kind, tag.present - tag.empty);

        self.check_attributes(tree, node, kind, tag);
        self.check_declaration(tree, node, kind, tag);
        match kind {
            ElementKind::WordReference => self.check_word_reference(tree, node, tag),
            ElementKind::TextContent | ElementKind::PhonContent => self.open_content(tree, node, tag),
            ElementKind::Relation => self.check_legacy_relation(tree, node),
            _ => {}
        }
        Context::of(kind)
    }

    /// Character data that is not just whitespace.
    #[inline(always)]
    pub(crate) fn characters(&mut self, tree: &mut Tree, span: Span) {
        let context = self.frames.last().map(|frame| frame.context);
        if !matches!(context, Some(Context::Body(kind)) if kind.rules().holds != Holds::Nothing) {
            self.check_stray_text(tree, span);
        }
    }

    #[inline(always)]
    pub(crate) fn close(&mut self, tree: &mut Tree) {
        let Some(frame) = self.frames.last() else { return };
        let Frame { node, context, offsets_before, .. } = *frame;
        match context {
            Context::Body(kind) => {
                self.check_children(tree, kind);
                let flags = tree[node].flags;
                if kind.rules().holds != Holds::Nothing && !flags.has(Flags::PLAIN) {
                    self.check_content(tree, node, kind);
                }
                if flags.has(Flags::OWN_TEXT | Flags::COMPOSITE) && kind.is(Family::Structure) {
                    self.check_consistency(tree, node);
                }
                if self.offsets.len() > offsets_before && kind.owns_text() {
                    self.check_offsets_into(tree, node, offsets_before);
                }
            }
            _ => self.close_outside(tree, node, context),
        }
        self.frames.pop();
    }

    /// Forgets what is known about the texts of elements, because those elements change or go.
    fn forget_texts(&mut self) {
        self.text_index.clear();
        self.large_targets.clear();
    }

    /// Runs the checks that wait for the whole document.
    pub(crate) fn finish(&mut self, tree: &mut Tree) {
        self.flush_ids(tree);
        self.check_unresolved(tree);
        self.check_remaining_offsets(tree);
        self.check_id_references(tree, &tree.id_references.list, Extent::Whole);
    }
}

impl Context {
    #[inline]
    fn of(kind: ElementKind) -> Self {
        if kind.rules().holds == Holds::Foreign { Self::ForeignData } else { Self::Body(kind) }
    }
}
