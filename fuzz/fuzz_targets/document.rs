//! Reads any bytes as a document, and then validates, queries, streams and writes it.

#![no_main]

use folia_core::{Document, Element, Form, ReadOptions, TextOptions, WriteOptions};

fn indented(document: &Document) -> Vec<u8> {
    let mut out = Vec::new();
    WriteOptions::new().indent(true).write(document, &mut out).unwrap();
    out
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = ReadOptions::new().lenient(true).max_entity_expansion(100_000).max_unpacked(1_000_000, 1);
    let streamed = options.stream(bytes).and_then(|mut stream| {
        let mut text = String::new();
        while let Some(stretch) = stream.next_text(TextOptions::new())? {
            text += stretch;
        }
        Ok(text)
    });
    let Ok(document) = options.read(bytes) else { return };
    for element in document.select_all::<Element>().take(50) {
        let _ =
            (element.text_with(TextOptions::new().original(true)), element.phon(), element.spans::<Element>().count());
    }

    let once = indented(&document);
    let reread = options.read(&once[..]).unwrap();
    assert_eq!((reread.text(), reread.report().is_valid()), (document.text(), document.report().is_valid()));
    assert_eq!(indented(&reread), once);
    assert_eq!(document.validate().errors(), document.report().errors());

    let _ = document.upgraded();
    let repaired = document.repaired().map(|(repaired, _)| repaired);
    if document.report().is_valid() {
        assert_eq!(streamed.unwrap(), document.text());
        assert!(repaired.unwrap().report().is_valid());
        assert_eq!(document.to_form(Form::Explicit).unwrap().to_form(Form::Normal).unwrap().text(), document.text());
    }
});
