//! From FoLiA to other formats. A loaded document is one piece and a stream is many, and both take the same path.

mod columns;
mod conllu;
mod jsonl;
mod losses;
mod names;
mod piece;
mod place;
mod sets;
mod table;
mod tags;
mod trees;

use std::io::{self, Write};

pub use columns::Column;
use folia_core::{
    Document, Element, TextOptions,
    spec::{AnnotationType, Attribute, ElementKind},
};
use losses::Losses;
use piece::{Passage, Piece, Wanted};
use place::Place;
pub use sets::SetChoice;
use sets::{Sets, Several};
use table::Dialect;

use crate::{Error, Input, input::Source};

/// A format that FoLiA is converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// CoNLL-U.
    Conllu,
    /// A row for each word, with tabs between the cells.
    Tsv,
    /// A row for each word, for spreadsheets.
    Csv,
    /// A line of JSON for each sentence.
    Jsonl,
}

/// What is taken from a document.
#[derive(Clone, Default)]
pub struct ExportOptions {
    columns: Option<Vec<Column>>,
    class: Option<String>,
    sets: Vec<SetChoice>,
}

impl ExportOptions {
    /// Options that take the current text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives a table these columns.
    #[must_use]
    pub fn columns(self, columns: impl IntoIterator<Item = Column>) -> Self {
        Self { columns: Some(columns.into_iter().collect()), ..self }
    }

    /// Takes the text of this class.
    #[must_use]
    pub fn class(self, class: impl Into<String>) -> Self {
        Self { class: Some(class.into()), ..self }
    }

    /// Takes these sets, where a type has several.
    #[must_use]
    pub fn sets(self, sets: impl IntoIterator<Item = SetChoice>) -> Self {
        Self { sets: sets.into_iter().collect(), ..self }
    }

    fn table_columns(&self) -> Vec<Column> {
        self.columns.clone().unwrap_or_else(Column::defaults)
    }

    /// What comes once, before all documents that go to one place.
    pub fn header(&self, format: Format) -> String {
        match format {
            Format::Tsv => Dialect::Tsv.header(&self.table_columns()),
            Format::Csv => Dialect::Csv.header(&self.table_columns()),
            Format::Conllu | Format::Jsonl => String::new(),
        }
    }

    /// Writes the header and one document, and gives the remarks on what is lost.
    pub fn write<'a, 'r: 'a>(
        &self,
        format: Format,
        input: impl Into<Input<'a, 'r>>,
        mut out: impl Write,
    ) -> Result<Vec<String>, Error> {
        out.write_all(self.header(format).as_bytes())?;
        let (warnings, notes) = self.append(format, input, out)?;
        Ok([warnings, notes].concat())
    }

    /// Writes one document without the header, and gives the warnings and the notes.
    pub fn append<'a, 'r: 'a>(
        &self,
        format: Format,
        input: impl Into<Input<'a, 'r>>,
        mut out: impl Write,
    ) -> Result<(Vec<String>, Vec<String>), Error> {
        use ElementKind::{Hiddenword, Sentence, Utterance, Word};
        let input = input.into();
        let (file, columns) = (input.name().to_owned(), self.table_columns());
        let is_stream = matches!(input.source, Source::Stream(_));
        let mut export = Export::new(self, format, &columns, &file, input.header(), is_stream);
        match input.source {
            Source::Document(document) => {
                export.add(&Vec::from_iter(document.bodies()), &mut out)?;
                export.finish(document, &mut out)
            }
            Source::Stream(stream) => {
                while let Some(top) =
                    stream.next_piece(|kind| matches!(kind, Sentence | Utterance | Word | Hiddenword))?
                {
                    export.add(&[top], &mut out)?;
                }
                export.finish(stream.header(), &mut out)
            }
        }
    }
}

/// One format. A sentence is written by `start`, one `add` or more, and `end`.
trait Writer {
    /// None if the format has no place for this type.
    fn carries(&self, of: AnnotationType) -> Option<Several>;

    /// Whether it reads the inline annotations of this kind of element.
    fn reads(&self, kind: ElementKind) -> bool;

