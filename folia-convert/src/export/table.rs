//! TSV and CSV: a row for each word.

use std::io::{self, Write};

use folia_core::{
    Element,
    spec::{AnnotationType, Attribute, ElementKind},
};

use super::{
    Context, Writer,
    columns::{Column, Content, Label},
    piece::{Passage, Piece, Role},
    sets::Several,
};

/// Stands between the values of a word that has several.
const SEVERAL: char = '|';

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialect {
    Tsv,
    Csv,
}

impl Dialect {
    pub(super) fn header(self, columns: &[Column]) -> String {
        let mut row = String::new();
        columns.iter().for_each(|column| self.push_cell(&column.name, &mut row));
        self.end_row(&mut row);
        row
    }

    /// Appends a cell and a separator.
    fn push_cell(self, value: &str, row: &mut String) {
        match self {
            Self::Tsv => push_escaped(value, row),
            Self::Csv => push_quoted(value, row),
        }
        row.push(if self == Self::Tsv { '\t' } else { ',' });
    }

    fn end_row(self, row: &mut String) {
        row.pop();
        // A reader would take a row of one empty cell for no row.
        row.push_str(if row.is_empty() && self == Self::Csv { "\"\"\n" } else { "\n" });
    }
}

fn push_escaped(value: &str, row: &mut String) {
    if !value.bytes().any(|byte| byte < b' ' || byte == b'\\') {
        return row.push_str(value);
    }
    for c in value.chars() {
        match c {
            '\t' | '\n' | '\r' | '\\' => row.extend(c.escape_default()),
            _ => row.push(c),
        }
    }
}

fn push_quoted(value: &str, row: &mut String) {
    let is_formula = value.starts_with(['\t', '\r']) || value.trim_start().starts_with(['=', '+', '-', '@']);
    // A spreadsheet may be set to split at semicolons or tabs, and what follows one could be a formula.
    let needs_quotes = value.bytes().any(|byte| matches!(byte, b',' | b';' | b'"' | b'\t' | b'\n' | b'\r'));
    let guard = if is_formula { "'" } else { "" };
    if needs_quotes {
        row.extend(["\"", guard, &value.replace('"', "\"\""), "\""]);
    } else {
        row.extend([guard, value]);
    }
}

fn push_another(parts: [&str; 2], cell: &mut String) {
    if !cell.is_empty() {
        cell.push(SEVERAL);
    }
    cell.extend(parts);
}

fn class(element: Element<'_>) -> Option<&str> {
    element.written_attribute(Attribute::Class)
}

pub(super) struct Table<'a> {
    dialect: Dialect,
    columns: &'a [Column],
    /// For each column of spans, the tags of each token in the piece.
    tags: Vec<Vec<String>>,
    row: String,
    cell: String,
}

impl<'a> Table<'a> {
    pub(super) fn new(dialect: Dialect, columns: &'a [Column]) -> Self {
        Self { dialect, columns, tags: vec![Vec::new(); columns.len()], row: String::new(), cell: String::new() }
    }
}

/// Adds `B-` to the first word of the span and `I-` to the others.
fn tag<'d>(piece: &Piece<'d>, span: Element<'d>, label: &str, tags: &mut [String]) {
    let words = piece.covered(span).into_iter().filter(|&token| piece.tokens[token].role == Role::Word);
    for (index, token) in words.enumerate() {
        push_another([if index == 0 { "B-" } else { "I-" }, label], &mut tags[token]);
    }
}

fn tag_span<'d>(piece: &Piece<'d>, span: Element<'d>, label: &Label, tags: &mut [String]) {
    let own_tag = span.kind().tag();
    match label {
        Label::Class => tag(piece, span, class(span).unwrap_or(own_tag), tags),
        Label::Feature(subset) => span.feature(subset).into_iter().for_each(|value| tag(piece, span, value, tags)),
        Label::Role(kind) => {
            span.roles().filter(|role| role.kind() == *kind).for_each(|role| tag(piece, role, kind.tag(), tags))
        }
    }
}

fn push_inline(word: Element<'_>, of: AnnotationType, subset: Option<&str>, context: &Context<'_>, cell: &mut String) {
    for annotation in word.live_children().filter(|&child| child.kind() == of.element() && context.sets.takes(child)) {
        let features = subset.map(|subset| annotation.features().filter(move |&(name, _)| name == subset));
        let values = features.into_iter().flatten().map(|(_, value)| value);
        values.chain(subset.is_none().then(|| class(annotation)).flatten()).for_each(|it| push_another(["", it], cell));
    }
}

impl Writer for Table<'_> {
    fn carries(&self, of: AnnotationType) -> Option<Several> {
        let has_column = self.columns.iter().any(|column| column.annotation_type() == Some(of));
        (has_column || of == AnnotationType::Token).then_some(Several::First)
    }

    fn reads(&self, kind: ElementKind) -> bool {
        kind == ElementKind::Word
    }

    fn prepare(&mut self, piece: &Piece<'_>, context: &mut Context<'_>) {
        for (column, tags) in self.columns.iter().zip(&mut self.tags) {
            tags.clear();
            let Content::Span(of, label) = &column.content else { continue };
            tags.resize(piece.tokens.len(), String::new());
            let in_layer = piece
                .spans
                .iter()
                .filter(|top| top.kind().annotation_type().and_then(AnnotationType::layer) == of.layer());
            let spans = in_layer.flat_map(|&top| [top].into_iter().chain(top.select::<Element<'_>>()));
            for span in spans.filter(|&span| span.kind() == of.element() && context.sets.takes(span)) {
                tag_span(piece, span, label, tags);
            }
        }
    }

    fn add(
        &mut self,
        piece: &Piece<'_>,
        passage: &Passage<'_>,
        context: &Context<'_>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let Self { dialect, columns, tags, row, cell } = self;
        for index in passage.tokens.clone().filter(|&index| piece.tokens[index].role == Role::Word) {
            let word = piece.tokens[index].element;
            row.clear();
            for (column, tags) in columns.iter().zip(&*tags) {
                cell.clear();
                match &column.content {
                    Content::File => cell.push_str(context.file),
                    Content::Id => cell.extend(word.xml_id()),
                    Content::Text => cell.extend(word.text_with(context.text)),
                    Content::Phon => cell.push_str(&word.phon()),
                    Content::Sentence => cell.push_str(&context.place.sentence),
                    Content::Paragraph => cell.push_str(&context.place.paragraph),
                    Content::Inline(of, subset) => push_inline(word, *of, subset.as_deref(), context, cell),
                    Content::Span(..) => cell.push_str(if tags[index].is_empty() { "O" } else { &tags[index] }),
                }
                dialect.push_cell(cell, row);
            }
            dialect.end_row(row);
            out.write_all(row.as_bytes())?;
        }
        Ok(())
    }
}
