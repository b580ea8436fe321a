//! Turns a spec file into the model, and finds its mistakes on the way.

mod checks;
mod elements;
mod methods;
pub(crate) mod names;

use crate::{
    error::{Path, Place, Problem, did_you_mean},
    model::{Annotation, Attribute, Family, Model, Use},
    source::{AttributeEntry, SetUse, SpecFile},
};
#[cfg(feature = "cli")]
pub(crate) use checks::NEEDED_ATTRIBUTES;
pub(crate) use checks::missing_for_runtime;
#[cfg(feature = "cli")]
pub(crate) use elements::ANY;
use elements::{Entry, Position};

pub(crate) fn resolve(file: &SpecFile) -> Result<Model, Vec<Problem>> {
    let (model, problems) = resolve_regardless(file);
    if problems.is_empty() { Ok(model) } else { Err(problems) }
}

/// The model of all that can be resolved. If there are problems, it is fit for comparing but not for emitting.
pub(crate) fn resolve_regardless(file: &SpecFile) -> (Model, Vec<Problem>) {
    let mut problems = Problems::default();
    let attributes = attributes(file);
    let families = families(file, &mut problems);
    let entries = elements::gather(file, &families, &mut problems);
    let names = elements::Names { entries: &entries, families: &families, attributes: &attributes };
    let elements = elements::resolve(file, &names, &mut problems);

    let selection = &file.selection;
    let mut select = |key, list| names.elements(list, &Path::top("selection").key(key), &mut problems);
    let ignored = select("ignore", &selection.ignore);
    select("ignore_for_annotations", &selection.ignore_for_annotations);
    select("ignore_for_structure", &selection.ignore_for_structure);
    select("structure_scope", &selection.structure_scope);

    let (version, namespaces) = (file.version.clone(), file.namespaces.clone());
    let mut model = Model { version, namespaces, attributes, families, elements, annotations: Vec::new(), ignored };
    model.annotations = annotations(file, &model, &entries, &mut problems);
    checks::check(file, &model, &entries, &mut problems);
    methods::check(&model, &entries, &mut problems);
    (model, problems.0)
}

#[derive(Default)]
struct Problems(Vec<Problem>);

impl Problems {
    fn add(&mut self, path: &Path, message: String, help: Option<String>) {
        let problem = Problem { place: Place::Path(path.clone()), message, help };
        // What is inherited is looked at once for each heir.
        if !self.0.contains(&problem) {
            self.0.push(problem);
        }
    }

    fn has_one_at(&self, path: &Path) -> bool {
        self.0.iter().any(|problem| matches!(&problem.place, Place::Path(place) if place == path))
    }

    /// The index of `name` among `known`, or else a problem that suggests the nearest.
    fn find<'a>(
        &mut self,
        what: &str,
        name: &str,
        path: &Path,
        known: impl Iterator<Item = &'a str> + Clone,
    ) -> Option<usize> {
        let found = known.clone().position(|candidate| candidate == name);
        if found.is_none() {
            self.add(path, format!("unknown {what} `{name}`"), did_you_mean(name, known));
        }
        found
    }
}

fn attributes(file: &SpecFile) -> Vec<Attribute> {
    let attribute = |key: &String, entry: AttributeEntry, feature_class| Attribute {
        key: key.clone(),
        name: entry.name.unwrap_or_else(|| key.clone()),
        value_type: entry.value_type,
        enum_name: entry.enum_name,
        values: entry.values,
        lenient: entry.lenient,
        default: entry.default,
        inherited: entry.inherited,
        group: entry.group,
        summary: entry.summary,
        feature_class,
    };
    let features = file.features.iter().map(|(key, feature)| {
        let entry = AttributeEntry { group: "feature".into(), summary: feature.summary.clone(), ..Default::default() };
        attribute(key, entry, Some(feature.class.clone()))
    });
    file.attributes.iter().map(|(key, entry)| attribute(key, entry.clone(), None)).chain(features).collect()
}

fn families(file: &SpecFile, problems: &mut Problems) -> Vec<Family> {
    let mut families: Vec<Family> = Vec::new();
    for (section, entries) in [("categories", &file.categories), ("families", &file.families)] {
        for (name, entry) in entries {
            // Only an earlier family can be extended, which rules out cycles.
            let earlier = families.iter().map(|family| family.name.as_str());
            let path = Path::top(section).key(name).key("extends");
            let extends = entry.extends.as_ref().and_then(|base| problems.find("earlier family", base, &path, earlier));
            families.push(Family {
                name: name.clone(),
                title: entry.title.clone(),
                summary: entry.summary.clone(),
                typegroup: entry.typegroup.clone().unwrap_or_else(|| name.clone()),
                is_category: section == "categories",
                extends,
            });
        }
    }
    families
}

fn annotations(file: &SpecFile, model: &Model, entries: &[Entry<'_>], problems: &mut Problems) -> Vec<Annotation> {
    let primaries = entries.iter().enumerate().filter(|(_, entry)| entry.position == Position::Primary);
    let annotation = |((name, entry), (element, _)): ((&String, &crate::source::AnnotationEntry), (usize, _))| {
        let path = Path::top("annotations").key(name);
        let primary = &model.elements[element];
        let needs_class = model.attributes_with(primary, Use::Required).any(|attribute| attribute.key == "class");
        if needs_class && entry.set == Some(SetUse::Optional) {
            let message = format!("`<{}>` requires a class, so its set cannot be optional", primary.tag);
            problems.add(&path.key("set"), message, Some("write `set: mandatory`".into()));
        }
        let is_layer = |&&context: &&usize| model.family_name(&model.elements[context]) == "layer";
        let own_layer = entries.iter().position(|it| it.position == Position::Layer && it.home == primary.home);
        Annotation {
            name: name.clone(),
            title: entry.title.clone(),
            category: file.categories.get_index_of(&entry.category).unwrap_or_default(),
            since: entry.since.clone(),
            history: entry.history.clone(),
            summary: entry.summary.clone(),
            set_mandatory: needs_class || entry.set == Some(SetUse::Mandatory),
            default_set: entry.default_set.clone(),
            old_names: entry.old_names.clone(),
            element,
            // Every layer takes a correction, which does not make it the correction's layer.
            layer: own_layer.or(primary.contexts.iter().find(is_layer).copied().filter(|_| entry.category == "span")),
            explanation: entry.explanation.clone().unwrap_or_default(),
            example: entry.example.clone().unwrap_or_default(),
        }
    };
    file.annotations.iter().zip(primaries).map(annotation).collect()
}
