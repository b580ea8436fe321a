//! The metadata of a document, and its submetadata.

use crate::xml::namespaces::binding_name;

pub(crate) const NATIVE: &str = "native";

/// The metadata of a document, or of a part of it.
///
/// ```
/// let document = folia_core::Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="2.5">
///   <metadata><annotations/><meta id="language">nld</meta></metadata>
///   <text/>
/// </FoLiA>"#)?;
/// assert_eq!(document.metadata().get("language"), Some("nld"));
/// assert_eq!(document.metadata().format(), "native");
/// # Ok::<(), folia_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Metadata {
    pub(crate) id: Option<String>,
    pub(crate) format: Option<String>,
    pub(crate) src: Option<String>,
    pub(crate) entries: Vec<(String, String)>,
    pub(crate) foreign_data: Vec<String>,
    /// The prefixes that the foreign data has from the elements around it, with their URIs.
    pub(crate) bindings: Vec<(String, String)>,
}

impl Metadata {
    /// Empty native metadata, to give to [`Document::replace_metadata`](crate::Document::replace_metadata) or
    /// [`Document::set_submetadata`](crate::Document::set_submetadata).
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the `type`, which names a foreign scheme such as `cmdi`.
    #[must_use]
    pub fn with_format(self, format: impl Into<String>) -> Self {
        Self { format: Some(format.into()), ..self }
    }

    /// Says where the metadata is kept, outside the document.
    #[must_use]
    pub fn with_src(self, src: impl Into<String>) -> Self {
        Self { src: Some(src.into()), ..self }
    }

    /// Gives a key this value, in place of any that it has.
    #[must_use]
    pub fn with_entry(mut self, key: impl Into<String>, value: impl Into<String>) -> Self {
        let key = key.into();
        match self.entries.iter_mut().rfind(|(known, _)| *known == key) {
            Some((_, known)) => *known = value.into(),
            None => self.entries.push((key, value.into())),
        }
        self
    }

    /// Adds a block of XML of your own. It must be well-formed and declare its own namespace.
    #[must_use]
    pub fn with_foreign_data(mut self, xml: impl Into<String>) -> Self {
        self.foreign_data.push(xml.into());
        self
    }

    /// `in_scope` are the namespace bindings around the XML, the nearest first.
    pub(crate) fn add_foreign_data<'a>(&mut self, xml: String, in_scope: impl Iterator<Item = (&'a str, &'a str)>) {
        for (prefix, uri) in in_scope.filter(|&(prefix, _)| may_use(&xml, prefix)) {
            if self.bindings.iter().all(|(known, _)| known != prefix) {
                self.bindings.push((prefix.to_owned(), uri.to_owned()));
            }
        }
        self.foreign_data.push(xml);
    }

    /// The attributes that bind the prefixes which a block of its foreign data may use.
    pub(crate) fn bindings_used_by(&self, xml: &str) -> Vec<(String, String)> {
        let used = self.bindings.iter().filter(|(prefix, _)| may_use(xml, prefix));
        used.map(|(prefix, uri)| (binding_name(prefix), uri.clone())).collect()
    }

    /// The `xml:id`, which only submetadata has.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The `type`: `native`, or the name of a foreign scheme such as `cmdi`.
    pub fn format(&self) -> &str {
        self.format.as_deref().unwrap_or(NATIVE)
    }

    /// Where the metadata is kept, if that is outside the document. It is never fetched.
    pub fn src(&self) -> Option<&str> {
        self.src.as_deref()
    }

    /// The value of the last `meta` with this key.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.entries().filter(|&(known, _)| known == key).last().map(|(_, value)| value)
    }

    /// The key and value of each `meta`, in order.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &str)> {
        self.entries.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// The XML in each block of foreign metadata, as it is written.
    pub fn foreign_data(&self) -> impl Iterator<Item = &str> {
        self.foreign_data.iter().map(String::as_str)
    }
}

fn may_use(xml: &str, prefix: &str) -> bool {
    !prefix.is_empty() && xml.contains(&format!("{prefix}:"))
}
