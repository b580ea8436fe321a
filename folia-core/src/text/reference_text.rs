//! The text in which offsets count: what stands at an offset, and where a text really is.

use std::{
    borrow::Cow,
    cell::OnceCell,
    sync::{Arc, OnceLock},
};

use foldhash::HashMap;

use super::{
    Offset, TextExtractor, TextIndex,
    normalise::{countable, without_unassigned},
};
use crate::{
    spec::ElementKind,
    tree::{Flags, NodeId, Tree},
};

/// Text that can be indexed by code point.
pub(crate) struct Counted {
    pub text: String,
    /// Where each code point starts, and the end; empty for ASCII.
    starts: Vec<u32>,
}

impl Counted {
    fn new(text: Cow<'_, str>) -> Self {
        let text = text.into_owned();
        if text.is_ascii() {
            return Self { text, starts: Vec::new() };
        }
        let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]).map(|at| at as u32).collect();
        Self { text, starts }
    }

    /// The text from the code point at `offset` on.
    #[inline]
    pub(crate) fn starting_at(&self, offset: u32) -> Option<&str> {
        let start = if self.starts.is_empty() { offset } else { *self.starts.get(offset as usize)? };
        self.text.get(start as usize..)
    }

    #[inline]
    fn has_at(&self, offset: u32, text: &str) -> bool {
        // Words are short, so this is quicker than a call to compare them.
        self.starting_at(offset)
            .is_some_and(|rest| rest.len() >= text.len() && rest.bytes().zip(text.bytes()).all(|(a, b)| a == b))
    }

    pub(crate) fn offset_of(&self, byte: usize) -> u32 {
        if self.starts.is_empty() {
            byte as u32
        } else {
            self.starts.partition_point(|&start| (start as usize) < byte) as u32
        }
    }
}

#[inline]
fn counted_content<'d>(extractor: &TextExtractor<'d, '_>, node: NodeId) -> Cow<'d, str> {
    let content = extractor.content(node);
    if extractor.tree[node].flags.has(Flags::PLAIN) { content } else { countable(content) }
}

/// A text in each way that its offsets may be counted. What only a wrong offset needs is made on demand.
pub(crate) struct Counts {
    normal: Counted,
    /// With all whitespace and invisible characters as they are written.
    raw: OnceLock<Counted>,
    /// Without private-use and unassigned characters.
    assigned: OnceLock<Counted>,
}

/// The `t` that offsets last counted in, with its counts. It saves counting anew when offsets come one at a time.
pub(crate) type LatestReference = Option<(NodeId, Arc<Counts>)>;

/// The text of one class of an element, in which offsets count.
pub(crate) struct ReferenceText<'d> {
    pub extractor: TextExtractor<'d, 'd>,
    pub element: NodeId,
    /// The `t` or `ph` that has the text.
    pub own: NodeId,
    counts: Arc<Counts>,
    aligned: OnceCell<HashMap<NodeId, u32>>,
}

impl<'d> ReferenceText<'d> {
    pub(crate) fn new(tree: &'d Tree, element: NodeId, offset: Offset, latest: &mut LatestReference) -> Option<Self> {
        Self::with_index(tree, element, offset, latest, None)
    }

    /// As [`new`](Self::new), with an index through which the element's own text is found.
    pub(crate) fn with_index(
        tree: &'d Tree,
        element: NodeId,
        offset: Offset,
        latest: &mut LatestReference,
        index: Option<&TextIndex>,
    ) -> Option<Self> {
        let extractor = TextExtractor { falls_back_on_original: true, ..offset.extractor(tree) };
        let own = TextExtractor { index, ..extractor }.own(element)?;
        let counts = match latest {
            Some((known, counts)) if *known == own => counts.clone(),
            _ => {
                let normal = Counted::new(counted_content(&extractor, own));
                let counts = Arc::new(Counts { normal, raw: OnceLock::new(), assigned: OnceLock::new() });
                *latest = Some((own, counts.clone()));
                counts
            }
        };
        Some(Self { extractor, element, own, counts, aligned: OnceCell::new() })
    }

    pub(crate) fn counted(&self) -> &Counted {
        &self.counts.normal
    }

    /// The text that should stand at `offset`, in the form in which it is counted.
    pub(crate) fn text_of(&self, offset: Offset) -> Cow<'d, str> {
        counted_content(&self.extractor, offset.content)
    }

    /// For an offset that does not fit: a note on the other way of counting by which it is right, if there is one.
    pub(crate) fn tolerance(&self, offset: Offset) -> Option<&'static str> {
        let text = &*counted_content(&self.extractor, offset.content);
        let raw_extractor = TextExtractor { raw: true, ..self.extractor };
        let raw = self.counts.raw.get_or_init(|| Counted::new(raw_extractor.content(self.own)));
        if raw.has_at(offset.offset, text) || raw.has_at(offset.offset, &raw_extractor.content(offset.content)) {
            return Some("it is right if all whitespace and invisible characters count, as before FoLiA 2.4.1");
        }
        let assigned =
            self.counts.assigned.get_or_init(|| Counted::new(without_unassigned(&self.counts.normal.text).into()));
        let stripped = without_unassigned(text);
        let has_unassigned = assigned.text.len() != self.counts.normal.text.len() || stripped.len() != text.len();
        if has_unassigned && assigned.has_at(offset.offset, &stripped) {
            return Some("it is right if private-use characters do not count, as in FoLiApy");
        }
        None
    }

    /// The offsets of the children, found by laying their texts along this one for as long as they fit.
    fn align(&self) -> HashMap<NodeId, u32> {
        let (tree, text) = (self.extractor.tree, &self.counts.normal.text);
        let (mut offsets, mut at) = (HashMap::default(), 0);
        for child in
            tree.live_children(self.element).filter(|&child| tree[child].kind.is_some_and(ElementKind::composes_text))
        {
            let Some(part) = self.extractor.text(child).map(countable) else { continue };
            let mut start = None;
            for word in part.split_whitespace() {
                let rest = text[at..].trim_start();
                at = text.len() - rest.len();
                if !rest.starts_with(word) {
                    return offsets;
                }
                start.get_or_insert(at);
                at += word.len();
            }
            offsets.extend(start.map(|start| (child, self.counts.normal.offset_of(start))));
        }
        offsets
    }

    #[inline]
    pub(crate) fn fits(&self, offset: Offset) -> bool {
        self.counts.normal.has_at(offset.offset, &counted_content(&self.extractor, offset.content))
    }

    /// The offset that follows from the order of the children.
    pub(crate) fn aligned(&self, offset: Offset) -> Option<u32> {
        let aligned = self.aligned.get_or_init(|| self.align()).get(&offset.owner).copied();
        aligned.filter(|&at| self.fits(Offset { offset: at, ..offset }))
    }

    /// The right offset, if there is no doubt: by the order of the children, or because the text occurs once.
    pub(crate) fn locate(&self, offset: Offset) -> Option<u32> {
        if let Some(aligned) = self.aligned(offset) {
            return Some(aligned);
        }
        let text = counted_content(&self.extractor, offset.content);
        let counted = &self.counts.normal;
        let first = counted.text.find(&*text)?;
        if counted.text.rfind(&*text) == Some(first) { Some(counted.offset_of(first)) } else { None }
    }
}
