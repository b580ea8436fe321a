//! Imports any bytes as CoNLL-U. An error must name a line that is there, and what is exported must come back unchanged.

#![no_main]

use folia_convert::{Error, ExportOptions, Format, ImportFormat, ImportOptions};

fn through_folia(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let document = ImportOptions::new().format(ImportFormat::Conllu).read(bytes)?;
    let mut out = Vec::new();
    ExportOptions::new().write(Format::Conllu, &document, &mut out)?;
    Ok(out)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match through_folia(bytes) {
        Ok(exported) => assert!(through_folia(&exported).unwrap() == exported),
        Err(Error::Malformed { line: Some(line), .. } | Error::NeedsEncoding { line, .. }) => {
            let lines = 1 + bytes.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
            assert!((1..=lines).contains(&line));
        }
        Err(Error::Malformed { line: None, .. }) => {}
        Err(error) => panic!("{error}"),
    }
});
