//! Reads what the converters write.

#![allow(dead_code, reason = "each test file uses a part")]

use serde_json::Value;

use crate::support::{output, run_on};

/// The contents of a file in `tests/data`.
pub(crate) fn data(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The messages, which must not depend on `--stream`.
pub(crate) fn messages(input: &str, arguments: &str) -> String {
    either_way(input, arguments);
    run_on(input, arguments).messages
}

/// Some columns of each row of CoNLL-U, with a space between them.
pub(crate) fn columns(conllu: &str, range: std::ops::Range<usize>) -> Vec<String> {
    let rows = conllu.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    rows.map(|row| row.split('\t').collect::<Vec<_>>()[range.clone()].join(" ")).collect()
}

pub(crate) fn lines(input: &str, arguments: &str) -> Vec<Value> {
    let out = output(input, &format!("convert --to jsonl{arguments}"));
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The output, which must not depend on `--stream`.
pub(crate) fn either_way(input: &str, arguments: &str) -> String {
    let loaded = run_on(input, arguments);
    assert_eq!(run_on(input, &format!("{arguments} --stream")), loaded);
    assert!(loaded.code == 0 && !loaded.messages.contains("invalid"), "{}", loaded.messages);
    loaded.out
}
