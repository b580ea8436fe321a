//! The namespace bindings in scope.

use foldhash::HashMap;

use crate::spec::NAMESPACE;

pub(crate) const XML: &str = "http://www.w3.org/XML/1998/namespace";
/// The namespace of the bindings themselves, to which nothing may be bound.
pub(crate) const XMLNS: &str = "http://www.w3.org/2000/xmlns/";
pub(crate) const XLINK: &str = "http://www.w3.org/1999/xlink";

/// The prefix that an attribute of this name binds, which is empty for the default namespace.
pub(crate) fn bound_prefix(attribute: &str) -> Option<&str> {
    if attribute == "xmlns" { Some("") } else { attribute.strip_prefix("xmlns:") }
}

/// The name of the attribute that binds this prefix.
pub(crate) fn binding_name(prefix: &str) -> String {
    if prefix.is_empty() { "xmlns".to_owned() } else { format!("xmlns:{prefix}") }
}

#[derive(Default)]
pub(crate) struct Namespaces {
    uris: HashMap<String, String>,
    /// Each binding in scope, as its prefix and the URI that it hides.
    hidden: Vec<(String, Option<String>)>,
    pub default_is_folia: bool,
}

impl Namespaces {
    pub(crate) fn bind(&mut self, prefix: &str, uri: &str) {
        let hidden = self.uris.insert(prefix.to_owned(), uri.to_owned());
        self.hidden.push((prefix.to_owned(), hidden));
        self.update_default();
    }

    pub(crate) fn resolve(&self, prefix: &str) -> Option<&str> {
        match prefix {
            "xml" => Some(XML),
            "" => Some(self.uris.get("").map_or("", String::as_str)),
            _ => self.uris.get(prefix).map(String::as_str),
        }
    }

    /// What to give [`restore`](Self::restore) to come back to the present scope.
    #[inline]
    pub(crate) fn mark(&self) -> usize {
        self.hidden.len()
    }

    #[inline]
    pub(crate) fn restore(&mut self, mark: usize) {
        if self.hidden.len() > mark {
            self.unbind(mark);
        }
    }

    #[cold]
    fn unbind(&mut self, mark: usize) {
        for (prefix, hidden) in self.hidden.drain(mark..).rev() {
            match hidden {
                Some(uri) => self.uris.insert(prefix, uri),
                None => self.uris.remove(&prefix),
            };
        }
        self.update_default();
    }

    fn update_default(&mut self) {
        self.default_is_folia = self.resolve("") == Some(NAMESPACE);
    }
}
