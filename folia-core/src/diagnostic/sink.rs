//! Gathers diagnostics while a document is read.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::{Code, Diagnostic, Place, Report, Severity, wording::visible};
use crate::store::{NodeId, Span, Store};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Fault {
    pub severity: Severity,
    pub code: Code,
    pub node: NodeId,
}

/// The words of a diagnostic, whose places are still spans of the source.
pub(crate) struct Finding {
    message: String,
    labels: Vec<(Span, String)>,
    notes: Vec<String>,
    help: Option<String>,
}

impl Finding {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self::unplaced(message).also(span, "")
    }

    pub(crate) fn unplaced(message: impl Into<String>) -> Self {
        Self { message: message.into(), labels: Vec::new(), notes: Vec::new(), help: None }
    }

    /// Labels the main place.
    pub(crate) fn label(mut self, label: impl Into<String>) -> Self {
        if let Some((_, main)) = self.labels.first_mut() {
            *main = label.into();
        }
        self
    }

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

    pub(crate) fn maybe_help(mut self, help: Option<String>) -> Self {
        self.help = help.or(self.help);
        self
    }

    pub(crate) fn fatal(self, code: Code) -> Fatal {
        Fatal(Box::new((code, self)))
    }
}

/// A fault that ends the reading or the edit.
pub(crate) struct Fatal(Box<(Code, Finding)>);

impl Fatal {
    pub(crate) fn into_report(self, store: &Store) -> Report {
        let (code, finding) = *self.0;
        let mut sink = Sink::new(1);
        sink.error(code, NodeId::ROOT, || finding);
        sink.report(store)
    }
}

pub(crate) struct Sink {
    /// How many diagnostics of each severity are kept.
    most: usize,
    report: Report,
    /// The labels of the diagnostics whose places are not yet worked out.
    unplaced: Vec<(usize, Vec<(Span, String)>)>,
    /// The causes that are reported once, each with its diagnostic.
    causes: HashMap<(Code, Severity), HashMap<String, usize>>,
    /// How often the numbers of nodes have been given out anew.
    generation: usize,
    /// The faults that an edit is not to blame for.
    pub excused: Option<Arc<HashSet<Fault>>>,
    /// The attribute that the edit wrote, where no fault is an old one.
    pub fresh: Option<Span>,
    /// Every fault, kept or not, for edits and repairs.
    pub faults: Vec<Fault>,
}

impl Sink {
    pub(crate) fn new(most: usize) -> Self {
        Self {
            most,
            report: Report::default(),
            unplaced: Vec::new(),
            causes: HashMap::default(),
            generation: 0,
            excused: None,
            fresh: None,
            faults: Vec::new(),
        }
    }

    /// A sink that adds to `report`.
    #[cfg(feature = "deep")]
    pub(crate) fn continuing(report: Report, most: usize) -> Self {
        Self { report, ..Self::new(most) }
    }

    pub(crate) fn error(&mut self, code: Code, node: NodeId, describe: impl FnOnce() -> Finding) {
        self.add(Severity::Error, code, node, describe);
    }

    pub(crate) fn warning(&mut self, code: Code, node: NodeId, describe: impl FnOnce() -> Finding) {
        self.add(Severity::Warning, code, node, describe);
    }

    /// Counts a fault. `describe` may be costly, so it runs only for those that are kept.
    #[cold]
    #[inline(never)]
    pub(crate) fn add(&mut self, severity: Severity, code: Code, node: NodeId, describe: impl FnOnce() -> Finding) {
        let fault = Fault { severity, code, node };
        if !self.is_excused(fault) {
            return self.count(fault, describe);
        }
        let Some(fresh) = self.fresh else { return };
        let finding = describe();
        if finding.labels.first().is_some_and(|(span, _)| *span == fresh) {
            self.count(fault, || finding);
        }
    }

    fn count(&mut self, fault: Fault, describe: impl FnOnce() -> Finding) {
        self.faults.push(fault);
        let count = if fault.severity == Severity::Error { &mut self.report.errors } else { &mut self.report.warnings };
        *count += 1;
        if *count <= self.most {
            self.keep(fault.severity, fault.code, describe());
        }
    }

    fn keep(&mut self, severity: Severity, code: Code, finding: Finding) {
        self.unplaced.push((self.report.diagnostics.len(), finding.labels));
        self.report.diagnostics.push(Diagnostic {
            code,
            severity,
            message: visible(&finding.message),
            places: Vec::new(),
            notes: finding.notes.iter().map(|note| visible(note)).collect(),
            help: finding.help.as_deref().map(visible),
            occurrences: 1,
        });
    }

    /// Reports a fault the first time that `cause` leads to it, and only counts it after that.
    #[cold]
    #[inline(never)]
    pub(crate) fn once(
        &mut self,
        severity: Severity,
        code: Code,
        node: NodeId,
        cause: &str,
        describe: impl FnOnce() -> Finding,
    ) {
        if let Some(&first) = self.causes.get(&(code, severity)).and_then(|causes| causes.get(cause)) {
            let fault = Some(Fault { severity, code, node }).filter(|&fault| !self.is_excused(fault));
            self.report.diagnostics[first].occurrences += usize::from(fault.is_some());
            self.faults.extend(fault);
            return;
        }
        let index = self.report.diagnostics.len();
        self.add(severity, code, node, describe);
        if self.report.diagnostics.len() > index {
            self.causes.entry((code, severity)).or_default().insert(cause.to_owned(), index);
        }
    }

    fn is_excused(&self, fault: Fault) -> bool {
        self.excused.as_ref().is_some_and(|excused| excused.contains(&fault))
    }

    /// The cause for faults that are to be reported once for this element.
    pub(crate) fn cause_at(&self, node: NodeId) -> String {
        format!("{} {} ", self.generation, node.index())
    }

    pub(crate) fn forget_nodes(&mut self) {
        self.generation += 1;
        self.faults.clear();
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.report.errors > 0
    }

    /// Turns spans into places, which a stream must do before it drops the text.
    pub(crate) fn settle(&mut self, store: &Store) {
        for (index, labels) in self.unplaced.drain(..) {
            let places = labels.iter().filter_map(|(span, label)| Place::new(store, *span, label));
            self.report.diagnostics[index].places = places.collect();
        }
    }

    pub(crate) fn report(&mut self, store: &Store) -> Report {
        self.settle(store);
        let mut report = self.report.clone();
        report
            .diagnostics
            .sort_by_key(|diagnostic| diagnostic.places.first().map(|place| (place.line(), place.column())));
        report
    }
}
