//! The properties of the other modules, on other people's documents.

use std::{fs, path::Path};

use folia_core::Document;

use crate::{rewriting::assert_rewrites_keep, streaming::assert_streams_alike, support::files_in};

fn valid_documents(test: impl Fn(&Path, &Document)) {
    let folder = std::env::var_os("FOLIA_CORPUS").expect("FOLIA_CORPUS names a folder of documents");
    let documents = files_in(folder.as_ref()).into_iter().filter_map(|path| Some((Document::open(&path).ok()?, path)));
    let count = documents
        .inspect(|(_, path)| println!("{}", path.display()))
        .map(|(document, path)| test(&path, &document))
        .count();
    assert!(count > 0);
}

#[test]
#[ignore = "needs documents in the folder that FOLIA_CORPUS names"]
fn every_utf8_document_survives_open_and_save_byte_for_byte() {
    let folder = tempfile::tempdir().unwrap();
    valid_documents(|path, document| {
        let Ok(source) = fs::read_to_string(path) else { return };
        let copy = folder.path().join("copy.xml");
        document.save(&copy).unwrap();
        assert!(fs::read_to_string(copy).unwrap() == source);
    });
}

#[test]
#[ignore = "needs documents in the folder that FOLIA_CORPUS names"]
fn every_document_streams_alike() {
    valid_documents(|_, document| assert_streams_alike(document));
}

#[test]
#[ignore = "needs documents in the folder that FOLIA_CORPUS names"]
fn rewrites_keep_what_every_document_says() {
    valid_documents(|_, document| assert_rewrites_keep(document));
}
