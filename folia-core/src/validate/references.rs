//! References by ID: `wref`, which points back, and all others, which may point forward.

use super::{Frame, Validator, messages, offsets};
use crate::{
    Code, Severity,
    diagnostic::{
        Message,
        wording::{did_you_mean, one_of, quoted},
    },
    spec::{Attribute, ElementKind},
    text::{Offset, TextIndex},
    tree::{CURRENT, IdReference, NodeId, Tree},
    validate::StartTag,
    xml::chars::trim,
};

/// How many nodes around a dangling reference are searched for the ID that was meant.
const NEIGHBOURHOOD: usize = 500;

/// How much of the document the tree holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    /// An ID that is not found may be in another part.
    Part,
}

impl Validator {
    #[inline(always)]
    pub(super) fn check_word_reference(&mut self, tree: &mut Tree, node: NodeId, tag: &StartTag) {
        let find = |tree: &Tree| tree.by_id(trim(tag.value(tree, Attribute::Idref)?));
        let mut found = find(tree);
        if found.is_none() {
            self.flush_ids(tree);
            found = find(tree);
        }
        if !tag.has(Attribute::Idref) {
            return;
        }
        let target = match found {
            Some(target) if tree.precedes(target, node) => target,
            _ => return self.unresolved.push(node),
        };
        if !tree.is_wrefable(target) {
            return self.wrong_target(tree, node, target);
        }
        let Some(span) = self.frames.last_mut() else { return };
        let previous = span.last_target.replace(target);
        let Frame { owner, text_class_from, .. } = *span;
        if let Some(owner) = owner
            && !tree.ancestors(target).any(|ancestor| ancestor == owner)
        {
            self.target_out_of_scope(tree, node, owner);
        } else if let Some(previous) = previous {
            self.check_order(tree, previous, node, target);
        }
        if tag.has(Attribute::TargetText) {
            let class = text_class_from.and_then(|span| tree.written(span, Attribute::Textclass));
            self.check_target_text(tree, node, tag, target, class.unwrap_or(CURRENT));
        }
        tree.set_target(node, Some(target));
    }

    /// `holder` is the element that holds the layer of the `wref`.
    #[cold]
    fn target_out_of_scope(&mut self, tree: &Tree, node: NodeId, holder: NodeId) {
        self.sink.warning(Code::TargetOutOfScope, node, || {
            let id = tree.written(node, Attribute::Idref).unwrap_or_default();
            let message = format!("{} is not inside the element that holds this layer", quoted(id));
            Message::new(tree.span_of(node, Attribute::Idref), message)
                .also(tree.name_span(holder), "the layer is in this element")
                .help("move the layer to an element that holds all its words")
        });
    }

    /// `previous` is the target of the `wref` before `node`.
    #[inline]
    pub(crate) fn check_order(&mut self, tree: &Tree, previous: NodeId, node: NodeId, target: NodeId) {
        if tree.precedes(previous, target) {
            return;
        }
        self.sink.warning(Code::TargetOrder, node, || {
            let id = quoted(tree.id_of(target).unwrap_or_default());
            let message = if previous == target {
                format!("{id} is repeated")
            } else {
                format!("{id} comes earlier in the text than the word before it")
            };
            Message::new(tree.span_of(node, Attribute::Idref), message)
        });
    }

    #[cold]
    fn wrong_target(&mut self, tree: &Tree, node: NodeId, target: NodeId) {
        // An unknown element in the body has been reported, and may be the word that was meant.
        let is_skipped = tree[target].kind.is_none() && tree.ancestors(target).any(|above| tree[above].kind.is_some());
        if is_skipped {
            return;
        }
        self.sink.error(Code::WrongTarget, node, || {
            let tokens = ElementKind::ALL.iter().filter(|kind| kind.rules().wrefable);
            let message = format!("a `<wref>` cannot point at {}", messages::tag(tree, target));
            Message::new(tree.span_of(node, Attribute::Idref), message)
                .also(tree.span_of(target, Attribute::Id), "the target")
                .help(format!("point at {}", one_of(tokens, 9)))
        });
    }

