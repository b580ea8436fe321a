//! Turns the bytes of a text file into text that XML can hold, or says why it cannot.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The encoding that `--encoding` names.
pub(crate) fn encoding(label: &str) -> Result<&'static Encoding, String> {
    let spellings = [label.to_owned(), label.replace('_', "-"), label.replace(['-', '_'], "")];
    let found = spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    found.ok_or_else(|| {
        "no such encoding; some names are windows-1252, iso-8859-2, koi8-r, shift_jis and utf-16le".into()
    })
}

/// A byte order mark overrules `given`, so that one command serves a corpus in which only some files have one.
/// Every line of the result ends in a line feed alone.
pub(super) fn decode(bytes: &[u8], given: Option<&'static Encoding>) -> Result<String, String> {
    refuse_other_formats(bytes)?;
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let encoding = marked.or(given).or_else(|| unmarked_utf16(bytes)).unwrap_or(UTF_8);
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len()).ok_or("the file is too large")?;
    let mut text = String::with_capacity(room);
    let (result, used) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    let DecoderResult::Malformed(length, after) = result else { return check_characters(text) };
    let first = bytes.get(used.saturating_sub(usize::from(length) + usize::from(after))).copied().unwrap_or_default();
    let help = match marked.or(given) {
        Some(_) => "is the file cut short, or in another encoding?",
        None => "if the file is in a legacy code page, name that, as in --encoding windows-1252",
    };
    Err(format!("line {}: the byte 0x{first:02X} is not valid {}; {help}", line_at_end(&text), encoding.name()))
}

fn line_at_end(text: &str) -> usize {
    1 + text.bytes().filter(|&byte| byte == b'\n').count()
}

fn refuse_other_formats(bytes: &[u8]) -> Result<(), String> {
    let packer = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("the file is in UTF-32; save it as UTF-8".into()),
        [0x1F, 0x8B, ..] => "gzip",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => "bzip2",
        _ => return Ok(()),
    };
    Err(format!("the file is packed; unpack it first, as in `{packer} -dc FILE | folia convert --to folia -`"))
}

/// Text has no NUL, so zeros are the high bytes of UTF-16's spaces, digits and Latin letters.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(1000);
    let [even, odd] = [0, 1].map(|side| pairs().filter(|pair| pair[side] == 0).count());
    let is_clear = |zeros: usize, others: usize| zeros * 10 > pairs().count() && zeros > others * 10;
    [(UTF_16LE, odd, even), (UTF_16BE, even, odd)].into_iter().find(|it| is_clear(it.1, it.2)).map(|it| it.0)
}

fn check_characters(mut text: String) -> Result<String, String> {
    // A form feed between pages, and the mark with which DOS ends a file, are layout.
    if text.contains('\u{c}') {
        text = text.replace('\u{c}', " ");
    }
    text.truncate(text.trim_end_matches('\u{1a}').len());
    let is_illegal =
        |&(_, c): &(usize, char)| c < ' ' && c != '\t' && c != '\n' || matches!(c, '\u{fffe}' | '\u{ffff}');
    let Some((at, c)) = text.char_indices().find(is_illegal) else { return Ok(text) };
    let help = if c == '\0' { "is this a binary file, or UTF-16 that needs --encoding utf-16le?" } else { "remove it" };
    Err(format!("line {}: XML cannot hold the character U+{:04X}; {help}", line_at_end(&text[..at]), u32::from(c)))
}
