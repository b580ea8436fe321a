//! An element's own text must be that of its children.

use std::cell::OnceCell;

use super::{Validator, mismatch};
use crate::{
    Code, Severity,
    text::{
        EITHER, ORIGINAL, TextExtractor,
        normalise::{comparable, without_unassigned},
        own_text_classes,
    },
    tree::{CURRENT, Flags, NodeId, Tree},
};

/// This many classes of an element each get a pass over its children. Any further ones share an index.
const MOST_UNINDEXED_CLASSES: usize = 8;

/// Once this many classes of an element are inconsistent, the rest are not checked. The verdict is known by then, and a
/// class that is inconsistent can cost as much as all of the element's children.
const MOST_INCONSISTENT_CLASSES: usize = 100;

/// How the texts of one class compare.
enum Outcome {
    Identical,
    Consistent,
    /// They agree only when read in another way, which this note explains.
    Tolerated(&'static str),
    Inconsistent,
}

/// The own text of an element in one class, to be compared with that of its children.
struct Comparison<'a> {
    extractor: TextExtractor<'a, 'a>,
    element: NodeId,
    /// The element's `t`.
    own: NodeId,
    /// The result of [`faulty_descendants`], which all classes share.
    faulty: &'a OnceCell<Vec<NodeId>>,
}

impl Validator {
    #[inline(never)]
    pub(super) fn check_consistency(&mut self, tree: &mut Tree, element: NodeId) {
        tree[element].flags.remove(Flags::VERIFIED);
        if tree[element].flags.has(Flags::FAULTY_TEXT) || tree[element].flags.has(Flags::PRUNED) {
            return;
        }
        let faulty = OnceCell::new();
        let mut found = Flags::NONE;
        let mut inconsistent_classes = 0;
        for (count, class) in own_text_classes(tree, element).enumerate() {
            let mut extractor = TextExtractor::for_consistency(tree, class);
            if count >= MOST_UNINDEXED_CLASSES && class != ORIGINAL {
                extractor.index = Some(&self.text_index);
            }
            let Some(own) = extractor.own(element) else { continue };
            let comparison = Comparison { extractor, element, own, faulty: &faulty };
            let describe = || mismatch::describe(&comparison.extractor, element, own);
            match comparison.outcome(&mut self.scratch) {
                Outcome::Identical if class == CURRENT => found.add(Flags::VERIFIED),
                Outcome::Identical | Outcome::Consistent => {}
                Outcome::Tolerated(note) => {
                    self.sink.warning(Code::InconsistentText, element, || describe().note(note))
                }
                Outcome::Inconsistent => {
                    let severity = if tree.header.version.binds_text() { Severity::Error } else { Severity::Warning };
                    self.sink.add(severity, Code::InconsistentText, element, describe);
                    found.add(Flags::FAULTY_TEXT | Flags::INCONSISTENT);
                    inconsistent_classes += 1;
                    if inconsistent_classes == MOST_INCONSISTENT_CLASSES {
                        break;
                    }
                }
            }
        }
        tree[element].flags.add(found);
    }
}

impl Comparison<'_> {
    /// `children` is a buffer for the text of the children.
    #[inline]
    fn outcome(&self, children: &mut String) -> Outcome {
        let extractor = &self.extractor;
        children.clear();
        let kind = extractor.tree[self.element].kind;
        if kind.is_some_and(|kind| extractor.reads(kind) && kind.rules().renders.is_none()) {
            extractor.append_children(self.element, children);
        }
        let own_text = extractor.content(self.own);
        if own_text == *children {
            Outcome::Identical
        } else if children.is_empty() {
            Outcome::Consistent
        } else {
            self.outcome_if_not_identical(&comparable(&own_text), children)
        }
    }

    #[inline(never)]
    fn outcome_if_not_identical(&self, own_text: &str, children: &str) -> Outcome {
        let comparable_children = comparable(children);
        if own_text == comparable_children {
            return Outcome::Consistent;
        }
        if children.trim().is_empty() {
            return Outcome::Tolerated("its children give only line breaks, so its own text is used");
        }
        if self.follows_from_reported_fault(own_text) {
            return Outcome::Consistent;
        }
        let raw = TextExtractor { raw: true, ..self.extractor };
        let raw_own = comparable(&raw.content(self.own));
        if raw_own == comparable_children || raw_own == self.children_by(raw) {
            return Outcome::Tolerated("they agree if all whitespace in `<t>` counts, as it did before FoLiA 2.4.1");
        }
        let disputed = TextExtractor { marks_disputed_delimiters: true, ..self.extractor };
        if self.agrees_by(own_text, disputed)
            || self.agrees_by(own_text, TextExtractor { as_libfolia: true, ..disputed })
        {
            return Outcome::Tolerated("FoLiA libraries differ here, and for one of them the texts agree");
        }
        Outcome::Inconsistent
    }

    /// The comparable text of the children, as another extractor gives it.
    fn children_by(&self, extractor: TextExtractor<'_, '_>) -> String {
        let mut text = String::new();
        extractor.append_children(self.element, &mut text);
        comparable(&text)
    }

    /// Whether the difference may be due to a descendant whose text has been reported already.
    fn follows_from_reported_fault(&self, own_text: &str) -> bool {
        let tree = self.extractor.tree;
        let faulty = self.faulty.get_or_init(|| faulty_descendants(tree, self.element));
        if faulty.is_empty() {
            return false;
        }
        // A descendant with both its own text and children has a second text to try. Any other may be the cause.
        let has_second_text =
            |&node: &NodeId| tree[node].flags.has(Flags::COMPOSITE) && self.extractor.own(node).is_some();
        !faulty.iter().all(has_second_text)
            || own_text == self.children_by(TextExtractor { skip_faults: true, ..self.extractor })
    }

    /// Whether the texts agree if each disputed delimiter may go either way, and with or without private-use characters.
    fn agrees_by(&self, own_text: &str, extractor: TextExtractor<'_, '_>) -> bool {
        let pattern = self.children_by(extractor);
        pattern.is_empty()
            || fits(own_text, &pattern)
            || fits(&comparable(&without_unassigned(own_text)), &comparable(&without_unassigned(&pattern)))
    }
}

/// The outermost descendants that make up the text of `top` and are known to be faulty.
fn faulty_descendants(tree: &Tree, top: NodeId) -> Vec<NodeId> {
    let mut faulty = Vec::new();
    let mut next = tree[top].first_child;
    while let Some(node) = next {
        next = None;
        if tree.composes_text(node) || tree.is_correction_or_branch(node) {
            if tree[node].flags.has(Flags::FAULTY_TEXT) {
                faulty.push(node);
            } else {
                next = tree[node].first_child;
            }
        }
        next = next.or_else(|| tree.after_subtree(node, top));
    }
    faulty
}

/// Whether `text` is `pattern` with a space or nothing for each [`EITHER`].
fn fits(text: &str, pattern: &str) -> bool {
    let mut text = text.chars().peekable();
    let mut pattern = pattern.chars().peekable();
    loop {
        let mut needs_space = false;
        let mut allows_space = false;
        while let Some(gap) = pattern.next_if(|&c| c == ' ' || c == EITHER) {
            needs_space |= gap == ' ';
            allows_space = true;
        }
        let has_space = text.next_if_eq(&' ').is_some();
        let is_spacing_right = if has_space { allows_space } else { !needs_space };
        match (text.next(), pattern.next()) {
            (None, None) => return true,
            (in_text, in_pattern) if in_text == in_pattern && is_spacing_right => {}
            _ => return false,
        }
    }
}
