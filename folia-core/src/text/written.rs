//! Where the characters of a text are written, for pointing at one and for changing a few.

use super::normalise::is_ink;
use crate::{
    spec::Family,
    store::{NodeId, Span, Store},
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
pub(crate) struct Ink {
    pub gap: Gap,
    pub span: Span,
}

impl Store {
    pub(crate) fn gap_span(&self, gap: Gap) -> Span {
        match gap {
            Gap::Lead(node) => self[node].lead(&self.source),
            Gap::Tail(node) => self[node].tail(&self.source),
        }
    }

    /// The visible characters of a `t`, as they are after normalising.
    pub(crate) fn ink(&self, text: NodeId) -> Vec<Ink> {
        let gives_content =
            |node: NodeId| self[node].kind.is_some_and(|it| it.is(Family::Textmarkup) && it.rules().renders.is_none());
        let (mut ink, mut skipped) = (Vec::new(), None);
        for (node, is_entering) in self.walk(text).skip(1) {
            match skipped {
                Some(top) => skipped = (top != node).then_some(top),
                None if is_entering => {
                    self.add_ink(Gap::Lead(node), &mut ink);
                    skipped = (!gives_content(node)).then_some(node);
                }
                None => self.add_ink(Gap::Tail(node), &mut ink),
            }
        }
        ink
    }

    fn add_ink(&self, gap: Gap, ink: &mut Vec<Ink>) {
        let (mut at, mut base) = (self.gap_span(gap).start as usize, None);
        let mut add = |c: char, span: Span| match base.and_then(|base| unicode_normalization::char::compose(base, c)) {
            Some(composed) => {
                base = Some(composed);
                ink.last_mut().into_iter().for_each(|last| last.span.end = span.end);
            }
            None => {
                base = Some(c).filter(|&c| is_ink(c));
                ink.extend(base.map(|_| Ink { gap, span }));
            }
        };
        for (item, is_remark) in gap::items(self.text(self.gap_span(gap))) {
            let literal = item.strip_prefix("<![CDATA[").and_then(|data| data.strip_suffix("]]>"));
            let (mut rest, mut start) = literal.map_or((item, at), |data| (data, at + "<![CDATA[".len()));
            while let Some(c) = rest.chars().next().filter(|_| !is_remark) {
                let reference = if c == '&' && literal.is_none() { rest.find(';') } else { None };
                let length = reference.map_or(c.len_utf8(), |end| end + 1);
                let span = Span::new(start, start + length);
                match reference {
                    Some(_) => {
                        self.entities.for_each_run(&rest[..length], |run| run.chars().for_each(|c| add(c, span)))
                    }
                    None => add(c, span),
                }
                (rest, start) = (&rest[length..], start + length);
            }
            at += item.len();
        }
    }
}
