//! One element in the arena.

use std::{num::NonZeroU32, ops::BitOr};

use crate::{source::Span, spec::ElementKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(NonZeroU32);

impl NodeId {
    pub(crate) const ROOT: Self = Self(NonZeroU32::MIN);

    #[inline]
    pub(crate) fn at(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// What is known about an element, so that it need not be read from the source again.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Flags(u16);

impl Flags {
    pub(crate) const NONE: Self = Self(0);
    /// The element is in FoLiA's namespace.
    pub(crate) const IN_FOLIA: Self = Self(1);
    /// Searches pass over the element and its content.
    pub(crate) const UNSEARCHED: Self = Self(1 << 1);
    /// The element has `space="no"`.
    pub(crate) const NO_SPACE: Self = Self(1 << 2);
    /// `xml:space="preserve"` holds for the element.
    pub(crate) const PRESERVE: Self = Self(1 << 3);
    /// The content is one piece of text that no rule changes, so it can be borrowed from the source.
    pub(crate) const PLAIN: Self = Self(1 << 4);
    /// That plain text is ASCII, so offsets into it are byte positions.
    pub(crate) const ASCII: Self = Self(1 << 5);
    /// The element is a `t` or `ph` of another class than `current`.
    pub(crate) const OTHER_CLASS: Self = Self(1 << 6);
    /// The element may have a `t` or `ph`, as a child or in a correction.
    pub(crate) const OWN_TEXT: Self = Self(1 << 7);
    /// The element may have structure or a correction as a child.
    pub(crate) const COMPOSITE: Self = Self(1 << 8);
    /// The element's own current text was found to be exactly that of its children.
    pub(crate) const VERIFIED: Self = Self(1 << 9);
    /// A fault in the element's text has been reported, so that what follows from it need not be.
    pub(crate) const FAULTY_TEXT: Self = Self(1 << 10);
    /// The element was added or moved after reading, so its number says nothing about its place.
    pub(crate) const RELINKED: Self = Self(1 << 11);
    /// The element is no longer part of the tree.
    pub(crate) const REMOVED: Self = Self(1 << 12);
    /// A stream has dropped some of the element's children.
    pub(crate) const PRUNED: Self = Self(1 << 13);
    /// The element's own text may include some of another class than `current`.
    pub(crate) const OTHER_TEXT: Self = Self(1 << 14);
    /// The element has [`FAULTY_TEXT`](Self::FAULTY_TEXT) only because its own text is not that of its children.
    pub(crate) const INCONSISTENT: Self = Self(1 << 15);

    #[inline]
    pub(crate) fn has(self, all: Self) -> bool {
        self.0 & all.0 == all.0
    }

    #[inline]
    pub(crate) fn only(self, these: Self) -> Self {
        Self(self.0 & these.0)
    }

    #[inline]
    pub(crate) fn add(&mut self, flags: Self) {
        self.0 |= flags.0;
    }

    #[inline]
    pub(crate) fn remove(&mut self, flags: Self) {
        self.0 &= !flags.0;
    }

    #[inline]
    pub(crate) fn set(&mut self, flags: Self, on: bool) {
        self.0 = if on { self.0 | flags.0 } else { self.0 & !flags.0 };
    }
}

impl BitOr for Flags {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub head: Span,
    /// Empty for `<tag/>`.
    pub foot: Span,
    pub parent: Option<NodeId>,
    pub first_child: Option<NodeId>,
    pub next: Option<NodeId>,
    /// The target of a `wref`, or the declaration of any other element. Both count from 1, and 0 is none.
    link: u32,
    /// None for the root, the header, and foreign or unknown elements.
    pub kind: Option<ElementKind>,
    /// How much of the head comes before the start tag; `u8::MAX` means that or more, so the tag must be sought.
    lead_length: u8,
    pub flags: Flags,
}

const _: () = assert!(size_of::<Node>() == 36);

impl Node {
    #[inline]
    pub(crate) fn new(lead_start: u32, tag: Span, parent: Option<NodeId>, flags: Flags) -> Self {
        let head = Span::default();
        let foot = Span { start: tag.end, end: tag.end };
        let mut node =
            Self { head, foot, parent, first_child: None, next: None, link: 0, kind: None, lead_length: 0, flags };
        node.set_head(lead_start, tag);
        node
    }

    #[inline]
    pub(crate) fn set_head(&mut self, lead_start: u32, tag: Span) {
        self.head = Span { start: lead_start, end: tag.end };
        self.lead_length = (tag.start - lead_start).min(u8::MAX.into()) as u8;
    }

    #[inline]
    pub(crate) fn start_tag(&self, source: &str) -> Span {
        match self.lead_length {
            u8::MAX => last_tag_in(self.head, source),
            length => Span { start: self.head.start + u32::from(length), end: self.head.end },
        }
    }

    /// The whitespace, character data, comments and processing instructions before the start tag.
    #[inline]
    pub(crate) fn lead(&self, source: &str) -> Span {
        Span { start: self.head.start, end: self.start_tag(source).start }
    }

    #[inline]
    pub(crate) fn end_tag(&self, source: &str) -> Span {
        last_tag_in(self.foot, source)
    }

    /// What stands between the last child, or else the start tag, and the end tag.
    #[inline]
    pub(crate) fn tail(&self, source: &str) -> Span {
        Span { start: self.foot.start, end: self.end_tag(source).start }
    }

    #[inline]
    pub(crate) fn declaration(&self) -> Option<usize> {
        if self.kind == Some(ElementKind::WordReference) { None } else { (self.link as usize).checked_sub(1) }
    }

    #[inline]
    pub(crate) fn set_declaration(&mut self, index: Option<usize>) {
        self.link = index.map_or(0, |index| index as u32 + 1);
    }

    #[inline]
    pub(crate) fn target(&self) -> Option<NodeId> {
        if self.kind == Some(ElementKind::WordReference) { NonZeroU32::new(self.link).map(NodeId) } else { None }
    }

    #[inline]
    pub(super) fn set_target(&mut self, target: Option<NodeId>) {
        self.link = target.map_or(0, |target| target.0.get());
    }
}

/// The tag with which `span` ends. It starts at the last `<`, since attribute values have none.
#[inline]
fn last_tag_in(span: Span, source: &str) -> Span {
    let before = match span.bytes_of(source) {
        // This is nearly always the end of a `t`, which needs no search.
        [text @ .., b'<', b'/', b't', b'>'] => text.len(),
        bytes => bytes.iter().rposition(|&byte| byte == b'<').unwrap_or(0),
    };
    Span { start: span.start + before as u32, end: span.end }
}
