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
    const BLOCK: usize = 128;
    // U+FFFE and U+FFFF start with 0xEF. Without an early exit the compiler tests a whole block at once.
    let is_suspect = |byte: u8| (byte < b' ') & (byte != b'\n') & (byte != b'\r') & (byte != b'\t') | (byte == 0xEF);
    let blocks = text.as_bytes().chunks(BLOCK).enumerate();
    let suspects = blocks.filter(|(_, block)| block.iter().fold(0, |any, &byte| any | u8::from(is_suspect(byte))) != 0);
    let positions = suspects.flat_map(|(index, block)| index * BLOCK..index * BLOCK + block.len());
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

static IS_ASCII_NAME_BYTE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
        byte += 1;
    }
    table
};

/// Whether `name` is a name without a colon, as IDs and prefixes are.
#[inline]
pub(crate) fn is_ncname(name: &str) -> bool {
    let all_ascii = name.bytes().fold(true, |all, byte| all & IS_ASCII_NAME_BYTE[usize::from(byte)]);
    name.starts_with(is_name_start) && (all_ascii || name.chars().all(is_name_char))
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
