//! Remembers where the texts of elements are, so that asking for many classes or many times stays linear.

use std::cell::RefCell;

use foldhash::HashMap;

use super::{ORIGINAL, TextExtractor};
use crate::{
    spec::ElementKind,
    tree::{CURRENT, NodeId},
};

/// A class that no text has, since no document can hold this character.
const NO_CLASS: &str = "\0";

/// What has been found out about the elements of a tree. It holds for as long as those elements do not change.
///
/// The text of children that is composed through an index is good for comparing only, since its whitespace is not exact.
/// All extractors that compose text through one index must have the same options, apart from their class.
#[derive(Default)]
pub(crate) struct TextIndex {
    own_texts: RefCell<HashMap<OwnTextsKey, HashMap<Box<str>, NodeId>>>,
    parts: RefCell<HashMap<NodeId, Parts>>,
    children: RefCell<HashMap<(NodeId, ChildQuery), Option<NodeId>>>,
}

#[derive(PartialEq, Eq, Hash)]
struct OwnTextsKey {
    element: NodeId,
    content_kind: ElementKind,
    falls_back_on_original: bool,
}

/// A search among the children of an element, whose result is the same for every class of text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ChildQuery {
    Last,
    LastStructure,
    FirstBranch,
    LiveBranch,
    Original,
}

/// A child whose text is a part of its parent's.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Whole(NodeId),
    /// Its text is known to be whitespace, so a comparison need not work out which.
    Blank(NodeId),
}

impl Part {
    #[inline]
    pub(super) fn node(self) -> NodeId {
        let (Self::Whole(node) | Self::Blank(node)) = self;
        node
    }
}

/// The children that make up the text of one element. The other fields have positions in `children`, in order.
#[derive(Default)]
struct Parts {
    children: Vec<NodeId>,
    /// The children that have a `t` of each class somewhere below them.
    by_class: HashMap<Box<str>, Vec<usize>>,
    /// The children that give whitespace in every class, as a line break does.
    always_blank: Vec<usize>,
    /// The children that give more than that in every class, as empty cells do with their bars.
    always_there: Vec<usize>,
}

impl TextIndex {
    pub(crate) fn clear(&mut self) {
        // Emptying a table takes as long as it ever was large, so the tables are dropped instead.
        if !(self.own_texts.get_mut().is_empty()
            && self.parts.get_mut().is_empty()
            && self.children.get_mut().is_empty())
        {
            *self = Self::default();
        }
    }

    /// What [`TextExtractor::own`] gives.
    pub(super) fn own(&self, extractor: &TextExtractor<'_, '_>, element: NodeId) -> Option<NodeId> {
        let TextExtractor { content_kind, falls_back_on_original, .. } = *extractor;
        let mut known = self.own_texts.borrow_mut();
        let key = OwnTextsKey { element, content_kind, falls_back_on_original };
        known.entry(key).or_insert_with(|| own_texts(extractor, element)).get(extractor.class()).copied()
    }

    pub(super) fn child(
        &self,
        element: NodeId,
        query: ChildQuery,
        search: impl FnOnce() -> Option<NodeId>,
    ) -> Option<NodeId> {
        if let Some(&known) = self.children.borrow().get(&(element, query)) {
            return known;
        }
        let found = search();
        self.children.borrow_mut().insert((element, query), found);
        found
    }

    /// The children that may give text of the extractor's class. Of a run of children that give only whitespace, the
    /// first and the last stand for all.
    pub(super) fn parts(&self, extractor: &TextExtractor<'_, '_>, element: NodeId) -> Vec<Part> {
        let mut known = self.parts.borrow_mut();
        let parts = known.entry(element).or_insert_with(|| Parts::of(extractor, element));
        let mut wanted = parts.by_class.get(extractor.class()).cloned().unwrap_or_default();
        wanted.extend(&parts.always_there);
        wanted.sort_unstable();
        wanted.dedup();

        let mut found = Vec::new();
        let mut start = 0;
        for position in wanted {
            found.extend(parts.blanks_between(start, position));
            found.push(Part::Whole(parts.children[position]));
            start = position + 1;
        }
        found.extend(parts.blanks_between(start, parts.children.len()));
        found
    }
}

impl Parts {
    fn of(extractor: &TextExtractor<'_, '_>, element: NodeId) -> Self {
        let tree = extractor.tree;
        let classless = TextExtractor {
            falls_back_on_original: extractor.falls_back_on_original,
            ..TextExtractor::text_of(tree, extractor.options.class(NO_CLASS))
        };
        let children = tree.children(element).filter(|&child| tree.composes_text(child)).collect();
        let mut parts = Self { children, ..Self::default() };
        for (position, &child) in parts.children.iter().enumerate() {
            for text in tree.subtree(child).filter(|&below| tree.is(below, ElementKind::TextContent)) {
                let positions = parts.by_class.entry(tree.text_class(text).into()).or_default();
                if positions.last() != Some(&position) {
                    positions.push(position);
                }
            }
            let mut text = String::new();
            if !classless.append(child, &mut text) {
                continue;
            }
            if !text.is_empty() && text.trim().is_empty() {
                parts.always_blank.push(position);
            } else {
                parts.always_there.push(position);
            }
        }
        parts
    }

    /// The first and the last of the blank children from position `start` up to `end`.
    fn blanks_between(&self, start: usize, end: usize) -> impl Iterator<Item = Part> {
        let count_before = |position: usize| self.always_blank.partition_point(|&blank| blank < position);
        let mut blanks = self.always_blank[count_before(start)..count_before(end)].iter();
        [blanks.next(), blanks.last()].into_iter().flatten().map(|&position| Part::Blank(self.children[position]))
    }
}

/// The element's own `t` or `ph` for every class.
fn own_texts(extractor: &TextExtractor<'_, '_>, element: NodeId) -> HashMap<Box<str>, NodeId> {
    let for_class = |class| TextExtractor { options: extractor.options.class(class), index: None, ..*extractor };
    let mut texts = HashMap::default();
    add_own_texts(&for_class(NO_CLASS), element, &mut texts);
    // These two classes are sought in other branches of a correction than the rest.
    for class in [CURRENT, ORIGINAL] {
        texts.remove(class);
        if let Some(own) = for_class(class).own(element) {
            texts.insert(class.into(), own);
        }
    }
    texts
}

fn add_own_texts(extractor: &TextExtractor<'_, '_>, holder: NodeId, texts: &mut HashMap<Box<str>, NodeId>) {
    let tree = extractor.tree;
    for child in tree.children(holder) {
        if tree.is(child, extractor.content_kind) {
            texts.entry(tree.text_class(child).into()).or_insert(child);
        } else if tree.is(child, ElementKind::Correction) {
            for branch in extractor.branches(child).into_iter().flatten() {
                add_own_texts(extractor, branch, texts);
            }
        }
    }
}
