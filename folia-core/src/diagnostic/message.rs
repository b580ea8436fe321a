//! What a diagnostic says, before it has a code and before its places have line numbers.

use crate::source::Span;

/// The words of a diagnostic, whose places are still spans of the source.
pub(crate) struct Message {
    pub text: String,
    /// The main place, and then the related ones, each with its label.
    pub labels: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub help: Option<String>,
}

impl Message {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self::unplaced(message).also(span, "")
    }

    pub(crate) fn unplaced(message: impl Into<String>) -> Self {
        Self { text: message.into(), labels: Vec::new(), notes: Vec::new(), help: None }
    }

    /// Labels the main place.
    pub(crate) fn label(mut self, label: impl Into<String>) -> Self {
        if let Some((_, main)) = self.labels.first_mut() {
            *main = label.into();
        }
        self
    }

    /// Adds a related place.
    pub(crate) fn also(mut self, span: Span, label: impl Into<String>) -> Self {
        self.labels.push((span, label.into()));
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        self.maybe_help(Some(help.into()))
    }

    /// Replaces the help, if `help` is given.
    pub(crate) fn maybe_help(mut self, help: Option<String>) -> Self {
        self.help = help.or(self.help);
        self
    }
}
