//! Shows where an element's text first differs from that of its children.

use super::messages;
use crate::{
    diagnostic::Message,
    source::Span,
    spec::{Attribute, ElementKind},
    text::{TextExtractor, normalise::comparable, visible_chars},
    tree::{NodeId, Tree},
};

/// How many characters are shown on each side of a difference.
const CONTEXT: usize = 24;

/// How many levels down the child that differs is sought. Each level takes a pass over the text below it.
const MOST_LEVELS: usize = 32;

/// The first place at which two comparable texts differ.
struct Difference {
    /// How many characters come before it, and how many of those are not spaces.
    index: usize,
    visible_before: usize,
    /// The character that each text has there, unless it has ended.
    in_own: Option<char>,
    in_children: Option<char>,
    /// Whether the texts have the same visible character next.
    rest_agrees: bool,
}

impl Difference {
    fn between(own: &str, children: &str) -> Self {
        let index = own.chars().zip(children.chars()).take_while(|(a, b)| a == b).count();
        let next_visible = |text: &str| text.chars().skip(index).find(|&c| c != ' ');
        Self {
            index,
            visible_before: own.chars().take(index).filter(|&c| c != ' ').count(),
            in_own: own.chars().nth(index),
            in_children: children.chars().nth(index),
            rest_agrees: next_visible(own) == next_visible(children),
        }
    }

    /// Whether both texts go on, and one does so with a space.
    fn is_in_spacing(&self) -> bool {
        matches!((self.in_own, self.in_children), (Some(' '), Some(_)) | (Some(_), Some(' ')))
    }
}

/// `own` is the `t` of `element`.
pub(super) fn describe(extractor: &TextExtractor<'_, '_>, element: NodeId, own: NodeId) -> Message {
    let tree = extractor.tree;
    let mut children = String::new();
    extractor.append_children(element, &mut children);
    let children = comparable(&children);
    let own_text = comparable(&extractor.content(own));
    let difference = Difference::between(&own_text, &children);

    let span = match difference.in_own {
        Some(' ') => space_span(tree, own, difference.visible_before),
        _ => visible_char_span(tree, own, difference.visible_before),
    };
    let label = match difference.in_own {
        Some(c) => format!("its own text has {} here", name(c)),
        None => "its own text ends here".to_owned(),
    };
    let of_class = messages::of_class(extractor.class());
    let text = format!("the text{of_class} of {} differs from that of its children", messages::tag(tree, element));
    let message = Message::new(span, text)
        .label(label)
        .note(format!("own text: {}", window(&own_text, difference.index)))
        .note(format!("children: {}", window(&children, difference.index)));
    point_at_child(message, extractor, element, &difference)
}

/// Adds the place of the difference among the children, with help where the fix is plain.
fn point_at_child(
    message: Message,
    extractor: &TextExtractor<'_, '_>,
    element: NodeId,
    difference: &Difference,
) -> Message {
    let tree = extractor.tree;
    let Difference { visible_before, in_children, .. } = *difference;
    let is_in_spacing = difference.is_in_spacing();
    // A space is missing or extra after the last character that agrees, so that is the child to look at.
    let looks_back = in_children.is_none_or(|c| c == ' ') || is_in_spacing;
    let index = if looks_back { visible_before.saturating_sub(1) } else { visible_before };
    let Some((leaf, index_in_leaf)) = leaf_at(extractor, element, index) else { return message };
    let is_at_end = extractor.text(leaf).is_some_and(|text| count_visible(&text) == index_in_leaf + 1);
    let is_after_leaf = is_in_spacing && is_at_end;

    let label = match in_children {
        None => "the children end here".to_owned(),
        Some(' ') if is_at_end => "a space follows this".to_owned(),
        Some(_) if is_after_leaf => "no space follows this".to_owned(),
        Some(c) => format!("this has {}", name(c)),
    };
    let span = match extractor.own(leaf) {
        Some(text) if !is_after_leaf => {
            let has_looked_back = index < visible_before && in_children.is_some();
            visible_char_span(tree, text, index_in_leaf + usize::from(has_looked_back))
        }
        _ => tree.start_tag(leaf),
    };
    let message = message.also(span, label);

    let is_only_spacing = is_after_leaf && difference.rest_agrees;
    match in_children {
        None => message.help("the children must cover all of the text"),
        Some(' ') if is_only_spacing => message.help("add `space=\"no\"` to it, or a space to the text"),
        Some(_) if is_only_spacing && tree.written(leaf, Attribute::Space) == Some("no") => {
            message.help("remove `space=\"no\"` from it, or the space from the text")
        }
        Some(_) => message,
    }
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
    let mut found = None;
    let mut holder = top;
    for _ in 0..MOST_LEVELS {
        let Some((child, index_in_child)) = child_at(extractor, holder, index) else { break };
        holder = child;
        if extractor.tree.is(child, ElementKind::Correction) {
            let has_text = |&branch: &NodeId| extractor.append(branch, &mut String::new());
            holder = extractor.branches(child).into_iter().flatten().find(has_text)?;
        }
        index = index_in_child;
        found = Some((holder, index));
    }
    found
}

/// As [`leaf_at`], but only one level down.
fn child_at(extractor: &TextExtractor<'_, '_>, parent: NodeId, mut index: usize) -> Option<(NodeId, usize)> {
    for child in extractor.parts(parent) {
        let mut text = String::new();
        if !extractor.append(child, &mut text) {
            continue;
        }
        let length = count_visible(&text);
        if index < length {
            return Some((child, index));
        }
        index = (index - length).saturating_sub(count_visible(extractor.delimiter(child)));
    }
    None
}

/// Where the visible character at `index` of a `t` is written, or else where the text ends.
fn visible_char_span(tree: &Tree, text: NodeId, index: usize) -> Span {
    let chars = visible_chars(tree, text);
    match (chars.get(index), chars.last()) {
        (Some(found), _) => found.span,
        (None, Some(last)) => Span { start: last.span.end, end: last.span.end },
        (None, None) => tree.start_tag(text),
    }
}

/// Where the whitespace before the visible character at `index` of a `t` is written. If a tag or an entity is in the way,
/// this gives the character itself.
fn space_span(tree: &Tree, text: NodeId, index: usize) -> Span {
    if index > 0
        && let Some([previous, next]) = visible_chars(tree, text).get(index - 1..=index)
        && previous.gap == next.gap
        && previous.span.end <= next.span.start
    {
        return Span { start: previous.span.end, end: next.span.start };
    }
    visible_char_span(tree, text, index)
}
