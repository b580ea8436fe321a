//! Whitespace, invisible characters and Unicode normalisation.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, char::canonical_combining_class, is_nfc_quick};

use crate::{
    tree::Flags,
    unicode::{is_invisible, is_joiner, is_visible},
};

/// The flags for character data that needs no normalising and has no `]]>`; none for any other.
#[inline]
pub(crate) fn plain_text_flags(text: &str) -> Option<Flags> {
    let bytes = text.as_bytes();
    let first = *bytes.first()?;
    let last = *bytes.last()?;
    let is_control = |byte: u8| (byte < b' ') | (byte == 0x7F);
    // The loop has no early exit and no branch, so that the compiler tests many bytes at once.
    let mut needs_work = 0;
    let mut all_bits = last;
    for (&a, &b) in bytes.iter().zip(&bytes[1..]) {
        needs_work |= u8::from(is_control(a) | (a == b' ') & (b == b' ') | (a == b']') & (b == b'>'));
        all_bits |= a;
    }
    if needs_work != 0 || is_control(last) || first == b' ' || last == b' ' {
        None
    } else if all_bits.is_ascii() {
        Some(Flags::PLAIN | Flags::ASCII)
    } else if text.chars().all(|c| c.is_ascii() || is_visible(c)) && is_surely_nfc(text) {
        Some(Flags::PLAIN)
    } else {
        None
    }
}

fn is_surely_nfc(text: &str) -> bool {
    // Nothing below U+0300, whose first byte is 0xCC, composes or decomposes.
    text.bytes().all(|byte| byte < 0xCC) || is_nfc_quick(text.chars()) == IsNormalized::Yes
}

pub(crate) fn nfc(text: &str) -> Cow<'_, str> {
    if is_surely_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

/// The NFC of `text`, in pieces that end at these bytes. If characters compose or change places across a cut, the cuts
/// move to after the combining marks, so that the pieces still add up to the whole.
pub(super) fn nfc_in_pieces(text: &str, ends: &[usize]) -> Vec<String> {
    let cut = |move_end: &dyn Fn(usize) -> usize| {
        let mut pieces = Vec::with_capacity(ends.len());
        let mut start = 0;
        for &end in ends {
            let end = if end > start { move_end(end) } else { start };
            pieces.push(nfc(&text[start..end]).into_owned());
            start = end;
        }
        pieces
    };
    let pieces = cut(&|end| end);
    if pieces.concat() == nfc(text) {
        return pieces;
    }
    cut(&|end| text[end..].find(is_nfc_boundary).map_or(text.len(), |length| end + length))
}

/// Whether `c` leaves the characters before it as they are when a text is normalised.
fn is_nfc_boundary(c: char) -> bool {
    let first = [c].into_iter().nfd().next().unwrap_or(c);
    canonical_combining_class(first) == 0 && is_nfc_quick([first].into_iter()) == IsNormalized::Yes
}

/// Appends the words of `text` with one space between them, less their invisible characters other than joiners.
pub(crate) fn append_squeezed(text: &str, out: &mut String) {
    let mut has_word = false;
    for word in text.split_whitespace() {
        if word.chars().any(is_visible) {
            if has_word {
                out.push(' ');
            }
            has_word = true;
        }
        out.extend(word.chars().filter(|&c| !is_invisible(c) || is_joiner(c)));
    }
}

/// The form in which two texts are compared.
pub(crate) fn comparable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    append_squeezed(text, &mut out);
    countable(out.into()).into_owned()
}

/// The form in which offsets are counted.
pub(crate) fn countable(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(is_joiner) && is_surely_nfc(&text) {
        return text;
    }
    text.chars().filter(|&c| !is_joiner(c)).nfc().collect::<String>().into()
}

/// `text` without the private-use and unassigned characters, which FoLiApy deletes.
pub(crate) fn without_unassigned(text: &str) -> String {
    text.chars().filter(|&c| c == super::EITHER || unicode_normalization::char::is_public_assigned(c)).collect()
}
