//! Writes strings so that they are read back as they are, never as markup.

pub(crate) fn text(value: &str, newline: &str, out: &mut String) {
    for c in value.chars() {
        match c {
            '\n' => out.push_str(newline),
            '\t' | '"' | '\'' => out.push(c),
            _ => character(c, out),
        }
    }
}

pub(crate) fn attribute(value: &str, quote: char, out: &mut String) {
    for c in value.chars() {
        if matches!(c, '"' | '\'') && c != quote { out.push(c) } else { character(c, out) }
    }
}

/// Adds a space and the attribute to a start tag.
pub(crate) fn push_attribute(name: &str, value: &str, tag: &mut String) {
    tag.extend([" ", name, "=\""]);
    attribute(value, '"', tag);
    tag.push('"');
}

fn character(c: char, out: &mut String) {
    out.push_str(match c {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",
        '\'' => "&apos;",
        '\t' => "&#9;",
        '\n' => "&#10;",
        '\r' => "&#13;",
        _ => return out.push(c),
    });
}
