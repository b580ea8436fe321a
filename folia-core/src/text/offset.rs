//! The offset of a `t` or `ph`, and the element in whose text it counts.

use super::{TextExtractor, TextIndex, TextOptions};
use crate::{
    spec::{Attribute, ElementKind, values},
    tree::{NodeId, Tree},
    xml::chars::trim,
};

/// A `t` or `ph` with an offset.
#[derive(Clone, Copy)]
pub(crate) struct Offset {
    pub content: NodeId,
    /// The element of which `content` is the own text.
    pub owner: NodeId,
    pub offset: u32,
}

fn owner_above(tree: &Tree, node: NodeId) -> Option<NodeId> {
    tree.ancestors(node).find(|&above| tree[above].kind.is_some_and(ElementKind::owns_text))
}

impl Offset {
    pub(crate) fn of(tree: &Tree, content: NodeId) -> Option<Self> {
        if !tree[content].kind?.takes(Attribute::Offset) {
            return None;
        }
        let offset = values::count(tree.written(content, Attribute::Offset)?)?;
        Some(Self { content, owner: owner_above(tree, content)?, offset })
    }

    /// The element in whose text the offset counts.
    pub(crate) fn reference(self, tree: &Tree) -> Option<NodeId> {
        match tree.written(self.content, Attribute::Ref) {
            Some(id) => tree.resolve_id(trim(id), self.content),
            None => owner_above(tree, self.owner),
        }
    }

    #[inline]
    pub(crate) fn extractor(self, tree: &Tree) -> TextExtractor<'_, '_> {
        let content_kind = tree[self.content].kind.unwrap_or(ElementKind::TextContent);
        TextExtractor::new(tree, content_kind, TextOptions::new().class(tree.text_class(self.content)))
    }

    /// Text that a correction has replaced or only suggests is not checked.
    #[inline]
    pub(crate) fn is_checked(self, tree: &Tree) -> bool {
        self.is_checked_with(tree, None)
    }

    #[inline]
    pub(crate) fn is_checked_with(self, tree: &Tree, index: Option<&TextIndex>) -> bool {
        tree[self.owner].first_child == Some(self.content)
            || TextExtractor { index, ..self.extractor(tree) }.own(self.owner) == Some(self.content)
    }

    pub(crate) fn has_reference_text(self, tree: &Tree) -> bool {
        self.reference(tree).is_some_and(|reference| self.extractor(tree).own(reference).is_some())
    }
}
