//! Finds the name that a misspelt one was meant to be.

use std::fmt;

/// The candidate of which `wrong` is most likely a misspelling.
pub(crate) fn nearest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // The edit distance takes quadratic time, so both the names and their number are bounded.
    const LONGEST: usize = 200;
    const MOST_CANDIDATES: usize = 10_000;
    if wrong.len() > LONGEST {
        return None;
    }
    let lower = wrong.to_lowercase();
    let most_edits = (lower.chars().count() / 3).clamp(1, 4);
    let mut best = None;
    let mut fewest_edits = most_edits + 1;
    for name in candidates.into_iter().take(MOST_CANDIDATES) {
        if name == wrong || name.len().abs_diff(wrong.len()) > 2 * most_edits {
            continue;
        }
        let edits = strsim::osa_distance(&lower, &name.to_lowercase());
        if edits < fewest_edits {
            best = Some(name);
            fewest_edits = edits;
        }
    }
    best
}

/// The error of parsing a string that is no variant of one of the enums in this module.
///
/// ```
/// use folia_core::spec::{AnnotationType, ElementKind};
///
/// assert_eq!("w".parse(), Ok(ElementKind::Word));
/// assert_eq!("<w>".parse(), Ok(ElementKind::Word));
/// let error = "lema".parse::<AnnotationType>().unwrap_err();
/// assert_eq!(error.nearest(), Some("lemma"));
/// assert_eq!(error.to_string(), "unknown annotation type `lema`; did you mean `lemma`?");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    /// What the enum's variants are, as in "annotation type".
    what: &'static str,
    name: String,
    known: &'static [&'static str],
}

impl UnknownName {
    pub(crate) fn new(what: &'static str, name: &str, known: &'static [&'static str]) -> Self {
        Self { what, name: name.to_owned(), known }
    }

    /// The known name that was most likely meant, if one is near enough.
    pub fn nearest(&self) -> Option<&'static str> {
        nearest(&self.name, self.known.iter().copied())
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_LISTED: usize = 10;
        write!(f, "unknown {} `{}`", self.what, self.name.escape_debug())?;
        match self.nearest() {
            Some(meant) => write!(f, "; did you mean `{meant}`?"),
            None if self.known.len() <= MOST_LISTED => write!(f, "; expected one of `{}`", self.known.join("`, `")),
            None => Ok(()),
        }
    }
}

impl std::error::Error for UnknownName {}
