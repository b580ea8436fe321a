//! The text in which offsets count: what stands at an offset, and where a text really is.

use std::{
    borrow::Cow,
    cell::OnceCell,
    sync::{Arc, OnceLock},
};

use foldhash::HashMap;

use super::{messages, mismatch, offsets::Offset};
use crate::{
    diagnostic::{Finding, wording::quoted},
    spec::{Attribute, ElementKind},
    store::{Flags, NodeId, Store},
    text::{
        Reading,
        normalise::{countable, without_unassigned},
    },
};

/// Text that can be indexed by code point.
struct Counted {
    text: String,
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

    #[inline]
    fn from(&self, offset: u32) -> Option<&str> {
        let start = if self.starts.is_empty() { offset } else { *self.starts.get(offset as usize)? };
        self.text.get(start as usize..)
    }

    #[inline]
    fn has_at(&self, offset: u32, text: &str) -> bool {
        // Words are short, so this is quicker than a call to compare them.
        self.from(offset)
            .is_some_and(|rest| rest.len() >= text.len() && rest.bytes().zip(text.bytes()).all(|(a, b)| a == b))
    }

    fn offset_of(&self, byte: usize) -> u32 {
        if self.starts.is_empty() {
            byte as u32
        } else {
            self.starts.partition_point(|&start| (start as usize) < byte) as u32
        }
    }
}

#[inline]
fn counted_content<'d>(reading: &Reading<'d, '_>, node: NodeId) -> Cow<'d, str> {
    let content = reading.content(node);
    if reading.store[node].flags.has(Flags::PLAIN) { content } else { countable(content) }
}

/// A text in each way that its offsets may be counted. What only a wrong offset needs is made on demand.
pub(crate) struct Counts {
    normal: Counted,
    raw: OnceLock<Counted>,
    assigned: OnceLock<Counted>,
}

/// The `t` that offsets last counted in. Streams and edits come with one offset at a time, and must not count it anew.
pub(crate) type LatestReference = Option<(NodeId, Arc<Counts>)>;

/// The text of one class of an element, in which offsets count.
pub(crate) struct ReferenceText<'d> {
    reading: Reading<'d, 'd>,
    element: NodeId,
    own: NodeId,
    counts: Arc<Counts>,
    aligned: OnceCell<HashMap<NodeId, u32>>,
}

impl<'d> ReferenceText<'d> {
    pub(crate) fn new(store: &'d Store, element: NodeId, offset: Offset, latest: &mut LatestReference) -> Option<Self> {
        let reading = Reading { checking: true, ..offset.reading(store) };
        let own = reading.own(element)?;
        let count = || Counts {
            normal: Counted::new(counted_content(&reading, own)),
            raw: OnceLock::new(),
            assigned: OnceLock::new(),
        };
        latest.take_if(|(known, _)| *known != own);
        let counts = latest.get_or_insert_with(|| (own, Arc::new(count()))).1.clone();
        Some(Self { reading, element, own, counts, aligned: OnceCell::new() })
    }

    /// How else the offset may have been counted, if it is right that way.
    pub(super) fn tolerance(&self, offset: Offset) -> Option<&'static str> {
        let text = &*counted_content(&self.reading, offset.content);
        let raw_reading = Reading { raw: true, ..self.reading };
        let raw = self.counts.raw.get_or_init(|| Counted::new(raw_reading.content(self.own)));
        if raw.has_at(offset.offset, text) || raw.has_at(offset.offset, &raw_reading.content(offset.content)) {
            return Some("it is right if all whitespace and invisible characters count, as before FoLiA 2.4.1");
        }
        let assigned =
            self.counts.assigned.get_or_init(|| Counted::new(without_unassigned(&self.counts.normal.text).into()));
        let stripped = without_unassigned(text);
        let is_same = assigned.text.len() == self.counts.normal.text.len() && stripped.len() == text.len();
        (!is_same && assigned.has_at(offset.offset, &stripped))
            .then_some("it is right if private-use characters do not count, as in FoLiApy")
    }

    /// The offsets of the children, found by laying their texts along this one for as long as they fit.
    fn align(&self) -> HashMap<NodeId, u32> {
        let (store, text) = (self.reading.store, &self.counts.normal.text);
        let (mut offsets, mut at) = (HashMap::default(), 0);
        for child in
            store.live_children(self.element).filter(|&child| store[child].kind.is_some_and(ElementKind::composes_text))
        {
            let Some(part) = self.reading.text(child).map(countable) else { continue };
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
        self.counts.normal.has_at(offset.offset, &counted_content(&self.reading, offset.content))
    }

    /// The offset that follows from the order of the children.
    pub(crate) fn aligned(&self, offset: Offset) -> Option<u32> {
        let aligned = self.aligned.get_or_init(|| self.align()).get(&offset.owner).copied();
        aligned.filter(|&at| self.fits(Offset { offset: at, ..offset }))
    }

    /// The right offset, if there is no doubt: by the order of the children, or because the text occurs once.
    pub(crate) fn locate(&self, offset: Offset) -> Option<u32> {
        self.aligned(offset).or_else(|| {
            let text = counted_content(&self.reading, offset.content);
            let (first, last) = (self.counts.normal.text.find(&*text)?, self.counts.normal.text.rfind(&*text)?);
            (first == last).then(|| self.counts.normal.offset_of(first))
        })
    }

    pub(super) fn describe(&self, offset: Offset) -> Finding {
        let text = &*counted_content(&self.reading, offset.content);
        let (store, stated) = (self.reading.store, offset.offset);
        let label = match self.counts.normal.from(stated).filter(|rest| !rest.is_empty()) {
            Some(rest) => {
                format!("{} stands there", quoted(&rest.chars().take(text.chars().count().max(1)).collect::<String>()))
            }
            None => {
                format!("that text has only {} characters", self.counts.normal.offset_of(self.counts.normal.text.len()))
            }
        };
        let occurrences =
            || self.counts.normal.text.match_indices(text).map(|(at, _)| self.counts.normal.offset_of(at));
        let (help, near) = match self.locate(offset) {
            Some(right) => (format!("the right offset is {right}{}", self.miscount(right, stated)), right),
            None => match occurrences().min_by_key(|at| at.abs_diff(stated)) {
                Some(nearest) => (format!("it occurs more than once; the nearest offset is {nearest}"), nearest),
                None => (
                    "it does not occur in that text at all".to_owned(),
                    stated.min(self.counts.normal.offset_of(self.counts.normal.text.len())),
                ),
            },
        };
        let reference = messages::tag(store, self.element);
        Finding::new(
            store.span_of(offset.content, Attribute::Offset),
            format!("{} is not at offset {stated} in the text of {reference}", quoted(text)),
        )
        .label(label)
        .also(store.start_tag(self.own), "the offset counts in this text")
        .note(format!("that text: {}", mismatch::window(&self.counts.normal.text, near as usize)))
        .help(help)
    }

    /// Names the usual ways to miscount.
    fn miscount(&self, right: u32, stated: u32) -> &'static str {
        let before = &self.counts.normal.text
            [..self.counts.normal.text.len() - self.counts.normal.from(right).map_or(0, str::len)];
        match stated as usize {
            stated if stated == before.encode_utf16().count() => "; offsets count code points, not UTF-16 units",
            stated if stated == before.len() => "; offsets count code points, not bytes",
            stated if stated == right as usize + 1 => "; offsets start at 0",
            _ => "",
        }
    }
}
