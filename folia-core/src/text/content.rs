//! The content of one `t`, `ph` or markup element.

use std::borrow::Cow;

use super::{
    TextExtractor,
    normalise::{append_squeezed, nfc},
};
use crate::{
    spec::{Family, rules::Holds},
    tree::{Flags, NodeId},
    unicode::{is_joiner, is_visible},
};

impl<'d> TextExtractor<'d, '_> {
    #[inline]
    pub(crate) fn content(&self, id: NodeId) -> Cow<'d, str> {
        let node = &self.tree[id];
        if node.flags.has(Flags::PLAIN) {
            self.tree.text(node.tail(&self.tree.source)).into()
        } else {
            self.normalised(id)
        }
    }

    #[inline(never)]
    fn normalised(&self, id: NodeId) -> Cow<'d, str> {
        if self.tree[id].kind.is_none_or(|kind| kind.rules().holds != Holds::Text) {
            return self.tree.character_data(id);
        }
        let mut out = String::new();
        self.append_mixed(id, &mut out);
        if let Cow::Owned(composed) = nfc(&out) {
            out = composed;
        }
        out.into()
    }

    fn append_mixed(&self, id: NodeId, out: &mut String) {
        let tree = self.tree;
        let mut line = Line { start: out.len(), pending_space: false };
        let preserves = tree[id].flags.has(Flags::PRESERVE);
        let mut children = tree.children(id);
        for gap in tree.gaps(id) {
            tree.entities.for_each_run(gap, |run| match (self.raw, preserves) {
                (true, _) => out.push_str(run),
                (false, true) => append_preserved(run, out),
                (false, false) => line.append_run(run, out),
            });
            let Some((child, kind)) = children.next().and_then(|child| Some((child, tree[child].kind?))) else {
                continue;
            };
            if let Some(rendered) = kind.rules().renders {
                line.pending_space = false;
                out.push_str(rendered);
            } else if kind.is(Family::Textmarkup) {
                line.flush_space(out);
                self.append_mixed(child, out);
            }
        }
    }
}

/// The content of one element so far.
struct Line {
    start: usize,
    /// Whitespace ended the last run. It gives a space only if more text or markup follows.
    pending_space: bool,
}

impl Line {
    fn flush_space(&mut self, out: &mut String) {
        if std::mem::take(&mut self.pending_space) {
            out.push(' ');
        }
    }

    fn ends_in_word(&self, out: &str) -> bool {
        out[self.start..].trim_end_matches(is_joiner).ends_with(|c: char| !c.is_whitespace())
    }

    fn append_run(&mut self, run: &str, out: &mut String) {
        self.flush_space(out);
        // A newline without indentation is no space; every FoLiA library reads it so.
        let starts_with_space = run.trim_start_matches('\n').starts_with(char::is_whitespace);
        if starts_with_space && run.contains(is_visible) && self.ends_in_word(out) {
            out.push(' ');
        }
        append_squeezed(run, out);
        self.pending_space = run.ends_with(char::is_whitespace) && self.ends_in_word(out);
    }
}

/// Even `xml:space="preserve"` keeps no newlines; only `br` makes one.
fn append_preserved(run: &str, out: &mut String) {
    for (index, piece) in run.split('\n').filter(|piece| !piece.is_empty()).enumerate() {
        out.push_str(if index == 0 { "" } else { " " });
        out.push_str(piece);
    }
}
