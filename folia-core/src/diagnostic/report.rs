//! The diagnostics of a document, with their counts.

use super::{Code, Diagnostic, Message, Place, Severity, wording::visible};
use crate::source::{Source, Span};

/// The diagnostics of one document.
///
/// ```
/// # let xml = folia_core::spec::AnnotationType::Pos.example();
/// let document = folia_core::ReadOptions::new().lenient(true).parse(xml.replace("<pos ", "<post ").replace("</pos>", "</post>"))?;
/// assert!(!document.report().is_valid());
/// assert_eq!(document.report().diagnostics()[0].help(), Some("did you mean `<pos>`?"));
/// # Ok::<(), folia_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
}

impl Report {
    /// The diagnostics in the order of the file, up to [`max_diagnostics`](crate::ReadOptions::max_diagnostics).
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether there is no error.
    pub fn is_valid(&self) -> bool {
        self.errors == 0
    }

    /// The number of errors, omitted ones included.
    pub fn errors(&self) -> usize {
        self.errors
    }

    /// The number of warnings, omitted ones included.
    pub fn warnings(&self) -> usize {
        self.warnings
    }

    /// How many diagnostics were counted but not kept.
    pub fn omitted(&self) -> usize {
        self.errors + self.warnings - self.diagnostics.len()
    }
}

/// Building a report.
impl Report {
    /// A report of one error.
    pub(crate) fn of_error(code: Code, message: &Message, source: &Source) -> Self {
        let mut report = Self::default();
        report.count(Severity::Error);
        let index = report.keep(Severity::Error, code, message);
        report.set_places(index, source, &message.labels);
        report
    }

    /// Counts a diagnostic, and gives how many of its severity there are now.
    pub(crate) fn count(&mut self, severity: Severity) -> usize {
        let count = if severity == Severity::Error { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        *count
    }

    /// Keeps a diagnostic that has been counted, as yet without places, and gives its index.
    pub(crate) fn keep(&mut self, severity: Severity, code: Code, message: &Message) -> usize {
        self.diagnostics.push(Diagnostic {
            code,
            severity,
            message: visible(&message.text),
            places: Vec::new(),
            notes: message.notes.iter().map(|note| visible(note)).collect(),
            help: message.help.as_deref().map(visible),
            occurrences: 1,
        });
        self.diagnostics.len() - 1
    }

    pub(crate) fn set_places(&mut self, index: usize, source: &Source, labels: &[(Span, String)]) {
        let places = labels.iter().filter_map(|(span, label)| Place::new(source, *span, label));
        self.diagnostics[index].places = places.collect();
    }

    /// Gives each diagnostic its places in another source. `span_in` tells where a place is in that.
    pub(crate) fn move_places(&mut self, source: &Source, span_in: impl Fn(&Place) -> Span) {
        for Diagnostic { places, .. } in &mut self.diagnostics {
            *places = places.iter().filter_map(|place| Place::new(source, span_in(place), place.label())).collect();
        }
    }

    pub(crate) fn add_occurrence(&mut self, index: usize) {
        self.diagnostics[index].occurrences += 1;
    }

    /// Adds the diagnostics of `other`, keeping at most `most` in all.
    pub(crate) fn append(&mut self, other: Self, most: usize) {
        self.errors += other.errors;
        self.warnings += other.warnings;
        let room = most.saturating_sub(self.diagnostics.len());
        self.diagnostics.extend(other.diagnostics.into_iter().take(room));
    }

    /// Only the diagnostics whose code meets a test. Those that were counted but not kept are left out.
    pub(crate) fn only(self, test: impl Fn(Code) -> bool) -> Self {
        let mut report = Self::default();
        for diagnostic in self.diagnostics.into_iter().filter(|diagnostic| test(diagnostic.code)) {
            report.count(diagnostic.severity);
            report.diagnostics.push(diagnostic);
        }
        report
    }

    /// Adds a note to the first diagnostic whose code passes the test.
    pub(crate) fn with_note(mut self, test: impl Fn(Code) -> bool, note: &str) -> Self {
        if let Some(diagnostic) = self.diagnostics.iter_mut().find(|diagnostic| test(diagnostic.code)) {
            diagnostic.notes.push(note.to_owned());
        }
        self
    }

    /// Drops a diagnostic that is the same as the one before it, as when two checks find one fault.
    pub(crate) fn without_repeats(mut self) -> Self {
        self.diagnostics.dedup_by(|repeat, first| {
            if repeat == first {
                let count = if first.severity == Severity::Error { &mut self.errors } else { &mut self.warnings };
                *count -= 1;
            }
            repeat == first
        });
        self
    }

    pub(crate) fn in_file_order(mut self) -> Self {
        self.diagnostics
            .sort_by_key(|diagnostic| diagnostic.places.first().map(|place| (place.line(), place.column())));
        self
    }

    /// This order suits a refused edit, whose own elements have no places to sort by.
    pub(crate) fn with_errors_first(mut self) -> Self {
        self.diagnostics.sort_by_key(|diagnostic| std::cmp::Reverse(diagnostic.severity));
        self
    }
}
