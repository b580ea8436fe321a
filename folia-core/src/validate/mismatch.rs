//! Shows where an element's text first differs from that of its children.

use crate::{
    diagnostic::{Finding, wording::quoted},
    spec::{Attribute, ElementKind},
    store::{NodeId, Span, Store},
    text::{CURRENT, Reading, normalise::comparable},
};

/// How many characters are shown on each side of a difference.
const CONTEXT: usize = 24;

pub(super) fn describe(reading: &Reading<'_, '_>, node: NodeId, own: NodeId) -> Finding {
    let store = reading.store;
    let mut children = String::new();
    reading.append_children(node, &mut children);
    let (own_text, children) = (comparable(&reading.content(own)), comparable(&children));
    let same = own_text.chars().zip(children.chars()).take_while(|(a, b)| a == b).count();
    let (in_own, in_children) = (own_text.chars().nth(same), children.chars().nth(same));
    let ink_before = own_text.chars().take(same).filter(|&c| c != ' ').count();

    let class =
        if reading.class() == CURRENT { String::new() } else { format!(" of class {}", quoted(reading.class())) };
    let message = format!("the text{class} of {} differs from that of its children", super::messages::tag(store, node));
    let mut finding = Finding::new(ink_span(store, own, ink_before, in_own == Some(' ')), message)
        .label(in_own.map_or("its own text ends here".into(), |c| format!("its own text has {} here", name(c))))
        .note(format!("own text: {}", window(&own_text, same)))
        .note(format!("children: {}", window(&children, same)));

    // A space is missing or extra after the last character that agrees, so that is the child to look at.
    let is_spacing = in_own.is_some() && in_children.is_some() && (in_own == Some(' ') || in_children == Some(' '));
    let index =
        if in_children.is_none_or(|c| c == ' ') || is_spacing { ink_before.saturating_sub(1) } else { ink_before };
    let Some((leaf, inside)) = leaf_at(reading, node, index) else { return finding };
    let is_at_end = reading.text(leaf).is_some_and(|text| ink(&text) == inside + 1);
    let is_unspaced = store.written(leaf, Attribute::Space) == Some("no");
    let rest_agrees = || {
        let after = |text: &str| text.chars().skip(same).find(|&c| c != ' ');
        after(&own_text) == after(&children)
    };
    let (label, help) = match in_children {
        None => ("the children end here".to_owned(), Some("the children must cover all of the text")),
        Some(' ') if is_at_end => (
            "a space follows this".to_owned(),
            (is_spacing && rest_agrees()).then_some("add `space=\"no\"` to it, or a space to the text"),
        ),
        Some(_) if is_spacing && is_at_end => (
            "no space follows this".to_owned(),
            (is_unspaced && rest_agrees()).then_some("remove `space=\"no\"` from it, or the space from the text"),
        ),
        Some(c) => (format!("this has {}", name(c)), None),
    };
    let span = match reading.own(leaf) {
        Some(text) if !is_at_end || !is_spacing => {
            ink_span(store, text, inside + usize::from(index < ink_before && in_children.is_some()), false)
        }
        _ => store.start_tag(leaf),
    };
    finding = finding.also(span, label);
    finding.maybe_help(help.map(str::to_owned))
}

fn ink(text: &str) -> usize {
    comparable(text).chars().filter(|&c| c != ' ').count()
}

/// A character with its code, since many look alike.
fn name(c: char) -> String {
    match c {
        ' ' => "a space".to_owned(),
        _ if c.is_ascii() => format!("`{c}`"),
        _ => format!("`{c}` (U+{:04X})", u32::from(c)),
    }
}

/// The text around the character at `index`.
pub(super) fn window(text: &str, index: usize) -> String {
    let start = index.saturating_sub(CONTEXT);
    let mut rest = text.chars().skip(start);
    let shown: String = rest.by_ref().take(index - start + CONTEXT).collect();
    format!("\"{}{shown}{}\"", if start > 0 { "…" } else { "" }, if rest.next().is_some() { "…" } else { "" })
}

/// The deepest element that gives the visible character at `index` of the children's text, and its index in there.
fn leaf_at(reading: &Reading<'_, '_>, top: NodeId, mut index: usize) -> Option<(NodeId, usize)> {
    let store = reading.store;
    let (mut found, mut next) = (None, store[top].first_child);
    while let Some(child) = next {
        next = store[child].next;
        let mut text = String::new();
        if !store[child].kind.is_some_and(ElementKind::composes_text) || !reading.append(child, &mut text) {
            continue;
        }
        let length = ink(&text);
        if index >= length {
            index = (index - length).saturating_sub(ink(reading.delimiter(child)));
            continue;
        }
        let is_correction = store[child].kind == Some(ElementKind::Correction);
        let has_text = |&branch: &NodeId| reading.append(branch, &mut String::new());
        let holder = if is_correction { reading.branches(child).into_iter().flatten().find(has_text)? } else { child };
        (found, next) = (Some((holder, index)), store[holder].first_child);
    }
    found
}

/// Where the visible character at `index` of a `t` is written, or with `space_before` the whitespace ahead of it.
fn ink_span(store: &Store, text: NodeId, index: usize, space_before: bool) -> Span {
    let ink = store.ink(text);
    match (index.checked_sub(1).and_then(|previous| ink.get(previous)), ink.get(index)) {
        (Some(previous), Some(next))
            if space_before && previous.gap == next.gap && previous.span.end <= next.span.start =>
        {
            Span { start: previous.span.end, end: next.span.start }
        }
        (_, Some(next)) => next.span,
        _ => ink.last().map_or_else(|| store.start_tag(text), |last| Span { start: last.span.end, end: last.span.end }),
    }
}
