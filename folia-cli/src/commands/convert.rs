//! `folia convert`

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use clap::ValueEnum;
use encoding_rs::Encoding;
use folia_core::WriteOptions;

use crate::{
    batch::{self, Batch, Console, Failure, Notes, Source, Status},
    export::{self, Column, Dialect, SetChoice},
    import,
};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The format to write
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Format,
    /// Writes to this file, or for several inputs to this folder, in place of standard output
    #[arg(short, long, value_name = "FILE|DIR")]
    output: Option<PathBuf>,
    /// For tsv and csv: file, id, text, phon, sentence, paragraph, an inline type (pos), a feature (pos.head), or a
    /// span type as BIO tags (entity) [default: id,text,pos,lemma]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    columns: Vec<Column>,
    /// Takes this set where a type has several: its name, its alias or the end of its URL. TYPE may be upos or xpos
    #[arg(long = "set", value_name = "TYPE=SET")]
    sets: Vec<SetChoice>,
    /// The class of text, such as `ocr` [default: current]
    #[arg(long, value_name = "CLASS")]
    class: Option<String>,
    /// Reads a piece at a time, for documents too large for memory
    #[arg(long)]
    stream: bool,
    /// For --to folia: what the inputs are [default: told from each file]
    #[arg(long, value_enum, value_name = "FORMAT")]
    from: Option<import::Format>,
    /// For --to folia: the encoding of inputs without a byte order mark, such as windows-1252 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = import::encoding)]
    encoding: Option<&'static Encoding>,
    #[command(flatten)]
    inputs: batch::Inputs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// CoNLL-U, as Universal Dependencies has it
    Conllu,
    /// A row for each word, exact
    Tsv,
    /// A row for each word, for spreadsheets
    Csv,
    /// A line of JSON for each sentence
    Jsonl,
    /// FoLiA, from CoNLL-U or plain text
    Folia,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    if let Some(misuse) = arguments.misuse() {
        return batch::refuse(misuse);
    }
    let columns = if arguments.columns.is_empty() { Column::defaults() } else { arguments.columns.clone() };
    let (format, extension) = match arguments.to {
        Format::Conllu => (export::Format::Conllu, "conllu"),
        Format::Tsv => (export::Format::Table(Dialect::Tsv, columns), "tsv"),
        Format::Csv => (export::Format::Table(Dialect::Csv, columns), "csv"),
        Format::Jsonl => (export::Format::Jsonl, "jsonl"),
        Format::Folia => return to_folia(arguments),
    };
    let class = arguments.class.as_deref().unwrap_or("current");
    from_folia(arguments, &export::Options { format, class, sets: &arguments.sets }, extension)
}

impl Arguments {
    /// An option that would have no effect is refused, since whoever gives it expects one.
    fn misuse(&self) -> Option<&'static str> {
        let is_for_export = self.stream || self.class.is_some() || !self.sets.is_empty();
        if !self.columns.is_empty() && !matches!(self.to, Format::Tsv | Format::Csv) {
            Some("--columns goes with --to tsv and --to csv")
        } else if self.to == Format::Folia && is_for_export {
            Some("--stream, --class and --set are for reading FoLiA, and do not go with --to folia")
        } else if self.to != Format::Folia && (self.from.is_some() || self.encoding.is_some()) {
            Some("--from and --encoding go with --to folia; the other formats are made from FoLiA")
        } else if self.to != Format::Conllu && self.sets.iter().any(SetChoice::is_for_conllu) {
            Some("--set upos=… and xpos=… go with --to conllu; use --set pos=…")
        } else {
            None
        }
    }

    /// Lists the inputs, and plans an output with `extension` for each.
    fn batch(&self, searched: &[&str], extension: &str) -> Batch {
        let mut batch = self.inputs.batch(searched);
        if let Some(output) = &self.output {
            batch.send_to(output, |name: &Path| {
                let mut file = batch::stem(name);
                file.push(format!(".{extension}"));
                name.with_file_name(file)
            });
            batch.spare_inputs();
        }
        batch
    }
}

fn to_folia(arguments: &Arguments) -> Status {
    let (format, encoding) = (arguments.from, arguments.encoding);
    let options = import::Options { format, encoding, max_size: arguments.inputs.max_size() };
    let batch = arguments.batch(&options.extensions(), "folia.xml");
    if batch.sources.len() > 1 && batch.is_to_stdout() {
        return batch::refuse("each input becomes a document of its own, so several need -o DIR");
    }
    batch.run_with_summary(|source, console| {
        let document = options.read(source)?;
        if document.bodies().all(|body| body.children().next().is_none()) {
            console.warn(source, "the document is empty, since the input has no text");
        }
        console.write_document(source, &document, &WriteOptions::new())
    })
}

fn from_folia(arguments: &Arguments, options: &export::Options<'_>, extension: &str) -> Status {
    let batch = arguments.batch(batch::FOLIA_FILES, extension);
    if batch.is_to_stdout() && batch::print(&options.header()) != Status::Fine {
        return Status::Failed;
    }
    let mut notes = Notes::default();
    let summary = batch.gather(
        |source, console| export_one(arguments, options, source, console),
        |source, own| notes.add(source, own),
    );
    notes.say();
    summary.say()
}

/// Gives the notes on this file.
fn export_one(
    arguments: &Arguments,
    options: &export::Options<'_>,
    source: &Source,
    console: &mut Console<'_>,
) -> Result<Vec<String>, Failure> {
    let (read_options, file) = (arguments.inputs.read_options().max_diagnostics(1), source.path.to_string_lossy());
    // Without the mark, Excel reads a CSV file in a legacy code page.
    let header = if arguments.to == Format::Csv { "\u{feff}" } else { "" }.to_owned() + &options.header();
    let (remarks, report) = if arguments.stream {
        let mut stream = source.stream(&read_options)?;
        (console.write_with(source, &header, |out| options.stream(&file, &mut stream, out))?, stream.report())
    } else {
        let document = source.load(&read_options)?;
        let write = |out: &mut dyn Write| options.document(&file, &document, out);
        (console.write_with(source, &header, write)?, document.report().clone())
    };
    remarks.warnings.iter().for_each(|warning| console.warn(source, warning));
    console.warn_if_invalid(source, &report);
    Ok(remarks.notes)
}
