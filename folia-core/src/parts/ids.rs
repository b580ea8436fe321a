//! The IDs that splitting gives out, by which joining knows parts that belong together. Unlike comments, IDs survive
//! the tools that annotate the parts in between.

use crate::spec::ElementKind;

const SPLIT: &str = ".split-";

/// The ID of a part, such as `book.split-div.3`.
#[derive(Clone, Copy)]
pub(super) struct PartId<'a> {
    /// The ID of the document that was split.
    pub whole: &'a str,
    pub unit: ElementKind,
    /// Counted from 1.
    pub number: usize,
}

impl<'a> PartId<'a> {
    pub(super) fn parse(id: &'a str) -> Option<Self> {
        let (whole, rest) = id.rsplit_once(SPLIT)?;
        let (tag, number) = rest.rsplit_once('.')?;
        Some(Self { whole, unit: ElementKind::from_tag(tag)?, number: number.parse().ok()? })
    }

    pub(super) fn written(self) -> String {
        format!("{}{SPLIT}{}.{}", self.whole, self.unit.tag(), self.number)
    }

    /// Whether this is a later part of the same split.
    pub(super) fn follows(self, earlier: Self) -> bool {
        (self.whole, self.unit) == (earlier.whole, earlier.unit) && self.number > earlier.number
    }
}

/// The ID for an element without one that stands in several parts of the document `whole`.
pub(super) fn shared_id(whole: &str, number: usize) -> String {
    format!("{whole}{SPLIT}shared.{number}")
}

pub(super) fn is_shared_id(id: &str, whole: &str) -> bool {
    let number = id.rsplit_once('.').and_then(|(_, number)| number.parse().ok());
    id.starts_with(whole) && number.is_some_and(|number| id == shared_id(whole, number))
}
