//! The text of a document, and places in it.

mod lines;
mod span;

use std::{ops::Deref, ops::Range, sync::Arc};

use lines::{LineAndColumn, Lines};
pub(crate) use span::Span;

/// The decoded text of a file, followed by any text that was added since. Only the file's text has line numbers.
#[derive(Clone, Default)]
pub(crate) struct Source {
    /// The text is shared, so that the tokenizer can borrow it while nodes are being made, and so that clones are cheap.
    text: Arc<String>,
    lines: Lines,
}

impl Deref for Source {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.text
    }
}

impl Source {
    pub(crate) fn shared(&self) -> Arc<String> {
        Arc::clone(&self.text)
    }

    /// The text of the file, for the input and the parser to extend or change.
    pub(crate) fn file_text_mut(&mut self) -> &mut String {
        self.lines.source_changed();
        Arc::make_mut(&mut self.text)
    }

    /// Adds text that is not from the file.
    pub(crate) fn append(&mut self, parts: &[&str]) -> Span {
        let start = self.text.len();
        self.lines.end_file_at(start);
        Arc::make_mut(&mut self.text).extend(parts.iter().copied());
        Span::new(start, self.text.len())
    }

    /// Takes out the text that was added after the first `length` bytes, so that the file can go on there.
    pub(crate) fn drop_appended(&mut self, length: usize) {
        Arc::make_mut(&mut self.text).truncate(length);
        self.lines.reopen_file();
    }

    /// Takes out the file's text from `offset` on.
    pub(crate) fn split_off(&mut self, offset: usize) -> FileRest {
        FileRest { offset, position: self.position(offset), text: self.file_text_mut().split_off(offset) }
    }

    /// Puts the rest of the file back with its line numbers, after any text that was added in the meantime.
    pub(crate) fn continue_file(&mut self, rest: FileRest) {
        self.lines.reopen_file();
        if let Some(position) = rest.position
            && self.text.len() != rest.offset
        {
            self.lines.add_jump(self.text.len(), position);
        }
        self.file_text_mut().push_str(&rest.text);
    }

    /// Takes out `spans`, which are in order. The rest keeps its line numbers, and the result says where it now is.
    pub(crate) fn cut(&mut self, spans: Vec<Span>) -> Cuts {
        let cuts = Cuts::new(spans);
        let mut jumps: Vec<_> = self.lines.jumps().chain(cuts.spans.iter().map(|span| span.end as usize)).collect();
        jumps.retain(|&at| cuts.keeps(at as u32));
        jumps.sort_unstable();
        let moved = |at: usize| Some((cuts.moved(at as u32) as usize, self.position(at)?));
        self.lines = Lines::with_jumps(jumps.into_iter().filter_map(moved).collect());

        let mut kept = String::with_capacity(self.text.capacity());
        let mut copied = 0;
        for span in &cuts.spans {
            kept.push_str(&self.text[copied..span.start as usize]);
            copied = span.end as usize;
        }
        kept.push_str(&self.text[copied..]);
        self.text = Arc::new(kept);
        cuts
    }

    /// The line and column of `offset` in the file. Text that was added has none.
    pub(crate) fn position(&self, offset: usize) -> Option<LineAndColumn> {
        self.lines.position(&self.text, offset)
    }

    /// The part around `offset` that is one unbroken stretch of the file.
    pub(crate) fn stretch(&self, offset: usize) -> Option<Range<usize>> {
        self.lines.stretch(&self.text, offset)
    }
}

/// The end of a file's text, while it is out of its source.
pub(crate) struct FileRest {
    text: String,
    offset: usize,
    position: Option<LineAndColumn>,
}

/// The spans that were cut out of a source.
pub(crate) struct Cuts {
    spans: Vec<Span>,
    /// How many bytes were cut before each span, and in all.
    totals: Vec<u32>,
}

impl Cuts {
    fn new(spans: Vec<Span>) -> Self {
        let mut totals = vec![0];
        let mut total = 0;
        for span in &spans {
            total += span.len() as u32;
            totals.push(total);
        }
        Self { spans, totals }
    }

    fn count_before(&self, offset: u32) -> usize {
        self.spans.partition_point(|span| span.end <= offset)
    }

    pub(crate) fn keeps(&self, offset: u32) -> bool {
        self.spans.get(self.count_before(offset)).is_none_or(|span| offset < span.start)
    }

    /// Where an offset that was kept is now.
    pub(crate) fn moved(&self, offset: u32) -> u32 {
        offset - self.totals[self.count_before(offset)]
    }

    pub(crate) fn moved_span(&self, span: Span) -> Span {
        Span { start: self.moved(span.start), end: self.moved(span.end) }
    }
}
