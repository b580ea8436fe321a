//! CoNLL-U.

use std::io::{self, Write};

use folia_core::{
    Document, Element,
    elements::Comment,
    spec::{AnnotationType, Attribute, ElementKind},
};

use super::{
    Context, SetChoice, Writer, has_space_after,
    piece::{Passage, Piece, Role, Token},
    sets::{Several, declared, set_name, took_first},
    tags::Tags,
    trees::{DependencySets, Edge, Trees},
};
use crate::{
    conllu::{
        self, push_features, push_item, push_value,
        reader::{BLANK, COLUMNS, Id},
    },
    render::listed,
};

/// The relation that Universal Dependencies has for the later words of a name or other group without a head.
const GROUP_RELATION: &str = "flat";

pub(super) struct Conllu {
    /// Whether the document was made from CoNLL-U, and so has that file's comments and columns.
    is_imported: bool,
    tags: Tags,
    dependency_sets: DependencySets,
    has_dependencies: bool,
    dependency_note: Option<String>,
    trees: Trees,
    /// Whether phonetic content stood in for a word's text.
    has_used_phon: bool,
    sentence: Sentence,
    /// The IDs of the tokens that are being added.
    ids: Vec<Id>,
}

/// The sentence that is being made. Its text comes before its rows, but is made from them.
#[derive(Default)]
struct Sentence {
    comments: String,
    /// Where the text goes among the comments.
    text_at: Option<usize>,
    text: String,
    needs_space: bool,
    rows: String,
    words: u32,
    /// How many empty nodes follow the latest word.
    empty_nodes: u32,
}

fn push_id(id: Id, out: &mut String) {
    let mut digits = itoa::Buffer::new();
    let (Id::Word(first) | Id::Range(first, _) | Id::Empty(first, _)) = id;
    out.push_str(digits.format(first));
    match id {
        Id::Word(_) => {}
        Id::Range(_, last) => out.extend(["-", digits.format(last)]),
        Id::Empty(_, index) => out.extend([".", digits.format(index)]),
    }
}

fn push_on_one_line(value: &str, out: &mut String) {
    out.extend(value.chars().map(|c| if matches!(c, '\n' | '\r') { ' ' } else { c }));
}

impl Conllu {
    pub(super) fn new(document: &Document, choices: &[SetChoice]) -> Self {
        let dependency = AnnotationType::Dependency;
        let is_chosen = choices.iter().any(|choice| choice.annotation_type == dependency);
        let (enhanced, basic): (Vec<_>, Vec<_>) =
            declared(document, dependency).partition(|(_, it)| set_name(it) == conllu::ENHANCED_SET);
        let first = basic.first().filter(|_| basic.len() > 1 && !is_chosen);
        let others = || listed(basic.iter().skip(1).map(|(_, it)| set_name(it)));
        Self {
            is_imported: document.processor(conllu::SOURCE_PROCESSOR).is_some(),
            tags: Tags::new(document, choices),
            dependency_sets: DependencySets { basic: first.map(|it| it.0), enhanced: enhanced.first().map(|it| it.0) },
            has_dependencies: !basic.is_empty(),
            dependency_note: first.map(|(_, it)| took_first(dependency, set_name(it), &others())),
            trees: Trees::default(),
            has_used_phon: false,
            sentence: Sentence::default(),
            ids: Vec::new(),
        }
    }

