//! Where the characters of a text are written, for pointing at one and for changing a few.

use unicode_normalization::char::compose;

use crate::{
    source::Span,
    spec::Family,
    tree::{NodeId, Tree, Visit},
    unicode::is_visible,
    xml::gap,
};

/// A stretch between two tags.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gap {
    /// Before the start tag of this element.
    Lead(NodeId),
    /// Before the end tag of this element.
    Tail(NodeId),
}

/// One visible character of a text. Those of one entity share its span.
#[derive(Clone, Copy)]
pub(crate) struct VisibleChar {
    pub gap: Gap,
    pub span: Span,
}

impl Gap {
    pub(crate) fn span(self, tree: &Tree) -> Span {
        match self {
            Self::Lead(node) => tree[node].lead(&tree.source),
            Self::Tail(node) => tree[node].tail(&tree.source),
        }
    }
}

/// The visible characters of a `t`, as they are after normalising.
pub(crate) fn visible_chars(tree: &Tree, text: NodeId) -> Vec<VisibleChar> {
    let gives_content = |node: NodeId| {
        tree[node].kind.is_some_and(|kind| kind.is(Family::Textmarkup) && kind.rules().renders.is_none())
    };
    let mut chars = Vec::new();
    // The element that is being passed over with all that it holds, such as a `desc`.
    let mut skipped = None;
    for visit in tree.walk(text).skip(1) {
        match visit {
            Visit::Leave(node) if skipped == Some(node) => skipped = None,
            _ if skipped.is_some() => {}
            Visit::Enter(node) => {
                add_chars_of(tree, Gap::Lead(node), &mut chars);
                if !gives_content(node) {
                    skipped = Some(node);
                }
            }
            Visit::Leave(node) => add_chars_of(tree, Gap::Tail(node), &mut chars),
        }
    }
    chars
}

fn add_chars_of(tree: &Tree, gap: Gap, chars: &mut Vec<VisibleChar>) {
    // A combining mark joins the character before it, as it does in NFC.
    let mut base = None;
    let mut add = |c: char, span: Span| {
        if let Some(composed) = base.and_then(|base| compose(base, c))
            && let Some(last) = chars.last_mut()
        {
            base = Some(composed);
            last.span.end = span.end;
        } else if is_visible(c) {
            base = Some(c);
            chars.push(VisibleChar { gap, span });
        } else {
            base = None;
        }
    };
    let mut start = gap.span(tree).start as usize;
    for (item, is_comment) in gap::items(tree.text(gap.span(tree))) {
        if !is_comment {
            for_each_char(tree, item, start, &mut add);
        }
        start += item.len();
    }
}

/// Gives `visit` each character that a CDATA section or a stretch of text stands for, with the span that writes it.
fn for_each_char(tree: &Tree, item: &str, mut start: usize, visit: &mut impl FnMut(char, Span)) {
    let cdata = item.strip_prefix("<![CDATA[").and_then(|data| data.strip_suffix("]]>"));
    if cdata.is_some() {
        start += "<![CDATA[".len();
    }
    let mut rest = cdata.unwrap_or(item);
    while let Some(c) = rest.chars().next() {
        let reference_end = if c == '&' && cdata.is_none() { rest.find(';') } else { None };
        let length = reference_end.map_or(c.len_utf8(), |end| end + 1);
        let span = Span::new(start, start + length);
        if reference_end.is_some() {
            tree.entities.for_each_run(&rest[..length], |run| run.chars().for_each(|c| visit(c, span)));
        } else {
            visit(c, span);
        }
        rest = &rest[length..];
        start += length;
    }
}
