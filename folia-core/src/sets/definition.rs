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

/// The classes of a set or subset, at any depth, each with its links.
#[derive(Default)]
pub(super) struct Vocabulary {
    pub openness: Openness,
    pub classes: BTreeMap<String, Vec<String>>,
    /// What must hold whenever this subset is used.
    pub links: Vec<String>,
}

#[derive(Clone, Copy)]
pub(super) enum Quantifier {
    Any,
    All,
    None,
}

/// What a link leads to.
pub(super) enum Condition {
    Class(String),
    Subset(String),
    Feature { subset: String, class: String },
    Constraint(Quantifier, Vec<String>),
}

#[derive(Default)]
pub(super) struct SetDefinition {
    pub main: Vocabulary,
    pub subsets: BTreeMap<String, Vocabulary>,
    /// By the ID or IRI that links give.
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
    pub(super) fn vocabulary(&mut self, subset: Option<&str>) -> &mut Vocabulary {
        subset.map_or(&mut self.main, |subset| self.subsets.entry(subset.to_owned()).or_default())
    }

    /// Adds a class, which links know as `id`, and gives its own links to fill.
    pub(super) fn add_class(&mut self, subset: Option<&str>, class: &str, id: &str) -> &mut Vec<String> {
        match subset {
            Some(subset) => {
                let feature = || Condition::Feature { subset: subset.to_owned(), class: class.to_owned() };
                self.conditions.entry(id.to_owned()).or_insert_with(feature);
            }
            None => _ = self.conditions.insert(id.to_owned(), Condition::Class(class.to_owned())),
        }
        self.vocabulary(subset).classes.entry(class.to_owned()).or_default()
    }
}
