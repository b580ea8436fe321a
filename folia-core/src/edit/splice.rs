//! Makes a `t` agree with a new text by changing only what differs, so that its spacing, invisible characters and
//! markup stay as they are.

use std::ops::Range;

use crate::{
    Document, Error, TextOptions,
    store::{NodeId, Span},
    text::{
        Reading,
        normalise::{append_squeezed, comparable, is_joiner, nfc},
        written::{Gap, Ink},
    },
    xml::escape,
};

/// A stretch of the old text's characters, and what is to stand there.
type Change = (Range<usize>, String);

/// The one stretch in which two texts differ, which starts at `offset`. Joiners go with the character before them.
fn difference(old: &[char], new: &str, offset: usize) -> Option<Change> {
    let starts: Vec<_> = new.char_indices().filter(|&(_, c)| !is_joiner(c)).collect();
    let same = |(old, (_, new)): &(&char, &(usize, char))| *old == new;
    let before = old.iter().zip(&starts).take_while(same).count();
    let after = old[before..].iter().rev().zip(starts[before..].iter().rev()).take_while(same).count();
    let byte = |index: usize| starts.get(index).map_or(new.len(), |&(at, _)| at);
    let (range, text) = (offset + before..offset + old.len() - after, &new[byte(before)..byte(starts.len() - after)]);
    (!range.is_empty() || !text.is_empty()).then(|| (range, text.to_owned()))
}

/// Word by word where the words are as many, so that what lies between two changes is left alone.
fn differences(old: &[char], new: &str) -> Vec<Change> {
    let old_words = old.split(|&c| c == ' ');
    if old_words.clone().count() != new.split(' ').count() {
        return difference(old, new, 0).into_iter().collect();
    }
    let mut offset = 0;
    let change = |(old, new): (&[char], &str)| {
        offset += old.len() + 1;
        difference(old, new, offset - old.len() - 1)
    };
    old_words.zip(new.split(' ')).filter_map(change).collect()
}

/// Where a stretch of `old` is written, if that is within one gap. `ink_before` counts what is no space.
fn locate(old: &[char], ink: &[Ink], ink_before: &[usize], range: &Range<usize>) -> Option<(Gap, Span)> {
    let is_ink = |index: Option<usize>| index.and_then(|index| old.get(index)).is_some_and(|&c| c != ' ');
    let start_of_next = |index: usize| ink.get(ink_before[index]).map(|it| (it.gap, it.span.start));
    let end_of_previous = |index: usize| ink.get(ink_before[index].checked_sub(1)?).map(|it| (it.gap, it.span.end));
    let (start, end) = match range.is_empty() {
        true if is_ink(range.start.checked_sub(1)) => (end_of_previous(range.start)?, end_of_previous(range.start)?),
        true => (start_of_next(range.start)?, start_of_next(range.start)?),
        false => (
            if is_ink(Some(range.start)) { start_of_next(range.start)? } else { end_of_previous(range.start)? },
            if is_ink(Some(range.end - 1)) { end_of_previous(range.end)? } else { start_of_next(range.end)? },
        ),
    };
    (start.0 == end.0 && start.1 <= end.1).then_some((start.0, Span { start: start.1, end: end.1 }))
}

impl Document {
    pub(super) fn splice(&mut self, text: NodeId, wanted: &str) -> Result<(), Error> {
        let old: Vec<_> =
            comparable(&Reading::text_of(&self.store, TextOptions::new()).content(text)).chars().collect();
        let mut new = String::new();
        append_squeezed(wanted, &mut new);
        let changes = differences(&old, &nfc(&new));
        if changes.is_empty() {
            return Ok(());
        }
        let (store, mut ink_before) = (&self.store, vec![0]);
        old.iter().for_each(|&c| ink_before.push(ink_before[ink_before.len() - 1] + usize::from(c != ' ')));
        let ink = store.ink(text);
        let is_free = |&(gap, span): &(Gap, Span)| {
            !store.text(span).contains('<') && !store.text(store.gap_span(gap)).contains("<![CDATA[")
        };
        let placed = changes.iter().map(|(range, new)| {
            locate(&old, &ink, &ink_before, range).filter(is_free).map(|(gap, span)| (gap, span, new))
        });
        let placed =
            placed.collect::<Option<Vec<_>>>().filter(|it| it.is_sorted_by(|a, b| a.0 != b.0 || a.1.end <= b.1.start));
        let Some(placed) = placed else {
            return Err(self.refusal_at(
                text,
                "the change reaches across markup in this text",
                "`replace` the whole `<t>`",
            ));
        };

        for in_gap in placed.chunk_by(|a, b| a.0 == b.0) {
            let (gap, mut written) = (in_gap[0].0, String::new());
            let Span { start: mut copied, end } = self.store.gap_span(gap);
            for &(_, span, new) in in_gap {
                written += self.store.text(Span { start: copied, end: span.start });
                escape::text(new, self.edit.style.newline, &mut written);
                copied = span.end;
            }
            written = crate::xml::gap::join(&written, self.store.text(Span { start: copied, end }));
            match gap {
                Gap::Lead(node) => self.set_lead(node, &written)?,
                Gap::Tail(node) => self.set_tail(node, &written)?,
            }
        }
        self.note_text_change(text, true);
        Ok(())
    }
}
