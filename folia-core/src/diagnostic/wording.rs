//! Pieces that many messages share.

use std::fmt::{Display, Write};

use crate::unicode::is_invisible;

const LONGEST_QUOTE: usize = 120;

/// `text` with its control characters, invisible characters and unusual spaces written as escapes.
pub(crate) fn visible(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' | '\r' | '\t' => out.extend(c.escape_default()),
            _ if c != ' ' && (c.is_whitespace() || is_invisible(c)) || matches!(c, '\u{fffe}' | '\u{ffff}') => {
                let _ = write!(out, "\\u{{{:04X}}}", u32::from(c));
            }
            _ => out.push(c),
        }
    }
    out
}

/// A value from the document in backticks, cut short if it is long.
pub(crate) fn quoted(value: &str) -> String {
    match value.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("`{}…`", &value[..end]),
        None => format!("`{value}`"),
    }
}

/// "`a`, `b` or `c`", with at most `most` of the items.
pub(crate) fn one_of(items: impl IntoIterator<Item = impl Display>, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items.by_ref().take(most).map(|item| quoted(&item.to_string())).collect();
    shown.extend(Some(items.count()).filter(|&rest| rest > 0).map(|rest| format!("{rest} more")));
    match shown.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
        None => "nothing".to_owned(),
    }
}

/// The candidate of which `wrong` is most likely a misspelling.
pub(crate) fn nearest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // The distance takes quadratic time, so both the names and their number are bounded.
    const LONGEST: usize = 200;
    const MOST_CANDIDATES: usize = 10_000;
    let lower = Some(wrong).filter(|wrong| wrong.len() <= LONGEST)?.to_lowercase();
    let most_edits = (lower.chars().count() / 3).clamp(1, 4);
    let candidates = candidates.into_iter().take(MOST_CANDIDATES);
    let similar = candidates.filter(|name| *name != wrong && name.len().abs_diff(wrong.len()) <= 2 * most_edits);
    let distances = similar.map(|name| (strsim::osa_distance(&lower, &name.to_lowercase()), name));
    distances
        .filter(|&(distance, _)| distance <= most_edits)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

pub(crate) fn did_you_mean<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(wrong, candidates).map(|name| format!("did you mean {}?", quoted(name)))
}
