//! The processors that made a document.

use foldhash::HashMap;

use super::{HeaderReader, reader::owned};
use crate::{Code, diagnostic::Finding, store::NodeId, validate::messages, xml::chars::trim};

const ATTRIBUTES: [&str; 14] = [
    "xml:id",
    "name",
    "type",
    "begindatetime",
    "enddatetime",
    "version",
    "document_version",
    "folia_version",
    "command",
    "host",
    "user",
    "src",
    "format",
    "resourcelink",
];

/// What sort of thing a [`Processor`] is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProcessorType {
    /// A program that annotates.
    #[default]
    Auto,
    /// A person.
    Manual,
    /// The library that wrote the XML.
    Generator,
    /// The data that annotations were taken from.
    Datasource,
}

impl ProcessorType {
    const ALL: [Self; 4] = [Self::Auto, Self::Manual, Self::Generator, Self::Datasource];

    /// The value of `type` in XML.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Manual => "manual",
            Self::Generator => "generator",
            Self::Datasource => "datasource",
        }
    }
}

/// A tool, person or source in a document's provenance.
///
/// ```
/// use folia_core::{Processor, ProcessorType};
///
/// let tagger = Processor::new("tagger").with_attribute("version", "1.2");
/// assert_eq!(tagger.attribute("version"), Some("1.2"));
/// assert_eq!(tagger.processor_type(), ProcessorType::Auto);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Processor {
    pub(crate) attributes: Vec<(String, String)>,
    pub(crate) meta: Vec<(String, String)>,
    parent: Option<String>,
    id: String,
    name: String,
}

impl Processor {
    /// A processor to add to a document, which then gives it an ID.
    pub fn new(name: impl Into<String>) -> Self {
        Self { attributes: Vec::new(), meta: Vec::new(), parent: None, id: String::new(), name: String::new() }
            .with_attribute("name", name)
    }

    /// Sets what sort of processor it is.
    #[must_use]
    pub fn with_type(self, processor_type: ProcessorType) -> Self {
        self.with_attribute("type", processor_type.as_str())
    }

    /// Sets an attribute by its XML name, such as `xml:id`, `version`, `command` or `begindatetime`.
    #[must_use]
    pub fn with_attribute(mut self, name: &str, value: impl Into<String>) -> Self {
        let value = value.into();
        match name {
            "xml:id" => trim(&value).clone_into(&mut self.id),
            "name" => self.name.clone_from(&value),
            _ => {}
        }
        self.attributes.retain(|(known, _)| known != name);
        self.attributes.push((name.to_owned(), value));
        self
    }

    /// Adds a `meta`, as for a parameter of the run.
    #[must_use]
    pub fn with_meta(mut self, key: impl Into<String>, value: impl Into<String>) -> Self {
        self.meta.push((key.into(), value.into()));
        self
    }

    /// The `xml:id` by which annotations name it.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The name of the tool or person.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What sort of processor it is.
    pub fn processor_type(&self) -> ProcessorType {
        ProcessorType::ALL.into_iter().find(|known| Some(known.as_str()) == self.attribute("type")).unwrap_or_default()
    }

    /// An attribute by its XML name.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    /// The key and value of each of its `meta` elements.
    pub fn meta(&self) -> impl Iterator<Item = (&str, &str)> {
        self.meta.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// The ID of the processor that this one is a part of.
    pub fn parent_id(&self) -> Option<&str> {
        self.parent.as_deref()
    }
}

impl HeaderReader<'_> {
    pub(super) fn provenance(&mut self, node: NodeId) {
        self.attributes(node, [], 0);
        let mut waiting = Vec::new();
        for (child, name) in self.children(node) {
            if name == "processor" { waiting.push((child, None)) } else { self.unexpected(child, &["processor"]) }
        }
        // A stack in place of recursion, since processors may nest deeply.
        waiting.reverse();
        while let Some((node, parent)) = waiting.pop() {
            let processor = self.processor(node, parent);
            let first_nested = waiting.len();
            let nested = self.children(node).filter(|&(_, name)| name == "processor");
            waiting.extend(nested.map(|(child, _)| (child, Some(processor.id.clone()))));
            waiting[first_nested..].reverse();
            self.header.processors_by_id.entry(processor.id.clone()).or_insert(self.header.processors.len());
            self.header.processors.push(processor);
        }
    }

    fn processor(&mut self, node: NodeId, parent: Option<String>) -> Processor {
        let store = self.store;
        let attributes = self.attributes(node, ATTRIBUTES, 2);
        let [id, name, processor_type, begin, end, ..] = attributes;
        self.check_datetime(node, begin);
        self.check_datetime(node, end);
        let types = ProcessorType::ALL.map(ProcessorType::as_str);
        if let Some(unknown) = processor_type.filter(|given| !types.contains(&given.value)) {
            self.sink.error(Code::InvalidValue, node, || {
                messages::invalid_choice(unknown.raw.span(), "type", unknown.value, &types)
            });
        }
        let (mut meta, mut keys) = (Vec::new(), HashMap::default());
        for (child, name) in self.children(node).filter(|&(_, name)| name != "processor") {
            if name != "meta" {
                self.unexpected(child, &["processor", "meta"]);
                continue;
            }
            meta.extend(self.meta(child, &mut keys));
            if store.character_data(child).is_empty() {
                self.sink.warning(Code::EmptyContent, child, || {
                    Finding::new(store.start_tag(child), "this `<meta>` of a processor is empty")
                });
            }
        }
        Processor {
            attributes: attributes.iter().flatten().map(|it| (it.name.to_owned(), it.value.to_owned())).collect(),
            meta,
            parent,
            id: id.map(|id| trim(id.value).to_owned()).unwrap_or_default(),
            name: owned(name).unwrap_or_default(),
        }
    }
}
