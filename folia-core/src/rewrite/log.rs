//! What a rewrite tells of each change that it made.

use std::fmt;

use crate::diagnostic::wording::visible;

/// One change that [`Document::repaired`](crate::Document::repaired) or [`Document::upgraded`](crate::Document::upgraded) made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    line: Option<usize>,
    description: String,
}

impl Repair {
    pub(super) fn new(line: Option<usize>, description: &str) -> Self {
        Self { line, description: visible(description) }
    }

    /// The line in the original document that called for it.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

/// Says what was done.
impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description)
    }
}
