//! Words that messages share.

pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// How many names a message lists.
pub(crate) const MOST_LISTED: usize = 20;

/// The first few of `names`, each in backticks.
pub(crate) fn listed<'a>(mut names: impl Iterator<Item = &'a str>) -> String {
    let first: Vec<_> = names.by_ref().take(MOST_LISTED).map(|name| format!("`{name}`")).collect();
    first.join(", ") + if names.next().is_some() { " and more" } else { "" }
}
