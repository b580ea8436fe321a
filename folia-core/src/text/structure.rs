//! The text of structure, from its children or else from its own `t`.

use std::borrow::Cow;

use super::{ORIGINAL, TextExtractor};
use crate::{
    spec::{ElementKind, rules::Holds},
    tree::{Flags, NodeId},
};

impl<'d> TextExtractor<'d, '_> {
    /// The text of any element but a span.
    #[inline]
    pub(crate) fn text(&self, id: NodeId) -> Option<Cow<'d, str>> {
        let node = &self.tree[id];
        let (kind, rules) = node.kind.map(|kind| (kind, kind.rules()))?;
        let is_leaf = !node.flags.has(Flags::COMPOSITE) || node.flags.has(Flags::VERIFIED) && self.is_usual();
        if kind.owns_text() && is_leaf && rules.renders.is_none() && !rules.keeps_empty && self.reads(kind) {
            return self.own_text(id).filter(|text| !text.is_empty());
        }
        if matches!(rules.holds, Holds::Text | Holds::Phon | Holds::Plain) && rules.renders.is_none() {
            return Some(self.content(id));
        }
        let mut out = String::new();
        self.append(id, &mut out).then_some(out.into())
    }

    #[inline]
    pub(crate) fn own_text(&self, id: NodeId) -> Option<Cow<'d, str>> {
        self.own(id).map(|own| self.content(own))
    }

    /// The element's own `t` of the class: a child, or one in the branch of a correction that is a child.
    #[inline]
    pub(crate) fn own(&self, id: NodeId) -> Option<NodeId> {
        let node = &self.tree[id];
        let first = node.first_child.filter(|_| node.flags.has(Flags::OWN_TEXT))?;
        if self.is_content_of_class(first, self.options.class) { Some(first) } else { self.search_own(id) }
    }

    #[inline]
    fn is_content_of_class(&self, id: NodeId, class: Option<&str>) -> bool {
        let node = &self.tree[id];
        node.kind == Some(self.content_kind)
            && class.map_or(!node.flags.has(Flags::OTHER_CLASS), |class| self.tree.text_class(id) == class)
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
        let may_be_replaced = wants_replaced && self.tree[id].kind == Some(ElementKind::Original);
        self.tree
            .children(id)
            .take_while(|_| may_be_replaced)
            .find(|&child| self.is_content_of_class(child, Some(ORIGINAL)))
    }

    /// The branch of a correction that gives its text, and the one to try if that has none.
    pub(crate) fn branches(&self, correction: NodeId) -> [Option<NodeId>; 2] {
        let child = |kind| self.tree.child_of_kind(correction, kind);
        let live = self.tree.live_branch(correction);
        match self.options.class {
            Some(ORIGINAL) => [child(ElementKind::Original), None],
            _ if self.options.original => [child(ElementKind::Original).or_else(|| child(ElementKind::Current)), None],
            Some(_) if self.falls_back_on_original => [live, child(ElementKind::Original)],
            _ if self.as_libfolia => [live.or_else(|| child(ElementKind::Original)), None],
            _ => [live, None],
        }
    }

    #[inline]
    pub(crate) fn reads(&self, kind: ElementKind) -> bool {
        let rules = kind.rules();
        let has_medium = if self.content_kind == ElementKind::TextContent { rules.printable } else { rules.speakable };
        has_medium && (!rules.hidden || self.options.hidden)
    }

    /// Appends the element's text, and tells whether it has any.
    pub(crate) fn append(&self, id: NodeId, out: &mut String) -> bool {
        let node = &self.tree[id];
        let Some(kind) = node.kind.filter(|&kind| self.reads(kind)) else { return false };
        if let Some(rendered) = kind.rules().renders {
            out.push_str(rendered);
            return true;
        }
        if kind == ElementKind::Correction {
            let [branch, fallback] = self.branches(id);
            return branch.is_some_and(|it| self.append(it, out)) || fallback.is_some_and(|it| self.append(it, out));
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
        let is_part = |&node: &NodeId| self.tree[node].kind.is_some_and(ElementKind::composes_text);
        self.own(id).is_some() || self.tree.children(id).filter(is_part).any(|child| self.has_blank_text(child))
    }

    #[inline]
    fn prefers_own(&self, id: NodeId, kind: ElementKind) -> bool {
        let flags = self.tree[id].flags;
        let is_doubted =
            self.skip_faults && flags.has(Flags::FAULTY_TEXT) || self.as_libfolia && kind.rules().keeps_empty;
        flags.has(Flags::VERIFIED) && self.is_usual() || is_doubted && self.own(id).is_some()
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
        let mut previous = None;
        for child in self.tree.children(id) {
            let Some(kind) = self.tree[child].kind.filter(|kind| kind.composes_text()) else { continue };
            let start = out.len();
            if let Some(previous) = previous {
                self.append_delimiter(id, previous, kind, out);
            }
            if self.append(child, out) {
                previous = Some(child);
            } else {
                out.truncate(start);
            }
        }
    }

    /// The text of all bodies.
    pub(crate) fn document_text(&self) -> Option<Cow<'d, str>> {
        let (mut all, mut delimiter): (Option<Cow<'d, str>>, _) = (None, "");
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
        let (mut out, mut delimiter) = (String::new(), None);
        for word in words {
            if let Some(text) = self.text(word) {
                out.extend([delimiter.replace(self.delimiter(word)).unwrap_or(""), &text]);
            }
        }
        delimiter.map(|_| out)
    }
}
