//! The content of one `t`, `ph` or markup element.

use std::{borrow::Cow, ops::Range};

use super::{
    TextExtractor,
    normalise::{append_squeezed, nfc, nfc_in_pieces},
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

    /// The content of a `t` or markup element, cut around each markup child. A piece of plain text may be empty.
    pub(crate) fn pieces(&self, id: NodeId) -> Vec<(String, Option<NodeId>)> {
        let mut text = String::new();
        let mut ends = Vec::new();
        let mut sources = Vec::new();
        self.append_noting_markup(id, &mut text, |markup, range| {
            ends.extend([range.start, range.end]);
            sources.extend([None, Some(markup)]);
        });
        ends.push(text.len());
        sources.push(None);
        nfc_in_pieces(&text, &ends).into_iter().zip(sources).collect()
    }

    fn append_mixed(&self, id: NodeId, out: &mut String) {
        self.append_noting_markup(id, out, |_, _| {});
    }

    /// Appends the content, and tells `note` which bytes of `out` each markup child gave.
    fn append_noting_markup(&self, id: NodeId, out: &mut String, mut note: impl FnMut(NodeId, Range<usize>)) {
        let tree = self.tree;
        let mut spacing = Spacing::starting_at(out.len());
        let preserves_space = tree[id].flags.has(Flags::PRESERVE);
        let mut children = tree.children(id);
        for gap in tree.gaps(id) {
            tree.entities.for_each_run(gap, |run| {
                if self.raw {
                    out.push_str(run);
                } else if preserves_space {
                    append_preserved(run, out);
                } else {
                    spacing.append_run(run, out);
                }
            });
            let Some(child) = children.next() else { break };
            let Some(kind) = tree[child].kind else { continue };
            if let Some(rendered) = kind.rules().renders {
                spacing.has_pending_space = false;
                out.push_str(rendered);
                note(child, out.len() - rendered.len()..out.len());
            } else if kind.is(Family::Textmarkup) {
                spacing.flush_space(out);
                let start = out.len();
                self.append_mixed(child, out);
                note(child, start..out.len());
            }
        }
    }
}

/// Decides where the whitespace between the runs of one element gives a space.
struct Spacing {
    /// Whitespace ended the last run. It gives a space only if more text or markup follows.
    has_pending_space: bool,
    /// How much of the output has been looked at, and whether that much ends in a word of this element.
    seen: usize,
    is_in_word: bool,
}

impl Spacing {
    fn starting_at(start: usize) -> Self {
        Self { has_pending_space: false, seen: start, is_in_word: false }
    }

    fn flush_space(&mut self, out: &mut String) {
        if self.has_pending_space {
            out.push(' ');
            self.has_pending_space = false;
        }
    }

    fn ends_in_word(&mut self, out: &str) -> bool {
        if let Some(last) = out[self.seen..].chars().rfind(|&c| !is_joiner(c)) {
            self.is_in_word = !last.is_whitespace();
        }
        self.seen = out.len();
        self.is_in_word
    }

    fn append_run(&mut self, run: &str, out: &mut String) {
        self.flush_space(out);
        // A newline without indentation is no space; every FoLiA library reads it so.
        let starts_with_space = run.trim_start_matches('\n').starts_with(char::is_whitespace);
        if starts_with_space && run.contains(is_visible) && self.ends_in_word(out) {
            out.push(' ');
        }
        append_squeezed(run, out);
        self.has_pending_space = run.ends_with(char::is_whitespace) && self.ends_in_word(out);
    }
}

/// Even `xml:space="preserve"` keeps no newlines; only `br` makes one.
fn append_preserved(run: &str, out: &mut String) {
    for (index, line) in run.split('\n').filter(|line| !line.is_empty()).enumerate() {
        if index > 0 {
            out.push(' ');
        }
        out.push_str(line);
    }
}
