//! A place in a file, with enough of its line to show it.

use std::ops::Range;

use super::wording::visible;
use crate::source::{Source, Span};

/// The most characters shown before a place, in it, and after it.
const WINDOW: [usize; 3] = [60, 100, 30];

/// What follows a place is shown up to this width, if that is more.
const WIDTH: usize = 120;

/// A place that a diagnostic points at.
///
/// ```
/// # use folia_core::{*, elements::*, spec::*};
/// let error = Document::parse("<html lang='en'/>").unwrap_err();
/// let place = &error.diagnostics()[0].places()[0];
/// assert_eq!((place.line(), &place.excerpt()[place.highlight()]), (1, "html"));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    line: usize,
    column: usize,
    label: String,
    excerpt: String,
    highlight: Range<usize>,
}

impl Place {
    pub(super) fn new(source: &Source, span: Span, label: &str) -> Option<Self> {
        let start = span.start as usize;
        let (stretch, position) = (source.stretch(start)?, source.position(start)?);
        let end = (span.end as usize).min(stretch.end);
        let is_in_line = |c: &char| !matches!(c, '\n' | '\r');

        let before = source.get(stretch.start..start)?;
        let before = if stretch.start == 0 { before.trim_start_matches('\u{feff}') } else { before };
        let mut earlier = before.chars().rev().take_while(is_in_line);
        let shown: Vec<char> = earlier.by_ref().take(WINDOW[0]).collect();
        let cut = earlier.next().map(|_| '…');
        let mut excerpt =
            visible(&cut.into_iter().chain(shown.into_iter().rev()).collect::<String>().replace('\t', "  "));

        let marked: String = source.get(start..end)?.chars().take_while(is_in_line).take(WINDOW[1]).collect();
        let from = excerpt.len();
        excerpt += &visible(&marked.replace('\t', "  "));
        let highlight = from..excerpt.len();

        let mut later = source.get(start + marked.len()..stretch.end)?.chars().take_while(is_in_line).fuse();
        let shown: String = later.by_ref().take(WINDOW[2].max(WIDTH.saturating_sub(excerpt.chars().count()))).collect();
        excerpt += &visible(&shown.replace('\t', "  "));
        excerpt.extend(later.next().map(|_| '…'));
        Some(Self { line: position.line, column: position.column, label: visible(label), excerpt, highlight })
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What there is to see here; it may be empty.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The source line, cut down to a window if it is long.
    pub fn excerpt(&self) -> &str {
        &self.excerpt
    }

    /// The bytes of the [`excerpt`](Self::excerpt) to underline.
    pub fn highlight(&self) -> Range<usize> {
        self.highlight.clone()
    }
}
