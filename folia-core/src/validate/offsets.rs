//! Text must stand at its offset in the text that it counts in.

use foldhash::HashMap;

use super::{
    Validator, messages,
    reference_text::{LatestReference, ReferenceText},
};
use crate::{
    Code, Document, Severity, TextOptions,
    diagnostic::{Finding, Sink, wording::quoted},
    spec::{Attribute, ElementKind, values},
    store::{Flags, NodeId, Store},
    text::{CURRENT, Reading},
    xml::chars::trim,
};

/// A `t` or `ph` with an offset.
#[derive(Clone, Copy)]
pub(crate) struct Offset {
    pub content: NodeId,
    /// The element whose text it is.
    pub owner: NodeId,
    pub offset: u32,
}

fn owner_above(store: &Store, node: NodeId) -> Option<NodeId> {
    store.ancestors(node).find(|&above| store[above].kind.is_some_and(ElementKind::owns_text))
}

impl Offset {
    pub(crate) fn of(store: &Store, content: NodeId) -> Option<Self> {
        store[content].kind.filter(|kind| kind.rules().allowed_attributes.contains(Attribute::Offset))?;
        let offset = values::count(store.written(content, Attribute::Offset)?)?;
        Some(Self { content, owner: owner_above(store, content)?, offset })
    }

    /// The element in whose text it counts.
    pub(crate) fn reference(self, store: &Store) -> Option<NodeId> {
        store
            .written(self.content, Attribute::Ref)
            .map_or_else(|| owner_above(store, self.owner), |id| store.by_id(trim(id)))
    }

    #[inline]
    pub(super) fn reading(self, store: &Store) -> Reading<'_, '_> {
        let carrier = store[self.content].kind.unwrap_or(ElementKind::TextContent);
        Reading::new(store, carrier, TextOptions::new().class(store.text_class(self.content)))
    }

    /// Text that a correction has replaced or only suggests is not checked.
    #[inline]
    pub(crate) fn is_checked(self, store: &Store) -> bool {
        store[self.owner].first_child == Some(self.content) || self.reading(store).own(self.owner) == Some(self.content)
    }

    pub(super) fn has_reference_text(self, store: &Store) -> bool {
        self.reference(store).is_some_and(|reference| self.reading(store).own(reference).is_some())
    }

    pub(super) fn severity(self, document: &Document) -> Severity {
        let is_text = document.store[self.content].kind == Some(ElementKind::TextContent);
        if is_text && document.header.version.binds_text() { Severity::Error } else { Severity::Warning }
    }
}

/// Checks offsets that count in the text of `element`.
pub(super) fn check(
    document: &Document,
    sink: &mut Sink,
    latest: &mut LatestReference,
    element: NodeId,
    offsets: impl Iterator<Item = Offset>,
) {
    let store = &document.store;
    // A fault in the text has been reported, and would put every offset after it out.
    let is_faulty = |node: NodeId| store[node].flags.has(Flags::FAULTY_TEXT);
    let (mut usual, mut others) = (None, HashMap::default());
    for offset in offsets.filter(|offset| !is_faulty(element) && !is_faulty(offset.owner) && offset.is_checked(store)) {
        let node = &store[offset.content];
        let make = || ReferenceText::new(store, element, offset, latest);
        let reference = if node.kind == Some(ElementKind::TextContent) && !node.flags.has(Flags::OTHER_CLASS) {
            usual.get_or_insert_with(make)
        } else {
            others.entry((node.kind, store.text_class(offset.content))).or_insert_with(make)
        };
        let Some(reference) = reference else {
            no_reference_text(document, sink, Some(element), offset);
            continue;
        };
        if !reference.fits(offset) {
            let tolerance = reference.tolerance(offset);
            let severity = if tolerance.is_some() { Severity::Warning } else { offset.severity(document) };
            sink.add(severity, Code::WrongOffset, offset.content, || {
                tolerance.into_iter().fold(reference.describe(offset), Finding::note)
            });
        }
    }
}

#[cold]
fn no_reference_text(document: &Document, sink: &mut Sink, element: Option<NodeId>, offset: Offset) {
    let store = &document.store;
    let class = store.text_class(offset.content);
    sink.once(
        offset.severity(document),
        Code::NoReferenceText,
        offset.content,
        &(sink.cause_at(element.unwrap_or(offset.owner)) + class),
        || {
            let span = store.span_of(offset.content, Attribute::Offset);
            let Some(element) = element else {
                return Finding::new(span, "no element above has text for this offset to count in");
            };
            let of_class = if class == CURRENT { String::new() } else { format!(" of class {}", quoted(class)) };
            let (tag, carrier) = (messages::tag(store, element), messages::tag(store, offset.content));
            Finding::new(span, format!("this offset counts in {tag}, which has no {carrier}{of_class}"))
                .also(store.tag_parts(element).0, "")
                .help("give that element its text, name another with `ref`, or remove the offset")
        },
    );
}

impl Validator {
    /// Checks the offsets that wait for `element`. Those of its own text wait on, for the element above it.
    #[inline]
    pub(super) fn check_offsets_into(&mut self, document: &Document, element: NodeId, from: usize) {
        let waiting = &self.offsets[from..];
        if waiting.iter().any(|offset| offset.owner != element) {
            check(
                document,
                &mut self.sink,
                &mut self.latest_reference,
                element,
                waiting.iter().copied().filter(|offset| offset.owner != element),
            );
            self.offsets.extract_if(from.., |offset| offset.owner != element).for_each(drop);
        }
    }

    /// Checks the offsets whose reference did not close while they waited.
    pub(super) fn check_remaining_offsets(&mut self, document: &Document) {
        let store = &document.store;
        let offsets: Vec<_> = self.offsets.drain(..).map(|offset| (offset.reference(store), offset)).collect();
        for group in offsets.chunk_by(|a, b| a.0 == b.0) {
            let offsets = group.iter().map(|&(_, offset)| offset);
            match group[0].0 {
                Some(element) => check(document, &mut self.sink, &mut self.latest_reference, element, offsets),
                None => offsets
                    .filter(|it| it.is_checked(store))
                    .for_each(|it| no_reference_text(document, &mut self.sink, None, it)),
            }
        }
    }
}
