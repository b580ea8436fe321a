//! Finds each element's declaration, and checks its set and processor against it.

use super::{Validator, messages};
use crate::{
    Code, Declaration, Severity,
    diagnostic::{
        Message,
        wording::{did_you_mean, one_of, quoted},
    },
    spec::{AnnotationType, Attribute, AttributeSet, ElementKind},
    tree::{
        NodeId, Tree,
        header::{UNDEFINED_SET, declaration_tag},
    },
    validate::StartTag,
    xml::chars::trim,
};

const AUTHORSHIP: AttributeSet =
    AttributeSet::EMPTY.with_index(Attribute::Processor as usize).with_index(Attribute::Annotator as usize);

impl Validator {
    #[inline(always)]
    pub(super) fn check_declaration(&mut self, tree: &mut Tree, node: NodeId, kind: ElementKind, tag: &StartTag) {
        let rules = kind.rules();
        let Some(annotation_type) = kind.own_annotation_type() else {
            if tag.has(Attribute::Processor) || rules.annotation.is_some() {
                self.check_undeclarable(tree, node, kind, tag);
            }
            return;
        };
        let set = tag.value(tree, Attribute::Set);
        if set.is_none() && kind.is_layer() {
            return;
        }
        let Some(index) = tree.header.declarations.resolve(annotation_type, set) else {
            return self.unresolved_declaration(tree, node, annotation_type, tag);
        };
        tree[node].set_declaration(Some(index));
        let declaration = &tree.header.declarations.list[index];
        if declaration.processors.len() > 1
            || declaration.unmerged_repeat.is_some()
            || !(tag.present & AUTHORSHIP).is_empty()
        {
            self.check_authorship(tree, node, kind, index, tag);
        }
        if tag.has(Attribute::Class) && declaration.set().is_none() {
            self.class_without_set(tree, node, declaration);
        }
        if let Some(layer) = tree[node].parent.filter(|_| annotation_type.rules().layer.is_some()) {
            self.check_layer_set(tree, layer, node, index);
        }
    }

    /// Reports a `processor` attribute that names no processor. Gives `false` if it names none.
    fn check_processor_exists(&mut self, tree: &Tree, node: NodeId, tag: &StartTag) -> bool {
        let (header, named) = (&tree.header, tag.value(tree, Attribute::Processor).map(trim));
        let Some(id) = named.filter(|id| header.node.is_some() && header.processor(id).is_none()) else { return true };
        if header.is_provenance_misspelt {
            return false;
        }
        let message = || messages::unknown_processor(header, tag.raw(Attribute::Processor).span(), id);
        self.sink.once(Severity::Error, Code::UnknownProcessor, node, id, message);
        false
    }

    /// Elements that have no declaration of their own.
    #[inline(never)]
    fn check_undeclarable(&mut self, tree: &Tree, node: NodeId, kind: ElementKind, tag: &StartTag) {
        let declarations = &tree.header.declarations;
        let is_ambiguous = |it| declarations.resolve(it, None).is_none() && declarations.of_type(it).len() > 1;
        match kind.annotation_type() {
            _ if !self.check_processor_exists(tree, node, tag) => {}
            None if kind.rules().allowed_attributes.contains(Attribute::Processor) => {
                self.sink.once(Severity::Warning, Code::UnlistedProcessor, node, kind.tag(), || {
                    let message = format!("other FoLiA tools refuse `processor` on `{kind}`, which has no declaration");
                    Message::new(tag.raw(Attribute::Processor).span(), message)
                });
            }
            Some(annotation_type) if kind.is_role() && is_ambiguous(annotation_type) => {
                self.sink.once(Severity::Warning, Code::AmbiguousSet, node, kind.tag(), || {
                    let message =
                        format!("other FoLiA tools refuse `{kind}` when `{annotation_type}` has several sets");
                    Message::new(tree.tag_parts(node).0, message)
                });
            }
            _ => {}
        }
    }