    /// Reports the `wref`s whose target had not been seen when they opened.
    pub(super) fn check_unresolved(&mut self, tree: &Tree) {
        for node in std::mem::take(&mut self.unresolved) {
            let id = tree.written(node, Attribute::Idref).map_or("", trim);
            match tree.resolve_id(id, node) {
                Some(target) if tree.is_wrefable(target) => self.forward_reference(tree, node, target, id),
                Some(target) => self.wrong_target(tree, node, target),
                None if self.misnamed_ids.contains(id) && self.sink.has_errors() => {}
                None => {
                    let describe = || unknown(tree, node, Attribute::Idref, id);
                    self.sink.once(Severity::Error, Code::UnknownReference, node, id, describe);
                }
            }
        }
    }

    /// A layer that stands before its words is one mistake, however many `wref`s it has.
    fn forward_reference(&mut self, tree: &Tree, node: NodeId, target: NodeId, id: &str) {
        let layer = tree.ancestors(node).find(|&above| tree[above].kind.is_some_and(ElementKind::is_layer));
        let cause = self.sink.cause_at(layer.unwrap_or(node));
        self.sink.once(Severity::Error, Code::ForwardReference, node, &cause, || {
            let message = format!("this `<wref>` comes before its target {}", quoted(id));
            Message::new(tree.span_of(node, Attribute::Idref), message)
                .also(tree.span_of(target, Attribute::Id), "the target")
                .help("move the layer to after its words")
        });
    }

    /// Checks the references by ID other than those of `wref`, and the offsets that have a `ref`.
    pub(crate) fn check_id_references(&mut self, tree: &Tree, references: &[IdReference], extent: Extent) {
        let index = TextIndex::default();
        let mut offsets = Vec::new();
        for &(node, attribute) in references.iter().filter(|(node, _)| tree.is_in_document(*node)) {
            let offset = if attribute == Attribute::Ref { Offset::of(tree, node) } else { None };
            if offset.is_none() && tree.points_elsewhere(node) {
                continue;
            }
            for id in tree.written(node, attribute).unwrap_or_default().split_ascii_whitespace() {
                match (tree.resolve_id(id, node), offset) {
                    (Some(target), Some(offset)) => offsets.push((target, offset)),
                    (Some(target), None) => self.check_target_type(tree, node, target),
                    (None, _) if extent == Extent::Part => {}
                    (None, offset) => {
                        let severity = match offset {
                            Some(offset) if offset.is_checked_with(tree, Some(&index)) => {
                                offsets::severity(tree, offset)
                            }
                            _ => Severity::Warning,
                        };
                        self.sink.add(severity, Code::UnknownReference, node, || unknown(tree, node, attribute, id));
                    }
                }
            }
        }
        offsets.sort_by_key(|&(element, _)| element);
        for group in offsets.chunk_by(|(first, _), (second, _)| first == second) {
            let (element, _) = group[0];
            let offsets = group.iter().map(|&(_, offset)| offset);
            offsets::check_with_index(tree, &mut self.sink, &mut self.latest_reference, element, offsets, &index);
        }
    }

    fn check_target_type(&mut self, tree: &Tree, node: NodeId, target: NodeId) {
        let Some(stated) = tree.written(node, Attribute::TargetType) else { return };
        if ElementKind::from_tag(stated) != tree[target].kind {
            self.sink.warning(Code::WrongTarget, node, || {
                let message =
                    format!("the target is {}, not {}", messages::tag(tree, target), quoted(&format!("<{stated}>")));
                Message::new(tree.span_of(node, Attribute::TargetType), message)
                    .also(tree.span_of(target, Attribute::Id), "the target")
            });
        }
    }
}

fn unknown(tree: &Tree, node: NodeId, attribute: Attribute, id: &str) -> Message {
    let around = node.index().saturating_sub(NEIGHBOURHOOD)..tree.nodes.len().min(node.index() + NEIGHBOURHOOD);
    let is_candidate = |kind: ElementKind| kind.rules().wrefable || tree[node].kind != Some(ElementKind::WordReference);
    let candidates =
        around.map(NodeId::at).filter(|&near| tree[near].kind.is_some_and(is_candidate) && !tree.is_removed(near));
    Message::new(tree.span_of(node, attribute), format!("no element has the ID {}", quoted(id)))
        .maybe_help(did_you_mean(id, candidates.filter_map(|near| tree.id_of(near))))
}
