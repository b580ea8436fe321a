//! A set definition, whatever notation it came in.

use std::collections::BTreeMap;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Openness {
    #[default]
    Closed,
    Open,
    /// Other classes than those defined are a warning.
    Mixed,
    /// It has no classes, only features.
    Empty,
}

/// What a definition says of a set, a subset or a class.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Entry {
    pub label: Option<String>,
    /// The IDs of the conditions that must hold wherever it is used.
    pub links: Vec<String>,
}

/// A set or subset, with its classes at any depth.
#[derive(Default, PartialEq)]
pub(super) struct Vocabulary {
    pub openness: Openness,
    pub entry: Entry,
    pub classes: BTreeMap<String, Entry>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantifier {
    Any,
    All,
    None,
}

/// What a link leads to.
#[derive(PartialEq)]
pub(super) enum Condition {
    Class(String),
    Subset(String),
    Feature { subset: String, class: String },
    Constraint(Quantifier, Vec<String>),
}

#[derive(Default, PartialEq)]
pub(super) struct SetDefinition {
    pub main: Vocabulary,
    pub subsets: BTreeMap<String, Vocabulary>,
    /// The key is the ID or IRI that links give.
    pub conditions: BTreeMap<String, Condition>,
}

impl Quantifier {
    pub(super) fn parse(name: Option<&str>) -> Result<Self, String> {
        match name {
            None | Some("any") => Ok(Self::Any),
            Some("all") => Ok(Self::All),
            Some("none") => Ok(Self::None),
            Some(other) => Err(format!("a constraint is of type `{other}`, not `any`, `all` or `none`")),
        }
    }
}

impl SetDefinition {
    /// The subset, which is added if it is new, or with none the set itself.
    pub(super) fn vocabulary(&mut self, subset: Option<&str>) -> &mut Vocabulary {
        match subset {
            Some(subset) => self.subsets.entry(subset.to_owned()).or_default(),
            None => &mut self.main,
        }
    }

    /// Adds a subset, which links know as `id`.
    pub(super) fn add_subset(&mut self, subset: &str, id: &str) -> &mut Vocabulary {
        self.conditions.insert(id.to_owned(), Condition::Subset(subset.to_owned()));
        self.vocabulary(Some(subset))
    }

    /// Adds a class, which links know as `id`. Where IDs clash, a class of the set itself wins.
    pub(super) fn add_class(&mut self, subset: Option<&str>, class: &str, id: &str) -> &mut Entry {
        if let Some(subset) = subset {
            let feature = || Condition::Feature { subset: subset.to_owned(), class: class.to_owned() };
            self.conditions.entry(id.to_owned()).or_insert_with(feature);
        } else {
            self.conditions.insert(id.to_owned(), Condition::Class(class.to_owned()));
        }
        self.vocabulary(subset).classes.entry(class.to_owned()).or_default()
    }
}

impl Entry {
    /// A class may be defined twice, and then all that is said of it counts.
    pub(super) fn merge(&mut self, other: Self) {
        self.label = self.label.take().or(other.label);
        self.links.extend(other.links);
    }
}
