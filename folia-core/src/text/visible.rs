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
    Lead(NodeId),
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
    let (mut chars, mut skipped) = (Vec::new(), None);
    for visit in tree.walk(text).skip(1) {
        match (visit, skipped) {
            (Visit::Leave(node), Some(top)) if node == top => skipped = None,
            (_, Some(_)) => {}
            (Visit::Enter(node), None) => {
                add_chars_of(tree, Gap::Lead(node), &mut chars);
                if !gives_content(node) {
                    skipped = Some(node);
                }
            }
            (Visit::Leave(node), None) => add_chars_of(tree, Gap::Tail(node), &mut chars),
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
    let mut item_start = gap.span(tree).start as usize;
    for (item, is_comment) in gap::items(tree.text(gap.span(tree))) {
        let cdata = item.strip_prefix("<![CDATA[").and_then(|data| data.strip_suffix("]]>"));
        let (mut rest, mut start) = match cdata {
            _ if is_comment => ("", item_start),
            Some(data) => (data, item_start + "<![CDATA[".len()),
            None => (item, item_start),
        };
        while let Some(c) = rest.chars().next() {
            let reference_end = if c == '&' && cdata.is_none() { rest.find(';') } else { None };
            let length = reference_end.map_or(c.len_utf8(), |end| end + 1);
            let span = Span::new(start, start + length);
            match reference_end {
                Some(_) => tree.entities.for_each_run(&rest[..length], |run| run.chars().for_each(|c| add(c, span))),
                None => add(c, span),
            }
            rest = &rest[length..];
            start += length;
        }
        item_start += item.len();
    }
}
