//! The properties of the other modules, on other people's documents.

use std::{cell::RefCell, collections::HashMap, fs, path::Path};

use folia_core::Document;

use crate::{
    joining::assert_joins_with_itself, merging::assert_merges_keep, rewriting::assert_rewrites_keep,
    splitting::assert_splits_and_joins_keep, streaming::assert_streams_alike, support::files_in,
};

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

#[test]
#[ignore = "needs documents in the folder that FOLIA_CORPUS names"]
fn splitting_joining_and_merging_keep_what_every_document_says() {
    // The thousands of generated cases are small and much alike, so one in twenty stands for them.
    const MOST_TESTED_IN_FULL: usize = 200;
    const SAMPLE_STEP: usize = 20;
    // Every attribute of every element is compared many times over, so larger documents are sampled or left out.
    const MOST_BYTES_IN_FULL: usize = 50_000;
    const MOST_BYTES: usize = 200_000;
    let counts = RefCell::new(HashMap::new());
    valid_documents(|path, document| {
        let count = *counts.borrow_mut().entry(path.with_file_name("")).and_modify(|it| *it += 1).or_insert(0);
        let bytes = document.to_xml().len();
        let is_sampled = count % SAMPLE_STEP == 0 && bytes <= MOST_BYTES;
        if is_sampled || count < MOST_TESTED_IN_FULL && bytes <= MOST_BYTES_IN_FULL {
            assert_splits_and_joins_keep(document);
            assert_joins_with_itself(document);
            assert_merges_keep(document);
        }
    });
}
