//! What stands between two tags.

/// Splits a gap into its comments and processing instructions (`true`) and the character data around them.
pub(crate) fn items(mut gap: &str) -> impl Iterator<Item = (&str, bool)> {
    std::iter::from_fn(move || {
        if gap.is_empty() {
            return None;
        }
        let length_of = |start: &str, end: &str| Some(start.len() + gap.strip_prefix(start)?.find(end)? + end.len());
        let comment_length = length_of("<!--", "-->").or_else(|| length_of("<?", "?>"));
        let length = match comment_length.or_else(|| length_of("<![CDATA[", "]]>")) {
            Some(length) => length,
            None => gap.find('<').filter(|&at| at > 0).unwrap_or(gap.len()),
        };
        let (item, rest) = gap.split_at(length);
        gap = rest;
        Some((item, comment_length.is_some()))
    })
}

pub(crate) fn is_blank(gap: &str) -> bool {
    gap.trim_ascii_start().is_empty()
}

/// The spaces and tabs before the next tag, if that starts a line.
pub(crate) fn indentation(gap: &str) -> Option<&str> {
    let before = gap.trim_end_matches([' ', '\t']);
    if before.ends_with(['\n', '\r']) { Some(&gap[before.len()..]) } else { None }
}

pub(crate) fn comments(gap: &str) -> impl Iterator<Item = &str> {
    items(gap).filter(|&(_, is_comment)| is_comment).map(|(item, _)| item)
}

/// Joins two gaps, when the element between them goes. Where they meet, no `]]>` may form, and a CR and an LF must stay
/// two line ends.
pub(crate) fn append(first: &mut String, second: &str) {
    let brackets = second.len() - second.trim_start_matches(']').len();
    match second[brackets..].strip_prefix('>') {
        Some(rest) if first.ends_with(']') => first.extend([&second[..brackets], "&gt;", rest]),
        _ if first.ends_with('\r') && second.starts_with('\n') => first.extend(["\n", second]),
        _ => first.push_str(second),
    }
}
