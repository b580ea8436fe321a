//! Names for the sentence and the paragraph that are being written.

use folia_core::{Element, Handle, elements::Paragraph};

use super::piece::{LONGEST_RUN, Passage};

/// Recognises an element in a later piece. A handle alone will not do, since a stream uses it again.
#[derive(Default)]
struct Mark {
    handle: Option<Handle>,
    id: String,
    line: Option<usize>,
}

impl Mark {
    /// Moves to `element`, and tells whether it was elsewhere.
    fn move_to(&mut self, element: Element<'_>, is_stream: bool) -> bool {
        let is_same_handle = self.handle.replace(element.handle()) == Some(element.handle());
        if is_same_handle && !is_stream {
            return false;
        }
        let id = element.xml_id().unwrap_or_default();
        let line = if is_stream && id.is_empty() { element.line() } else { None };
        let is_same = is_same_handle && self.id == id && self.line == line;
        self.line = line;
        id.clone_into(&mut self.id);
        !is_same
    }
}

#[derive(Default)]
pub(super) struct Place {
    /// The ID of the passage, or its number if it has none.
    pub sentence: String,
    /// Likewise; it is empty outside paragraphs.
    pub paragraph: String,
    pub starts_paragraph: bool,
    is_stream: bool,
    sentences: usize,
    paragraphs: usize,
    paragraph_mark: Mark,
    /// For each depth, the latest holder of runs and how many it has had.
    holders: Vec<(Mark, usize)>,
    /// The depth of the holder and the length of the latest passage, if that is a run.
    run: Option<(usize, usize)>,
}

impl Place {
    pub(super) fn new(is_stream: bool) -> Self {
        Self { is_stream, ..Self::default() }
    }

    /// Moves on to `passage`, and tells whether it is a new one. In a stream, a run comes a word at a time.
    pub(super) fn enter(&mut self, passage: &Passage<'_>) -> bool {
        let (mut part, previous) = (1, self.run.take());
        if passage.is_run {
            let depth = passage.holder.ancestors().count();
            self.holders.resize_with(depth + 1, Default::default);
            let (mark, runs) = &mut self.holders[depth];
            if mark.move_to(passage.holder, self.is_stream) {
                *runs = 0;
            } else if let Some((_, length)) = previous.filter(|&(at, length)| at == depth && length < LONGEST_RUN) {
                self.run = Some((depth, length + passage.tokens.len()));
                return false;
            }
            *runs += 1;
            (part, self.run) = (*runs, Some((depth, passage.tokens.len())));
        }
        self.sentences += 1;
        let id = passage.holder.xml_id();
        name(id, self.sentences, &mut self.sentence);
        if id.is_some() && part > 1 {
            self.sentence += &format!("#{part}");
        }
        self.find_paragraph(passage.holder);
        true
    }

    fn find_paragraph(&mut self, holder: Element<'_>) {
        let paragraph = holder.cast::<Paragraph>().or_else(|| holder.ancestor::<Paragraph>());
        self.starts_paragraph = paragraph.is_some_and(|it| self.paragraph_mark.move_to(it.into(), self.is_stream));
        self.paragraphs += usize::from(self.starts_paragraph);
        match paragraph {
            Some(paragraph) => name(paragraph.xml_id(), self.paragraphs, &mut self.paragraph),
            None => self.paragraph.clear(),
        }
    }
}

/// No ID starts with a digit, so a number is never taken for one.
fn name(id: Option<&str>, number: usize, out: &mut String) {
    id.unwrap_or(itoa::Buffer::new().format(number)).clone_into(out);
}
