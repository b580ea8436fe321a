//! Whitespace, invisible characters and Unicode normalisation.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::{
    tree::Flags,
    unicode::{is_invisible, is_joiner, is_visible},
};

/// The flags for character data that needs no normalising and has no `]]>`; none for any other.
#[inline]
pub(crate) fn shape(text: &str) -> Option<Flags> {
    let bytes = text.as_bytes();
    let (&first, &last) = (bytes.first()?, bytes.last()?);
    let is_odd = |byte: u8| (byte < b' ') | (byte == 0x7F);
    // No early exit, so that the compiler tests many bytes at once.
    let (odd, any) = bytes.iter().zip(&bytes[1..]).fold((0, last), |(odd, any), (&a, &b)| {
        (odd | u8::from(is_odd(a) | (a == b' ') & (b == b' ') | (a == b']') & (b == b'>')), any | a)
    });
    if odd != 0 || is_odd(last) || first == b' ' || last == b' ' {
        None
    } else if any.is_ascii() {
        Some(Flags::PLAIN | Flags::ASCII)
    } else {
        (text.chars().all(|c| c.is_ascii() || is_visible(c)) && is_surely_nfc(text)).then_some(Flags::PLAIN)
    }
}

fn is_surely_nfc(text: &str) -> bool {
    // Nothing below U+0300, whose first byte is 0xCC, composes or decomposes.
    text.bytes().all(|byte| byte < 0xCC) || is_nfc_quick(text.chars()) == IsNormalized::Yes
}

pub(crate) fn nfc(text: &str) -> Cow<'_, str> {
    if is_surely_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

/// Appends the words of `text` with one space between them, less their invisible characters other than joiners.
pub(crate) fn append_squeezed(text: &str, out: &mut String) {
    let mut needs_space = false;
    for word in text.split_whitespace() {
        if word.chars().any(is_visible) && std::mem::replace(&mut needs_space, true) {
            out.push(' ');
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
