//! The XML declaration, `<?xml version="1.0" encoding="utf-8"?>`.

use super::attributes::{Attributes, RawAttribute, SyntaxError};
use crate::source::Span;

/// The fields of the declaration with which `text` starts, if it does.
fn fields(text: &str) -> Option<Attributes<'_>> {
    let rest = text.strip_prefix('\u{feff}').unwrap_or(text).strip_prefix("<?xml")?;
    // Otherwise this is a processing instruction such as `<?xml-stylesheet …?>`.
    if !rest.starts_with([' ', '\t', '\r', '\n', '?']) {
        return None;
    }
    let start = text.len() - rest.len();
    Some(Attributes::new(text, Span::new(start, start + rest.find("?>")?)))
}

/// Where the name of the declared encoding stands.
pub(crate) fn encoding(text: &str) -> Option<Span> {
    fields(text)?.flatten().find(|field| field.name.of(text) == "encoding").map(|field| field.value)
}

pub(crate) fn is_encoding_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '.' | '_' | '-'))
}

fn is_version_one(version: &str) -> bool {
    let Some(minor) = version.strip_prefix("1.") else { return false };
    !minor.is_empty() && minor.bytes().all(|byte| byte.is_ascii_digit())
}

pub(crate) fn check(text: &str) -> Result<(), SyntaxError> {
    let fields: Vec<RawAttribute> = match fields(text) {
        Some(fields) => fields.collect::<Result<_, _>>()?,
        None => Vec::new(),
    };
    if fields.first().is_none_or(|first| first.name.of(text) != "version") {
        let at = text.find('<').unwrap_or(0);
        return Err(SyntaxError { at, message: "the XML declaration must start with `version`" });
    }
    let mut still_allowed = ["version", "encoding", "standalone"].into_iter();
    for field in fields {
        let name = field.name.of(text);
        let value = field.value.of(text);
        let error = |message| Err(SyntaxError { at: field.name.start as usize, message });
        if !still_allowed.any(|allowed| allowed == name) {
            return error("the XML declaration takes `version`, `encoding` and `standalone`, in that order");
        }
        match name {
            "version" if !is_version_one(value) => return error("the version of XML must be 1.0"),
            "encoding" if !is_encoding_name(value) => {
                return error(
                    "the name of an encoding starts with a letter, and has only letters, digits, `.`, `_` and `-`",
                );
            }
            "standalone" if value != "yes" && value != "no" => return error("`standalone` must be `yes` or `no`"),
            _ => {}
        }
    }
    Ok(())
}
