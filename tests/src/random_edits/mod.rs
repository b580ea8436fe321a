//! Seeded random edits. Each one either changes nothing, or gives a document that means what its XML means.
//!
//! `FOLIA_SEEDS=100 cargo test random_edits` looks further.

mod any_element;
mod running_text;

use std::ops::Range;

use fastrand::Rng;
use folia_core::{Code, Document, Severity};

use crate::support::{changed_lines, lenient, meaning};

fn seeds(default: u64) -> Range<u64> {
    let number = |name: &str| std::env::var(name).ok().map(|number| number.parse::<u64>().unwrap());
    let first = number("FOLIA_FIRST_SEED").unwrap_or(0);
    first..first + number("FOLIA_SEEDS").unwrap_or(default)
}

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// What a document writes and what it means, at one moment.
#[derive(PartialEq)]
struct Snapshot {
    xml: String,
    meaning: String,
}

impl Snapshot {
    fn of(document: &Document) -> Self {
        Self { xml: document.to_xml(), meaning: meaning(document) }
    }

    /// Shows an edit in a failure: the lines that it changed, and the document that it gave.
    fn change_to(&self, after: &Self) -> String {
        let [gone, come] = changed_lines(&self.xml, &after.xml).map(|lines| lines.concat());
        format!("without\n{gone}\nwith\n{come}\nin all\n{}", after.xml)
    }

    /// Checks that the XML means the same as the document did, and gives the faults that it has.
    fn faults(&self, context: &dyn Fn() -> String) -> Vec<(Severity, Code)> {
        let reread = lenient(&self.xml);
        let reread_meaning = meaning(&reread);
        let difference = self.meaning.lines().zip(reread_meaning.lines()).find(|(edited, reread)| edited != reread);
        assert!(self.meaning == reread_meaning, "{difference:#?}\n{}", context());
        reread.report().diagnostics().iter().map(|diagnostic| (diagnostic.severity(), diagnostic.code())).collect()
    }
}
