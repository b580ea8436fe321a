//! The version of FoLiA that a document states.

use crate::spec::VERSION;

/// A missing version is the lowest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Version([u32; 3]);

impl Version {
    /// The version, and whether it is written without a suffix or a fourth number.
    pub(crate) fn parse(text: &str) -> Option<(Self, bool)> {
        let (numbers, suffix) =
            text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
        let numbers = if suffix.is_empty() {
            numbers
        } else {
            numbers.strip_suffix('.').filter(|it| it.split('.').count() >= 3).unwrap_or(numbers)
        };
        let parts: Vec<u32> = numbers.split('.').map(|part| part.parse().ok()).collect::<Option<_>>()?;
        let version = Self(std::array::from_fn(|index| parts.get(index).copied().unwrap_or(0)));
        let is_suffix = suffix.is_empty() || parts.len() >= 3 || suffix.starts_with(['-', '+']);
        (parts.len() <= 4 && is_suffix).then_some((version, parts.len() <= 3 && suffix.is_empty()))
    }

    /// The version of the spec.
    pub(crate) fn latest() -> Self {
        Self::parse(VERSION).unwrap_or_default().0
    }

    /// From 1.5 on, inconsistent text and wrong offsets are errors.
    pub(crate) fn binds_text(self) -> bool {
        self >= Self([1, 5, 0])
    }

    /// Before 2.0 few declarations were needed.
    #[inline]
    pub(crate) fn is_legacy(self) -> bool {
        self.0[0] < 2
    }
}
