//! Finds each element's declaration, and checks its set and processor against it.

use super::{Validator, messages};
use crate::{
    Code, Document, Severity,
    diagnostic::{
        Finding,
        wording::{did_you_mean, one_of, quoted},
    },
    header::{Declaration, UNDEFINED_SET, declaration_tag},
    parse::Tag,
    spec::{AnnotationType, Attribute, AttributeSet, ElementKind},
    store::{NodeId, Store},
    xml::chars::trim,
};

const AUTHORSHIP: AttributeSet =
    AttributeSet::EMPTY.with_index(Attribute::Processor as usize).with_index(Attribute::Annotator as usize);

impl Validator {
    #[inline(always)]
    pub(super) fn check_declaration(&mut self, document: &mut Document, node: NodeId, kind: ElementKind, tag: &Tag) {
        let rules = kind.rules();
        let Some(annotation_type) = kind.own_annotation_type() else {
            if tag.has(Attribute::Processor) || rules.annotation.is_some() {
                self.check_undeclarable(document, node, kind, tag);
            }
            return;
        };
        let set = tag.value(&document.store, Attribute::Set);
        if set.is_none() && kind.is_layer() {
            return;
        }
        let Some(index) = document.header.declarations.resolve(annotation_type, set) else {
            return self.unresolved_declaration(document, node, annotation_type, tag);
        };
        document.store[node].set_declaration(Some(index));
        let declaration = &document.header.declarations.list[index];
        if declaration.processors.len() > 1
            || declaration.unmerged_repeat.is_some()
            || !(tag.present & AUTHORSHIP).is_empty()
        {
            self.check_authorship(document, node, kind, index, tag);
        }
        if tag.has(Attribute::Class) && declaration.set().is_none() {
            self.class_without_set(&document.store, node, declaration);
        }
        if let Some(layer) = document.store[node].parent.filter(|_| annotation_type.rules().layer.is_some()) {
            self.check_layer_set(document, layer, node, index);
        }
    }

    /// Tells whether it does, or none is named.
    fn check_processor_exists(&mut self, document: &Document, node: NodeId, tag: &Tag) -> bool {
        let (header, named) = (&document.header, tag.value(&document.store, Attribute::Processor).map(trim));
        let Some(id) = named.filter(|id| header.node.is_some() && header.processor(id).is_none()) else { return true };
        if header.is_provenance_misspelt {
            return false;
        }
        let finding = || messages::unknown_processor(header, tag.raw(Attribute::Processor).span(), id);
        self.sink.once(Severity::Error, Code::UnknownProcessor, node, id, finding);
        false
    }

    /// Elements that have no declaration of their own.
    #[inline(never)]
    fn check_undeclarable(&mut self, document: &Document, node: NodeId, kind: ElementKind, tag: &Tag) {
        let (store, declarations) = (&document.store, &document.header.declarations);
        let is_ambiguous = |it| declarations.resolve(it, None).is_none() && declarations.of_type(it).len() > 1;
        match kind.annotation_type() {
            _ if !self.check_processor_exists(document, node, tag) => {}
            None if kind.rules().allowed_attributes.contains(Attribute::Processor) => {
                self.sink.once(Severity::Warning, Code::UnlistedProcessor, node, kind.tag(), || {
                    let message = format!("other FoLiA tools refuse `processor` on `{kind}`, which has no declaration");
                    Finding::new(tag.raw(Attribute::Processor).span(), message)
                });
            }
            Some(annotation_type) if kind.is_role() && is_ambiguous(annotation_type) => {
                self.sink.once(Severity::Warning, Code::AmbiguousSet, node, kind.tag(), || {
                    let message =
                        format!("other FoLiA tools refuse `{kind}` when `{annotation_type}` has several sets");
                    Finding::new(store.tag_parts(node).0, message)
                });
            }
            _ => {}
        }
    }

