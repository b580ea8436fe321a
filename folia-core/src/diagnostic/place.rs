//! A place in a file, with enough of its line to show it.

use std::ops::Range;

use super::wording::visible;
use crate::source::{Source, Span};

/// The most characters that are shown before a place, and of the place itself.
const MOST_BEFORE: usize = 60;
const MOST_MARKED: usize = 100;

/// What follows a place is shown until the excerpt is `WIDTH` characters long, but at least `FEWEST_AFTER` of it are.
const WIDTH: usize = 120;
const FEWEST_AFTER: usize = 30;

/// The first `most` of `characters` that come before a line end, and whether the line has more.
fn take_in_line(characters: impl Iterator<Item = char>, most: usize) -> (String, bool) {
    let mut line = characters.take_while(|c| !matches!(c, '\n' | '\r')).fuse();
    let taken = line.by_ref().take(most).collect();
    (taken, line.next().is_some())
}

fn printable(text: &str) -> String {
    visible(&text.replace('\t', "  "))
}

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
        let stretch = source.stretch(start)?;
        let position = source.position(start)?;
        let end = (span.end as usize).min(stretch.end);
        let mut excerpt = String::new();

        let mut before = source.get(stretch.start..start)?;
        if stretch.start == 0 {
            before = before.trim_start_matches('\u{feff}');
        }
        let (reversed, has_more) = take_in_line(before.chars().rev(), MOST_BEFORE);
        if has_more {
            excerpt.push('…');
        }
        excerpt += &printable(&reversed.chars().rev().collect::<String>());

        let (marked, _) = take_in_line(source.get(start..end)?.chars(), MOST_MARKED);
        let highlight_start = excerpt.len();
        excerpt += &printable(&marked);
        let highlight = highlight_start..excerpt.len();

        let room = FEWEST_AFTER.max(WIDTH.saturating_sub(excerpt.chars().count()));
        let (after, has_more) = take_in_line(source.get(start + marked.len()..stretch.end)?.chars(), room);
        excerpt += &printable(&after);
        if has_more {
            excerpt.push('…');
        }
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