    fn number(&mut self, tokens: &[Token<'_>]) {
        let Sentence { words, empty_nodes, .. } = &mut self.sentence;
        self.ids.clear();
        self.ids.extend(tokens.iter().enumerate().map(|(index, token)| match token.role {
            Role::Word | Role::Part => {
                (*words, *empty_nodes) = (*words + 1, 0);
                Id::Word(*words)
            }
            Role::Hidden => {
                *empty_nodes += 1;
                Id::Empty(*words, *empty_nodes)
            }
            Role::Multiword => {
                let parts = tokens[index + 1..].iter().take_while(|it| matches!(it.role, Role::Part | Role::Hidden));
                Id::Range(*words + 1, *words + parts.filter(|it| it.role == Role::Part).count().max(1) as u32)
            }
        }));
    }

    /// Replaces the comments that would be written by those that the sentence was read with.
    fn restore_comments(&mut self, holder: Element<'_>) {
        let Sentence { comments, text_at, .. } = &mut self.sentence;
        comments.clear();
        *text_at = None;
        for comment in holder.children_of::<Comment>() {
            if comment.written_attribute(Attribute::N) == Some(conllu::TEXT_COMMENT) && text_at.is_none() {
                *text_at = Some(comments.len());
                continue;
            }
            let content = comment.text();
            comments.push_str(if content.starts_with('#') { "" } else { "# " });
            push_on_one_line(&content, comments);
            comments.push('\n');
        }
    }

    /// Appends FORM, and adds it to the sentence's text. Tells whether a space follows it.
    fn push_form(&mut self, token: Token<'_>, context: &Context<'_>) -> bool {
        let Sentence { rows, text, needs_space, .. } = &mut self.sentence;
        let form = token.element.text_with(context.text).or_else(|| {
            let phon = token.element.phon_with(context.text);
            self.has_used_phon |= phon.is_some();
            phon
        });
        let start = rows.len();
        push_value(form.as_deref().unwrap_or_default(), rows);
        if matches!(token.role, Role::Hidden | Role::Part) {
            return true;
        }
        if std::mem::replace(needs_space, has_space_after(token.element)) {
            text.push(' ');
        }
        text.push_str(&rows[start..]);
        *needs_space
    }

    /// Appends LEMMA, UPOS, XPOS and FEATS.
    fn push_annotations<'d>(
        &mut self,
        word: Element<'d>,
        features: &mut Vec<(&'d str, &'d str)>,
        context: &Context<'_>,
    ) {
        let (mut lemma, mut tags) = (None, [""; 2]);
        features.clear();
        for child in word.live_children() {
            match child.kind() {
                ElementKind::LemmaAnnotation if lemma.is_none() && context.sets.takes(child) => {
                    lemma = child.written_attribute(Attribute::Class)
                }
                ElementKind::PosAnnotation if self.tags.file(child, &mut tags) => features.extend(child.features()),
                _ => {}
            }
        }
        let rows = &mut self.sentence.rows;
        if lemma.is_none() && tags == [""; 2] && features.is_empty() {
            return rows.push_str("\t_\t_\t_\t_");
        }
        for value in [lemma.unwrap_or_default(), tags[0], tags[1]] {
            rows.push('\t');
            push_value(value, rows);
        }
        rows.push('\t');
        push_features(features, rows);
    }

    /// Appends HEAD, DEPREL and DEPS.
    fn push_edges(&mut self, piece: &Piece<'_>, passage: &Passage<'_>, index: usize) {
        let (rows, node) = (&mut self.sentence.rows, self.trees.node(index));
        let head = |edge: Edge| self.ids[edge.head - passage.tokens.start];
        let relation = |edge: Edge| match edge.span {
            Some(span) => piece.spans[span].written_attribute(Attribute::Class).unwrap_or(BLANK),
            None => GROUP_RELATION,
        };
        // FoLiA has no dependency for the root, so that is the word which has dependents and no head.
        let is_alone = passage.tokens.len() == 1 && !passage.is_run && self.has_dependencies && !self.is_imported;
        match node.edge {
            Some(edge) => {
                rows.push('\t');
                push_id(head(edge), rows);
                rows.push('\t');
                push_value(relation(edge), rows);
                rows.push('\t');
            }
            None if node.governs || is_alone => rows.extend(["\t0\t", conllu::ROOT, "\t"]),
            None => rows.push_str("\t_\t_\t"),
        }
        let start = rows.len();
        for &(_, edge) in self.trees.further(index) {
            rows.extend((rows.len() > start).then_some('|'));
            push_id(head(edge), rows);
            rows.push(':');
            push_item(relation(edge), rows);
        }
        if rows.len() == start {
            rows.push_str(if node.governs_enhanced { conllu::ENHANCED_ROOT } else { BLANK });
        }
    }

