//! The text of structure, from its children or else from its own `t`.

use std::borrow::Cow;

use super::{
    ORIGINAL, TextExtractor, TextIndex,
    index::{ChildQuery, Part},
};
use crate::{
    spec::{ElementKind, rules::Holds},
    tree::{Flags, NodeId},
};

impl<'d> TextExtractor<'d, '_> {
    /// The text of any element but a span.
    #[inline]
    pub(crate) fn text(&self, id: NodeId) -> Option<Cow<'d, str>> {
        let node = &self.tree[id];
        let kind = node.kind?;
        let rules = kind.rules();
        let is_leaf = !node.flags.has(Flags::COMPOSITE) || node.flags.has(Flags::VERIFIED) && self.is_default_reading();
        if kind.owns_text() && is_leaf && rules.renders.is_none() && !rules.keeps_empty && self.reads(kind) {
            return self.own_text(id).filter(|text| !text.is_empty());
        }
        if matches!(rules.holds, Holds::Text | Holds::Phon | Holds::Plain) && rules.renders.is_none() {
            return Some(self.content(id));
        }
        let mut out = String::new();
        if self.append(id, &mut out) { Some(out.into()) } else { None }
    }

    #[inline]
    pub(crate) fn own_text(&self, id: NodeId) -> Option<Cow<'d, str>> {
        self.own(id).map(|own| self.content(own))
    }

    /// The element's own `t` of the class: a child, or one in the branch of a correction that is a child.
    #[inline]
    pub(crate) fn own(&self, id: NodeId) -> Option<NodeId> {
        let node = &self.tree[id];
        if !node.flags.has(Flags::OWN_TEXT) {
            return None;
        }
        let first = node.first_child?;
        if self.is_content_of_class(first, self.options.class) { Some(first) } else { self.find_own(id) }
    }

    #[inline]
    fn is_content_of_class(&self, id: NodeId, class: Option<&str>) -> bool {
        let node = &self.tree[id];
        if node.kind != Some(self.content_kind) {
            return false;
        }
        match class {
            Some(class) => self.tree.text_class(id) == class,
            None => !node.flags.has(Flags::OTHER_CLASS),
        }
    }

    fn find_own(&self, id: NodeId) -> Option<NodeId> {
        const FEW_CHILDREN: usize = 16;
        let slows_search = |(position, child)| position >= FEW_CHILDREN || self.tree.is(child, ElementKind::Correction);
        match self.index {
            // The index would be built anew for each piece of a stream, while that of the tree lasts.
            _ if self.tree.has_kept_children(id) => self.search_own(id),
            Some(index) if self.tree.children(id).enumerate().any(slows_search) => index.own(self, id),
            _ => self.search_own(id),
        }
    }

    fn search_own(&self, id: NodeId) -> Option<NodeId> {
        for child in self.tree.children_for_content(id, self.content_kind, self.class()) {
            if self.is_content_of_class(child, self.options.class) {
                return Some(child);
            }
            if self.tree[child].kind == Some(ElementKind::Correction) {
                for branch in self.branches(child).into_iter().flatten() {
                    if let Some(own) = self.own(branch) {
                        return Some(own);
                    }
                }
            }
        }
        // Tools mark the text that they replace in either way: by its class, or only by its branch.
        let wants_replaced = self.options.original && self.options.class.is_none();
        if wants_replaced && self.tree.is(id, ElementKind::Original) {
            return self.tree.children(id).find(|&child| self.is_content_of_class(child, Some(ORIGINAL)));
        }
        None
    }

    /// The branch of a correction that gives its text, and the one to try if that has none.
    pub(crate) fn branches(&self, correction: NodeId) -> [Option<NodeId>; 2] {
        let child = |kind| self.tree.child_of_kind(correction, kind);
        let live = || self.find_child(correction, ChildQuery::LiveBranch, || self.tree.live_branch(correction));
        let original = || self.find_child(correction, ChildQuery::Original, || child(ElementKind::Original));
        match self.options.class {
            Some(ORIGINAL) => [original(), None],
            _ if self.options.original => [original().or_else(|| child(ElementKind::Current)), None],
            Some(_) if self.falls_back_on_original => [live(), original()],
            _ if self.as_libfolia => [live().or_else(original), None],
            _ => [live(), None],
        }
    }

    /// The index, unless the class is `current` or `original`, which have rules of their own. All other classes take the
    /// same branches and have the same delimiters.
    #[inline]
    fn class_index(&self) -> Option<&TextIndex> {
        let index = self.index?;
        let is_ordinary_class = self.options.class.is_some_and(|class| class != ORIGINAL);
        if is_ordinary_class { Some(index) } else { None }
    }

    /// Runs `search` for a child of `id`, unless the index has its result.
    #[inline]
    pub(super) fn find_child(
        &self,
        id: NodeId,
        query: ChildQuery,
        search: impl FnOnce() -> Option<NodeId>,
    ) -> Option<NodeId> {
        match self.class_index() {
            Some(index) => index.child(id, query, search),
            None => search(),
        }
    }

    /// The children that may give a part of the element's text.
    pub(crate) fn parts(&self, id: NodeId) -> Vec<NodeId> {
        match self.class_index() {
            Some(index) => index.parts(self, id).into_iter().map(Part::node).collect(),
            None => self.tree.children(id).filter(|&child| self.tree.composes_text(child)).collect(),
        }
    }

    /// Whether elements of this kind have the text or phonetic content that is asked for.
    #[inline]
    pub(crate) fn reads(&self, kind: ElementKind) -> bool {
        let rules = kind.rules();
        let has_content = if self.content_kind == ElementKind::TextContent { rules.printable } else { rules.speakable };
        has_content && (!rules.hidden || self.options.hidden)
    }

    /// Appends the element's text, and tells whether it has any.
    pub(crate) fn append(&self, id: NodeId, out: &mut String) -> bool {
        let node = &self.tree[id];
        let Some(kind) = node.kind else { return false };
        if !self.reads(kind) {
            return false;
        }
        if let Some(rendered) = kind.rules().renders {
            out.push_str(rendered);
            return true;
        }
        if kind == ElementKind::Correction {
            return self.branches(id).into_iter().flatten().any(|branch| self.append(branch, out));
        }
        let start = out.len();
        if node.flags.has(Flags::COMPOSITE) && !self.prefers_own(id, kind) {
            self.append_children(id, out);
        }
        if out[start..].trim_start().is_empty() {
            self.replace_by_own(id, start, out);
        }
        out.len() > start || kind.rules().keeps_empty && !self.has_blank_text(id)
    }

    /// A cell with no `t` keeps its place between the bars. One with a blank `t` does not, in any FoLiA library.
    #[cold]
    fn has_blank_text(&self, id: NodeId) -> bool {
        self.own(id).is_some() || self.parts(id).into_iter().any(|child| self.has_blank_text(child))
    }

    /// Whether the element's own text is taken without a look at its children.
    #[inline]
    fn prefers_own(&self, id: NodeId, kind: ElementKind) -> bool {
        let flags = self.tree[id].flags;
        let are_children_doubted =
            self.skip_faults && flags.has(Flags::FAULTY_TEXT) || self.as_libfolia && kind.rules().keeps_empty;
        flags.has(Flags::VERIFIED) && self.is_default_reading() || are_children_doubted && self.own(id).is_some()
    }

    #[inline]
    fn replace_by_own(&self, id: NodeId, start: usize, out: &mut String) {
        if let Some(own) = self.own_text(id).filter(|own| !own.is_empty()) {
            out.truncate(start);
            out.push_str(&own);
        }
    }

    /// Appends the text of the children with their delimiters, which may be nothing.
    pub(crate) fn append_children(&self, id: NodeId, out: &mut String) {
        match self.class_index() {
            Some(index) => self.append_indexed_parts(index, id, out),
            None => self.append_parts(id, self.tree.children(id).map(Part::Whole), out),
        }
    }

    #[cold]
    fn append_indexed_parts(&self, index: &TextIndex, id: NodeId, out: &mut String) {
        self.append_parts(id, index.parts(self, id).into_iter(), out);
    }

    #[inline]
    fn append_parts(&self, id: NodeId, parts: impl Iterator<Item = Part>, out: &mut String) {
        // The latest child with text, and where that text ends.
        let mut previous = None;
        let mut end = out.len();
        // Finding a delimiter may take a search, so it stays in `out` while children without text go by.
        let mut has_delimiter = false;
        for part in parts {
            let Some(kind) = self.tree[part.node()].kind else { continue };
            if !kind.composes_text() || !self.reads(kind) {
                continue;
            }
            if has_delimiter && kind.is_break() {
                // A break has another delimiter before it than text has.
                out.truncate(end);
                has_delimiter = false;
            }
            if !has_delimiter && let Some(previous) = previous {
                self.append_delimiter(id, previous, kind, out);
                has_delimiter = true;
            }
            match part {
                Part::Whole(child) if !self.append(child, out) => continue,
                Part::Whole(_) => {}
                Part::Blank(_) => out.push('\n'),
            }
            previous = Some(part.node());
            end = out.len();
            has_delimiter = false;
        }
        out.truncate(end);
    }

    /// The text of all bodies.
    pub(crate) fn document_text(&self) -> Option<Cow<'d, str>> {
        let mut all: Option<Cow<'d, str>> = None;
        let mut delimiter = "";
        for body in self.tree.bodies() {
            let Some(text) = self.text(body) else { continue };
            match &mut all {
                Some(all) => all.to_mut().extend([delimiter, &text]),
                None => all = Some(text),
            }
            delimiter = self.tree[body].kind.map_or("", |kind| kind.rules().delimiter);
        }
        all
    }

    /// The text of a span's words.
    pub(crate) fn joined(&self, words: impl Iterator<Item = NodeId>) -> Option<String> {
        let mut out = String::new();
        let mut previous = None;
        for word in words {
            let Some(text) = self.text(word) else { continue };
            if let Some(previous) = previous {
                out.push_str(self.delimiter(previous));
            }
            out.push_str(&text);
            previous = Some(word);
        }
        if previous.is_some() { Some(out) } else { None }
    }
}
