//! Text must stand at its offset in the text that it counts in.

use foldhash::HashMap;

use super::{Sink, Validator, messages, wrong_offset};
use crate::{
    Code, Severity,
    diagnostic::Message,
    spec::{Attribute, ElementKind},
    text::{LatestReference, Offset, ReferenceText, TextIndex},
    tree::{Flags, NodeId, Tree},
};

/// How bad it is if `offset` is wrong.
pub(super) fn severity(tree: &Tree, offset: Offset) -> Severity {
    let is_text = tree[offset.content].kind == Some(ElementKind::TextContent);
    if is_text && tree.header.version.binds_text() { Severity::Error } else { Severity::Warning }
}

/// Checks offsets that count in the text of `element`.
pub(super) fn check(
    tree: &Tree,
    sink: &mut Sink,
    latest: &mut LatestReference,
    element: NodeId,
    offsets: impl Iterator<Item = Offset>,
) {
    check_with_index(tree, sink, latest, element, offsets, &TextIndex::default());
}

/// As [`check`], with an index that several calls can share.
pub(super) fn check_with_index(
    tree: &Tree,
    sink: &mut Sink,
    latest: &mut LatestReference,
    element: NodeId,
    offsets: impl Iterator<Item = Offset>,
    index: &TextIndex,
) {
    // A fault in the text has been reported, and would make every offset after it wrong.
    let is_faulty = |node: NodeId| tree[node].flags.has(Flags::FAULTY_TEXT);
    if is_faulty(element) {
        return;
    }
    // Nearly all offsets count in the current text, which is therefore kept outside the map.
    let mut current_text = None;
    let mut other_texts = HashMap::default();
    for offset in offsets {
        if is_faulty(offset.owner) || !offset.is_checked_with(tree, Some(index)) {
            continue;
        }
        let content = &tree[offset.content];
        let find = || ReferenceText::with_index(tree, element, offset, latest, Some(index));
        let reference = if content.kind == Some(ElementKind::TextContent) && !content.flags.has(Flags::OTHER_CLASS) {
            current_text.get_or_insert_with(find)
        } else {
            other_texts.entry((content.kind, tree.text_class(offset.content))).or_insert_with(find)
        };
        match reference {
            Some(reference) if reference.fits(offset) => {}
            Some(reference) => report_wrong_offset(tree, sink, reference, offset),
            None => no_reference_text(tree, sink, Some(element), offset),
        }
    }
}

#[cold]
fn report_wrong_offset(tree: &Tree, sink: &mut Sink, reference: &ReferenceText<'_>, offset: Offset) {
    let describe = || wrong_offset::describe(reference, offset);
    match reference.tolerance(offset) {
        Some(note) => sink.warning(Code::WrongOffset, offset.content, || describe().note(note)),
        None => sink.add(severity(tree, offset), Code::WrongOffset, offset.content, describe),
    }
}

/// `element` is the one that the offset counts in, if there is any.
#[cold]
fn no_reference_text(tree: &Tree, sink: &mut Sink, element: Option<NodeId>, offset: Offset) {
    let class = tree.text_class(offset.content);
    let cause = sink.cause_at(element.unwrap_or(offset.owner)) + class;
    sink.once(severity(tree, offset), Code::NoReferenceText, offset.content, &cause, || {
        let span = tree.span_of(offset.content, Attribute::Offset);
        let Some(element) = element else {
            return Message::new(span, "no element above has text for this offset to count in");
        };
        let tag = messages::tag(tree, element);
        let content = messages::tag(tree, offset.content);
        Message::new(span, format!("this offset counts in {tag}, which has no {content}{}", messages::of_class(class)))
            .also(tree.name_span(element), "")
            .help("give that element its text, name another with `ref`, or remove the offset")
    });
}

impl Validator {
    /// Checks the waiting offsets, from index `from` on, that count in `element`, which is closing. The offsets of its
    /// own text go on waiting, for the element above it.
    #[inline]
    pub(super) fn check_offsets_into(&mut self, tree: &Tree, element: NodeId, from: usize) {
        let is_due = |offset: &Offset| offset.owner != element;
        let waiting = &self.offsets[from..];
        if waiting.iter().any(is_due) {
            check(tree, &mut self.sink, &mut self.latest_reference, element, waiting.iter().copied().filter(is_due));
            self.offsets.extract_if(from.., |offset| is_due(offset)).for_each(drop);
        }
    }

    /// Checks the offsets that count in an element which did not close while they waited, or in none.
    pub(super) fn check_remaining_offsets(&mut self, tree: &Tree) {
        let index = TextIndex::default();
        let waiting: Vec<_> = self.offsets.drain(..).map(|offset| (offset.reference(tree), offset)).collect();
        for group in waiting.chunk_by(|(first, _), (second, _)| first == second) {
            let (element, _) = group[0];
            let offsets = group.iter().map(|&(_, offset)| offset);
            if let Some(element) = element {
                check_with_index(tree, &mut self.sink, &mut self.latest_reference, element, offsets, &index);
                continue;
            }
            for offset in offsets.filter(|offset| offset.is_checked_with(tree, Some(&index))) {
                no_reference_text(tree, &mut self.sink, None, offset);
            }
        }
    }
}
