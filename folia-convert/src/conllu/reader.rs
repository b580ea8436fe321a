//! Parses CoNLL-U.

use crate::Error;

/// The columns, by their names in the format's definition.
pub(crate) const COLUMNS: [&str; 10] =
    ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];

pub(crate) const FORM: usize = 1;
pub(crate) const LEMMA: usize = 2;
pub(crate) const UPOS: usize = 3;
pub(crate) const XPOS: usize = 4;
pub(crate) const FEATS: usize = 5;
pub(crate) const HEAD: usize = 6;
pub(crate) const DEPREL: usize = 7;
pub(crate) const DEPS: usize = 8;
pub(crate) const MISC: usize = 9;

/// What a column holds when it has no value.
pub(crate) const BLANK: &str = "_";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Id {
    /// `3`
    Word(u32),
    /// `3-4`, a multiword token.
    Range(u32, u32),
    /// `3.1`, an empty node.
    Empty(u32, u32),
}

#[derive(Debug)]
pub(crate) struct Row<'a> {
    pub line: usize,
    pub id: Id,
    /// The word that it depends on, or 0 for the root.
    pub head: Option<u32>,
    pub columns: [&'a str; 10],
}

#[derive(Debug, Default)]
pub(crate) struct Sentence<'a> {
    /// The number of its first line.
    pub line: usize,
    /// Whole lines, with their `#`.
    pub comments: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
}

fn fail<T>(line: usize, message: impl Into<String>) -> Result<T, Error> {
    Err(Error::in_line(line, message))
}

/// Whether `text` starts as CoNLL-U does.
pub(crate) fn is_conllu(text: &str) -> bool {
    let first = text.lines().find(|line| !line.trim().is_empty() && !line.starts_with('#')).unwrap_or_default();
    let is_row = first.starts_with(|c: char| c.is_ascii_digit()) && first.split('\t').count() >= COLUMNS.len();
    is_row || ["# sent_id", "# newdoc", "# newpar", "# text =", "# global."].iter().any(|it| text.starts_with(it))
}

/// The blank line at the end may be missing.
pub(crate) fn read(text: &str) -> Result<Vec<Sentence<'_>>, Error> {
    let (mut sentences, mut open) = (Vec::new(), Open::default());
    for (line, content) in (1..).zip(text.lines().chain([""])) {
        // Files that were joined with `cat` have a byte order mark each.
        let content = content.trim_start_matches('\u{feff}');
        if content.trim_ascii().is_empty() {
            sentences.extend(std::mem::take(&mut open).close()?);
        } else {
            open.add(line, content)?;
        }
    }
    Ok(sentences)
}

/// Takes only the one spelling that is written back: no sign, and no leading zero.
fn number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| text == "0" || !text.starts_with(['0', '+']))
}

impl Id {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        Some(match (text.split_once('-'), text.split_once('.')) {
            (Some((first, last)), _) => Self::Range(number(first)?, number(last)?),
            (_, Some((word, index))) => Self::Empty(number(word)?, number(index)?),
            _ => Self::Word(number(text)?),
        })
    }
}

fn quoted(value: &str) -> String {
    let start: String = value.chars().take(40).collect();
    format!("`{start}{}`", if start.len() < value.len() { "…" } else { "" })
}

/// The sentence that is being read.
#[derive(Default)]
struct Open<'a> {
    sentence: Sentence<'a>,
    words: u32,
    /// How many empty nodes follow the latest word.
    empty_nodes: u32,
    /// The last word of the latest multiword token, and that token's line.
    range: (u32, usize),
}

impl<'a> Open<'a> {
    fn add(&mut self, line: usize, content: &'a str) -> Result<(), Error> {
        if self.sentence.line == 0 {
            self.sentence.line = line;
        }
        if content.starts_with('#') {
            if !self.sentence.rows.is_empty() {
                return fail(line, "a comment must come before the words of its sentence; is a blank line missing?");
            }
            self.sentence.comments.push(content);
            return Ok(());
        }
        let columns = split(line, content)?;
        let Some(id) = Id::parse(columns[0]) else {
            return fail(line, format!("the ID {} is not like `3`, `3-4` or `3.1`", quoted(columns[0])));
        };
        self.count(line, id, columns[0])?;
        let head = match (id, columns[HEAD], number(columns[HEAD])) {
            (_, BLANK, _) => None,
            (Id::Word(own), _, Some(head)) if head == own => return fail(line, "the word is its own HEAD"),
            (Id::Word(_), _, Some(head)) => Some(head),
            (Id::Word(_), head, None) => return fail(line, format!("the HEAD {} is not a word's ID", quoted(head))),
            _ => return fail(line, "the HEAD of a multiword token or an empty node must be `_`"),
        };
        self.sentence.rows.push(Row { line, id, head, columns });
        Ok(())
    }

    /// Checks that `id` is the one that comes next.
    fn count(&mut self, line: usize, id: Id, written: &str) -> Result<(), Error> {
        let (next, next_empty) = (self.words.saturating_add(1), self.empty_nodes.saturating_add(1));
        match id {
            Id::Word(word) if word == next => (self.words, self.empty_nodes) = (word, 0),
            Id::Empty(word, index) if (word, index) == (self.words, next_empty) => self.empty_nodes = index,
            Id::Range(first, last) if first == next && last > first && first > self.range.0 => {
                self.range = (last, line)
            }
            Id::Word(1) => return fail(line, "the IDs start again at 1; is a blank line missing?"),
            Id::Word(_) => return fail(line, format!("the ID is `{written}` where `{next}` comes next")),
            Id::Empty(..) => {
                return fail(line, format!("the ID is `{written}` where `{}.{next_empty}` comes next", self.words));
            }
            Id::Range(..) => {
                let rule = "must cover two or more of the words right after it, and overlap no other";
                return fail(line, format!("the multiword token `{written}` {rule}"));
            }
        }
        Ok(())
    }

    fn close(self) -> Result<Option<Sentence<'a>>, Error> {
        let Self { sentence, words, range: (range_end, range_line), .. } = self;
        if sentence.line == 0 {
            return Ok(None);
        }
        if range_end > words {
            return fail(range_line, format!("the sentence ends before word {range_end} of this multiword token"));
        }
        if words == 0 {
            return fail(sentence.line, "the sentence that starts here has no words");
        }
        match sentence.rows.iter().find(|row| row.head.is_some_and(|head| head > words)) {
            Some(row) => fail(row.line, format!("the HEAD is {}, but the last word is {words}", row.columns[HEAD])),
            None => Ok(Some(sentence)),
        }
    }
}

fn split(line: usize, content: &str) -> Result<[&str; 10], Error> {
    let count = content.split('\t').count();
    if count != COLUMNS.len() {
        let found = if count == 1 { "no tabs".to_owned() } else { format!("{count} columns") };
        return fail(line, format!("CoNLL-U has 10 columns with tabs between them, but this line has {found}"));
    }
    let mut parts = content.split('\t');
    let columns = [(); 10].map(|()| parts.next().unwrap_or_default());
    match columns.iter().position(|column| column.is_empty()) {
        Some(empty) => fail(line, format!("{} is empty; write `_` for no value", COLUMNS[empty])),
        None => Ok(columns),
    }
}
