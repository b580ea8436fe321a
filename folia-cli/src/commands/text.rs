//! `folia text`

use std::{collections::BTreeSet, io::Write};

use clap::ValueEnum;
use folia_core::{Document, Element, Stream, TextOptions, elements::TextContent, spec::ElementKind};

use crate::{
    batch::{self, Console, Failure, Source, Status},
    units,
};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// What is followed by a newline
    #[arg(long, value_enum, default_value = "document")]
    unit: Unit,
    /// The class of text, such as `ocr`
    #[arg(long, value_name = "CLASS", default_value = "current")]
    class: String,
    /// The text as it was before its corrections
    #[arg(long)]
    original: bool,
    /// Keeps a space between all tokens
    #[arg(long, alias = "tokenized")]
    tokenised: bool,
    /// Reads a piece at a time, for documents too large for memory
    #[arg(long)]
    stream: bool,
    #[command(flatten)]
    inputs: batch::Inputs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Unit {
    Document,
    Paragraph,
    Sentence,
    Word,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    arguments.inputs.batch(batch::FOLIA_FILES).run_with_summary(|source, console| {
        let options =
            TextOptions::new().class(&arguments.class).original(arguments.original).tokenised(arguments.tokenised);
        let mut printer = Printer { arguments, options, console, units: 0, has_text: false, classes: BTreeSet::new() };
        let read_options = arguments.inputs.read_options().max_diagnostics(1);
        let report = if arguments.stream {
            let mut stream = source.stream(&read_options)?;
            printer.stream(&mut stream)?;
            stream.report()
        } else {
            let document = source.load(&read_options)?;
            printer.document(&document)?;
            document.report().clone()
        };
        printer.explain_empty(source);
        console.warn_if_invalid(source, &report);
        Ok(())
    })
}

struct Printer<'a, 'c> {
    arguments: &'a Arguments,
    options: TextOptions<'a>,
    console: &'a mut Console<'c>,
    units: usize,
    has_text: bool,
    /// The classes of text that were seen while nothing had been printed.
    classes: BTreeSet<String>,
}

impl Printer<'_, '_> {
    fn kind(&self) -> Option<ElementKind> {
        match self.arguments.unit {
            Unit::Document => None,
            Unit::Paragraph => Some(ElementKind::Paragraph),
            Unit::Sentence => Some(ElementKind::Sentence),
            Unit::Word => Some(ElementKind::Word),
        }
    }

    fn document(&mut self, document: &Document) -> Result<(), Failure> {
        if let Some(kind) = self.kind() {
            return document.bodies().try_for_each(|body| self.units_in(body, kind));
        }
        let text = document.text_with(self.options);
        self.has_text = text.is_some();
        document.bodies().for_each(|body| self.note_classes(body));
        self.line(&text.unwrap_or_default())
    }

    fn stream(&mut self, stream: &mut Stream<'_>) -> Result<(), Failure> {
        if let Some(kind) = self.kind() {
            while let Some(piece) = stream.next_piece(|found| found == kind)? {
                self.units_in(piece, kind)?;
            }
            return Ok(());
        }
        while let Some(text) = stream.next_text(self.options)? {
            self.has_text = true;
            self.console.write_all(text.as_bytes())?;
        }
        self.classes.extend(stream.text_classes().map(str::to_owned));
        self.line("")
    }

    fn units_in(&mut self, top: Element<'_>, kind: ElementKind) -> Result<(), Failure> {
        let wants_original = self.arguments.original || self.arguments.class == "original";
        for unit in units::outermost(top, wants_original, |found| found == kind) {
            self.units += 1;
            match unit.text_with(self.options) {
                Some(text) => {
                    self.has_text = true;
                    self.line(&text)?;
                }
                None => self.note_classes(unit),
            }
        }
        Ok(())
    }

    fn line(&mut self, text: &str) -> Result<(), Failure> {
        self.console.write_all(text.as_bytes())?;
        Ok(self.console.write_all(b"\n")?)
    }

    fn note_classes(&mut self, top: Element<'_>) {
        if !self.has_text {
            self.classes.extend(top.select_all::<TextContent>().filter_map(|text| text.class()).map(str::to_owned));
        }
    }

    fn explain_empty(&mut self, source: &Source) {
        let why = match self.kind() {
            _ if self.has_text => return,
            Some(kind) if self.units == 0 => format!("it has no {kind} elements; try another --unit"),
            _ => units::no_text_of_class(&self.arguments.class, &self.classes),
        };
        self.console.warn(source, &format!("nothing to print: {why}"));
    }
}
