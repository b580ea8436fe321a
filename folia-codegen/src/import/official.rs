//! The official `folia.yml` as it is written.

use indexmap::IndexMap;
use serde::{Deserialize, Deserializer, de::IgnoredAny};

/// The keys that no field names, which are kept so as to report them.
type Unknown = IndexMap<String, IgnoredAny>;

#[derive(Deserialize)]
pub(crate) struct Official {
    pub version: String,
    pub namespace: String,
    pub rdfnamespace: Option<String>,
    pub setdefinitionnamespace: String,
    pub attributes: Vec<String>,
    #[serde(default)]
    pub attributes_doc: IndexMap<String, AttributeDoc>,
    pub annotationtype: Vec<String>,
    #[serde(default)]
    pub annotationtype_doc: IndexMap<String, TypeDoc>,
    #[serde(default)]
    pub categories: IndexMap<String, CategoryDoc>,
    pub defaultproperties: Properties,
    pub elements: Vec<ClassNode>,
    #[serde(default)]
    pub wrefables: Vec<String>,
    #[serde(default)]
    pub default_ignore: Vec<String>,
    #[serde(default)]
    pub default_ignore_annotations: Vec<String>,
    #[serde(default)]
    pub default_ignore_structure: Vec<String>,
    #[serde(default)]
    pub structurescope: Vec<String>,
    #[serde(default)]
    pub oldtags: IndexMap<String, String>,
    #[serde(flatten)]
    unknown: Unknown,
}

#[derive(Deserialize)]
pub(crate) struct AttributeDoc {
    pub name: Option<String>,
    pub group: Option<String>,
    #[serde(flatten)]
    rest: Remainder,
}

#[derive(Deserialize)]
pub(crate) struct TypeDoc {
    pub name: Option<String>,
    pub history: Option<String>,
    #[serde(flatten)]
    rest: Remainder,
}

#[derive(Deserialize)]
pub(crate) struct CategoryDoc {
    pub name: Option<String>,
    pub class: String,
    #[serde(flatten)]
    rest: Remainder,
}

#[derive(Deserialize)]
struct Remainder {
    /// The official prose is under the GPL, so it is never read.
    #[serde(rename = "description")]
    _description: Option<IgnoredAny>,
    #[serde(flatten)]
    unknown: Unknown,
}

#[derive(Deserialize)]
pub(crate) struct ClassNode {
    pub class: String,
    #[serde(default, deserialize_with = "null_as_default")]
    pub properties: Properties,
    #[serde(default, deserialize_with = "null_as_default")]
    pub elements: Vec<ClassNode>,
    #[serde(flatten)]
    unknown: Unknown,
}

macro_rules! properties {
    ($($key:ident: $value:ty,)*) => {
        /// What one class sets. `null` is a setting too: it overrides what the class would inherit.
        #[derive(Default, Deserialize)]
        pub(crate) struct Properties {
            $(#[serde(default, deserialize_with = "setting")] pub $key: Option<$value>,)*
            #[serde(flatten)]
            unknown: Unknown,
        }
    };
}

properties! {
    xmltag: String,
    label: String,
    subset: String,
    annotationtype: String,
    primaryelement: bool,
    accepted_data: Vec<String>,
    required_data: Vec<String>,
    required_attribs: Vec<String>,
    optional_attribs: Vec<String>,
    setonly: bool,
    occurrences: u8,
    occurrences_per_set: u8,
    textdelimiter: String,
    printable: bool,
    speakable: bool,
    hidden: bool,
    xlink: bool,
    textcontainer: bool,
    phoncontainer: bool,
    implicitspace: bool,
    auth: bool,
    auto_generate_id: bool,
    wrefable: bool,
}

fn null_as_default<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(from: D) -> Result<T, D::Error> {
    Option::deserialize(from).map(Option::unwrap_or_default)
}

fn setting<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(from: D) -> Result<Option<T>, D::Error> {
    null_as_default(from).map(Some)
}

impl Official {
    /// Each key that means nothing here, after the names that lead to it.
    pub(super) fn unknown_keys(&self) -> Vec<String> {
        let mut found: Vec<_> = self.unknown.keys().cloned().collect();
        let mut add =
            |place: String, unknown: &Unknown| found.extend(unknown.keys().map(|key| format!("{place}.{key}")));
        let attributes = self.attributes_doc.iter().map(|(name, doc)| ("attributes_doc", name, &doc.rest));
        let types = self.annotationtype_doc.iter().map(|(name, doc)| ("annotationtype_doc", name, &doc.rest));
        let categories = self.categories.iter().map(|(name, doc)| ("categories", name, &doc.rest));
        for (section, name, rest) in attributes.chain(types).chain(categories) {
            add(format!("{section}.{name}"), &rest.unknown);
        }
        add("defaultproperties".to_owned(), &self.defaultproperties.unknown);
        let mut waiting: Vec<_> = self.elements.iter().rev().collect();
        while let Some(node) = waiting.pop() {
            add(node.class.clone(), &node.unknown);
            add(format!("{}.properties", node.class), &node.properties.unknown);
            waiting.extend(node.elements.iter().rev());
        }
        found
    }
}

/// Our keys for the attributes that one official name stands for.
pub(super) fn attribute_keys(name: &str) -> Vec<String> {
    match name {
        "CLASS" => ["set", "class"].map(str::to_owned).to_vec(),
        "ANNOTATOR" => ["processor", "annotator", "annotatortype"].map(str::to_owned).to_vec(),
        other => vec![other.to_lowercase()],
    }
}
