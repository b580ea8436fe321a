//! What stands between two tags.

/// Splits a gap into its comments and processing instructions (`true`) and the character data around them.
pub(crate) fn items(mut gap: &str) -> impl Iterator<Item = (&str, bool)> {
    std::iter::from_fn(move || {
        let through = |start: &str, end: &str| Some(start.len() + gap.strip_prefix(start)?.find(end)? + end.len());
        let remark = through("<!--", "-->").or_else(|| through("<?", "?>"));
        let length = remark.or_else(|| through("<![CDATA[", "]]>")).or_else(|| gap.find('<').filter(|&at| at > 0));
        let (item, rest) = gap.split_at(length.unwrap_or(gap.len()));
        gap = rest;
        (!item.is_empty()).then_some((item, remark.is_some()))
    })
}

pub(crate) fn is_blank(gap: &str) -> bool {
    gap.trim_ascii_start().is_empty()
}

/// The spaces and tabs before the next tag, if that starts a line.
pub(crate) fn indentation(gap: &str) -> Option<&str> {
    let before = gap.trim_end_matches([' ', '\t']);
    before.ends_with(['\n', '\r']).then(|| &gap[before.len()..])
}

pub(crate) fn comments(gap: &str) -> impl Iterator<Item = &str> {
    items(gap).filter(|&(_, is_comment)| is_comment).map(|(item, _)| item)
}

/// Appends `second` to `first`, when what stood between them goes. Neither may complete a `]]>` or a CRLF of the other.
pub(crate) fn append(first: &mut String, second: &str) {
    let brackets = second.len() - second.trim_start_matches(']').len();
    match second[brackets..].strip_prefix('>') {
        Some(rest) if first.ends_with(']') => first.extend([&second[..brackets], "&gt;", rest]),
        _ if first.ends_with('\r') && second.starts_with('\n') => first.extend(["\n", second]),
        _ => first.push_str(second),
    }
}
