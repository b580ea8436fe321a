//! Text must stand at its offset in the text that it counts in.

use foldhash::HashMap;

use super::{Sink, Validator, messages, wrong_offset};
use crate::{
    Code, Severity,
    diagnostic::{Message, wording::quoted},
    spec::{Attribute, ElementKind},
    text::{LatestReference, Offset, ReferenceText},
    tree::{CURRENT, Flags, NodeId, Tree},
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
    // A fault in the text has been reported, and would put every offset after it out.
    let is_faulty = |node: NodeId| tree[node].flags.has(Flags::FAULTY_TEXT);
    let (mut usual, mut others) = (None, HashMap::default());
    for offset in offsets.filter(|offset| !is_faulty(element) && !is_faulty(offset.owner) && offset.is_checked(tree)) {
        let node = &tree[offset.content];
        let make = || ReferenceText::new(tree, element, offset, latest);
        let reference = if node.kind == Some(ElementKind::TextContent) && !node.flags.has(Flags::OTHER_CLASS) {
            usual.get_or_insert_with(make)
        } else {
            others.entry((node.kind, tree.text_class(offset.content))).or_insert_with(make)
        };
        let Some(reference) = reference else {
            no_reference_text(tree, sink, Some(element), offset);
            continue;
        };
        if !reference.fits(offset) {
            let tolerance = reference.tolerance(offset);
            let level = if tolerance.is_some() { Severity::Warning } else { severity(tree, offset) };
            sink.add(level, Code::WrongOffset, offset.content, || {
                tolerance.into_iter().fold(wrong_offset::describe(reference, offset), Message::note)
            });
        }
    }
}

#[cold]
fn no_reference_text(tree: &Tree, sink: &mut Sink, element: Option<NodeId>, offset: Offset) {
    let class = tree.text_class(offset.content);
    sink.once(
        severity(tree, offset),
        Code::NoReferenceText,
        offset.content,
        &(sink.cause_at(element.unwrap_or(offset.owner)) + class),
        || {
            let span = tree.span_of(offset.content, Attribute::Offset);
            let Some(element) = element else {
                return Message::new(span, "no element above has text for this offset to count in");
            };
            let of_class = if class == CURRENT { String::new() } else { format!(" of class {}", quoted(class)) };
            let (tag, content) = (messages::tag(tree, element), messages::tag(tree, offset.content));
            Message::new(span, format!("this offset counts in {tag}, which has no {content}{of_class}"))
                .also(tree.tag_parts(element).0, "")
                .help("give that element its text, name another with `ref`, or remove the offset")
        },
    );
}

impl Validator {
    /// Checks the offsets that wait for `element`. Those of its own text wait on, for the element above it.
    #[inline]
    pub(super) fn check_offsets_into(&mut self, tree: &Tree, element: NodeId, from: usize) {
        let waiting = &self.offsets[from..];
        if waiting.iter().any(|offset| offset.owner != element) {
            check(
                tree,
                &mut self.sink,
                &mut self.latest_reference,
                element,
                waiting.iter().copied().filter(|offset| offset.owner != element),
            );
            self.offsets.extract_if(from.., |offset| offset.owner != element).for_each(drop);
        }
    }

    /// Checks the offsets whose reference did not close while they waited.
    pub(super) fn check_remaining_offsets(&mut self, tree: &Tree) {
        let offsets: Vec<_> = self.offsets.drain(..).map(|offset| (offset.reference(tree), offset)).collect();
        for group in offsets.chunk_by(|a, b| a.0 == b.0) {
            let offsets = group.iter().map(|&(_, offset)| offset);
            match group[0].0 {
                Some(element) => check(tree, &mut self.sink, &mut self.latest_reference, element, offsets),
                None => offsets
                    .filter(|it| it.is_checked(tree))
                    .for_each(|it| no_reference_text(tree, &mut self.sink, None, it)),
            }
        }
    }
}
