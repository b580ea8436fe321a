//! A spec file as it is written: nothing inherited, no name resolved.

mod characters;
mod encoding;
mod yaml;

use indexmap::IndexMap;
use serde::Deserialize;

pub(crate) use encoding::read;
#[cfg(feature = "cli")]
pub(crate) use yaml::{deserialize, is_official};
pub(crate) use yaml::{locate, parse};

/// The version of the file format that this crate reads.
pub(crate) const FORMAT: u32 = 1;

#[cfg(feature = "cli")]
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Debug, Deserialize, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(deny_unknown_fields)]
pub(crate) struct SpecFile {
    pub format: u32,
    pub version: String,
    pub namespaces: Namespaces,
    pub attributes: IndexMap<String, AttributeEntry>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub link_attributes: IndexMap<String, Use>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub features: IndexMap<String, FeatureEntry>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub defaults: ElementEntry,
    pub categories: IndexMap<String, FamilyEntry>,
    pub families: IndexMap<String, FamilyEntry>,
    pub elements: Vec<ElementEntry>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub roles: Vec<ElementEntry>,
    pub annotations: IndexMap<String, AnnotationEntry>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub selection: Selection,
}

#[derive(Clone, Debug, Deserialize, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(deny_unknown_fields)]
pub(crate) struct Namespaces {
    pub folia: String,
    pub rdf: Option<String>,
    pub set_definitions: String,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(deny_unknown_fields)]
pub(crate) struct AttributeEntry {
    /// The name in XML, where it is not the key.
    pub name: Option<String>,
    #[serde(default, rename = "type", skip_serializing_if = "is_default")]
    pub value_type: ValueType,
    #[serde(rename = "enum")]
    pub enum_name: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub values: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lenient: bool,
    pub default: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub inherited: bool,
    pub group: String,
    pub summary: String,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(rename_all = "lowercase")]
pub(crate) enum ValueType {
    #[default]
    Text,
    List,
    Id,
    Reference,
    References,
    Processor,
    Submetadata,
    Choice,
    Flag,
    Count,
    Probability,
    Datetime,
    Timestamp,
}

/// How an element may use an attribute.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Use {
    Required,
    Optional,
    /// Accepted, but neither documented nor given an accessor.
    Silent,
    /// A warning.
    Tolerated,
    Forbidden,
}

/// How much a span needs a role.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Need {
    Required,
    /// Its absence is a warning.
    Expected,
    Optional,
}

/// What becomes of something that the grammar does not list.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Leniency {
    Allowed,
    Tolerated,
    Forbidden,
}

/// The character data that an element holds.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Holds {
    Nothing,
    Text,
    Phon,
    Plain,
    Foreign,
}

#[derive(Clone, Debug, Deserialize, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(deny_unknown_fields)]
pub(crate) struct FeatureEntry {
    pub class: String,
    pub summary: String,
}

/// A category, or another group of elements that inherit together.
#[derive(Clone, Debug, Deserialize, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(deny_unknown_fields)]
pub(crate) struct FamilyEntry {
    pub title: String,
    pub class: String,
    pub summary: String,
    pub extends: Option<String>,
    pub typegroup: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub members: ElementEntry,
}

/// An element, or without the keys up to `old_tags`, what several elements inherit.
#[derive(Clone, Debug, Default, Deserialize, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(deny_unknown_fields, default)]
pub(crate) struct ElementEntry {
    pub tag: Option<String>,
    pub class: Option<String>,
    pub rust_name: Option<String>,
    pub label: Option<String>,
    pub family: Option<String>,
    pub summary: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub old_tags: Vec<String>,

    pub attributes: Option<Vec<String>>,
    pub required_attributes: Option<Vec<String>>,
    #[serde(skip_serializing_if = "is_default")]
    pub attribute_rules: IndexMap<String, Use>,
    #[serde(skip_serializing_if = "is_default")]
    pub features: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub roles: IndexMap<String, Need>,
    #[serde(skip_serializing_if = "is_default")]
    pub accepts: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub requires: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub tolerates: Vec<String>,
    pub occurrences: Option<u8>,
    pub occurrences_per_set: Option<u8>,
    pub delimiter: Option<String>,
    pub printable: Option<bool>,
    pub speakable: Option<bool>,
    pub hidden: Option<bool>,
    pub xlink: Option<bool>,
    pub implicit_space: Option<bool>,
    pub authoritative: Option<bool>,
    pub generate_id: Option<bool>,
    pub wrefable: Option<bool>,
    pub holds: Option<Holds>,
    pub renders: Option<String>,
    pub keeps_empty: Option<bool>,
    pub body: Option<bool>,
    pub id_with_idref: Option<Leniency>,
    pub other_attributes: Option<Leniency>,
    pub children: Option<Leniency>,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(deny_unknown_fields)]
pub(crate) struct AnnotationEntry {
    pub title: String,
    pub category: String,
    pub since: Option<String>,
    pub history: Option<String>,
    pub summary: String,
    pub set: Option<SetUse>,
    pub default_set: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub old_names: Vec<String>,
    pub layer: Option<ElementEntry>,
    pub element: ElementEntry,
    /// Further elements that need this type's declaration.
    #[serde(default, skip_serializing_if = "is_default")]
    pub secondary: Vec<ElementEntry>,
    /// Elements that are documented with this type but need no declaration.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parts: Vec<ElementEntry>,
    pub explanation: Option<String>,
    pub example: Option<String>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(rename_all = "lowercase")]
pub(crate) enum SetUse {
    Optional,
    Mandatory,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
#[serde(deny_unknown_fields, default)]
pub(crate) struct Selection {
    pub ignore: Vec<String>,
    pub ignore_for_annotations: Vec<String>,
    pub ignore_for_structure: Vec<String>,
    pub structure_scope: Vec<String>,
}
