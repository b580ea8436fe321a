//! An element's own text must be that of its children.

use super::{Validator, mismatch};
use crate::{
    Code, Severity,
    text::{
        EITHER, TextExtractor,
        normalise::{comparable, without_unassigned},
        own_text_classes,
    },
    tree::{CURRENT, Flags, NodeId, Tree},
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
    pub(super) fn check_consistency(&mut self, tree: &mut Tree, node: NodeId) {
        tree[node].flags.set(Flags::VERIFIED, false);
        if tree[node].flags.has(Flags::FAULTY_TEXT) || tree[node].flags.has(Flags::PRUNED) {
            return;
        }
        let mut found = Flags::NONE;
        for class in own_text_classes(tree, node) {
            let extractor = TextExtractor::for_consistency(tree, class);
            let Some(own) = extractor.own(node) else { continue };
            match compare(&extractor, node, own, &mut self.scratch) {
                Outcome::Identical if class == CURRENT => found.add(Flags::VERIFIED),
                Outcome::Identical | Outcome::Consistent => {}
                Outcome::Tolerated(how) => {
                    self.sink
                        .warning(Code::InconsistentText, node, || mismatch::describe(&extractor, node, own).note(how));
                }
                Outcome::Inconsistent => {
                    let severity = if tree.header.version.binds_text() { Severity::Error } else { Severity::Warning };
                    self.sink.add(severity, Code::InconsistentText, node, || mismatch::describe(&extractor, node, own));
                    found.add(Flags::FAULTY_TEXT | Flags::INCONSISTENT);
                }
            }
        }
        tree[node].flags.add(found);
    }
}

#[inline]
fn compare(extractor: &TextExtractor<'_, '_>, node: NodeId, own: NodeId, children: &mut String) -> Outcome {
    children.clear();
    if extractor.tree[node].kind.is_some_and(|kind| extractor.reads(kind) && kind.rules().renders.is_none()) {
        extractor.append_children(node, children);
    }
    let own_text = extractor.content(own);
    if own_text == *children {
        Outcome::Identical
    } else if children.is_empty() {
        Outcome::Consistent
    } else {
        compare_closely(extractor, node, own, &own_text, children)
    }
}

#[inline(never)]
fn compare_closely(
    extractor: &TextExtractor<'_, '_>,
    node: NodeId,
    own: NodeId,
    own_text: &str,
    children: &str,
) -> Outcome {
    let own_text = comparable(own_text);
    if own_text == comparable(children) {
        return Outcome::Consistent;
    }
    if children.trim().is_empty() {
        return Outcome::Tolerated("its children give only line breaks, so its own text is used");
    }
    let children_as = |extractor: TextExtractor<'_, '_>| {
        let mut text = String::new();
        extractor.append_children(node, &mut text);
        comparable(&text)
    };
    if follows_from_fault(extractor, node)
        && (is_beyond_telling(extractor, node)
            || own_text == children_as(TextExtractor { skip_faults: true, ..*extractor }))
    {
        return Outcome::Consistent;
    }
    let raw = TextExtractor { raw: true, ..*extractor };
    let raw_own = comparable(&raw.content(own));
    if raw_own == comparable(children) || raw_own == children_as(raw) {
        return Outcome::Tolerated("they agree if all whitespace in `<t>` counts, as it did before FoLiA 2.4.1");
    }
    let unsettled = TextExtractor { marks_disputed_delimiters: true, ..*extractor };
    let agrees = |extractor| {
        let pattern = children_as(extractor);
        pattern.is_empty()
            || fits(&own_text, &pattern)
            || fits(&comparable(&without_unassigned(&own_text)), &comparable(&without_unassigned(&pattern)))
    };
    if agrees(unsettled) || agrees(TextExtractor { as_libfolia: true, ..unsettled }) {
        return Outcome::Tolerated("FoLiA libraries differ here, and for one of them the texts agree");
    }
    Outcome::Inconsistent
}

/// The outermost descendants that make up the text and are known to be faulty.
fn faults<'d>(tree: &'d Tree, top: NodeId) -> impl Iterator<Item = NodeId> + 'd {
    let is_faulty = |node: NodeId| tree[node].flags.has(Flags::FAULTY_TEXT);
    let has_text =
        |node: NodeId| tree[node].kind.is_some_and(|kind| kind.composes_text() || kind.is_correction_or_branch());
    let step = move |&node: &NodeId| {
        tree[node].first_child.filter(|_| has_text(node) && !is_faulty(node)).or_else(|| tree.after_subtree(node, top))
    };
    std::iter::successors(tree[top].first_child, step).filter(move |&node| has_text(node) && is_faulty(node))
}

fn follows_from_fault(extractor: &TextExtractor<'_, '_>, node: NodeId) -> bool {
    faults(extractor.tree, node).next().is_some()
}

/// Whether a faulty descendant has no text of its own to go by.
fn is_beyond_telling(extractor: &TextExtractor<'_, '_>, node: NodeId) -> bool {
    let tree = extractor.tree;
    faults(tree, node).any(|fault| !tree[fault].flags.has(Flags::COMPOSITE) || extractor.own(fault).is_none())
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
