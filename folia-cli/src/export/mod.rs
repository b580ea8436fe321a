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

pub(crate) use columns::Column;
use folia_core::{
    Document, Element, Stream, TextOptions,
    spec::{AnnotationType, Attribute, ElementKind},
};
use losses::Losses;
use piece::{Passage, Piece, Wanted};
use place::Place;
pub(crate) use sets::SetChoice;
use sets::{Sets, Several};
pub(crate) use table::Dialect;

use crate::batch::Failure;

pub(crate) enum Format {
    Conllu,
    Table(Dialect, Vec<Column>),
    Jsonl,
}

pub(crate) struct Options<'a> {
    pub format: Format,
    /// The class of text.
    pub class: &'a str,
    pub sets: &'a [SetChoice],
}

/// What the user should know about a conversion.
pub(crate) struct Remarks {
    pub warnings: Vec<String>,
    /// These tend to be the same for every file of a corpus.
    pub notes: Vec<String>,
}

impl Options<'_> {
    /// What comes once, before all documents that go to one place.
    pub(crate) fn header(&self) -> String {
        if let Format::Table(dialect, columns) = &self.format { dialect.header(columns) } else { String::new() }
    }

    pub(crate) fn document(&self, file: &str, document: &Document, out: &mut dyn Write) -> Result<Remarks, Failure> {
        let mut export = Export::new(self, file, document, false);
        export.add(&Vec::from_iter(document.bodies()), out)?;
        export.finish(document, out)
    }

    pub(crate) fn stream(&self, file: &str, stream: &mut Stream<'_>, out: &mut dyn Write) -> Result<Remarks, Failure> {
        use ElementKind::{Hiddenword, Sentence, Utterance, Word};
        let mut export = Export::new(self, file, stream.header(), true);
        while let Some(top) = stream.next_piece(|kind| matches!(kind, Sentence | Utterance | Word | Hiddenword))? {
            export.add(&[top], out)?;
        }
        export.finish(stream.header(), out)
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
    fn new(options: &'a Options<'a>, file: &'a str, header: &Document, is_stream: bool) -> Self {
        let writer: Box<dyn Writer> = match &options.format {
            Format::Conllu => Box::new(conllu::Conllu::new(header, options.sets)),
            Format::Table(dialect, columns) => Box::new(table::Table::new(*dialect, columns)),
            Format::Jsonl => Box::new(jsonl::Jsonl::default()),
        };
        let mut wanted = Wanted::new(|of| writer.carries(of).is_some());
        wanted.original = options.class == "original";
        wanted.parts = writer.reads(ElementKind::Morpheme);
        let context = Context {
            file,
            text: TextOptions::new().class(options.class),
            sets: Sets::new(header, options.sets, |of| writer.carries(of)),
            place: Place::default(),
            losses: Losses::new(is_stream),
        };
        Self { class: options.class, writer, wanted, context, is_in_sentence: false }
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

    fn finish(mut self, header: &Document, out: &mut dyn Write) -> Result<Remarks, Failure> {
        if self.is_in_sentence {
            self.writer.end(out)?;
        }
        let own_notes = self.writer.notes(header, &self.context);
        let Context { sets: Sets { mut notes, mut warnings, .. }, losses, .. } = self.context;
        warnings.extend(losses.warnings(self.class, &*self.writer));
        notes.extend(own_notes.into_iter().chain(losses.note(&*self.writer)));
        Ok(Remarks { warnings, notes })
    }
}