    /// Whether a sentence without words gives no output.
    fn needs_words(&self) -> bool {
        true
    }

    /// Comes before the passages of each piece, to tie its spans to its tokens.
    fn prepare(&mut self, piece: &Piece<'_>, context: &mut Context<'_>);

    fn start(&mut self, _context: &Context<'_>) -> io::Result<()> {
        Ok(())
    }

    fn add(
        &mut self,
        piece: &Piece<'_>,
        passage: &Passage<'_>,
        context: &Context<'_>,
        out: &mut dyn Write,
    ) -> io::Result<()>;

    fn end(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    /// Which sets it took, for the types where it chooses in its [own](Several::Own) way.
    fn notes(&self, _document: &Document, _context: &Context<'_>) -> Vec<String> {
        Vec::new()
    }
}

/// What every writer works with.
struct Context<'a> {
    file: &'a str,
    text: TextOptions<'a>,
    sets: Sets,
    place: Place,
    losses: Losses,
}

#[inline]
fn has_space_after(word: Element<'_>) -> bool {
    word.cast::<folia_core::elements::Word>()
        .map_or_else(|| word.written_attribute(Attribute::Space) != Some("no"), |word| word.space())
}

struct Export<'a> {
    class: &'a str,
    writer: Box<dyn Writer + 'a>,
    wanted: Wanted,
    context: Context<'a>,
    is_in_sentence: bool,
}

impl<'a> Export<'a> {
    fn new(
        options: &'a ExportOptions,
        format: Format,
        columns: &'a [Column],
        file: &'a str,
        header: &Document,
        is_stream: bool,
    ) -> Self {
        let class = options.class.as_deref().unwrap_or("current");
        let writer: Box<dyn Writer> = match format {
            Format::Conllu => Box::new(conllu::Conllu::new(header, &options.sets)),
            Format::Tsv => Box::new(table::Table::new(Dialect::Tsv, columns)),
            Format::Csv => Box::new(table::Table::new(Dialect::Csv, columns)),
            Format::Jsonl => Box::new(jsonl::Jsonl::default()),
        };
        let mut wanted = Wanted::new(|of| writer.carries(of).is_some());
        wanted.original = class == "original";
        wanted.parts = writer.reads(ElementKind::Morpheme);
        let context = Context {
            file,
            text: TextOptions::new().class(class),
            sets: Sets::new(header, &options.sets, |of| writer.carries(of)),
            place: Place::default(),
            losses: Losses::new(is_stream),
        };
        Self { class, writer, wanted, context, is_in_sentence: false }
    }

    fn add(&mut self, tops: &[Element<'_>], out: &mut dyn Write) -> io::Result<()> {
        let Self { writer, wanted, context, is_in_sentence, .. } = self;
        let piece = Piece::of(tops, wanted);
        tops.iter().for_each(|&top| context.losses.survey(top, wanted, &**writer));
        context.losses.check(&piece, context.text, &context.sets, writer.needs_words());
        writer.prepare(&piece, context);
        for passage in &piece.passages {
            if context.place.enter(passage) {
                if std::mem::replace(is_in_sentence, true) {
                    writer.end(out)?;
                }
                writer.start(context)?;
            }
            writer.add(&piece, passage, context, out)?;
            // Only a run can go on in the next piece, and that may be a fault which ends the stream.
            if !passage.is_run {
                *is_in_sentence = false;
                writer.end(out)?;
            }
        }
        Ok(())
    }

    fn finish(mut self, header: &Document, out: &mut dyn Write) -> Result<(Vec<String>, Vec<String>), Error> {
        if self.is_in_sentence {
            self.writer.end(out)?;
        }
        let own_notes = self.writer.notes(header, &self.context);
        let Context { sets: Sets { mut notes, mut warnings, .. }, losses, .. } = self.context;
        warnings.extend(losses.warnings(self.class, &*self.writer));
        notes.extend(own_notes.into_iter().chain(losses.note(&*self.writer)));
        Ok((warnings, notes))
    }
}
