//! Gathers the faults that the validator finds.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::{
    Code, Report, Severity,
    diagnostic::Message,
    source::{Source, Span},
    tree::NodeId,
};

/// The fact that an element breaks a rule. Unlike a diagnostic it has no message, and so every one can be kept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Fault {
    pub severity: Severity,
    pub code: Code,
    pub node: NodeId,
}

pub(crate) struct Sink {
    /// How many diagnostics of each severity are kept.
    most: usize,
    report: Report,
    /// The labels of the diagnostics whose places are not yet worked out, by the index of the diagnostic.
    unplaced: Vec<(usize, Vec<(Span, String)>)>,
    /// The causes that are reported once, each with the index of its diagnostic.
    causes: HashMap<(Code, Severity), HashMap<String, usize>>,
    /// How often the numbers of nodes have been given out anew.
    generation: usize,
    /// The faults that were reported before, and are not reported again.
    pub known_faults: Option<Arc<HashSet<Fault>>>,
    /// An attribute that is new. A fault there is reported even if its element is known to have one with that code.
    pub new_attribute: Option<Span>,
    /// Every fault, whether its diagnostic was kept or not.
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
            known_faults: None,
            new_attribute: None,
            faults: Vec::new(),
        }
    }

    /// A sink that adds to `report`.
    #[cfg(feature = "deep")]
    pub(crate) fn continuing(report: Report, most: usize) -> Self {
        Self { report, ..Self::new(most) }
    }

    pub(crate) fn error(&mut self, code: Code, node: NodeId, describe: impl FnOnce() -> Message) {
        self.add(Severity::Error, code, node, describe);
    }

    pub(crate) fn warning(&mut self, code: Code, node: NodeId, describe: impl FnOnce() -> Message) {
        self.add(Severity::Warning, code, node, describe);
    }

    /// Counts a fault. `describe` may be costly, so it runs only for those that are kept.
    #[cold]
    #[inline(never)]
    pub(crate) fn add(&mut self, severity: Severity, code: Code, node: NodeId, describe: impl FnOnce() -> Message) {
        let fault = Fault { severity, code, node };
        if !self.is_known(fault) {
            return self.record(fault, describe);
        }
        let Some(new_attribute) = self.new_attribute else { return };
        let message = describe();
        if message.labels.first().is_some_and(|(span, _)| *span == new_attribute) {
            self.record(fault, || message);
        }
    }

    fn record(&mut self, fault: Fault, describe: impl FnOnce() -> Message) {
        self.faults.push(fault);
        if self.report.count(fault.severity) <= self.most {
            let message = describe();
            let index = self.report.keep(fault.severity, fault.code, &message);
            self.unplaced.push((index, message.labels));
        }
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
        describe: impl FnOnce() -> Message,
    ) {
        let fault = Fault { severity, code, node };
        if let Some(&first) = self.causes.get(&(code, severity)).and_then(|causes| causes.get(cause)) {
            if !self.is_known(fault) {
                self.report.add_occurrence(first);
                self.faults.push(fault);
            }
            return;
        }
        let index = self.report.diagnostics().len();
        self.add(severity, code, node, describe);
        if self.report.diagnostics().len() > index {
            self.causes.entry((code, severity)).or_default().insert(cause.to_owned(), index);
        }
    }

    /// Whether the fault was reported before. An error that has become a warning counts as known too.
    fn is_known(&self, fault: Fault) -> bool {
        let Some(known) = &self.known_faults else { return false };
        known.contains(&fault) || known.contains(&Fault { severity: Severity::Error, ..fault })
    }

    /// The cause for faults that are to be reported once for this element.
    pub(crate) fn cause_at(&self, node: NodeId) -> String {
        format!("{} {} ", self.generation, node.index())
    }

    /// Forgets all that names a node, since the numbers of nodes will be used again.
    pub(crate) fn forget_nodes(&mut self) {
        self.generation += 1;
        self.faults.clear();
    }

    pub(crate) fn has_errors(&self) -> bool {
        !self.report.is_valid()
    }

    /// Turns spans into lines and columns. This must be done before any text is cut from the source.
    pub(crate) fn resolve_places(&mut self, source: &Source) {
        for (index, labels) in self.unplaced.drain(..) {
            self.report.set_places(index, source, &labels);
        }
    }

    pub(crate) fn report(&mut self, source: &Source) -> Report {
        self.resolve_places(source);
        self.report.clone().in_file_order()
    }
}
