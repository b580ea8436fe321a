//! An element's own text must be that of its children.

use foldhash::HashSet;

use super::{Validator, mismatch};
use crate::{
    Code, Document, Severity, TextOptions,
    spec::ElementKind,
    store::{Flags, NodeId, Store},
    text::{
        CURRENT, EITHER, Reading,
        normalise::{comparable, without_unassigned},
    },
};

/// How the texts of one class compare.
enum Outcome {
    Identical,
    Consistent,
    /// They agree only when read in this other way.
    Tolerated(&'static str),
    Inconsistent,
}

impl Validator {
    #[inline(never)]
    pub(super) fn check_consistency(&mut self, document: &mut Document, node: NodeId) {
        document.store[node].flags.set(Flags::VERIFIED, false);
        let store = &document.store;
        if store[node].flags.has(Flags::FAULTY_TEXT) || store[node].flags.has(Flags::PRUNED) {
            return;
        }
        let mut found = Flags::NONE;
        for class in [CURRENT].into_iter().chain(other_classes(store, node)) {
            let reading = Reading { checking: true, ..Reading::text_of(store, TextOptions::new().class(class)) };
            let Some(own) = reading.own(node) else { continue };
            match compare(&reading, node, own, &mut self.scratch) {
                Outcome::Identical if class == CURRENT => found.add(Flags::VERIFIED),
                Outcome::Identical | Outcome::Consistent => {}
                Outcome::Tolerated(how) => {
                    self.sink
                        .warning(Code::InconsistentText, node, || mismatch::describe(&reading, node, own).note(how));
                }
                Outcome::Inconsistent => {
                    let severity =
                        if document.header.version.binds_text() { Severity::Error } else { Severity::Warning };
                    self.sink.add(severity, Code::InconsistentText, node, || mismatch::describe(&reading, node, own));
                    found.add(Flags::FAULTY_TEXT);
                }
            }
        }
        document.store[node].flags.add(found);
    }
}

/// The classes other than `current` of which the element may have its own text.
fn other_classes(store: &Store, node: NodeId) -> Vec<&str> {
    let (mut classes, mut holders, mut holder) =
        (Vec::new(), Vec::new(), Some(node).filter(|&it| store[it].flags.has(Flags::OTHER_TEXT)));
    while let Some(parent) = holder {
        for child in store.children(parent) {
            match store[child].kind {
                Some(ElementKind::TextContent) if store[child].flags.has(Flags::OTHER_CLASS) => {
                    classes.push(store.text_class(child))
                }
                Some(kind) if kind.is_correction_or_branch() => holders.push(child),
                _ => {}
            }
        }
        holder = holders.pop();
    }
    if classes.len() > 1 {
        let mut seen = HashSet::default();
        classes.retain(|&class| seen.insert(class));
    }
    classes
}

#[inline]
fn compare(reading: &Reading<'_, '_>, node: NodeId, own: NodeId, children: &mut String) -> Outcome {
    children.clear();
    if reading.store[node].kind.is_some_and(|kind| reading.reads(kind) && kind.rules().renders.is_none()) {
        reading.append_children(node, children);
    }
    let own_text = reading.content(own);
    if own_text == *children {
        Outcome::Identical
    } else if children.is_empty() {
        Outcome::Consistent
    } else {
        compare_closely(reading, node, own, &own_text, children)
    }
}

#[inline(never)]
fn compare_closely(reading: &Reading<'_, '_>, node: NodeId, own: NodeId, own_text: &str, children: &str) -> Outcome {
    let own_text = comparable(own_text);
    if own_text == comparable(children) {
        return Outcome::Consistent;
    }
    if children.trim().is_empty() {
        return Outcome::Tolerated("its children give only line breaks, so its own text is used");
    }
    let children_as = |reading: Reading<'_, '_>| {
        let mut text = String::new();
        reading.append_children(node, &mut text);
        comparable(&text)
    };
    if follows_from_fault(reading, node)
        && (is_beyond_telling(reading, node) || own_text == children_as(Reading { skip_faults: true, ..*reading }))
    {
        return Outcome::Consistent;
    }
    let raw = Reading { raw: true, ..*reading };
    let raw_own = comparable(&raw.content(own));
    if raw_own == comparable(children) || raw_own == children_as(raw) {
        return Outcome::Tolerated("they agree if all whitespace in `<t>` counts, as it did before FoLiA 2.4.1");
    }
    let unsettled = Reading { unsettled_delimiters: true, ..*reading };
    let agrees = |reading| {
        let pattern = children_as(reading);
        pattern.is_empty()
            || fits(&own_text, &pattern)
            || fits(&comparable(&without_unassigned(&own_text)), &comparable(&without_unassigned(&pattern)))
    };
    if agrees(unsettled) || agrees(Reading { other_reading: true, ..unsettled }) {
        return Outcome::Tolerated("FoLiA libraries differ here, and for one of them the texts agree");
    }
    Outcome::Inconsistent
}

/// The outermost descendants that make up the text and are known to be faulty.
fn faults<'d>(store: &'d Store, top: NodeId) -> impl Iterator<Item = NodeId> + 'd {
    let is_faulty = |node: NodeId| store[node].flags.has(Flags::FAULTY_TEXT);
    let has_text =
        |node: NodeId| store[node].kind.is_some_and(|kind| kind.composes_text() || kind.is_correction_or_branch());
    let step = move |&node: &NodeId| {
        store[node]
            .first_child
            .filter(|_| has_text(node) && !is_faulty(node))
            .or_else(|| store.after_subtree(node, top))
    };
    std::iter::successors(store[top].first_child, step).filter(move |&node| has_text(node) && is_faulty(node))
}

fn follows_from_fault(reading: &Reading<'_, '_>, node: NodeId) -> bool {
    faults(reading.store, node).next().is_some()
}

/// Whether a faulty descendant has no text of its own to go by.
fn is_beyond_telling(reading: &Reading<'_, '_>, node: NodeId) -> bool {
    let store = reading.store;
    faults(store, node).any(|fault| !store[fault].flags.has(Flags::COMPOSITE) || reading.own(fault).is_none())
}

/// Whether `text` is `pattern` with a space or nothing for each [`EITHER`].
fn fits(text: &str, pattern: &str) -> bool {
    let (mut text, mut pattern) = (text.chars().peekable(), pattern.chars().peekable());
    loop {
        let (mut must_space, mut may_space) = (false, false);
        while let Some(gap) = pattern.next_if(|&c| c == ' ' || c == EITHER) {
            (must_space, may_space) = (must_space || gap == ' ', true);
        }
        let has_space = text.next_if_eq(&' ').is_some();
        match (text.next(), pattern.next()) {
            (None, None) => return true,
            (a, b) if a != b || has_space && !may_space || must_space && !has_space => return false,
            _ => {}
        }
    }
}
