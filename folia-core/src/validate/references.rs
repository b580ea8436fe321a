//! References by ID: `wref`, which points back, and all others, which may point forward.

use super::{Validator, messages, offsets};
use crate::{
    Code, Severity,
    diagnostic::{
        Message,
        wording::{did_you_mean, one_of, quoted},
    },
    spec::{Attribute, ElementKind},
    text::{Offset, normalise::comparable, target_text},
    tree::{CURRENT, Flags, IdReference, NodeId, Tree},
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
        let target = find(tree).or_else(|| {
            self.flush_ids(tree);
            find(tree)
        });
        let Some(id) = tag.value(tree, Attribute::Idref) else { return };
        let Some(target) = target.filter(|&target| tree.precedes(target, node)) else {
            return self.unresolved.push(node);
        };
        if !tree[target].kind.is_some_and(|kind| kind.rules().wrefable) {
            return self.wrong_target(tree, node, target);
        }
        let Some(span) = self.frames.last_mut() else { return };
        let (holder, text_class_from) = (span.owner, span.text_class_from);
        let previous = span.last_target.replace(target);
        if holder.is_some_and(|holder| !tree.ancestors(target).any(|ancestor| ancestor == holder)) {
            self.sink.warning(Code::TargetOutOfScope, node, || {
                Message::new(
                    tree.span_of(node, Attribute::Idref),
                    format!("{} is not inside the element that holds this layer", quoted(id)),
                )
                .also(tree.tag_parts(holder.unwrap_or(target)).0, "the layer is in this element")
                .help("move the layer to an element that holds all its words")
            });
        } else if let Some(previous) = previous {
            self.check_order(tree, previous, node, target);
        }
        if let Some(copy) = tag.value(tree, Attribute::TargetText) {
            let class = text_class_from.and_then(|span| tree.written(span, Attribute::Textclass));
            let text = target_text(tree, target, class.unwrap_or(CURRENT));
            if let Some(text) = text.filter(|text| text != copy && comparable(text) != comparable(copy)) {
                self.sink.warning(Code::StaleTargetText, node, || {
                    Message::new(
                        tag.raw(Attribute::TargetText).span(),
                        format!("the target's text is {}, not {}", quoted(&text), quoted(copy)),
                    )
                    .help("`folia fix` updates it")
                });
            }
        }
        tree.set_target(node, Some(target));
    }

    /// `previous` is the target of the `wref` before `node`.
    #[inline]
    pub(crate) fn check_order(&mut self, tree: &Tree, previous: NodeId, node: NodeId, target: NodeId) {
        if !tree.precedes(previous, target) {
            self.sink.warning(Code::TargetOrder, node, || {
                let fault = if previous == target {
                    "is repeated"
                } else {
                    "comes earlier in the text than the word before it"
                };
                Message::new(
                    tree.span_of(node, Attribute::Idref),
                    format!("{} {fault}", quoted(tree.id_of(target).unwrap_or_default())),
                )
            });
        }
    }

    #[cold]
    fn wrong_target(&mut self, tree: &Tree, node: NodeId, target: NodeId) {
        let is_skipped = tree[target].kind.is_none() && tree.ancestors(target).any(|above| tree[above].kind.is_some());
        if is_skipped {
            return;
        }
        self.sink.error(Code::WrongTarget, node, || {
            let tokens = ElementKind::ALL.iter().filter(|kind| kind.rules().wrefable);
            Message::new(
                tree.span_of(node, Attribute::Idref),
                format!("a `<wref>` cannot point at {}", messages::tag(tree, target)),
            )
            .also(tree.span_of(target, Attribute::Id), "the target")
            .help(format!("point at {}", one_of(tokens, 9)))
        });
    }

    pub(super) fn check_unresolved(&mut self, tree: &Tree) {
        for node in std::mem::take(&mut self.unresolved) {
            let id = tree.written(node, Attribute::Idref).map_or("", trim);
            match tree.resolve_id(id, node) {
                None if self.misnamed_ids.contains(id) && self.sink.has_errors() => {}
                None => self.sink.once(Severity::Error, Code::UnknownReference, node, id, || {
                    unknown(tree, node, Attribute::Idref, id)
                }),
                Some(target) if !tree[target].kind.is_some_and(|kind| kind.rules().wrefable) => {
                    self.wrong_target(tree, node, target)
                }
                Some(target) => {
                    let layer = tree.ancestors(node).find(|&above| tree[above].kind.is_some_and(ElementKind::is_layer));
                    self.sink.once(
                        Severity::Error,
                        Code::ForwardReference,
                        node,
                        &self.sink.cause_at(layer.unwrap_or(node)),
                        || {
                            Message::new(
                                tree.span_of(node, Attribute::Idref),
                                format!("this `<wref>` comes before its target {}", quoted(id)),
                            )
                            .also(tree.span_of(target, Attribute::Id), "the target")
                            .help("move the layer to after its words")
                        },
                    );
                }
            }
        }
    }

    pub(crate) fn check_id_references(&mut self, tree: &Tree, references: &[IdReference], extent: Extent) {
        let mut offsets = Vec::new();
        for &(node, attribute) in references.iter().filter(|(node, _)| tree.is_in_document(*node)) {
            let offset = Offset::of(tree, node).filter(|_| attribute == Attribute::Ref);
            if offset.is_none() && tree.points_elsewhere(node) {
                continue;
            }
            for id in tree.written(node, attribute).unwrap_or_default().split_ascii_whitespace() {
                match (tree.resolve_id(id, node), offset) {
                    (Some(target), Some(offset)) => offsets.push((target, offset)),
                    (Some(target), None) => self.check_target_type(tree, node, target),
                    (None, _) if extent == Extent::Part => {}
                    (None, offset) => {
                        let severity = offset
                            .filter(|it| it.is_checked(tree))
                            .map_or(Severity::Warning, |it| offsets::severity(tree, it));
                        self.sink.add(severity, Code::UnknownReference, node, || unknown(tree, node, attribute, id));
                    }
                }
            }
        }
        offsets.sort_by_key(|&(reference, _)| reference);
        for group in offsets.chunk_by(|a, b| a.0 == b.0) {
            offsets::check(
                tree,
                &mut self.sink,
                &mut self.latest_reference,
                group[0].0,
                group.iter().map(|&(_, offset)| offset),
            );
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
    let candidates = around
        .map(NodeId::at)
        .filter(|&near| tree[near].kind.is_some_and(is_candidate) && !tree[near].flags.has(Flags::REMOVED));
    Message::new(tree.span_of(node, attribute), format!("no element has the ID {}", quoted(id)))
        .maybe_help(did_you_mean(id, candidates.filter_map(|near| tree.id_of(near))))
}
