//! The branches of corrections, and what they stand in for.

use foldhash::{HashMap, HashSet};

use super::Validator;
use crate::{
    Code, TextOptions,
    diagnostic::{Message, wording::quoted},
    spec::{ElementKind, Family},
    text::{TextExtractor, TextIndex},
    tree::{Flags, NodeId, Tree},
};

impl Validator {
    /// A child of a branch should be something that the correction's parent accepts.
    #[inline(never)]
    pub(super) fn check_child_of_branch(&mut self, tree: &mut Tree, node: NodeId, kind: ElementKind) {
        if kind.is(Family::Content) {
            tree.flag_up_to_host(node, Flags::OWN_TEXT);
        }
        let is_annotation = kind.category().is_some() && !kind.is(Family::Higherorder);
        let Some(host) = tree.host(node).and_then(|host| tree[host].kind) else { return };
        if is_annotation && !host.accepts(kind) {
            self.sink.warning(Code::InvalidCorrection, node, || {
                Message::new(
                    tree.name_span(node),
                    format!("this `{kind}` stands in for a child of `{host}`, which does not accept it"),
                )
            });
        }
    }

    #[inline(never)]
    pub(super) fn check_branches(&mut self, tree: &Tree, correction: NodeId) {
        let branch = |kind| tree.child_of_kind(correction, kind);
        let new = branch(ElementKind::New);
        let original = branch(ElementKind::Original);
        if let Some(current) = branch(ElementKind::Current)
            && let Some(other) = new.or(original)
        {
            self.sink.error(Code::InvalidCorrection, correction, || {
                let message = format!("a correction cannot have both `<current>` and `<{}>`", tree.local_name(other));
                Message::new(tree.name_span(current), message)
                    .also(tree.name_span(other), "")
                    .help("`<current>` goes with suggestions; once one is applied, use `<new>` and `<original>`")
            });
        }
        if let Some((new, new_kind)) = first_corrected(tree, new)
            && let Some((old, old_kind)) = first_corrected(tree, original)
            && new_kind != old_kind
        {
            self.sink.warning(Code::InvalidCorrection, correction, || {
                Message::new(tree.name_span(new), format!("the correction replaces `{old_kind}` by `{new_kind}`"))
                    .also(tree.name_span(old), "the original")
            });
        }
    }

    /// Checks the annotations and texts in the corrections of `parent` against its other children.
    #[inline(never)]
    pub(super) fn check_corrected(&mut self, tree: &Tree, parent: NodeId) {
        if tree[parent].kind.is_none_or(ElementKind::is_correction_or_branch) {
            return;
        }
        let is_corrected = |node: NodeId| tree[node].parent != Some(parent);
        let index = TextIndex::default();
        let mut annotations = HashMap::default();
        let mut corrected_classes = HashSet::default();
        for child in tree.live_children(parent) {
            let Some(kind) = tree[child].kind else { continue };
            if kind.max_occurrences_per_set() == Some(1) {
                if let Some(other) = annotations.insert((kind, tree[child].declaration()), child)
                    && (is_corrected(other) || is_corrected(child))
                {
                    self.sink.warning(Code::RepeatedElement, child, || {
                        let message = format!("with the correction there is more than one `{kind}` of this set");
                        Message::new(tree.start_tag(child), message).also(tree.start_tag(other), "the other")
                    });
                }
            } else if kind == ElementKind::TextContent {
                let class = tree.text_class(child);
                if is_corrected(child) {
                    corrected_classes.insert(class);
                } else if corrected_classes.contains(class) {
                    self.check_text_is_used(tree, parent, child, &index);
                }
            }
        }
    }

    /// `text` is a child of `parent`, and comes after a correction with text of the same class.
    fn check_text_is_used(&mut self, tree: &Tree, parent: NodeId, text: NodeId, index: &TextIndex) {
        let class = tree.text_class(text);
        let extractor = TextExtractor::text_of(tree, TextOptions::new().class(class));
        let Some(own) = TextExtractor { index: Some(index), ..extractor }.own(parent) else { return };
        if own == text {
            return;
        }
        self.sink.warning(Code::IgnoredText, text, || {
            let message =
                format!("this text is ignored: a correction before it gives the text of class {}", quoted(class));
            Message::new(tree.start_tag(text), message).also(tree.start_tag(own), "this counts")
        });
    }
}

/// The first child of a branch that is not about the branch itself, as `desc` is.
fn first_corrected(tree: &Tree, branch: Option<NodeId>) -> Option<(NodeId, ElementKind)> {
    let mut children = tree.children(branch?).filter_map(|child| Some((child, tree[child].kind?)));
    children.find(|(_, kind)| !kind.is(Family::Higherorder))
}