    /// Puts the columns that `word` has verbatim in the row from `start` on.
    fn restore_columns(&mut self, word: Element<'_>, start: usize) {
        let mut verbatim = [None; COLUMNS.len()];
        for (column, value) in
            word.features().filter_map(|(subset, value)| Some((conllu::verbatim_column(subset)?, value)))
        {
            verbatim[column] = Some(value).filter(|value| !value.contains(['\t', '\n', '\r']));
        }
        if verbatim.iter().any(Option::is_some) {
            let row = self.sentence.rows.split_off(start);
            let columns: Vec<_> = row.split('\t').zip(verbatim).map(|(made, kept)| kept.unwrap_or(made)).collect();
            self.sentence.rows += &columns.join("\t");
        }
    }
}

impl Writer for Conllu {
    fn carries(&self, of: AnnotationType) -> Option<Several> {
        use AnnotationType::*;
        match of {
            Pos | Dependency => Some(Several::Own),
            Text | Token | Hiddentoken | Sentence | Utterance | Paragraph | Lemma => Some(Several::First),
            Comment | Morphological | Division if self.is_imported => Some(Several::First),
            Phon if self.has_used_phon => Some(Several::First),
            _ => None,
        }
    }

    fn reads(&self, kind: ElementKind) -> bool {
        matches!(kind, ElementKind::Word | ElementKind::Hiddenword) || kind == ElementKind::Morpheme && self.is_imported
    }

    fn prepare(&mut self, piece: &Piece<'_>, context: &mut Context<'_>) {
        self.tags.judge(piece);
        self.trees.build(piece, self.dependency_sets, context);
    }

    fn start(&mut self, context: &Context<'_>) -> io::Result<()> {
        let (place, comments) = (&context.place, &mut self.sentence.comments);
        let names = [("# newpar id = ", &place.paragraph), ("# sent_id = ", &place.sentence)];
        for (key, name) in &names[usize::from(!place.starts_paragraph)..] {
            comments.push_str(key);
            push_value(name, comments);
            comments.push('\n');
        }
        self.sentence.text_at = Some(comments.len());
        Ok(())
    }

    fn add(
        &mut self,
        piece: &Piece<'_>,
        passage: &Passage<'_>,
        context: &Context<'_>,
        _: &mut dyn Write,
    ) -> io::Result<()> {
        if self.is_imported && !passage.is_run {
            self.restore_comments(passage.holder);
        }
        let (tokens, mut features) = (&piece.tokens[passage.tokens.clone()], Vec::new());
        self.number(tokens);
        for (offset, &token) in tokens.iter().enumerate() {
            let start = self.sentence.rows.len();
            push_id(self.ids[offset], &mut self.sentence.rows);
            self.sentence.rows.push('\t');
            let has_space = self.push_form(token, context);
            self.push_annotations(token.element, &mut features, context);
            self.push_edges(piece, passage, passage.tokens.start + offset);
            self.sentence.rows.push('\t');
            self.sentence.rows.push_str(if has_space { BLANK } else { conllu::NO_SPACE });
            if self.is_imported {
                self.restore_columns(token.element, start);
            }
            self.sentence.rows.push('\n');
        }
        Ok(())
    }

    fn end(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let Sentence { comments, text_at, text, needs_space, rows, words, empty_nodes } = &mut self.sentence;
        if *words > 0 {
            let (before, after) = comments.split_at(text_at.unwrap_or_default());
            let text_line = if text_at.is_some() { [conllu::TEXT_PREFIX, text, "\n"] } else { [""; 3] };
            let mut parts = [before].into_iter().chain(text_line).chain([after, rows, "\n"]);
            parts.try_for_each(|part| out.write_all(part.as_bytes()))?;
        }
        [comments, text, rows].into_iter().for_each(String::clear);
        (*needs_space, *words, *empty_nodes) = (false, 0, 0);
        Ok(())
    }

    fn notes(&self, document: &Document, context: &Context<'_>) -> Vec<String> {
        self.tags.note(document, context).into_iter().chain(self.dependency_note.clone()).collect()
    }
}
