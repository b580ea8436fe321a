//! From CoNLL-U and plain text to FoLiA.

mod decode;
mod graphs;
mod sentence;
mod treebank;

use std::{io::Read, path::Path};

use clap::ValueEnum;
pub(crate) use decode::encoding;
use encoding_rs::Encoding;
use folia_core::{
    Document, Error, Handle, Processor, ProcessorType,
    elements::{Paragraph, Text},
};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use crate::{
    batch::{Failure, Source, stem},
    conllu::{self, reader},
};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Format {
    /// CoNLL-U
    Conllu,
    /// Plain text, with paragraphs at blank lines
    Text,
}

const CONLLU_FILES: [&str; 2] = ["conllu", "conll"];

pub(crate) struct Options {
    /// None to tell from each file.
    pub format: Option<Format>,
    pub encoding: Option<&'static Encoding>,
    pub max_size: u64,
}

impl Options {
    /// The extensions of the files that a folder is searched for.
    pub(crate) fn extensions(&self) -> Vec<&'static str> {
        let conllu = CONLLU_FILES.into_iter().filter(|_| self.format != Some(Format::Text));
        conllu.chain((self.format != Some(Format::Conllu)).then_some("txt")).collect()
    }

    pub(crate) fn read(&self, source: &Source) -> Result<Document, Failure> {
        let text = self.text(source)?;
        let format = self.format.map_or_else(|| detect(&source.path, &text), Ok).map_err(Failure::Malformed)?;
        let (mut document, body) = create(source, format)?;
        match format {
            Format::Conllu => {
                let sentences = reader::read(text.as_bytes()).map_err(|error| Failure::Malformed(error.to_string()))?;
                treebank::append(&mut document, body, &sentences)?
            }
            Format::Text => document.transaction(|document| {
                paragraphs(&text).try_for_each(|text| document.append(body, Paragraph::builder().text(text)).map(drop))
            })?,
        }
        Ok(document)
    }

    fn text(&self, source: &Source) -> Result<String, Failure> {
        let mut bytes = Vec::new();
        source.reader()?.take(self.max_size.saturating_add(1)).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > self.max_size {
            return Err(Failure::Malformed(format!("the file is over the limit of {} bytes; split it", self.max_size)));
        }
        decode::decode(&bytes, self.encoding).map_err(Failure::Malformed)
    }
}

fn detect(path: &Path, text: &str) -> Result<Format, String> {
    let has_extension = |known: &&str| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(known));
    let first = text.lines().find(|line| !line.trim().is_empty() && !line.starts_with('#')).unwrap_or_default();
    let is_row = first.starts_with(|c: char| c.is_ascii_digit()) && first.split('\t').count() >= reader::COLUMNS.len();
    let has_comment =
        ["# sent_id", "# newdoc", "# newpar", "# text =", "# global."].iter().any(|it| text.starts_with(it));
    if CONLLU_FILES.iter().any(has_extension) || is_row || has_comment {
        Ok(Format::Conllu)
    } else if ["<?xml", "<FoLiA"].iter().any(|start| text.trim_start().starts_with(start)) {
        Err("this is XML already, and --to folia reads CoNLL-U and plain text; --from text takes it as text".into())
    } else {
        Ok(Format::Text)
    }
}

/// An empty document, with the provenance of what is about to be added.
fn create(source: &Source, format: Format) -> Result<(Document, Handle<Text<'static>>), Error> {
    let id: String =
        stem(&source.relative).to_string_lossy().chars().map(|c| if is_id_character(c) { c } else { '_' }).collect();
    let (source_id, media_type) = match format {
        Format::Conllu => (conllu::SOURCE_PROCESSOR, "text/x-conllu"),
        Format::Text => ("source.text", "text/plain"),
    };
    let is_free = is_id(&id) && ![source_id, CONVERTER].contains(&id.as_str());
    let (mut document, body) = Document::create(&if is_free { id } else { format!("doc.{id}") }, Text::builder())?;
    let name = source
        .path
        .file_name()
        .filter(|_| !source.is_stdin())
        .map_or("standard input".into(), |it| it.to_string_lossy());
    let name = name.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "_");
    let origin = Processor::new(name).with_type(ProcessorType::Datasource).with_attribute("format", media_type);
    document.set_processor(origin.with_attribute("xml:id", source_id))?;
    let converter = Processor::new("folia convert").with_attribute("version", env!("CARGO_PKG_VERSION"));
    document.set_processor(converter.with_attribute("xml:id", CONVERTER))?;
    Ok((document, body))
}

/// The ID of the processor that all annotation is credited to.
const CONVERTER: &str = "folia.convert";

/// XML allows more, but FoLiA libraries differ on how much.
fn is_id_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | '.')
}

fn is_id(id: &str) -> bool {
    id.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && id.chars().all(is_id_character)
}

/// Whether FoLiA, which passes over whitespace and invisible characters, finds any text in it.
fn has_ink(text: &str) -> bool {
    text.chars().any(|c| !c.is_whitespace() && !c.is_control() && c.general_category() != GeneralCategory::Format)
}

/// The stretches between blank lines. Their line ends stay, and FoLiA reads those as spaces.
fn paragraphs(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let length = |text: &str, inked: bool| -> usize {
            text.split_inclusive('\n').take_while(|line| has_ink(line) == inked).map(str::len).sum()
        };
        let start = &rest[length(rest, false)..];
        let paragraph;
        (paragraph, rest) = start.split_at(length(start, true));
        Some(paragraph.trim()).filter(|paragraph| !paragraph.is_empty())
    })
}
