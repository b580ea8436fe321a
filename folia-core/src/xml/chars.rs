//! The character classes of XML 1.0.

#[inline]
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

#[inline]
pub(crate) fn trim(text: &str) -> &str {
    // The one other ASCII space, the form feed, cannot be in a document.
    text.trim_ascii()
}

pub(crate) fn is_legal(c: char) -> bool {
    !matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}')
}

/// The first character that XML cannot hold, with its position.
pub(crate) fn first_illegal(text: &str) -> Option<(usize, char)> {
    const BLOCK: usize = 64;
    // U+FFFE and U+FFFF start with 0xEF. Without an early exit the compiler tests a whole block at once.
    let is_suspect = |byte: u8| (byte < b' ') & (byte.wrapping_sub(b'\t') > 1) & (byte != b'\r') | (byte == 0xEF);
    let (blocks, rest) = text.as_bytes().as_chunks::<BLOCK>();
    let suspects =
        (0..blocks.len()).filter(|&index| blocks[index].iter().fold(false, |any, &byte| any | is_suspect(byte)));
    let positions =
        suspects.flat_map(|index| index * BLOCK..(index + 1) * BLOCK).chain(text.len() - rest.len()..text.len());
    positions.filter_map(|at| Some((at, text.get(at..)?.chars().next()?))).find(|&(_, c)| !is_legal(c))
}

fn is_name_start(c: char) -> bool {
    matches!(c,
        'A'..='Z' | '_' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2ff}'
        | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}' | '\u{200d}' | '\u{2070}'..='\u{218f}'
        | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}'
        | '\u{10000}'..='\u{effff}')
}

fn is_name_char(c: char) -> bool {
    is_name_start(c) || matches!(c, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}' | '\u{2040}')
}

/// Whether `name` is a name without a colon, as IDs and prefixes are.
#[inline]
pub(crate) fn is_ncname(name: &str) -> bool {
    name.starts_with(is_name_start) && (is_ascii_name(name.as_bytes()) || name.chars().all(is_name_char))
}

/// Tests blocks of a fixed size, which the compiler does at once. The last block overlaps the one before.
#[inline]
fn is_ascii_name(name: &[u8]) -> bool {
    let is_odd = |byte: u8| {
        let is_letter = (byte | 0x20).wrapping_sub(b'a') < 26;
        u8::from(!(is_letter | (byte.wrapping_sub(b'-') < 13) & (byte != b'/') | (byte == b'_')))
    };
    let is_good = |block: &[u8; 16]| block.iter().fold(0, |any, &byte| any | is_odd(byte)) == 0;
    match name.last_chunk() {
        Some(last) => is_good(last) && name.as_chunks().0.iter().all(is_good),
        None => name.iter().all(|&byte| is_odd(byte) == 0),
    }
}

/// The nearest NCName.
pub(crate) fn to_ncname(name: &str) -> String {
    let name: String = name.chars().map(|c| if is_name_char(c) { c } else { '_' }).collect();
    if name.starts_with(is_name_start) { name } else { format!("_{name}") }
}

/// The prefix, which may be empty, and the local name.
pub(crate) fn split_name(name: &str) -> (&str, &str) {
    name.split_once(':').unwrap_or(("", name))
}

pub(crate) fn is_qualified_name(name: &str) -> bool {
    name.split_once(':').map_or_else(|| is_ncname(name), |(prefix, local)| is_ncname(prefix) && is_ncname(local))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_of_names_agrees_with_the_rule() {
        for c in (0..=255).map(char::from) {
            for (length, at) in [(3, 1), (16, 15), (21, 2), (21, 20), (40, 17)] {
                let name: String = (0..length).map(|index| if index == at { c } else { 'a' }).collect();
                assert_eq!(is_ncname(&name), is_name_char(c), "{name:?}");
            }
        }
    }
}
