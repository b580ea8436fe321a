//! Shows where an element's text first differs from that of its children.

use crate::{
    diagnostic::{Message, wording::quoted},
    source::Span,
    spec::{Attribute, ElementKind},
    text::{TextExtractor, normalise::comparable, visible_chars},
    tree::{CURRENT, NodeId, Tree},
};

/// How many characters are shown on each side of a difference.
const CONTEXT: usize = 24;

pub(super) fn describe(extractor: &TextExtractor<'_, '_>, node: NodeId, own: NodeId) -> Message {
    let tree = extractor.tree;
    let mut children = String::new();
    extractor.append_children(node, &mut children);
    let (own_text, children) = (comparable(&extractor.content(own)), comparable(&children));
    let same = own_text.chars().zip(children.chars()).take_while(|(a, b)| a == b).count();
    let (in_own, in_children) = (own_text.chars().nth(same), children.chars().nth(same));
    let visible_before = own_text.chars().take(same).filter(|&c| c != ' ').count();

    let class =
        if extractor.class() == CURRENT { String::new() } else { format!(" of class {}", quoted(extractor.class())) };
    let message = format!("the text{class} of {} differs from that of its children", super::messages::tag(tree, node));
    let mut message = Message::new(visible_char_span(tree, own, visible_before, in_own == Some(' ')), message)
        .label(in_own.map_or("its own text ends here".into(), |c| format!("its own text has {} here", name(c))))
        .note(format!("own text: {}", window(&own_text, same)))
        .note(format!("children: {}", window(&children, same)));

    // A space is missing or extra after the last character that agrees, so that is the child to look at.
    let is_spacing = in_own.is_some() && in_children.is_some() && (in_own == Some(' ') || in_children == Some(' '));
    let index = if in_children.is_none_or(|c| c == ' ') || is_spacing {
        visible_before.saturating_sub(1)
    } else {
        visible_before
    };
    let Some((leaf, inside)) = leaf_at(extractor, node, index) else { return message };
    let is_at_end = extractor.text(leaf).is_some_and(|text| count_visible(&text) == inside + 1);
    let is_unspaced = tree.written(leaf, Attribute::Space) == Some("no");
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
    let span = match extractor.own(leaf) {
        Some(text) if !is_at_end || !is_spacing => {
            visible_char_span(tree, text, inside + usize::from(index < visible_before && in_children.is_some()), false)
        }
        _ => tree.start_tag(leaf),
    };
    message = message.also(span, label);
    message.maybe_help(help.map(str::to_owned))
}

fn count_visible(text: &str) -> usize {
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
fn leaf_at(extractor: &TextExtractor<'_, '_>, top: NodeId, mut index: usize) -> Option<(NodeId, usize)> {
    let tree = extractor.tree;
    let (mut found, mut next) = (None, tree[top].first_child);
    while let Some(child) = next {
        next = tree[child].next;
        let mut text = String::new();
        if !tree[child].kind.is_some_and(ElementKind::composes_text) || !extractor.append(child, &mut text) {
            continue;
        }
        let length = count_visible(&text);
        if index >= length {
            index = (index - length).saturating_sub(count_visible(extractor.delimiter(child)));
            continue;
        }
        let is_correction = tree[child].kind == Some(ElementKind::Correction);
        let has_text = |&branch: &NodeId| extractor.append(branch, &mut String::new());
        let holder =
            if is_correction { extractor.branches(child).into_iter().flatten().find(has_text)? } else { child };
        (found, next) = (Some((holder, index)), tree[holder].first_child);
    }
    found
}

/// Where the visible character at `index` of a `t` is written, or with `space_before` the whitespace ahead of it.
fn visible_char_span(tree: &Tree, text: NodeId, index: usize, space_before: bool) -> Span {
    let chars = visible_chars(tree, text);
    match (index.checked_sub(1).and_then(|previous| chars.get(previous)), chars.get(index)) {
        (Some(previous), Some(next))
            if space_before && previous.gap == next.gap && previous.span.end <= next.span.start =>
        {
            Span { start: previous.span.end, end: next.span.start }
        }
        (_, Some(next)) => next.span,
        _ => {
            chars.last().map_or_else(|| tree.start_tag(text), |last| Span { start: last.span.end, end: last.span.end })
        }
    }
}