    #[cold]
    fn unresolved_declaration(
        &mut self,
        document: &Document,
        node: NodeId,
        annotation_type: AnnotationType,
        tag: &Tag,
    ) {
        let (store, header) = (&document.store, &document.header);
        self.check_processor_exists(document, node, tag);
        let (set, declared) = (tag.value(store, Attribute::Set), header.declarations.of_type(annotation_type));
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
        let addition = || addition(document, annotation_type, set, has_class);
        match (declared.len(), set) {
            (0, _) => self.sink.once(Severity::Error, Code::UndeclaredType, node, &cause, || {
                undeclared_type(store, node, annotation_type).help(addition())
            }),
            (_, Some(set)) => self.sink.once(Severity::Error, Code::UndeclaredSet, node, &cause, || {
                Finding::new(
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
                Finding::new(
                    store.start_tag(node),
                    format!("{} needs `set`, since `{annotation_type}` has several", messages::tag(store, node)),
                )
                .help(format!("add `set` with {}", one_of(names, 5)))
            }),
        }
    }

    /// A layer without a set has that of its spans, which have been checked; so this is for a layer without them.
    #[inline]
    pub(super) fn check_layer_declared(&mut self, document: &Document, node: NodeId, kind: ElementKind) {
        let (store, header) = (&document.store, &document.header);
        if let Some(annotation_type) = kind.annotation_type()
            && header.declarations.of_type(annotation_type).len() == 0
            && !header.version.is_legacy()
            && header.annotations_node.is_some()
            && store.written(node, Attribute::Set).is_none()
            && !store.subtree(node).any(|below| store[below].kind == Some(annotation_type.element()))
        {
            self.sink.once(Severity::Warning, Code::UndeclaredType, node, annotation_type.name(), || {
                undeclared_type(store, node, annotation_type).help(addition(document, annotation_type, None, false))
            });
        }
    }

    #[inline(never)]
    fn class_without_set(&mut self, store: &Store, node: NodeId, declaration: &Declaration) {
        let annotation_type = declaration.annotation_type();
        // Such a declaration is itself an error.
        if annotation_type.requires_set() {
            return;
        }
        self.sink.once(Severity::Warning, Code::MissingSet, node, annotation_type.name(), || {
            Finding::new(
                store.span_of(node, Attribute::Class),
                format!("a class needs a set, and `{annotation_type}` is declared without one"),
            )
            .also(store.start_tag(declaration.node), "the declaration")
            .help("name the set that the classes are from, with `set=\"…\"`")
        });
    }

    #[inline(never)]
    fn check_authorship(&mut self, document: &Document, node: NodeId, kind: ElementKind, index: usize, tag: &Tag) {
        let (store, header) = (&document.store, &document.header);
        if !kind.rules().allowed_attributes.contains(Attribute::Processor) {
            return;
        }
        let declaration = &header.declarations.list[index];
        let declared_at = || store.start_tag(declaration.node);
        let named = tag.value(store, Attribute::Processor).map(trim);
        if let Some(repeat) = declaration.unmerged_repeat.filter(|_| named.is_none()) {
            return self.sink.once(Severity::Error, Code::AmbiguousProcessor, node, &index.to_string(), || {
                Finding::new(
                    store.start_tag(repeat),
                    format!("`{kind}` has no default processor, since its annotators are declared twice"),
                )
                .also(declared_at(), "the first declaration")
                .help("merge the two declarations")
            });
        }
        let Some(id) = named.or(declaration.default_for(Attribute::Processor)) else {
            if declaration.processors.len() > 1 {
                self.sink.once(Severity::Error, Code::AmbiguousProcessor, node, &index.to_string(), || {
                    Finding::new(
                        store.start_tag(node),
                        format!("`{kind}` needs `processor`, since its declaration has several annotators"),
                    )
                    .also(declared_at(), "the declaration")
                    .help(format!("add `processor` with {}", one_of(declaration.processors(), 5)))
                });
            }
            return;
        };
        if named.is_some() && !header.declarations.lists(index, id) {
            if self.check_processor_exists(document, node, tag) {
                self.sink.once(Severity::Error, Code::UnlistedProcessor, node, &format!("{index} {id}"), || {
                    let message = format!(
                        "the processor {} is not an annotator of `{}`",
                        quoted(id),
                        declaration.annotation_type()
                    );
                    Finding::new(tag.raw(Attribute::Processor).span(), message)
                        .also(declared_at(), "the declaration")
                        .help(format!("add {} to the declaration", quoted(&format!("<annotator processor=\"{id}\"/>"))))
                });
            }
            return;
        }
        if let Some(annotator) = tag.value(store, Attribute::Annotator)
            && let Some(processor) = header.processor(id).filter(|processor| processor.name() != annotator)
        {
            self.sink.once(Severity::Error, Code::ConflictingAnnotator, node, &format!("{id} {annotator}"), || {
                let message = format!(
                    "the annotator is {}, but the processor that applies is called {}",
                    quoted(annotator),
                    quoted(processor.name())
                );
                Finding::new(tag.raw(Attribute::Annotator).span(), message)
                    .help("remove `annotator`, or name the right processor")
            });
        }
    }

    /// Sets pass up from spans to their layer, never down.
    #[inline]
    fn check_layer_set(&mut self, document: &mut Document, layer: NodeId, span: NodeId, index: usize) {
        let (store, list) = (&mut document.store, &document.header.declarations.list);
        let is_own_layer =
            |kind: ElementKind| kind.is_layer() && kind.annotation_type() == Some(list[index].annotation_type());
        if !store[layer].kind.is_some_and(is_own_layer) {
            return;
        }
        let is_named = |index: usize| !list[index].is_setless;
        let Some(known) = store[layer].declaration() else { return store[layer].set_declaration(Some(index)) };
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
            Finding::new(
                store.span_of(span, Attribute::Set),
                format!("this has {}, in a layer of {}", name(index), name(known)),
            )
            .also(store.start_tag(layer), "the layer")
            .help("use a layer for each set")
        });
        if !is_named(known) {
            store[layer].set_declaration(Some(index));
        }
    }

    /// Inline annotation in a span is for the span as a group, which its declaration must allow.
    #[inline(never)]
    pub(super) fn check_grouping(&mut self, document: &Document, node: NodeId, span: NodeId, span_kind: ElementKind) {
        let store = &document.store;
        let message = || format!("`{span_kind}` holds the inline annotation {}", messages::tag(store, node));
        if span_kind.is_role() {
            let finding = || Finding::new(store.tag_parts(node).0, message()).help("move it to the span itself");
            return self.sink.once(Severity::Warning, Code::UngroupedAnnotation, node, span_kind.tag(), finding);
        }
        let declaration = store[span].declaration().map(|index| &document.header.declarations.list[index]);
        if declaration.map_or(document.header.version.is_legacy(), |declaration| !declaration.group_annotations()) {
            self.sink.once(
                Severity::Error,
                Code::UngroupedAnnotation,
                node,
                &format!("{:?}", store[span].declaration()),
                || {
                    let finding = Finding::new(store.tag_parts(node).0, message())
                        .help("add `groupannotations=\"yes\"` to the span's declaration");
                    declaration
                        .into_iter()
                        .fold(finding, |finding, it| finding.also(store.start_tag(it.node), "the declaration"))
                },
            );
        }
    }
}

fn undeclared_type(store: &Store, node: NodeId, annotation_type: AnnotationType) -> Finding {
    let message = format!("{} is used, but `{annotation_type}` annotation is not declared", messages::tag(store, node));
    Finding::new(store.tag_parts(node).0, message)
}

/// The advice to add a declaration, with its line.
fn addition(document: &Document, annotation_type: AnnotationType, set: Option<&str>, has_class: bool) -> String {
    let needs_set = (has_class || annotation_type.requires_set()) && annotation_type.rules().default_set.is_none();
    let placeholder = if document.header.version.is_legacy() { UNDEFINED_SET } else { "…" };
    let set =
        set.or(needs_set.then_some(placeholder)).map(|set| format!(" set=\"{}\"", quick_xml::escape::escape(set)));
    format!("add `<{}{}/>` to `<annotations>`", declaration_tag(annotation_type.name()), set.unwrap_or_default())
}
