//! Checks each annotation against the definition of its set.

use foldhash::HashMap;

use super::{
    SetLibrary,
    definition::{Condition, Openness, Quantifier, SetDefinition, Vocabulary},
    file_name,
};
use crate::{
    Code, Declaration, Report, Severity,
    diagnostic::{
        Message,
        wording::{did_you_mean, one_of, quoted},
    },
    parse::Parsed,
    source::Span,
    spec::{Attribute, ElementKind},
    tree::{NodeId, Tree},
    validate::Sink,
};

/// How deep constraints may refer to each other; links beyond that are ignored, as cycles are.
const DEEPEST: usize = 100;

/// The report of `parsed`, with the faults in its classes, features and constraints added.
pub(crate) fn validate(parsed: &Parsed, sets: &SetLibrary) -> Report {
    let tree = &parsed.tree;
    let mut sink = Sink::continuing(parsed.report.clone(), parsed.options.max_diagnostics);
    let mut definitions = HashMap::default();
    for node in tree.subtree(NodeId::ROOT) {
        let Some(kind) = tree[node].kind.filter(|&kind| is_checked(kind)) else { continue };
        let Some(index) = tree[node].declaration() else { continue };
        let declaration = &tree.header.declarations.list[index];
        // A name that starts with `_` marks a set as private.
        let Some(name) = declaration.written_set().filter(|name| !name.starts_with('_')) else { continue };
        let slot = definitions.entry(index).or_insert_with(|| {
            let slot = sets.find(name);
            match slot.as_ref().and_then(|slot| slot.get()) {
                Some(Ok(_)) => {}
                Some(Err(reason)) => unavailable(tree, sets, declaration, Some(reason), &mut sink),
                None => unavailable(tree, sets, declaration, None, &mut sink),
            }
            slot
        });
        if let Some(Ok(set)) = slot.as_ref().and_then(|slot| slot.get()) {
            let (class, features) = (tree.written(node, Attribute::Class), tree.features(node).collect());
            Annotation { tree, node, kind, name, set, class, features }.check(&mut sink);
        }
    }
    sink.report(&tree.source)
}

/// Any class of text is fine, and what cannot have a class has nothing to check.
fn is_checked(kind: ElementKind) -> bool {
    kind.takes(Attribute::Class) && !kind.is_text_or_phon()
}

fn unavailable(tree: &Tree, sets: &SetLibrary, declaration: &Declaration, fault: Option<&String>, sink: &mut Sink) {
    let name = declaration.set().unwrap_or_default();
    sink.once(Severity::Warning, Code::UnavailableSet, declaration.node, name, || {
        let place = sets.folder.join(file_name(name));
        let message =
            Message::new(tree.span_of(declaration.node, Attribute::Set), format!("the set `{name}` goes unchecked"));
        match fault {
            Some(fault) => message.note(format!("its definition cannot be read: {fault}")),
            None if name.contains("://") => message.help(format!("fetch {name} and save it as {}", place.display())),
            None => {
                message.help(format!("its name is no URL; if it has a definition, save that as {}", place.display()))
            }
        }
    });
}

fn alternatives<'a>(wrong: &str, known: impl Iterator<Item = &'a str> + Clone) -> String {
    let listed = || {
        if known.clone().next().is_none() {
            "it defines none".to_owned()
        } else {
            format!("it has {}", one_of(known.clone(), 12))
        }
    };
    did_you_mean(wrong, known.clone()).unwrap_or_else(listed)
}

struct Annotation<'a> {
    tree: &'a Tree,
    node: NodeId,
    kind: ElementKind,
    name: &'a str,
    set: &'a SetDefinition,
    class: Option<&'a str>,
    features: Vec<(&'a str, &'a str)>,
}

impl<'a> Annotation<'a> {
    fn check(&self, sink: &mut Sink) {
        let (tree, node) = (self.tree, self.node);
        let mut is_known = true;
        match self.class {
            Some(class) => is_known = self.check_class(&self.set.main, None, class, sink),
            None if self.set.main.openness == Openness::Closed => {
                sink.once(Severity::Warning, Code::MissingClass, node, self.name, || {
                    Message::new(
                        tree.start_tag(node),
                        format!("`{}` has no class, though its set is closed", self.kind),
                    )
                });
            }
            None => {}
        }
        for &(subset, class) in &self.features {
            let Some(vocabulary) = self.set.subsets.get(subset) else {
                is_known = false;
                let known = || self.set.subsets.keys().map(String::as_str);
                sink.once(Severity::Error, Code::UnknownSubset, node, &format!("{} {subset}", self.name), || {
                    Message::new(
                        self.feature_span(subset, class, Attribute::Subset),
                        format!("the set {} has no subset {}", self.short_name(), quoted(subset)),
                    )
                    .help(alternatives(subset, known()))
                });
                continue;
            };
            is_known &= self.check_class(vocabulary, Some(subset), class, sink);
        }
        // What is misspelt would break its constraints too.
        if is_known {
            self.check_constraints(sink);
        }
    }

    fn short_name(&self) -> String {
        quoted(file_name(self.name))
    }

