//! The branches of corrections, and what they stand in for.

use foldhash::HashMap;

use super::Validator;
use crate::{
    Code, TextOptions,
    diagnostic::{Finding, wording::quoted},
    spec::{ElementKind, Family},
    store::{Flags, NodeId, Store},
    text::Reading,
};

impl Store {
    /// The children of `id`, with each correction replaced by the children of its live branch.
    pub(crate) fn live_children(&self, id: NodeId) -> impl Iterator<Item = NodeId> + use<'_> {
        let (mut next, mut suspended) = (self[id].first_child, Vec::new());
        std::iter::from_fn(move || {
            loop {
                let child = next.or_else(|| suspended.pop())?;
                next = self[child].next;
                if self[child].kind != Some(ElementKind::Correction) {
                    return Some(child);
                }
                suspended.extend(next);
                next = self.live_branch(child).and_then(|branch| self[branch].first_child);
            }
        })
    }

    /// Marks the parent of `id`, and as corrected text is also the own text of all up to its host, those too.
    pub(crate) fn flag_up_to_host(&mut self, id: NodeId, flags: Flags) {
        let mut above = self[id].parent;
        while let Some(holder) = above {
            self[holder].flags.add(flags);
            above = self[holder].parent.filter(|_| self[holder].kind.is_some_and(ElementKind::is_correction_or_branch));
        }
    }

    /// The element whose child `id` counts as, looking out of corrections.
    pub(crate) fn host(&self, id: NodeId) -> Option<NodeId> {
        self.ancestors(id).find(|&ancestor| !self[ancestor].kind.is_some_and(ElementKind::is_correction_or_branch))
    }
}

impl Validator {
    /// A child of a branch should be something that the correction's parent accepts.
    #[inline(never)]
    pub(super) fn check_stand_in(&mut self, store: &mut Store, node: NodeId, kind: ElementKind) {
        if kind.is(Family::Content) {
            store.flag_up_to_host(node, Flags::OWN_TEXT);
        }
        let is_annotation = kind.category().is_some_and(|_| !kind.is(Family::Higherorder));
        let Some(host) = store.host(node).and_then(|host| store[host].kind) else { return };
        if is_annotation && !host.accepts(kind) {
            self.sink.warning(Code::InvalidCorrection, node, || {
                Finding::new(
                    store.tag_parts(node).0,
                    format!("this `{kind}` stands in for a child of `{host}`, which does not accept it"),
                )
            });
        }
    }

    #[inline(never)]
    pub(super) fn check_branches(&mut self, store: &Store, correction: NodeId) {
        let branch = |kind| store.child_of_kind(correction, kind);
        let (new, original) = (branch(ElementKind::New), branch(ElementKind::Original));
        if let (Some(current), Some(other)) = (branch(ElementKind::Current), new.or(original)) {
            self.sink.error(Code::InvalidCorrection, correction, || {
                let message = format!("a correction cannot have both `<current>` and `<{}>`", store.local_name(other));
                Finding::new(store.tag_parts(current).0, message)
                    .also(store.tag_parts(other).0, "")
                    .help("`<current>` goes with suggestions; once one is applied, use `<new>` and `<original>`")
            });
        }
        let first = |branch: Option<NodeId>| {
            let mut children = store.children(branch?).filter_map(|child| Some((child, store[child].kind?)));
            children.find(|(_, kind)| !kind.is(Family::Higherorder))
        };
        if let (Some((new, new_kind)), Some((old, old_kind))) = (first(new), first(original))
            && new_kind != old_kind
        {
            self.sink.warning(Code::InvalidCorrection, correction, || {
                Finding::new(store.tag_parts(new).0, format!("the correction replaces `{old_kind}` by `{new_kind}`"))
                    .also(store.tag_parts(old).0, "the original")
            });
        }
    }

    /// Checks what the corrections in `parent` give it against its other children.
    #[inline(never)]
    pub(super) fn check_corrected(&mut self, store: &Store, parent: NodeId) {
        if store[parent].kind.is_none_or(ElementKind::is_correction_or_branch) {
            return;
        }
        let is_corrected = |node: NodeId| store[node].parent != Some(parent);
        let mut annotations = HashMap::default();
        let mut corrected_classes = Vec::new();
        for (child, kind) in store.live_children(parent).filter_map(|child| Some((child, store[child].kind?))) {
            if kind.max_occurrences_per_set() == Some(1) {
                let first = annotations.insert((kind, store[child].declaration()), child);
                if let Some(first) = first.filter(|&first| is_corrected(first) || is_corrected(child)) {
                    self.sink.warning(Code::RepeatedElement, child, || {
                        Finding::new(
                            store.start_tag(child),
                            format!("with the correction there is more than one `{kind}` of this set"),
                        )
                        .also(store.start_tag(first), "the other")
                    });
                }
            } else if kind == ElementKind::TextContent {
                let class = store.text_class(child);
                if is_corrected(child) {
                    corrected_classes.push(class);
                } else if corrected_classes.contains(&class) {
                    self.ignored_text(store, parent, child, class);
                }
            }
        }
    }

    fn ignored_text(&mut self, store: &Store, parent: NodeId, text: NodeId, class: &str) {
        let Some(own) = Reading::text_of(store, TextOptions::new().class(class)).own(parent).filter(|&own| own != text)
        else {
            return;
        };
        self.sink.warning(Code::IgnoredText, text, || {
            Finding::new(
                store.start_tag(text),
                format!("this text is ignored: a correction before it gives the text of class {}", quoted(class)),
            )
            .also(store.start_tag(own), "this counts")
        });
    }
}
