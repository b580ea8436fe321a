//! The declarations of annotation types, with their sets, aliases and annotators.

use foldhash::{HashMap, HashSet};

use super::{HeaderReader, reader::owned};
use crate::{
    Code,
    diagnostic::{
        Finding,
        wording::{nearest, quoted},
    },
    spec::{AnnotationType, Attribute, Category, ElementKind, values},
    store::{NodeId, XmlAttribute},
    validate::messages,
    xml::chars::trim,
};

/// The set that a declaration without one declares before FoLiA 2.0.
pub(crate) const UNDEFINED_SET: &str = "undefined";

const SUFFIX: &str = "-annotation";

pub(crate) fn declaration_tag(type_name: &str) -> String {
    format!("{type_name}{SUFFIX}")
}

pub(crate) fn declared_type(tag: &str) -> Option<AnnotationType> {
    AnnotationType::from_name(tag.strip_suffix(SUFFIX)?)
}

/// The declaration of an annotation type in one set. Repeated declarations are merged.
///
/// ```
/// use folia_core::{Document, spec::AnnotationType};
///
/// let document = Document::parse(AnnotationType::Pos.example())?;
/// let pos = document.declarations().iter().find(|it| it.annotation_type() == AnnotationType::Pos).unwrap();
/// assert!(pos.set().is_some());
/// # Ok::<(), folia_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    annotation_type: AnnotationType,
    set: Option<String>,
    alias: Option<String>,
    format: Option<String>,
    annotator: Option<String>,
    annotator_type: Option<String>,
    datetime: Option<String>,
    group_annotations: bool,
    pub(crate) processors: Vec<String>,
    /// It is written without a set, though it may stand for one.
    pub(crate) is_setless: bool,
    pub(crate) node: NodeId,
    /// A repeat of it that no other FoLiA library merges, which leaves it without a default processor.
    pub(crate) unmerged_repeat: Option<NodeId>,
}

impl Declaration {
    /// The type that it declares.
    pub fn annotation_type(&self) -> AnnotationType {
        self.annotation_type
    }

    /// The set. Where none is written, text and phonetic content have their built-in sets, and before FoLiA 2.0 other
    /// types have `undefined`.
    pub fn set(&self) -> Option<&str> {
        self.set.as_deref()
    }

    /// The short name by which elements may give the set.
    pub fn alias(&self) -> Option<&str> {
        self.alias.as_deref()
    }

    /// The media type of the set's definition.
    pub fn format(&self) -> Option<&str> {
        self.format.as_deref()
    }

    /// The IDs of the processors that may make these annotations.
    pub fn processors(&self) -> impl Iterator<Item = &str> {
        self.processors.iter().map(String::as_str)
    }

    /// Whether its spans may hold inline annotations.
    pub fn group_annotations(&self) -> bool {
        self.group_annotations
    }