    fn feature_span(&self, subset: &str, class: &str, part: Attribute) -> Span {
        let tree = self.tree;
        let child = tree.children(self.node).find(|&child| {
            tree.is(child, ElementKind::Feature)
                && tree.written_pair(child, [Attribute::Subset, Attribute::Class]) == [Some(subset), Some(class)]
        });
        let as_attribute = || tree.span_of(self.node, Attribute::from_name(subset).unwrap_or(Attribute::Class));
        child.map_or_else(as_attribute, |child| tree.span_of(child, part))
    }

    /// Tells whether the class is no error.
    fn check_class(&self, vocabulary: &Vocabulary, subset: Option<&str>, class: &str, sink: &mut Sink) -> bool {
        if vocabulary.openness == Openness::Open
            || vocabulary.openness != Openness::Empty && vocabulary.classes.contains_key(class)
        {
            return true;
        }
        let (node, severity) =
            (self.node, if vocabulary.openness == Openness::Mixed { Severity::Warning } else { Severity::Error });
        sink.once(severity, Code::UnknownClass, node, &format!("{} {subset:?} {class}", self.name), || {
            let span = subset.map_or_else(
                || self.tree.span_of(node, Attribute::Class),
                |it| self.feature_span(it, class, Attribute::Class),
            );
            let within = subset.map(|subset| format!("the subset {} of ", quoted(subset))).unwrap_or_default();
            let known = || vocabulary.classes.keys().map(String::as_str);
            Message::new(span, format!("{within}the set {} has no class {}", self.short_name(), quoted(class)))
                .help(alternatives(class, known()))
        });
        severity == Severity::Warning
    }

    fn check_constraints(&self, sink: &mut Sink) {
        let of_class = self.class.and_then(|class| {
            Some((Condition::Class(class.to_owned()), self.set.main.classes.get(class).filter(|it| !it.is_empty())?))
        });
        let of_features =
            self.features.iter().filter_map(|&(subset, class)| Some((subset, class, self.set.subsets.get(subset)?)));
        let of_features = of_features.flat_map(|(subset, class, vocabulary)| {
            let of_subset = Some(&vocabulary.links)
                .filter(|it| !it.is_empty())
                .map(|links| (Condition::Subset(subset.to_owned()), links));
            let of_value = vocabulary.classes.get(class).filter(|it| !it.is_empty());
            of_subset.into_iter().chain(
                of_value
                    .map(|links| (Condition::Feature { subset: subset.to_owned(), class: class.to_owned() }, links)),
            )
        });
        let mut known = HashMap::default();
        let broken = of_class.into_iter().chain(of_features).find_map(|(cause, links)| {
            Some((cause, links.iter().find(|link| self.holds(link, &mut known, 0) == Some(false))?))
        });
        if let Some((cause, link)) = broken {
            sink.error(Code::BrokenConstraint, self.node, || {
                let needed =
                    self.set.conditions.get(link).map(|condition| self.describe(condition, 0)).unwrap_or_default();
                let message = format!("in the set {}, {} needs {needed}", self.short_name(), self.describe(&cause, 0));
                Message::new(self.tree.start_tag(self.node), message)
            });
        }
    }

    /// None for a link that is ignored: to nothing, to an empty constraint, or round a cycle.
    fn holds(&self, link: &'a str, known: &mut HashMap<&'a str, Option<bool>>, depth: usize) -> Option<bool> {
        let (quantifier, links) = match self.set.conditions.get(link).filter(|_| depth < DEEPEST)? {
            Condition::Class(class) => return Some(self.class == Some(class)),
            Condition::Subset(subset) => return Some(self.features.iter().any(|(used, _)| used == subset)),
            Condition::Feature { subset, class } => return Some(self.features.contains(&(subset, class))),
            Condition::Constraint(quantifier, links) => (quantifier, links),
        };
        if let Some(&outcome) = known.get(link) {
            return outcome;
        }
        known.insert(link, None);
        let outcomes: Vec<_> = links.iter().filter_map(|link| self.holds(link, known, depth + 1)).collect();
        let outcome = (!outcomes.is_empty()).then(|| match quantifier {
            Quantifier::Any => outcomes.contains(&true),
            Quantifier::All => !outcomes.contains(&false),
            Quantifier::None => !outcomes.contains(&true),
        });
        known.insert(link, outcome);
        outcome
    }

    fn describe(&self, condition: &Condition, depth: usize) -> String {
        match condition {
            Condition::Class(class) => format!("the class {}", quoted(class)),
            Condition::Subset(subset) => format!("a feature in {}", quoted(subset)),
            Condition::Feature { subset, class } => format!("the feature {}", quoted(&format!("{subset}={class}"))),
            Condition::Constraint(..) if depth > 1 => "a further constraint".to_owned(),
            Condition::Constraint(quantifier, links) => {
                let parts = links
                    .iter()
                    .filter_map(|link| self.set.conditions.get(link))
                    .take(12)
                    .map(|part| self.describe(part, depth + 1));
                let how_many = match quantifier {
                    Quantifier::Any => "one",
                    Quantifier::All => "all",
                    Quantifier::None => "none",
                };
                format!("{how_many} of ({})", parts.collect::<Vec<_>>().join(", "))
            }
        }
    }
}
