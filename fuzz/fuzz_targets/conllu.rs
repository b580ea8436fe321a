//! Reads any bytes as CoNLL-U. An error must name a line that is there.

#![no_main]

// The program has no library, so its reader is compiled in here.
#[allow(dead_code)]
#[path = "../../folia-cli/src/conllu/reader.rs"]
mod reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = reader::read(bytes) {
        let lines = 1 + bytes.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
        assert!((1..=lines).contains(&error.line), "{error}");
    }
});