    #[cold]
    fn unresolved_declaration(&mut self, tree: &Tree, node: NodeId, annotation_type: AnnotationType, tag: &StartTag) {
        let header = &tree.header;
        self.check_processor_exists(tree, node, tag);
        let (set, declared) = (tag.value(tree, Attribute::Set), header.declarations.of_type(annotation_type));
        let default_set = annotation_type.rules().default_set;
        let is_implied = match set {
            None => default_set.is_some() || !tag.has(Attribute::Class) && declared.len() == 0,
            Some(_) => set == default_set,
        };
        // Without the block of declarations, that is the one mistake.
        if header.annotations_node.is_none()
            || header.misspelt_types.contains(&annotation_type)
            || header.version.is_legacy() && is_implied
        {
            return;
        }
        let names = declared.clone().flat_map(|declaration| declaration.set().into_iter().chain(declaration.alias()));
        let cause = format!("{annotation_type} {}", set.unwrap_or(""));
        let has_class = tag.has(Attribute::Class);
        let addition = || addition(tree, annotation_type, set, has_class);
        match (declared.len(), set) {
            (0, _) => self.sink.once(Severity::Error, Code::UndeclaredType, node, &cause, || {
                undeclared_type(tree, node, annotation_type).help(addition())
            }),
            (_, Some(set)) => self.sink.once(Severity::Error, Code::UndeclaredSet, node, &cause, || {
                Message::new(
                    tag.raw(Attribute::Set).span(),
                    format!("the set {} is not declared for `{annotation_type}`", quoted(set)),
                )
                .note(format!(
                    "declared: {}",
                    if names.clone().next().is_none() { "no set".into() } else { one_of(names.clone(), 5) }
                ))
                .help(did_you_mean(set, names).unwrap_or_else(addition))
            }),
            (_, None) => self.sink.once(Severity::Error, Code::AmbiguousSet, node, &cause, || {
                Message::new(
                    tree.start_tag(node),
                    format!("{} needs `set`, since `{annotation_type}` has several", messages::tag(tree, node)),
                )
                .help(format!("add `set` with {}", one_of(names, 5)))
            }),
        }
    }

    /// A layer without a set has that of its spans, which have been checked; so this is for a layer without them.
    #[inline]
    pub(super) fn check_layer_declared(&mut self, tree: &Tree, node: NodeId, kind: ElementKind) {
        let header = &tree.header;
        if let Some(annotation_type) = kind.annotation_type()
            && header.declarations.of_type(annotation_type).len() == 0
            && !header.version.is_legacy()
            && header.annotations_node.is_some()
            && tree.written(node, Attribute::Set).is_none()
            && !tree.subtree(node).any(|below| tree[below].kind == Some(annotation_type.element()))
        {
            self.sink.once(Severity::Warning, Code::UndeclaredType, node, annotation_type.name(), || {
                undeclared_type(tree, node, annotation_type).help(addition(tree, annotation_type, None, false))
            });
        }
    }

    #[inline(never)]
    fn class_without_set(&mut self, tree: &Tree, node: NodeId, declaration: &Declaration) {
        let annotation_type = declaration.annotation_type();
        // Such a declaration is itself an error.
        if annotation_type.requires_set() {
            return;
        }
        self.sink.once(Severity::Warning, Code::MissingSet, node, annotation_type.name(), || {
            Message::new(
                tree.span_of(node, Attribute::Class),
                format!("a class needs a set, and `{annotation_type}` is declared without one"),
            )
            .also(tree.start_tag(declaration.node), "the declaration")
            .help("name the set that the classes are from, with `set=\"…\"`")
        });
    }

    #[inline(never)]
    fn check_authorship(&mut self, tree: &Tree, node: NodeId, kind: ElementKind, index: usize, tag: &StartTag) {
        let header = &tree.header;
        if !kind.rules().allowed_attributes.contains(Attribute::Processor) {
            return;
        }
        let declaration = &header.declarations.list[index];
        let declared_at = || tree.start_tag(declaration.node);
        let named = tag.value(tree, Attribute::Processor).map(trim);
        if let Some(repeat) = declaration.unmerged_repeat.filter(|_| named.is_none()) {
            return self.sink.once(Severity::Error, Code::AmbiguousProcessor, node, &index.to_string(), || {
                Message::new(
                    tree.start_tag(repeat),
                    format!("`{kind}` has no default processor, since its annotators are declared twice"),
                )
                .also(declared_at(), "the first declaration")
                .help("merge the two declarations")
            });
        }
        let Some(id) = named.or(declaration.default_for(Attribute::Processor)) else {
            if declaration.processors.len() > 1 {
                self.sink.once(Severity::Error, Code::AmbiguousProcessor, node, &index.to_string(), || {
                    Message::new(
                        tree.start_tag(node),
                        format!("`{kind}` needs `processor`, since its declaration has several annotators"),
                    )
                    .also(declared_at(), "the declaration")
                    .help(format!("add `processor` with {}", one_of(declaration.processors(), 5)))
                });
            }
            return;
        };
        if named.is_some() && !header.declarations.lists(index, id) {
            if self.check_processor_exists(tree, node, tag) {
                self.sink.once(Severity::Error, Code::UnlistedProcessor, node, &format!("{index} {id}"), || {
                    let message = format!(
                        "the processor {} is not an annotator of `{}`",
                        quoted(id),
                        declaration.annotation_type()
                    );
                    Message::new(tag.raw(Attribute::Processor).span(), message)
                        .also(declared_at(), "the declaration")
                        .help(format!("add {} to the declaration", quoted(&format!("<annotator processor=\"{id}\"/>"))))
                });
            }
            return;
        }
        if let Some(annotator) = tag.value(tree, Attribute::Annotator)
            && let Some(processor) = header.processor(id).filter(|processor| processor.name() != annotator)
        {
            self.sink.once(Severity::Error, Code::ConflictingAnnotator, node, &format!("{id} {annotator}"), || {
                let message = format!(
                    "the annotator is {}, but the processor that applies is called {}",
                    quoted(annotator),
                    quoted(processor.name())
                );
                Message::new(tag.raw(Attribute::Annotator).span(), message)
                    .help("remove `annotator`, or name the right processor")
            });
        }
    }

