//! Remarks that hold for many files, and are said once.

use foldhash::HashMap;

use super::{Source, say};
use crate::render::{plural, printable};

#[derive(Default)]
pub(crate) struct Notes(HashMap<String, Note>);

struct Note {
    order: usize,
    first_file: String,
    other_files: usize,
}

impl Notes {
    pub(crate) fn add(&mut self, source: &Source, notes: Vec<String>) {
        for note in notes {
            let order = self.0.len();
            let first = || Note { order, first_file: source.name(), other_files: 0 };
            self.0.entry(note).and_modify(|known| known.other_files += 1).or_insert_with(first);
        }
    }

    pub(crate) fn say(self) {
        let mut notes = Vec::from_iter(self.0);
        notes.sort_unstable_by_key(|(_, note)| note.order);
        for (text, Note { first_file, other_files, .. }) in notes {
            let others =
                if other_files > 0 { format!(" and {}", plural(other_files, "other file")) } else { String::new() };
            say(&printable(&format!("note: {first_file}{others}: {text}")));
        }
    }
}
