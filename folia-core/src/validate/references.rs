//! References by ID: `wref`, which points back, and all others, which may point forward.

use super::{Validator, messages};
use crate::{
    Code, Document, Severity, TextOptions,
    diagnostic::{
        Finding,
        wording::{did_you_mean, one_of, quoted},
    },
    parse::Tag,
    spec::{Attribute, ElementKind},
    store::{Flags, NodeId, Store},
    text::{CURRENT, Reading, normalise::comparable},
    xml::chars::trim,
};

/// How many nodes around a dangling reference are searched for the ID that was meant.
const NEIGHBOURHOOD: usize = 500;

impl Validator {
    #[inline(always)]
    pub(super) fn check_word_reference(&mut self, document: &mut Document, node: NodeId, tag: &Tag) {
        let find = |store: &Store| store.by_id(trim(tag.value(store, Attribute::Idref)?));
        let target = find(&document.store).or_else(|| {
            self.settle_ids(&mut document.store);
            find(&document.store)
        });
        let store = &document.store;
        let Some(id) = tag.value(store, Attribute::Idref) else { return };
        let Some(target) = target.filter(|&target| store.precedes(target, node)) else {
            return self.unresolved.push(node);
        };
        if !store[target].kind.is_some_and(|kind| kind.rules().wrefable) {
            return self.wrong_target(store, node, target);
        }
        let Some(span) = self.frames.last_mut() else { return };
        let (holder, text_class_from) = (span.owner, span.text_class_from);
        let previous = span.last_target.replace(target);
        if holder.is_some_and(|holder| !store.ancestors(target).any(|ancestor| ancestor == holder)) {
            self.sink.warning(Code::TargetOutOfScope, node, || {
                Finding::new(
                    store.span_of(node, Attribute::Idref),
                    format!("{} is not inside the element that holds this layer", quoted(id)),
                )
                .also(store.tag_parts(holder.unwrap_or(target)).0, "the layer is in this element")
                .help("move the layer to an element that holds all its words")
            });
        } else if let Some(previous) = previous {
            self.check_order(store, previous, node, target);
        }
        if let Some(copy) = tag.value(store, Attribute::TargetText) {
            let class = text_class_from.and_then(|span| store.written(span, Attribute::Textclass));
            let text = target_text(store, target, class.unwrap_or(CURRENT));
            if let Some(text) = text.filter(|text| text != copy && comparable(text) != comparable(copy)) {
                self.sink.warning(Code::StaleTargetText, node, || {
                    Finding::new(
                        tag.raw(Attribute::TargetText).span(),
                        format!("the target's text is {}, not {}", quoted(&text), quoted(copy)),
                    )
                    .help("`folia fix` updates it")
                });
            }
        }
        document.store[node].set_target(Some(target));
    }

    /// `previous` is the target of the `wref` before `node`.
    #[inline]
    pub(crate) fn check_order(&mut self, store: &Store, previous: NodeId, node: NodeId, target: NodeId) {
        if !store.precedes(previous, target) {
            self.sink.warning(Code::TargetOrder, node, || {
                let fault = if previous == target {
                    "is repeated"
                } else {
                    "comes earlier in the text than the word before it"
                };
                Finding::new(
                    store.span_of(node, Attribute::Idref),
                    format!("{} {fault}", quoted(store.id_of(target).unwrap_or_default())),
                )
            });
        }
    }

    #[cold]
    fn wrong_target(&mut self, store: &Store, node: NodeId, target: NodeId) {
        let is_skipped =
            store[target].kind.is_none() && store.ancestors(target).any(|above| store[above].kind.is_some());
        if is_skipped {
            return;
        }
        self.sink.error(Code::WrongTarget, node, || {
            let tokens = ElementKind::ALL.iter().filter(|kind| kind.rules().wrefable);
            Finding::new(
                store.span_of(node, Attribute::Idref),
                format!("a `<wref>` cannot point at {}", messages::tag(store, target)),
            )
            .also(store.span_of(target, Attribute::Id), "the target")
            .help(format!("point at {}", one_of(tokens, 9)))
        });
    }

