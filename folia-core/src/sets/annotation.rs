//! Checks the class and the features of one annotation.

use super::{
    constraints,
    definition::{Openness, SetDefinition, Vocabulary},
    folder::file_name,
};
use crate::{
    Code, Severity,
    diagnostic::{
        Message,
        wording::{did_you_mean, one_of, quoted},
    },
    source::Span,
    spec::{Attribute, ElementKind},
    tree::{NodeId, Tree},
    validate::Sink,
};

/// How many names a message lists.
pub(super) const MOST_LISTED: usize = 12;

pub(super) struct Annotation<'a> {
    pub tree: &'a Tree,
    pub node: NodeId,
    pub kind: ElementKind,
    pub set_name: &'a str,
    pub set: &'a SetDefinition,
    pub class: Option<&'a str>,
    /// Each has its subset and its class.
    pub features: Vec<(&'a str, &'a str)>,
}

impl Annotation<'_> {
    pub(super) fn check(&self, sink: &mut Sink) {
        let mut is_all_known = true;
        match self.class {
            Some(class) => is_all_known = self.check_class(&self.set.main, None, class, sink),
            None if self.set.main.openness == Openness::Closed => self.report_missing_class(sink),
            None => {}
        }
        for &(subset, class) in &self.features {
            if let Some(vocabulary) = self.set.subsets.get(subset) {
                is_all_known &= self.check_class(vocabulary, Some(subset), class, sink);
            } else {
                is_all_known = false;
                self.report_unknown_subset(subset, class, sink);
            }
        }
        // What is misspelt would break its constraints too.
        if is_all_known {
            constraints::check(self, sink);
        }
    }

    /// The set, as messages call it.
    pub(super) fn short_name(&self) -> String {
        quoted(file_name(self.set_name))
    }

    fn report_missing_class(&self, sink: &mut Sink) {
        sink.once(Severity::Warning, Code::MissingClass, self.node, self.set_name, || {
            let message = format!("`{}` has no class, though its set is closed", self.kind);
            Message::new(self.tree.start_tag(self.node), message)
        });
    }

    fn report_unknown_subset(&self, subset: &str, class: &str, sink: &mut Sink) {
        sink.once(Severity::Error, Code::UnknownSubset, self.node, &format!("{} {subset}", self.set_name), || {
            let message = format!("the set {} has no subset {}", self.short_name(), quoted(subset));
            Message::new(self.feature_span(subset, class, Attribute::Subset), message)
                .help(alternatives(subset, self.set.subsets.keys().map(String::as_str)))
        });
    }

    /// Tells whether the class is free of errors. A warning is none.
    fn check_class(&self, vocabulary: &Vocabulary, subset: Option<&str>, class: &str, sink: &mut Sink) -> bool {
        let severity = match vocabulary.openness {
            Openness::Open => return true,
            Openness::Closed | Openness::Mixed if vocabulary.classes.contains_key(class) => return true,
            Openness::Mixed => Severity::Warning,
            Openness::Closed | Openness::Empty => Severity::Error,
        };
        sink.once(severity, Code::UnknownClass, self.node, &format!("{} {subset:?} {class}", self.set_name), || {
            let (span, within) = match subset {
                Some(subset) => {
                    (self.feature_span(subset, class, Attribute::Class), format!("the subset {} of ", quoted(subset)))
                }
                None => (self.tree.span_of(self.node, Attribute::Class), String::new()),
            };
            Message::new(span, format!("{within}the set {} has no class {}", self.short_name(), quoted(class)))
                .help(alternatives(class, vocabulary.classes.keys().map(String::as_str)))
        });
        severity == Severity::Warning
    }

    /// Where a feature is written: `part` of its `feat`, or else the attribute that stands for it.
    fn feature_span(&self, subset: &str, class: &str, part: Attribute) -> Span {
        let tree = self.tree;
        let is_the_feature = |&child: &NodeId| {
            tree.is(child, ElementKind::Feature)
                && tree.written_pair(child, [Attribute::Subset, Attribute::Class]) == [Some(subset), Some(class)]
        };
        match tree.children(self.node).find(is_the_feature) {
            Some(feature) => tree.span_of(feature, part),
            None => tree.span_of(self.node, Attribute::from_name(subset).unwrap_or(Attribute::Class)),
        }
    }
}

fn alternatives<'a>(wrong: &str, known: impl Iterator<Item = &'a str> + Clone) -> String {
    if known.clone().next().is_none() {
        return "it defines none".to_owned();
    }
    did_you_mean(wrong, known.clone()).unwrap_or_else(|| format!("it has {}", one_of(known, MOST_LISTED)))
}
