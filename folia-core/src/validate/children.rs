//! Which children an element has, and how many.

use super::{Context, Validator, messages};
use crate::{
    Code, Severity,
    diagnostic::{
        Message,
        wording::{one_of, quoted},
    },
    source::Span,
    spec::{Attribute, ElementKind, Family, KindSet, rules::Leniency},
    tree::{Flags, NodeId, Tree},
};

/// How many children of one kind `parent` may have with the same [`Key`], if there is a limit.
#[inline]
pub(super) fn limit(parent: ElementKind, kind: ElementKind) -> Option<usize> {
    let is_single = kind.is_text_or_phon() || parent == ElementKind::Word && kind.is_layer();
    kind.max_occurrences().or(kind.max_occurrences_per_set()).or(is_single.then_some(1))
}

/// What makes two children of one kind count against the same limit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key<'d> {
    Kind,
    Class(&'d str),
    Declaration(Option<usize>),
}

impl Validator {
    #[inline(always)]
    pub(super) fn check_placement(
        &mut self,
        tree: &mut Tree,
        node: NodeId,
        kind: ElementKind,
        parent_kind: ElementKind,
    ) {
        let Some(parent) = self.frames.last_mut() else { return };
        if parent.seen.contains(kind) && limit(parent_kind, kind).is_some() {
            parent.repeated.insert(kind);
        }
        parent.seen.insert(kind);
        let parent = parent.node;
        let flags = &mut tree[parent].flags;
        flags.add(if kind.composes_text() { Flags::COMPOSITE } else { Flags::NONE });
        flags.add(if kind.is_text_or_phon() { Flags::OWN_TEXT } else { Flags::NONE });

        let rules = parent_kind.rules();
        if !rules.accepts.contains(kind) {
            self.misplaced(tree, node, kind, parent, parent_kind);
        } else if kind.is(Family::Inline) && parent_kind.is_span_or_role() {
            self.check_grouping(tree, node, parent, parent_kind);
        } else if parent_kind.is(Family::Correctionchild) {
            self.check_stand_in(tree, node, kind);
        }
    }

    #[cold]
    fn misplaced(
        &mut self,
        tree: &mut Tree,
        node: NodeId,
        kind: ElementKind,
        parent: NodeId,
        parent_kind: ElementKind,
    ) {
        let rules = parent_kind.rules();
        let is_tolerated = rules.tolerates.contains(kind) || rules.children == Leniency::Tolerated;
        let leniency = if is_tolerated { Leniency::Tolerated } else { Leniency::Forbidden };
        if leniency == Leniency::Forbidden {
            tree[parent].flags.add(Flags::FAULTY_TEXT);
        }
        if kind == ElementKind::WordReference && is_old_role(tree, parent) {
            return self.sink.once(
                Severity::Error,
                Code::AmbiguousRelation,
                parent,
                &self.sink.cause_at(parent),
                || {
                    Message::new(tree.tag_parts(parent).0, "the role `<relation>` of a statement is now called `<rel>`")
                        .help("`folia fix` renames it")
                },
            );
        }
        self.sink.add(leniency.severity(), Code::MisplacedElement, node, || {
            let message = match leniency {
                Leniency::Forbidden => format!("`{kind}` cannot stand in `{parent_kind}`"),
                _ => format!("other FoLiA tools refuse `{kind}` in `{parent_kind}`"),
            };
            let message = Message::new(tree.tag_parts(node).0, message).also(tree.tag_parts(parent).0, "the parent");
            let mut contexts: Vec<_> = kind.valid_contexts().collect();
            contexts.sort_by_key(|context| (context.is(Family::Correctionchild), context.tag()));
            let wrapper = contexts.iter().find(|&&context| {
                context.is_layer() && parent_kind.accepts(context) && kind != ElementKind::Correction
            });
            let help = match wrapper {
                _ if kind == ElementKind::Word && parent_kind.accepts(ElementKind::WordReference) => {
                    Some("point at the word with `<wref id=\"…\"/>`".into())
                }
                Some(layer) => Some(format!("put it in the layer `{layer}`")),
                None => None,
            };
            let contexts = if contexts.is_empty() { "`<FoLiA>`".to_owned() } else { one_of(contexts, 60) };
            message.note(format!("`{kind}` may stand in {contexts}")).maybe_help(help)
        });
    }

    pub(super) fn check_legacy_relation(&mut self, tree: &Tree, node: NodeId) {
        if tree.header.version.is_legacy()
            && !is_old_role(tree, node)
            && tree.local_name(node) == ElementKind::Relation.tag()
        {
            self.sink.once(Severity::Warning, Code::AmbiguousRelation, node, "", || {
                Message::new(
                    tree.tag_parts(node).0,
                    "before FoLiA 2.0 this element is called `<alignment>`, and other tools misread it",
                )
                .help("`folia upgrade` makes the document version 2")
            });
        }
    }

    /// Checks the children of the element that is closing.
    #[inline(always)]
    pub(super) fn check_children(&mut self, tree: &mut Tree, kind: ElementKind) {
        let Some(&super::Frame { node, seen, repeated, .. }) = self.frames.last() else { return };
        let rules = kind.rules();
        if !repeated.is_empty() {
            self.check_repeats(tree, node, repeated);
        }
        if !((rules.requires | rules.expects) - seen).is_empty() {
            self.check_missing(tree, node, kind);
        }
        if kind == ElementKind::Correction {
            self.check_branches(tree, node);
        } else if seen.contains(ElementKind::Correction) {
            self.check_corrected(tree, node);
        }
        if kind.is_layer() {
            self.check_layer_declared(tree, node, kind);
        }
    }

