//! What `<!ATTLIST …>` does to a start tag: it adds defaults, and trims the values that are tokens (XML 1.0, 3.3).

use foldhash::{HashMap, HashSet};

use super::{attributes::Attributes, chars::split_tag, entities::Expander, escape};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AttributeType {
    /// `CDATA`.
    Text,
    /// Any other type. Its value has no space at either end, and single spaces within.
    Tokens,
}

/// The attribute lists of a DOCTYPE, by the name of their element.
#[derive(Default)]
pub(crate) struct AttributeLists(HashMap<String, AttributeList>);

#[derive(Default)]
struct AttributeList {
    types: HashMap<String, AttributeType>,
    /// The name and the value of each attribute that has a default.
    defaults: Vec<(String, String)>,
}

impl AttributeLists {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The first declaration of an attribute counts.
    pub(super) fn declare(&mut self, element: &str, name: &str, value_type: AttributeType, default: Option<String>) {
        let list = self.0.entry(element.to_owned()).or_default();
        if list.types.contains_key(name) {
            return;
        }
        list.types.insert(name.to_owned(), value_type);
        if let Some(default) = default {
            let default = if value_type == AttributeType::Tokens { single_spaced(&default) } else { default };
            list.defaults.push((name.to_owned(), default));
        }
    }

    /// The start tag as the attribute lists make it, if that is not how it is written. A tag that is not well-formed
    /// gives none, and is left for the parser to report.
    pub(crate) fn apply(&self, tag: &str, expander: &mut Expander<'_>) -> Option<String> {
        let (element, attributes) = split_tag(tag, Span::new(0, tag.len()));
        let list = self.0.get(element.of(tag))?;
        let mut out = String::new();
        let mut copied = 0;
        let mut present = HashSet::default();
        for attribute in Attributes::new(tag, attributes) {
            let attribute = attribute.ok()?;
            let name = attribute.name.of(tag);
            present.insert(name);
            if list.types.get(name) != Some(&AttributeType::Tokens) {
                continue;
            }
            let value = expander.attribute(attribute.value.of(tag)).ok()?;
            let tokens = single_spaced(&value);
            if tokens != value {
                out.push_str(&tag[copied..attribute.name.start as usize]);
                escape::push_attribute(name, &tokens, &mut out);
                out.push_str(&line_ends(attribute.span().of(tag)));
                copied = attribute.span().end as usize;
            }
        }
        out.push_str(&tag[copied..attributes.end as usize]);
        for (name, value) in &list.defaults {
            if !present.contains(name.as_str()) {
                escape::push_attribute(name, value, &mut out);
            }
        }
        out.push_str(&tag[attributes.end as usize..]);
        if out == tag { None } else { Some(out) }
    }
}

fn single_spaced(value: &str) -> String {
    value.split(' ').filter(|token| !token.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The line ends in a text that is being replaced. Keeping them keeps the numbers of the lines after it.
pub(super) fn line_ends(text: &str) -> String {
    text.matches(['\r', '\n']).collect()
}
