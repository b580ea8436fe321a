//! Reads and checks the declarations.

use super::{HeaderReader, owned};
use crate::{
    Code, Severity,
    diagnostic::{
        Message,
        wording::{nearest, quoted},
    },
    spec::{AnnotationType, Attribute, Category, ElementKind, values},
    tree::{
        NodeId, XmlAttribute,
        header::{DECLARATION_SUFFIX, UNDEFINED_SET, declaration_tag, declared_type},
    },
    validate::messages,
    xml::chars::trim,
};

impl HeaderReader<'_> {
    pub(super) fn declarations(&mut self, node: NodeId) {
        self.attributes(node, [], &[]);
        for (child, name) in self.children(node) {
            match declared_type(name) {
                Some(annotation_type) => self.declaration(child, annotation_type),
                None => self.unknown_declaration(child, name),
            }
        }
        let declarations = &self.header.declarations;
        for declaration in &declarations.list {
            let Some(alias) = declaration.alias().filter(|&alias| Some(alias) != declaration.set()) else { continue };
            if declarations.exact(declaration.annotation_type, Some(alias)).is_some() {
                self.sink.warning(Code::ConflictingAlias, declaration.node, || {
                    let message =
                        format!("the alias {} is also the name of a set, and will mean that set", quoted(alias));
                    Message::new(self.tree.start_tag(declaration.node), message)
                });
            }
        }
    }

    fn unknown_declaration(&mut self, node: NodeId, name: &str) {
        let stem = name.strip_suffix(DECLARATION_SUFFIX).unwrap_or(name);
        let tags: Vec<_> = AnnotationType::ALL.iter().map(|known| declaration_tag(known.name())).collect();
        let by_spelling = || declared_type(nearest(&declaration_tag(stem), tags.iter().map(String::as_str))?);
        let meant = AnnotationType::from_name(stem)
            .or_else(|| ElementKind::from_tag(stem)?.annotation_type())
            .or_else(by_spelling);
        if let Some(meant) = meant
            && !self.header.misspelt_types.contains(&meant)
        {
            self.header.misspelt_types.push(meant);
        }
        self.sink.error(Code::UnknownElement, node, || {
            let help = match meant {
                Some(meant) => format!("did you mean `<{}>`?", declaration_tag(meant.name())),
                None => "`folia spec` lists the types".to_owned(),
            };
            let message = format!("{} declares no annotation type", messages::tag(self.tree, node));
            Message::new(self.tree.name_span(node), message).help(help)
        });
    }

    pub(super) fn declaration(&mut self, node: NodeId, annotation_type: AnnotationType) {
        let names = ["set", "alias", "format", "annotator", "annotatortype", "datetime", "groupannotations"];
        let [set, alias, format, annotator, annotator_type, datetime, grouping] = self.attributes(node, names, &[]);
        let is_legacy = self.header.version.is_legacy();
        self.check_datetime(node, datetime);
        let types = Attribute::Annotatortype.rules().values;
        if let Some(given) = annotator_type
            && !types.contains(&given.value)
        {
            self.sink.warning(Code::InvalidValue, node, || {
                messages::invalid_choice(given.raw.span(), given.name, given.value, types)
            });
        }
        if annotation_type.requires_set() && !is_legacy && self.tree.find_named(node, "set").is_none() {
            self.sink.error(Code::MissingSet, node, || {
                Message::new(self.tree.start_tag(node), format!("the declaration of `{annotation_type}` needs a set"))
                    .help("add `set=\"…\"` with the name or URL of the vocabulary that its classes are from")
            });
        }
        let groups = grouping.is_some_and(|grouping| self.allows_groups(node, annotation_type, grouping));

        let index = self.enter_set(node, annotation_type, set.map(|set| set.value));
        // Where a set is declared twice, the first value of each attribute counts.
        let declaration = &mut self.header.declarations.list[index];
        declaration.group_annotations |= groups;
        declaration.format = declaration.format.take().or(owned(format));
        declaration.annotator = declaration.annotator.take().or(owned(annotator));
        declaration.annotator_type = declaration.annotator_type.take().or(owned(annotator_type));
        declaration.datetime = declaration.datetime.take().or(owned(datetime));
        if let Some(alias) = alias {
            self.alias(node, index, alias);
        }
        for (child, name) in self.children(node) {
            if name == "annotator" { self.annotator(child, index) } else { self.unexpected(child) }
        }
        if let Some(annotator) = annotator
            && !self.header.declarations.list[index].processors.is_empty()
        {
            self.sink.warning(Code::ConflictingAnnotator, node, || {
                Message::new(
                    annotator.raw.span(),
                    "`annotator` is ignored, since the declaration has `<annotator>` elements",
                )
            });
        }
    }

    /// Finds or adds the entry for the set that `node` declares, and gives its index.
    fn enter_set(&mut self, node: NodeId, annotation_type: AnnotationType, set: Option<&str>) -> usize {
        let declarations = &mut self.header.declarations;
        if set.is_some() {
            return declarations.entry(annotation_type, set, node);
        }
        let implied = match annotation_type.rules().default_set {
            None if self.header.version.is_legacy() => Some(UNDEFINED_SET),
            default_set => default_set,
        };
        let index = declarations.entry(annotation_type, implied, node);
        let declaration = &mut declarations.list[index];
        let is_repeat = declaration.is_setless && declaration.node != node;
        let both_list_annotators = self.tree[node].first_child.is_some() && !declaration.processors.is_empty();
        if annotation_type == AnnotationType::Text && is_repeat && both_list_annotators {
            declaration.unmerged_repeat = Some(node);
        }
        declarations.mark_setless(index);
        index
    }

    /// Checks `groupannotations`, and gives its value.
    fn allows_groups(&mut self, node: NodeId, annotation_type: AnnotationType, grouping: XmlAttribute<'_>) -> bool {
        let span = grouping.raw.span();
        let value = values::flag(grouping.value);
        if value.is_none() {
            self.sink.warning(Code::InvalidValue, node, || {
                messages::invalid_choice(span, grouping.name, grouping.value, &["yes", "no"])
            });
        } else if annotation_type.category() != Category::Span {
            self.sink.warning(Code::UnknownAttribute, node, || {
                Message::new(span, "`groupannotations` only means something for spans")
            });
        }
        value == Some(true)
    }

    fn alias(&mut self, node: NodeId, index: usize, alias: XmlAttribute<'_>) {
        let owner = self.header.declarations.claim_alias(index, alias.value);
        let list = &mut self.header.declarations.list;
        let first = list[index].alias.get_or_insert_with(|| alias.value.to_owned());
        let message = if owner != index {
            format!("the alias {} already names another set", quoted(alias.value))
        } else if first != alias.value {
            format!("this set already has the alias {}", quoted(first))
        } else {
            return;
        };
        let earlier = self.tree.start_tag(list[owner].node);
        self.sink.error(Code::ConflictingAlias, node, || {
            Message::new(alias.raw.span(), message).also(earlier, "declared here")
        });
    }

    pub(super) fn annotator(&mut self, node: NodeId, index: usize) {
        let [processor] = self.attributes(node, ["processor"], &["processor"]);
        self.expect_no_children(node);
        let Some(processor) = processor else { return };
        let id = trim(processor.value);
        if self.header.processor(id).is_none() && !self.header.is_provenance_misspelt {
            self.sink.once(Severity::Error, Code::UnknownProcessor, node, id, || {
                messages::unknown_processor(&self.header, processor.raw.span(), id)
            });
        }
        self.header.declarations.add_annotator(index, id);
    }
}