    /// The value that its elements have for an attribute that they leave out: `set`, `processor`, `annotator`,
    /// `annotatortype` or `datetime`.
    pub fn default_for(&self, attribute: Attribute) -> Option<&str> {
        match (attribute, &self.processors[..]) {
            (Attribute::Set, _) => self.set(),
            (Attribute::Processor, [only]) => Some(only),
            (Attribute::Annotator, []) => self.annotator.as_deref(),
            (Attribute::Annotatortype, []) => self.annotator_type.as_deref(),
            (Attribute::Datetime, _) => self.datetime.as_deref(),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Declarations {
    pub list: Vec<Declaration>,
    types: Vec<OfType>,
    /// Each declaration with each of its processors.
    annotators: HashSet<(usize, String)>,
}

/// The declarations of one type, by their index in the list.
#[derive(Clone, Default)]
struct OfType {
    all: Vec<usize>,
    setless: Option<usize>,
    sets: HashMap<String, usize>,
    aliases: HashMap<String, usize>,
}

impl Default for Declarations {
    fn default() -> Self {
        Self {
            list: Vec::new(),
            types: vec![OfType::default(); AnnotationType::ALL.len()],
            annotators: HashSet::default(),
        }
    }
}

impl Declarations {
    pub(crate) fn of_type(
        &self,
        annotation_type: AnnotationType,
    ) -> impl ExactSizeIterator<Item = &Declaration> + Clone {
        self.types[annotation_type as usize].all.iter().map(|&index| &self.list[index])
    }

    /// The declaration for an element with this `set` attribute.
    #[inline]
    pub(crate) fn resolve(&self, annotation_type: AnnotationType, set: Option<&str>) -> Option<usize> {
        let of_type = &self.types[annotation_type as usize];
        match (set, &of_type.all[..]) {
            (Some(set), _) => of_type.sets.get(set).or_else(|| of_type.aliases.get(set)).copied(),
            (None, &[only]) => Some(only),
            (None, _) => of_type.setless,
        }
    }

    pub(crate) fn lists(&self, declaration: usize, processor: &str) -> bool {
        match &self.list[declaration].processors[..] {
            few @ ([] | [_] | [_, _] | [_, _, _]) => few.iter().any(|known| known == processor),
            _ => self.annotators.contains(&(declaration, processor.to_owned())),
        }
    }

    /// The declaration of this type and set, which is added if it is new.
    fn entry(&mut self, annotation_type: AnnotationType, set: Option<&str>, node: NodeId) -> usize {
        let of_type = &mut self.types[annotation_type as usize];
        if let Some(known) = set.map_or(of_type.setless, |set| of_type.sets.get(set).copied()) {
            return known;
        }
        let index = self.list.len();
        of_type.all.push(index);
        of_type.sets.extend(set.map(|set| (set.to_owned(), index)));
        self.list.push(Declaration {
            annotation_type,
            set: set.map(str::to_owned),
            alias: None,
            format: None,
            annotator: None,
            annotator_type: None,
            datetime: None,
            group_annotations: false,
            processors: Vec::new(),
            is_setless: false,
            node,
            unmerged_repeat: None,
        });
        index
    }
}

impl HeaderReader<'_> {
    pub(super) fn declarations(&mut self, node: NodeId) {
        self.attributes(node, [], 0);
        for (child, name) in self.children(node) {
            match declared_type(name) {
                Some(annotation_type) => self.declaration(child, annotation_type),
                None => self.unknown_declaration(child, name),
            }
        }
        let declarations = &self.header.declarations;
        for declaration in &declarations.list {
            let Some(alias) = declaration.alias().filter(|&alias| Some(alias) != declaration.set()) else { continue };
            if declarations.types[declaration.annotation_type as usize].sets.contains_key(alias) {
                self.sink.warning(Code::ConflictingAlias, declaration.node, || {
                    let message =
                        format!("the alias {} is also the name of a set, and will mean that set", quoted(alias));
                    Finding::new(self.store.start_tag(declaration.node), message)
                });
            }
        }
    }

    fn unknown_declaration(&mut self, node: NodeId, name: &str) {
        let stem = name.strip_suffix(SUFFIX).unwrap_or(name);
        let tags: Vec<_> = AnnotationType::ALL.iter().map(|known| declaration_tag(known.name())).collect();
        let by_spelling = || declared_type(nearest(&declaration_tag(stem), tags.iter().map(String::as_str))?);
        let meant = AnnotationType::from_name(stem)
            .or_else(|| ElementKind::from_tag(stem)?.annotation_type())
            .or_else(by_spelling);
        self.header.misspelt_types.extend(meant.filter(|meant| !self.header.misspelt_types.contains(meant)));
        self.sink.error(Code::UnknownElement, node, || {
            Finding::new(
                self.store.tag_parts(node).0,
                format!("{} declares no annotation type", quoted(&format!("<{name}>"))),
            )
            .help(meant.map_or("`folia spec` lists the types".into(), |it| {
                format!("did you mean `<{}>`?", declaration_tag(it.name()))
            }))
        });
    }

    pub(super) fn declaration(&mut self, node: NodeId, annotation_type: AnnotationType) {
        let names = ["set", "alias", "format", "annotator", "annotatortype", "datetime", "groupannotations"];
        let [set, alias, format, annotator, annotator_type, datetime, grouping] = self.attributes(node, names, 0);
        let is_legacy = self.header.version.is_legacy();
        self.check_datetime(node, datetime);
        let types = Attribute::Annotatortype.rules().values;
        if let Some(odd) = annotator_type.filter(|given| !types.contains(&given.value)) {
            self.sink.warning(Code::InvalidValue, node, || {
                messages::invalid_choice(odd.raw.span(), odd.name, odd.value, types)
            });
        }
        if annotation_type.requires_set() && !is_legacy && self.store.find_named(node, "set").is_none() {
            self.sink.error(Code::MissingSet, node, || {
                Finding::new(self.store.start_tag(node), format!("the declaration of `{annotation_type}` needs a set"))
                    .help("add `set=\"…\"` with the name or URL of the vocabulary that its classes are from")
            });
        }
        let groups = grouping.is_some_and(|grouping| self.groups(node, annotation_type, grouping));

        let implied = annotation_type.rules().default_set.or(is_legacy.then_some(UNDEFINED_SET));
        let declarations = &mut self.header.declarations;
        let index = declarations.entry(annotation_type, set.map(|set| set.value).or(implied), node);
        let declaration = &mut declarations.list[index];
        if set.is_none() {
            let lists_annotator = self.store[node].first_child.is_some() && !declaration.processors.is_empty();
            if annotation_type == AnnotationType::Text
                && declaration.is_setless
                && declaration.node != node
                && lists_annotator
            {
                declaration.unmerged_repeat = Some(node);
            }
            declaration.is_setless = true;
            declarations.types[annotation_type as usize].setless = Some(index);
        }
        declaration.group_annotations |= groups;
        declaration.format = declaration.format.take().or(owned(format));
        declaration.annotator = declaration.annotator.take().or(owned(annotator));
        declaration.annotator_type = declaration.annotator_type.take().or(owned(annotator_type));
        declaration.datetime = declaration.datetime.take().or(owned(datetime));
        if let Some(alias) = alias {
            self.alias(node, index, alias);
        }
        for (child, name) in self.children(node) {
            if name == "annotator" { self.annotator(child, index) } else { self.unexpected(child, &["annotator"]) }
        }
        if let Some(annotator) = annotator.filter(|_| !self.header.declarations.list[index].processors.is_empty()) {
            self.sink.warning(Code::ConflictingAnnotator, node, || {
                Finding::new(
                    annotator.raw.span(),
                    "`annotator` is ignored, since the declaration has `<annotator>` elements",
                )
            });
        }
    }

    fn groups(&mut self, node: NodeId, annotation_type: AnnotationType, grouping: XmlAttribute<'_>) -> bool {
        let (span, value) = (grouping.raw.span(), values::flag(grouping.value));
        if value.is_none() {
            self.sink.warning(Code::InvalidValue, node, || {
                messages::invalid_choice(span, grouping.name, grouping.value, &["yes", "no"])
            });
        } else if annotation_type.category() != Category::Span {
            self.sink.warning(Code::UnknownAttribute, node, || {
                Finding::new(span, "`groupannotations` only means something for spans")
            });
        }
        value == Some(true)
    }

    fn alias(&mut self, node: NodeId, index: usize, alias: XmlAttribute<'_>) {
        let Declarations { list, types, .. } = &mut self.header.declarations;
        let owner = *types[list[index].annotation_type as usize].aliases.entry(alias.value.to_owned()).or_insert(index);
        let first = list[index].alias.get_or_insert_with(|| alias.value.to_owned());
        let message = match first {
            _ if owner != index => format!("the alias {} already names another set", quoted(alias.value)),
            first if first != alias.value => format!("this set already has the alias {}", quoted(first)),
            _ => return,
        };
        let earlier = self.store.start_tag(list[owner].node);
        self.sink.error(Code::ConflictingAlias, node, || {
            Finding::new(alias.raw.span(), message).also(earlier, "declared here")
        });
    }

    fn annotator(&mut self, node: NodeId, index: usize) {
        let [processor] = self.attributes(node, ["processor"], 1);
        self.expect_no_children(node);
        let Some((id, span)) = processor.map(|processor| (trim(processor.value), processor.raw.span())) else { return };
        if self.header.processor(id).is_none() && !self.header.is_provenance_misspelt {
            self.sink.once(crate::Severity::Error, Code::UnknownProcessor, node, id, || {
                messages::unknown_processor(&self.header, span, id)
            });
        }
        let declarations = &mut self.header.declarations;
        if declarations.annotators.insert((index, id.to_owned())) {
            declarations.list[index].processors.push(id.to_owned());
        }
    }
}