    #[inline(never)]
    pub(super) fn check_repeats(&mut self, tree: &mut Tree, parent: NodeId, kinds: KindSet) {
        let Some(parent_kind) = tree[parent].kind else { return };
        let key = |child: NodeId, kind: ElementKind| match kind {
            _ if kind.max_occurrences().is_some() => Key::Kind,
            _ if kind.is_text_or_phon() => Key::Class(tree.text_class(child)),
            _ => Key::Declaration(tree[child].declaration()),
        };
        let children = tree
            .children(parent)
            .filter_map(|child| Some((child, tree[child].kind.filter(|&kind| kinds.contains(kind))?)));
        let mut children: Vec<_> = children.map(|(child, kind)| (kind, key(child, kind), child)).collect();
        children.sort_by_key(|&(kind, key, _)| (kind, key));
        let mut repeats_text = false;
        for group in children.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let (kind, key, first) = group[0];
            // Where the set could not be found that is the mistake, unless the document needs no declarations.
            if key == Key::Declaration(None) && !tree.header.version.is_legacy() {
                continue;
            }
            for &(_, _, surplus) in group.iter().skip(limit(parent_kind, kind).unwrap_or(usize::MAX)) {
                let by_alias = |node| {
                    matches!(key, Key::Declaration(Some(index))
                    if tree.written(node, Attribute::Set).is_some_and(|set| Some(set) != tree.header.declarations.list[index].set()))
                };
                let severity = if kind.is_layer() || by_alias(first) != by_alias(surplus) {
                    Severity::Warning
                } else {
                    Severity::Error
                };
                self.sink.add(severity, Code::RepeatedElement, surplus, || {
                    repeated(tree, parent_kind, kind, key, [first, surplus])
                });
                repeats_text |= kind == ElementKind::TextContent;
            }
        }
        if repeats_text {
            tree[parent].flags.add(Flags::FAULTY_TEXT);
        }
    }

    #[cold]
    pub(super) fn check_missing(&mut self, tree: &Tree, node: NodeId, kind: ElementKind) {
        let rules = kind.rules();
        // An unknown, misplaced or dropped child may be the one that was meant.
        if tree[node].flags.has(Flags::FAULTY_TEXT) || tree[node].flags.has(Flags::PRUNED) {
            return;
        }
        for needed in (rules.requires | rules.expects).iter() {
            let is_required = rules.requires.contains(needed);
            let is_in_role = |child: NodeId| {
                tree[child].kind.is_some_and(ElementKind::is_role) && tree.child_of_kind(child, needed).is_some()
            };
            if tree.child_of_kind(node, needed).is_some() || !is_required && tree.children(node).any(is_in_role) {
                continue;
            }
            let (severity, verb) =
                if is_required { (Severity::Error, "needs") } else { (Severity::Warning, "should have") };
            self.sink.add(severity, Code::MissingElement, node, || {
                Message::new(tree.start_tag(node), format!("`{kind}` {verb} a `{needed}`"))
                    .note(format!("`{needed}`: {}", needed.summary()))
            });
        }
    }

    #[cold]
    pub(super) fn check_stray_text(&mut self, tree: &mut Tree, span: Span) {
        let Some(frame) = self.frames.last_mut().filter(|frame| !frame.has_stray_text) else { return };
        let node = frame.node;
        let (severity, holder) = match frame.context {
            Context::Body(ElementKind::Linebreak) => (Severity::Warning, None),
            Context::Body(kind) => (Severity::Error, Some(ElementKind::TextContent).filter(|&text| kind.accepts(text))),
            Context::Header if tree.local_name(node) == "meta" => return,
            Context::Header | Context::Root => (Severity::Error, None),
            Context::ForeignData | Context::Foreign | Context::Detached | Context::Skipped => return,
        };
        frame.has_stray_text = true;
        self.sink.add(severity, Code::StrayText, node, || {
            let span = Span { end: span.start + tree.text(span).trim_ascii_end().len() as u32, ..span };
            Message::new(span, format!("{} cannot hold text directly", messages::tag(tree, node))).help(
                holder.map_or("remove it, or make it an XML comment".into(), |holder| {
                    format!("put the text in a `{holder}`")
                }),
            )
        });
        if severity == Severity::Error && node != NodeId::ROOT {
            tree[node].flags.add(Flags::FAULTY_TEXT);
        }
    }
}

/// Whether this is `relation` as version 1 had it: the role that is now `rel`.
pub(crate) fn is_old_role(tree: &Tree, node: NodeId) -> bool {
    let is_in_statement = tree[node].parent.is_some_and(|parent| tree[parent].kind == Some(ElementKind::Statement));
    is_in_statement && tree.local_name(node) == ElementKind::Relation.tag()
}

fn repeated(
    tree: &Tree,
    parent: ElementKind,
    kind: ElementKind,
    key: Key<'_>,
    [first, surplus]: [NodeId; 2],
) -> Message {
    let most = limit(parent, kind).filter(|&most| most > 1).map_or("one".to_owned(), |most| most.to_string());
    let (which, help) = match key {
        Key::Kind => (String::new(), None),
        Key::Class(class) => (format!(" of class {}", quoted(class)), Some("give each a class of its own")),
        Key::Declaration(_) if kind.is_layer() => (" of one set".to_owned(), Some("merge the layers")),
        Key::Declaration(_) => {
            (" of one set".to_owned(), Some("put the others in `<alt>`, or give them sets of their own"))
        }
    };
    Message::new(tree.start_tag(surplus), format!("`{parent}` has more than {most} `{kind}`{which}"))
        .also(tree.start_tag(first), "the first")
        .maybe_help(help.map(str::to_owned))
}