    pub(super) fn check_unresolved(&mut self, document: &Document) {
        let store = &document.store;
        for node in std::mem::take(&mut self.unresolved) {
            let id = store.written(node, Attribute::Idref).map_or("", trim);
            match store.by_id(id) {
                None if self.misnamed_ids.contains(id) && self.sink.has_errors() => {}
                None => self.sink.once(Severity::Error, Code::UnknownReference, node, id, || {
                    unknown(store, node, Attribute::Idref, id)
                }),
                Some(target) if !store[target].kind.is_some_and(|kind| kind.rules().wrefable) => {
                    self.wrong_target(store, node, target)
                }
                Some(target) => {
                    let layer =
                        store.ancestors(node).find(|&above| store[above].kind.is_some_and(ElementKind::is_layer));
                    self.sink.once(
                        Severity::Error,
                        Code::ForwardReference,
                        node,
                        &self.sink.cause_at(layer.unwrap_or(node)),
                        || {
                            Finding::new(
                                store.span_of(node, Attribute::Idref),
                                format!("this `<wref>` comes before its target {}", quoted(id)),
                            )
                            .also(store.span_of(target, Attribute::Id), "the target")
                            .help("move the layer to after its words")
                        },
                    );
                }
            }
        }
    }

    /// A stream does not have every ID, and so is not `complete`.
    pub(crate) fn check_id_references(
        &mut self,
        document: &Document,
        references: &[(NodeId, Attribute)],
        is_complete: bool,
    ) {
        let store = &document.store;
        let mut offsets = Vec::new();
        for &(node, attribute) in references.iter().filter(|(node, _)| !store[*node].flags.has(Flags::REMOVED)) {
            let offset = super::offsets::Offset::of(store, node).filter(|_| attribute == Attribute::Ref);
            if offset.is_none() && store.points_elsewhere(node) {
                continue;
            }
            for id in store.written(node, attribute).unwrap_or_default().split_ascii_whitespace() {
                match (store.by_id(id), offset) {
                    (Some(_), Some(offset)) if !is_complete && !offset.has_reference_text(store) => {}
                    (Some(target), Some(offset)) => offsets.push((target, offset)),
                    (Some(target), None) => self.check_target_type(store, node, target),
                    (None, _) if !is_complete => {}
                    (None, offset) => {
                        let severity = offset
                            .filter(|it| it.is_checked(store))
                            .map_or(Severity::Warning, |it| it.severity(document));
                        self.sink.add(severity, Code::UnknownReference, node, || unknown(store, node, attribute, id));
                    }
                }
            }
        }
        offsets.sort_by_key(|&(reference, _)| reference);
        for group in offsets.chunk_by(|a, b| a.0 == b.0) {
            super::offsets::check(
                document,
                &mut self.sink,
                &mut self.latest_reference,
                group[0].0,
                group.iter().map(|&(_, offset)| offset),
            );
        }
    }

    fn check_target_type(&mut self, store: &Store, node: NodeId, target: NodeId) {
        let Some(stated) = store.written(node, Attribute::TargetType) else { return };
        if ElementKind::from_tag(stated) != store[target].kind {
            self.sink.warning(Code::WrongTarget, node, || {
                let message =
                    format!("the target is {}, not {}", messages::tag(store, target), quoted(&format!("<{stated}>")));
                Finding::new(store.span_of(node, Attribute::TargetType), message)
                    .also(store.span_of(target, Attribute::Id), "the target")
            });
        }
    }
}

/// What `t` on a `wref` should be.
#[inline]
pub(crate) fn target_text<'d>(store: &'d Store, target: NodeId, class: &str) -> Option<std::borrow::Cow<'d, str>> {
    Reading::text_of(store, TextOptions::new().class(class).hidden(true)).text(target)
}

fn unknown(store: &Store, node: NodeId, attribute: Attribute, id: &str) -> Finding {
    let around = node.index().saturating_sub(NEIGHBOURHOOD)..store.nodes.len().min(node.index() + NEIGHBOURHOOD);
    let is_candidate =
        |kind: ElementKind| kind.rules().wrefable || store[node].kind != Some(ElementKind::WordReference);
    let candidates = around
        .map(NodeId::at)
        .filter(|&near| store[near].kind.is_some_and(is_candidate) && !store[near].flags.has(Flags::REMOVED));
    Finding::new(store.span_of(node, attribute), format!("no element has the ID {}", quoted(id)))
        .maybe_help(did_you_mean(id, candidates.filter_map(|near| store.id_of(near))))
}
