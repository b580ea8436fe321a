//! Names for the sentence and the paragraph that are being written.

use folia_core::{Element, Handle, elements::Paragraph};

use super::piece::{LONGEST_RUN, Passage};

/// Remembers `element` in `mark`, and tells whether that had another.
fn move_to(mark: &mut Option<Handle>, element: Element<'_>) -> bool {
    mark.replace(element.handle()) != Some(element.handle())
}

#[derive(Default)]
pub(super) struct Place {
    /// The ID of the passage, or its number if it has none.
    pub sentence: String,
    /// Likewise; it is empty outside paragraphs.
    pub paragraph: String,
    pub starts_paragraph: bool,
    sentences: usize,
    paragraphs: usize,
    paragraph_mark: Option<Handle>,
    /// For each depth, the latest holder of runs and how many it has had.
    holders: Vec<(Option<Handle>, usize)>,
    /// The depth of the holder and the length of the latest passage, if that is a run.
    run: Option<(usize, usize)>,
}

impl Place {
    /// Moves on to `passage`, and tells whether it is a new one. In a stream, a run comes a word at a time.
    pub(super) fn enter(&mut self, passage: &Passage<'_>) -> bool {
        let (mut part, previous) = (1, self.run.take());
        if passage.is_run {
            let depth = passage.holder.ancestors().count();
            self.holders.resize_with(depth + 1, Default::default);
            let (mark, runs) = &mut self.holders[depth];
            if move_to(mark, passage.holder) {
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
        self.starts_paragraph = paragraph.is_some_and(|it| move_to(&mut self.paragraph_mark, it.into()));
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
