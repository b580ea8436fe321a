//! The content of `t`, `ph` and `content`.

use super::{Validator, offsets::Offset};
use crate::{
    Code, Document, Severity, TextOptions,
    diagnostic::Finding,
    parse::Tag,
    spec::{Attribute, ElementKind, Family, values},
    store::{Flags, NodeId, Span},
    text::{CURRENT, Reading, normalise::is_ink},
};

impl Validator {
    #[inline(always)]
    pub(super) fn open_content(&mut self, document: &mut Document, node: NodeId, tag: &Tag) {
        let store = &mut document.store;
        let is_other = tag.value(store, Attribute::Class).is_some_and(|class| class != CURRENT);
        store[node].flags.set(Flags::OTHER_CLASS, is_other);
        if is_other {
            store.flag_up_to_host(node, Flags::OTHER_TEXT);
        }
        // With `ref` the offset is checked with the other references by ID.
        if let Some(offset) = tag.value(store, Attribute::Offset).and_then(values::count)
            && let Some(owner) = self.frames.last().and_then(|parent| parent.owner)
            && !tag.has(Attribute::Ref)
        {
            self.offsets.push(Offset { content: node, owner, offset });
        }
    }

    #[inline(never)]
    pub(super) fn check_content(&mut self, document: &mut Document, node: NodeId, kind: ElementKind) {
        let store = &document.store;
        let is_text = kind == ElementKind::TextContent;
        if !kind.is(Family::Content) {
            return;
        }
        let content = Reading::text_of(store, TextOptions::new()).content(node);
        if content.contains(is_ink) {
            return;
        }
        let has_markup = store.children(node).any(|child| store[child].kind.is_some_and(ElementKind::is_markup));
        let is_empty = store.character_data(node).is_empty() && !has_markup;
        let parent = store[node].parent.unwrap_or(NodeId::ROOT);
        let is_blank_word = is_text && !has_markup && store[parent].kind == Some(ElementKind::Word);
        let is_error = is_blank_word || is_empty && (is_text || kind == ElementKind::PhonContent);
        self.sink.add(if is_error { Severity::Error } else { Severity::Warning }, Code::EmptyContent, node, || {
            let (tag, foot) = (store.start_tag(node), store[node].foot);
            let span = if foot.start == tag.end { Span { start: tag.start, end: foot.end } } else { tag };
            let what = if is_empty { "is empty" } else { "has no visible text" };
            Finding::new(span, format!("this `{kind}` {what}")).help("give it text, or remove it")
        });
        if is_error {
            document.store[parent].flags.add(Flags::FAULTY_TEXT);
        }
    }
}
