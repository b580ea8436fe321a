//! Finds where strings stand in a text that they need not cover, such as those of `str` and `morpheme`.
//!
//! A string that occurs once is an *anchor*. The strings between two anchors are laid out as far to the left as their
//! order allows, and as far to the right. A string that has the same place in both can have no other.

use std::{borrow::Cow, ops::Range};

/// For fewer strings than this, searching the text for each is quicker than making an index.
const FEWEST_INDEXED: usize = 64;

/// How many bytes of a suffix the index is sorted by.
const KEY_LENGTH: usize = 64;

/// A string whose place is sought.
pub(super) struct Sought<'d> {
    pub text: Cow<'d, str>,
    /// The offset that it has, which may be wrong but still tells its order.
    pub stated: u32,
    pub occurrence: Occurrence,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Occurrence {
    Never,
    /// It has the byte at which it begins.
    Once(usize),
    Often,
}

/// Tells how often strings occur in one text.
pub(super) struct Searcher<'t> {
    text: &'t str,
    /// Where each character begins, sorted by the text from there on.
    suffixes: Option<Vec<u32>>,
}

impl<'t> Searcher<'t> {
    pub(super) fn new(text: &'t str, searches: usize) -> Self {
        let mut searcher = Self { text, suffixes: None };
        if searches >= FEWEST_INDEXED {
            let mut suffixes: Vec<_> = text.char_indices().map(|(at, _)| at as u32).collect();
            suffixes.sort_unstable_by_key(|&at| searcher.key(at));
            searcher.suffixes = Some(suffixes);
        }
        searcher
    }

    fn key(&self, at: u32) -> &'t [u8] {
        let rest = &self.text.as_bytes()[at as usize..];
        &rest[..rest.len().min(KEY_LENGTH)]
    }

    pub(super) fn occurrence(&self, string: &str) -> Occurrence {
        let (one, another) = match &self.suffixes {
            None => {
                let first = self.text.find(string);
                (first, first.and_then(|first| self.text.rfind(string).filter(|&last| last != first)))
            }
            Some(suffixes) => {
                let key = &string.as_bytes()[..string.len().min(KEY_LENGTH)];
                let from = suffixes.partition_point(|&at| self.key(at) < key);
                let alike = suffixes[from..].iter().take_while(|&&at| self.key(at).starts_with(key));
                let mut found = alike.map(|&at| at as usize).filter(|&at| self.text[at..].starts_with(string));
                (found.next(), found.next())
            }
        };
        match (one, another) {
            (None, _) => Occurrence::Never,
            (Some(at), None) => Occurrence::Once(at),
            (Some(_), Some(_)) => Occurrence::Often,
        }
    }
}

/// The byte at which each string begins, where there is no doubt. `strings` are in the order of the document.
///
/// Their order in the text is either that, or that of their stated offsets. Where the two give different places, there
/// is doubt.
pub(super) fn locate(text: &str, strings: &[Sought<'_>]) -> Vec<Option<usize>> {
    let mut order: Vec<_> =
        (0..strings.len()).filter(|&index| strings[index].occurrence != Occurrence::Never).collect();
    let by_document = locate_in_order(text, strings, &order);
    if order.is_sorted_by_key(|&index| strings[index].stated) {
        return by_document;
    }
    order.sort_by_key(|&index| strings[index].stated);
    let by_offset = locate_in_order(text, strings, &order);
    let agreed = |places| match places {
        (Some(one), Some(other)) if one != other => None,
        (one, other) => Option::or(one, other),
    };
    by_document.into_iter().zip(by_offset).map(agreed).collect()
}

/// A string that occurs once.
struct Anchor {
    /// Its position in the order.
    rank: usize,
    bytes: Range<usize>,
}

/// `order` has indexes into `strings`.
fn locate_in_order(text: &str, strings: &[Sought<'_>], order: &[usize]) -> Vec<Option<usize>> {
    let mut places = vec![None; strings.len()];
    let mut anchors = Vec::new();
    for (rank, &index) in order.iter().enumerate() {
        if let Occurrence::Once(at) = strings[index].occurrence {
            places[index] = Some(at);
            anchors.push(Anchor { rank, bytes: at..at + strings[index].text.len() });
        }
    }
    let Some(anchors) = without_strays(anchors) else { return places };
    let end_of_text = Anchor { rank: order.len(), bytes: text.len()..text.len() };
    let mut next_rank = 0;
    let mut start = 0;
    for anchor in anchors.into_iter().chain([end_of_text]) {
        let is_repeated = |&index: &usize| strings[index].occurrence == Occurrence::Often;
        let between: Vec<_> = order[next_rank..anchor.rank].iter().copied().filter(is_repeated).collect();
        let texts: Vec<_> = between.iter().map(|&index| &*strings[index].text).collect();
        for matching in [Matching::Anywhere, Matching::WholeWords] {
            let forced = forced_places(text, start..anchor.bytes.start, &texts, matching);
            for (&index, place) in between.iter().zip(forced.unwrap_or_default()) {
                places[index] = places[index].or(place);
            }
        }
        next_rank = anchor.rank + 1;
        start = anchor.bytes.end;
    }
    places
}

/// Drops each pair of neighbours that is out of order. Gives none if the order is evidently not that of the text.
fn without_strays(anchors: Vec<Anchor>) -> Option<Vec<Anchor>> {
    let are_in_order = |first: &Anchor, second: &Anchor| first.bytes.end <= second.bytes.start;
    let mut is_stray = vec![false; anchors.len()];
    for (index, pair) in anchors.windows(2).enumerate() {
        if !are_in_order(&pair[0], &pair[1]) {
            is_stray[index..index + 2].fill(true);
        }
    }
    let total = anchors.len();
    let kept: Vec<_> = anchors.into_iter().zip(is_stray).filter(|(_, is_stray)| !is_stray).map(|(it, _)| it).collect();
    let are_most = kept.len() * 4 >= total * 3;
    if are_most && kept.is_sorted_by(are_in_order) { Some(kept) } else { None }
}

#[derive(Clone, Copy)]
enum Matching {
    Anywhere,
    /// An occurrence inside a longer word does not count.
    WholeWords,
}

/// For each string the place that it must have if all stand in `window` in their order. Gives none if they cannot.
fn forced_places(text: &str, window: Range<usize>, strings: &[&str], matching: Matching) -> Option<Vec<Option<usize>>> {
    let counts = |at: usize, string: &str| match matching {
        Matching::Anywhere => true,
        Matching::WholeWords => !is_inside_word(text, at) && !is_inside_word(text, at + string.len()),
    };
    let mut leftmost = Vec::new();
    let mut start = window.start;
    for &string in strings {
        let mut occurrences = text[start..window.end].match_indices(string).map(|(at, _)| start + at);
        let at = occurrences.find(|&at| counts(at, string))?;
        leftmost.push(at);
        start = at + string.len();
    }
    let mut places = vec![None; strings.len()];
    let mut end = window.end;
    for (index, &string) in strings.iter().enumerate().rev() {
        let mut occurrences = text[window.start..end].rmatch_indices(string).map(|(at, _)| window.start + at);
        end = occurrences.find(|&at| counts(at, string))?;
        if end == leftmost[index] {
            places[index] = Some(end);
        }
    }
    Some(places)
}

fn is_inside_word(text: &str, at: usize) -> bool {
    let (before, after) = text.split_at(at);
    before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
}
