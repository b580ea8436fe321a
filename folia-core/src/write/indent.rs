//! Re-indents. Only the whitespace between elements changes.

use std::io;

use crate::{
    tree::{Layout, NodeId, Tree, Visit},
    xml::gap,
};

const UNIT: &str = "  ";

struct Indenter<'a, F> {
    out: &'a mut F,
    /// A line end, and enough indentation for the deepest line so far.
    margin: String,
    newline: usize,
}

/// Writes all that follows the root's start tag.
pub(super) fn emit(tree: &Tree, out: &mut impl FnMut(&str) -> io::Result<()>) -> io::Result<()> {
    let newline = Layout::of(tree).newline;
    let mut indenter = Indenter { out, margin: newline.to_owned(), newline: newline.len() };
    let (source, mut depth, mut mixed) = (&*tree.source, 1, None);
    for visit in tree.walk(NodeId::ROOT).skip(1) {
        let (Visit::Enter(id) | Visit::Leave(id)) = visit;
        let node = &tree[id];
        if let Visit::Enter(_) = visit {
            if mixed.is_none() {
                indenter.gap(node.lead(source).of(source), depth, Some(depth))?;
                mixed = tree.is_mixed(id).then_some(id);
                (indenter.out)(node.start_tag(source).of(source))?;
            } else {
                (indenter.out)(node.head.of(source))?;
            }
            depth += 1;
            continue;
        }
        depth -= 1;
        if mixed.is_some() {
            (indenter.out)(node.foot.of(source))?;
            mixed = mixed.filter(|&top| top != id);
        } else if !node.foot.is_empty() {
            let tail = node.tail(source).of(source);
            let has_lines = node.first_child.is_some() || !gap::is_blank(tail);
            indenter.gap(tail, depth + 1, has_lines.then_some(depth))?;
            (indenter.out)(node.end_tag(source).of(source))?;
        }
    }
    (indenter.out)(tree.text(tree.epilog).trim_ascii_end())?;
    (indenter.out)(newline)
}

impl<F: FnMut(&str) -> io::Result<()>> Indenter<'_, F> {
    #[inline]
    fn new_line(&mut self, depth: usize) -> io::Result<()> {
        let length = self.newline + depth * UNIT.len();
        while self.margin.len() < length {
            self.margin.push_str(UNIT);
        }
        (self.out)(&self.margin[..length])
    }

    /// Writes the comments in a gap at `depth`, and starts a line for the tag after it.
    #[inline]
    fn gap(&mut self, gap: &str, depth: usize, next: Option<usize>) -> io::Result<()> {
        if !gap.bytes().fold(true, |is_blank, byte| is_blank & (byte <= b' ')) {
            // Stray text makes a document invalid, but it is kept exactly as it is.
            if gap::items(gap).any(|(item, is_comment)| !is_comment && !gap::is_blank(item)) {
                return (self.out)(gap);
            }
            for (remark, _) in gap::items(gap).filter(|&(_, is_comment)| is_comment) {
                self.new_line(depth)?;
                (self.out)(remark)?;
            }
        }
        next.map_or(Ok(()), |depth| self.new_line(depth))
    }
}