    /// Sets pass up from spans to their layer, never down.
    #[inline]
    fn check_layer_set(&mut self, tree: &mut Tree, layer: NodeId, span: NodeId, index: usize) {
        let list = &tree.header.declarations.list;
        let is_own_layer =
            |kind: ElementKind| kind.is_layer() && kind.annotation_type() == Some(list[index].annotation_type());
        if !tree[layer].kind.is_some_and(is_own_layer) {
            return;
        }
        let is_named = |index: usize| !list[index].is_setless;
        let Some(known) = tree[layer].declaration() else { return tree[layer].set_declaration(Some(index)) };
        if known == index {
            return;
        }
        let severity = if is_named(known) && is_named(index) { Severity::Error } else { Severity::Warning };
        let name = |index: usize| {
            list[index]
                .set()
                .filter(|_| is_named(index))
                .map_or("no set".into(), |set| format!("the set {}", quoted(set)))
        };
        self.sink.once(severity, Code::MixedSets, span, &self.sink.cause_at(layer), || {
            Message::new(
                tree.span_of(span, Attribute::Set),
                format!("this has {}, in a layer of {}", name(index), name(known)),
            )
            .also(tree.start_tag(layer), "the layer")
            .help("use a layer for each set")
        });
        if !is_named(known) {
            tree[layer].set_declaration(Some(index));
        }
    }

    /// Inline annotation in a span is for the span as a group, which its declaration must allow.
    #[inline(never)]
    pub(super) fn check_grouping(&mut self, tree: &Tree, node: NodeId, span: NodeId, span_kind: ElementKind) {
        let message = || format!("`{span_kind}` holds the inline annotation {}", messages::tag(tree, node));
        if span_kind.is_role() {
            let message = || Message::new(tree.tag_parts(node).0, message()).help("move it to the span itself");
            return self.sink.once(Severity::Warning, Code::UngroupedAnnotation, node, span_kind.tag(), message);
        }
        let declaration = tree[span].declaration().map(|index| &tree.header.declarations.list[index]);
        if declaration.map_or(tree.header.version.is_legacy(), |declaration| !declaration.group_annotations()) {
            self.sink.once(
                Severity::Error,
                Code::UngroupedAnnotation,
                node,
                &format!("{:?}", tree[span].declaration()),
                || {
                    let message = Message::new(tree.tag_parts(node).0, message())
                        .help("add `groupannotations=\"yes\"` to the span's declaration");
                    declaration
                        .into_iter()
                        .fold(message, |message, it| message.also(tree.start_tag(it.node), "the declaration"))
                },
            );
        }
    }
}

fn undeclared_type(tree: &Tree, node: NodeId, annotation_type: AnnotationType) -> Message {
    let message = format!("{} is used, but `{annotation_type}` annotation is not declared", messages::tag(tree, node));
    Message::new(tree.tag_parts(node).0, message)
}

/// The advice to add a declaration, with its line.
fn addition(tree: &Tree, annotation_type: AnnotationType, set: Option<&str>, has_class: bool) -> String {
    let needs_set = (has_class || annotation_type.requires_set()) && annotation_type.rules().default_set.is_none();
    let placeholder = if tree.header.version.is_legacy() { UNDEFINED_SET } else { "…" };
    let set =
        set.or(needs_set.then_some(placeholder)).map(|set| format!(" set=\"{}\"", quick_xml::escape::escape(set)));
    format!("add `<{}{}/>` to `<annotations>`", declaration_tag(annotation_type.name()), set.unwrap_or_default())
}
