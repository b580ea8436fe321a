//! Reads a YAML file in the encodings that YAML allows.

use std::{fs, path::Path};

use crate::SpecError;

pub(crate) fn read(path: &Path) -> Result<String, SpecError> {
    let failed = |why: String| SpecError::of_file(&path.display().to_string(), why);
    decode(fs::read(path).map_err(|error| failed(error.to_string()))?).map_err(failed)
}

fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => u16::from_be_bytes,
        _ => {
            return String::from_utf8(bytes).map(without_mark).map_err(|error| {
                let before = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
                format!("line {line} is not UTF-8; YAML has no legacy code pages, so save the file as UTF-8")
            });
        }
    };
    let (pairs, rest) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
    let text = text.ok().filter(|text| rest.is_empty() && !text.contains('\0'));
    text.map(without_mark).ok_or_else(|| "starts as UTF-16 but is not; save the file as UTF-8".to_owned())
}

fn without_mark(text: String) -> String {
    text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text)
}
