//! The XML declaration, `<?xml version="1.0" encoding="utf-8"?>`.

use super::attributes::{Attributes, RawAttribute, SyntaxError};
use crate::source::Span;

/// The fields of the declaration with which `text` starts, if it does.
fn fields(text: &str) -> Option<Attributes<'_>> {
    let start = if text.starts_with('\u{feff}') { 3 } else { 0 } + "<?xml".len();
    let declared = text.trim_start_matches('\u{feff}').strip_prefix("<?xml")?;
    let end = start + declared.find("?>")?;
    declared.starts_with([' ', '\t', '\r', '\n', '?']).then(|| Attributes::new(text, Span::new(start, end)))
}

/// Where the name of the declared encoding stands.
pub(crate) fn encoding(text: &str) -> Option<Span> {
    fields(text)?.flatten().find(|field| field.name.of(text) == "encoding").map(|field| field.value)
}

pub(crate) fn check(text: &str) -> Result<(), SyntaxError> {
    let fields: Vec<RawAttribute> = fields(text).into_iter().flatten().collect::<Result<_, _>>()?;
    if fields.first().is_none_or(|first| first.name.of(text) != "version") {
        return Err(SyntaxError {
            at: text.find('<').unwrap_or(0),
            message: "the XML declaration must start with `version`",
        });
    }
    let mut expected = ["version", "encoding", "standalone"].into_iter();
    for field in fields {
        let (name, value) = (field.name.of(text), field.value.of(text));
        let is_minor = |minor: &str| !minor.is_empty() && minor.bytes().all(|byte| byte.is_ascii_digit());
        let message = match name {
            _ if !expected.any(|known| known == name) => {
                "the XML declaration takes `version`, `encoding` and `standalone`, in that order"
            }
            "version" if !value.strip_prefix("1.").is_some_and(is_minor) => "the version of XML must be 1.0",
            "standalone" if value != "yes" && value != "no" => "`standalone` must be `yes` or `no`",
            _ => continue,
        };
        return Err(SyntaxError { at: field.name.start as usize, message });
    }
    Ok(())
}
