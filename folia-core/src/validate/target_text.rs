//! `t` on a `wref` must be the text of its target.

use foldhash::HashMap;

use super::{StartTag, Validator};
use crate::{
    Code, TextOptions,
    diagnostic::{Message, wording::quoted},
    spec::Attribute,
    text::{TextExtractor, TextIndex, normalise::comparable, target_text},
    tree::{NodeId, Tree},
};

/// The text of a target with more bytes of XML than this is remembered, since any number of `wref`s may point at it.
const LARGE: u32 = 4096;

#[derive(Default)]
pub(super) struct LargeTargets {
    index: TextIndex,
    /// The comparable text of each target and class, if it has any.
    texts: HashMap<(NodeId, String), Option<String>>,
}

impl LargeTargets {
    pub(super) fn clear(&mut self) {
        if !self.texts.is_empty() {
            *self = Self::default();
        }
    }

    #[cold]
    fn has_other_text(&mut self, tree: &Tree, target: NodeId, class: &str, copy: &str) -> bool {
        let options = TextOptions::new().class(class).hidden(true);
        let extractor = TextExtractor { index: Some(&self.index), ..TextExtractor::text_of(tree, options) };
        let find = || extractor.text(target).map(|text| comparable(&text));
        let text = self.texts.entry((target, class.to_owned())).or_insert_with(find);
        text.as_ref().is_some_and(|text| *text != comparable(copy))
    }
}

impl Validator {
    /// Checks the `t` in the `tag` of a `wref` against the target's text of this class.
    #[inline(always)]
    pub(super) fn check_target_text(&mut self, tree: &Tree, node: NodeId, tag: &StartTag, target: NodeId, class: &str) {
        let copy = tree.value(tag.raw(Attribute::TargetText));
        // A target that is still open has no foot yet, and may get more text.
        let element = &tree[target];
        let is_stale = if element.foot.end.saturating_sub(element.head.start) > LARGE && !element.foot.is_empty() {
            self.large_targets.has_other_text(tree, target, class, copy)
        } else {
            target_text(tree, target, class).is_some_and(|text| text != copy && comparable(&text) != comparable(copy))
        };
        if is_stale {
            self.sink.warning(Code::StaleTargetText, node, || {
                let text = target_text(tree, target, class).unwrap_or_default();
                let message = format!("the target's text is {}, not {}", quoted(&text), quoted(copy));
                Message::new(tag.raw(Attribute::TargetText).span(), message).help("`folia fix` updates it")
            });
        }
    }
}
