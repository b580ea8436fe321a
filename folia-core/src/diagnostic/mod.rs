//! What is wrong with a document, as data.

mod code;
mod message;
mod place;
mod report;
pub(crate) mod wording;

use std::fmt;

pub use code::Code;
pub(crate) use message::Message;
pub use place::Place;
pub use report::Report;

/// Whether a diagnostic makes the document invalid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The document is valid, but another tool may refuse or misread it.
    Warning,
    /// The document is invalid.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Error { "error" } else { "warning" })
    }
}

/// One fault, with its places and a hint at the fix.
///
/// Its texts are safe to print: control characters and invisible ones from the document are escaped.
///
/// ```
/// use folia_core::{Code, Document};
///
/// let error = Document::parse("<FoLiA xmlns='http://ilk.uvt.nl/folia'>\n<metadata></FoLiA>").unwrap_err();
/// let diagnostic = &error.diagnostics()[0];
/// assert_eq!(diagnostic.code(), Code::MalformedXml);
/// assert_eq!((diagnostic.places()[0].line(), diagnostic.places()[0].column()), (2, 11));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    code: Code,
    severity: Severity,
    message: String,
    places: Vec<Place>,
    notes: Vec<String>,
    help: Option<String>,
    occurrences: usize,
}

impl Diagnostic {
    /// The stable code.
    pub fn code(&self) -> Code {
        self.code
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is wrong, and then related places. What an edit added has no place.
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// Further facts, a line each.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// How to fix it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// How many elements share this one cause, such as a missing declaration. The place is that of the first.
    pub fn occurrences(&self) -> usize {
        self.occurrences
    }
}

/// One line for the place and the message, and one for each note and the help.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.places.first() {
            write!(f, "{}:{}: ", place.line(), place.column())?;
        }
        write!(f, "{}[{}]: {}", self.severity, self.code, self.message)?;
        if self.occurrences > 1 {
            write!(f, " ({} times)", self.occurrences)?;
        }
        for note in &self.notes {
            write!(f, "\n  note: {note}")?;
        }
        if let Some(help) = &self.help {
            write!(f, "\n  help: {help}")?;
        }
        Ok(())
    }
}
