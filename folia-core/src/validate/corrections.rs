//! The branches of corrections, and what they stand in for.

use foldhash::HashMap;

use super::Validator;
use crate::{
    Code, TextOptions,
    diagnostic::{Message, wording::quoted},
    spec::{ElementKind, Family},
    text::TextExtractor,
    tree::{Flags, NodeId, Tree},
};

impl Validator {
    /// A child of a branch should be something that the correction's parent accepts.
    #[inline(never)]
    pub(super) fn check_stand_in(&mut self, tree: &mut Tree, node: NodeId, kind: ElementKind) {
        if kind.is(Family::Content) {
            tree.flag_up_to_host(node, Flags::OWN_TEXT);
        }
        let is_annotation = kind.category().is_some_and(|_| !kind.is(Family::Higherorder));
        let Some(host) = tree.host(node).and_then(|host| tree[host].kind) else { return };
        if is_annotation && !host.accepts(kind) {
            self.sink.warning(Code::InvalidCorrection, node, || {
                Message::new(
                    tree.tag_parts(node).0,
                    format!("this `{kind}` stands in for a child of `{host}`, which does not accept it"),
                )
            });
        }
    }

    #[inline(never)]
    pub(super) fn check_branches(&mut self, tree: &Tree, correction: NodeId) {
        let branch = |kind| tree.child_of_kind(correction, kind);
        let (new, original) = (branch(ElementKind::New), branch(ElementKind::Original));
        if let (Some(current), Some(other)) = (branch(ElementKind::Current), new.or(original)) {
            self.sink.error(Code::InvalidCorrection, correction, || {
                let message = format!("a correction cannot have both `<current>` and `<{}>`", tree.local_name(other));
                Message::new(tree.tag_parts(current).0, message)
                    .also(tree.tag_parts(other).0, "")
                    .help("`<current>` goes with suggestions; once one is applied, use `<new>` and `<original>`")
            });
        }
        let first = |branch: Option<NodeId>| {
            let mut children = tree.children(branch?).filter_map(|child| Some((child, tree[child].kind?)));
            children.find(|(_, kind)| !kind.is(Family::Higherorder))
        };
        if let (Some((new, new_kind)), Some((old, old_kind))) = (first(new), first(original))
            && new_kind != old_kind
        {
            self.sink.warning(Code::InvalidCorrection, correction, || {
                Message::new(tree.tag_parts(new).0, format!("the correction replaces `{old_kind}` by `{new_kind}`"))
                    .also(tree.tag_parts(old).0, "the original")
            });
        }
    }

    /// Checks what the corrections in `parent` give it against its other children.
    #[inline(never)]
    pub(super) fn check_corrected(&mut self, tree: &Tree, parent: NodeId) {
        if tree[parent].kind.is_none_or(ElementKind::is_correction_or_branch) {
            return;
        }
        let is_corrected = |node: NodeId| tree[node].parent != Some(parent);
        let mut annotations = HashMap::default();
        let mut corrected_classes = Vec::new();
        for (child, kind) in tree.live_children(parent).filter_map(|child| Some((child, tree[child].kind?))) {
            if kind.max_occurrences_per_set() == Some(1) {
                let first = annotations.insert((kind, tree[child].declaration()), child);
                if let Some(first) = first.filter(|&first| is_corrected(first) || is_corrected(child)) {
                    self.sink.warning(Code::RepeatedElement, child, || {
                        Message::new(
                            tree.start_tag(child),
                            format!("with the correction there is more than one `{kind}` of this set"),
                        )
                        .also(tree.start_tag(first), "the other")
                    });
                }
            } else if kind == ElementKind::TextContent {
                let class = tree.text_class(child);
                if is_corrected(child) {
                    corrected_classes.push(class);
                } else if corrected_classes.contains(&class) {
                    self.ignored_text(tree, parent, child, class);
                }
            }
        }
    }

    fn ignored_text(&mut self, tree: &Tree, parent: NodeId, text: NodeId, class: &str) {
        let Some(own) =
            TextExtractor::text_of(tree, TextOptions::new().class(class)).own(parent).filter(|&own| own != text)
        else {
            return;
        };
        self.sink.warning(Code::IgnoredText, text, || {
            Message::new(
                tree.start_tag(text),
                format!("this text is ignored: a correction before it gives the text of class {}", quoted(class)),
            )
            .also(tree.start_tag(own), "this counts")
        });
    }
}
