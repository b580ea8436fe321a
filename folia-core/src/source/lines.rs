//! Lines and columns, which are worked out only when one is asked for.

use std::sync::OnceLock;

/// The distance between remembered positions, which bounds the cost of a look-up.
const STRIDE: usize = 2048;

/// Up to here a look-up counts from the start, so that asking for an early line does not cost a pass over a large file.
const NEAR_START: usize = 32 * STRIDE;

/// Both count from 1; a column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LineAndColumn {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Default)]
pub(super) struct Lines {
    /// Offsets at which the source continues from another place in the file, because what lay between was cut.
    jumps: Vec<(usize, LineAndColumn)>,
    /// Where the file's text ends, once other text has been appended.
    end_of_file: Option<usize>,
    /// The known positions, one at each jump and every [`STRIDE`] bytes, from which a look-up counts on.
    anchors: OnceLock<Vec<(usize, LineAndColumn)>>,
}

impl Lines {
    pub(super) fn with_jumps(jumps: Vec<(usize, LineAndColumn)>) -> Self {
        Self { jumps, ..Self::default() }
    }

    pub(super) fn jumps(&self) -> impl Iterator<Item = usize> {
        self.jumps.iter().map(|&(at, _)| at)
    }

    pub(super) fn source_changed(&mut self) {
        self.anchors.take();
    }

    pub(super) fn end_file_at(&mut self, length: usize) {
        self.end_of_file.get_or_insert(length);
    }

    pub(super) fn reopen_file(&mut self) {
        self.end_of_file = None;
    }

    pub(super) fn add_jump(&mut self, offset: usize, position: LineAndColumn) {
        self.jumps.push((offset, position));
    }

    /// The part of the source around `offset` that is one stretch of the file; none in text that was appended.
    pub(super) fn stretch(&self, source: &str, offset: usize) -> Option<std::ops::Range<usize>> {
        let next = self.jumps.partition_point(|&(at, _)| at <= offset);
        let start = next.checked_sub(1).map_or(0, |jump| self.jumps[jump].0);
        let end = self.jumps.get(next).map_or(self.end_of_file.unwrap_or(source.len()), |&(at, _)| at);
        if self.end_of_file.is_some_and(|end| offset >= end) { None } else { Some(start..end) }
    }

    pub(super) fn position(&self, source: &str, offset: usize) -> Option<LineAndColumn> {
        self.stretch(source, offset)?;
        if offset < NEAR_START && self.jumps.is_empty() && self.anchors.get().is_none() {
            // A byte order mark takes no column.
            let from = if source.starts_with('\u{feff}') { offset.min(3) } else { 0 };
            return Some(advance(LineAndColumn { line: 1, column: 1 }, source.as_bytes(), from, offset));
        }
        let anchors = self.anchors.get_or_init(|| self.anchors(source));
        let &(from, position) = anchors[..anchors.partition_point(|&(at, _)| at <= offset)].last()?;
        Some(advance(position, source.as_bytes(), from, offset))
    }

    fn anchors(&self, source: &str) -> Vec<(usize, LineAndColumn)> {
        let start = LineAndColumn { line: 1, column: 1 };
        let mut starts = vec![(0, start)];
        if source.starts_with('\u{feff}') {
            // A byte order mark takes no column.
            starts.push(('\u{feff}'.len_utf8(), start));
        }
        let mut stretches = starts.iter().chain(&self.jumps).copied().peekable();
        let mut anchors = Vec::new();
        while let Some((mut at, mut position)) = stretches.next() {
            let end = stretches.peek().map_or(self.end_of_file.unwrap_or(source.len()), |&(at, _)| at);
            anchors.push((at, position));
            while at + STRIDE < end {
                position = advance(position, source.as_bytes(), at, at + STRIDE);
                at += STRIDE;
                anchors.push((at, position));
            }
        }
        anchors
    }
}

/// The position of the byte at `to`, given that of the byte at `from`.
fn advance(mut position: LineAndColumn, source: &[u8], from: usize, to: usize) -> LineAndColumn {
    let bytes = &source[from..to];
    let lone_returns = memchr::memchr_iter(b'\r', bytes).filter(|at| source.get(from + at + 1) != Some(&b'\n'));
    position.line += memchr::memchr_iter(b'\n', bytes).count() + lone_returns.count();
    let line_start = memchr::memrchr2(b'\n', b'\r', bytes).map(|at| at + 1);
    let characters = bytes[line_start.unwrap_or(0)..].iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
    position.column = characters + if line_start.is_some() { 1 } else { position.column };
    position
}
