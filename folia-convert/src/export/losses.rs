//! Keeps account of what a document has and the output lacks, so that the user can be told.

use std::collections::BTreeSet;

use folia_core::{
    Element, TextOptions,
    elements::{TextContent, WordReference},
    spec::{AnnotationType, Category, ElementKind},
};

use super::{
    Writer,
    piece::{Piece, Role, Token, Wanted},
    sets::Sets,
};
use crate::{
    render::{MOST_LISTED, plural},
    units,
};

pub(super) struct Losses {
    is_stream: bool,
    /// Which kinds of element were met.
    kinds: Vec<bool>,
    /// The inline types that were met in an element whose annotations the format does not read, with its tag.
    misplaced: BTreeSet<(&'static str, &'static str)>,
    /// Spans that a stream met after it had dropped their words.
    passed: usize,
    /// Spans that the format has no place for.
    unplaced: usize,
    /// Sentences without words.
    wordless: usize,
    has_words: bool,
    has_sentences: bool,
    has_text: bool,
    /// The classes of text that were met while there was none of the class that is wanted.
    classes: BTreeSet<String>,
}

fn has_dropped_word(span: Element<'_>) -> bool {
    span.select::<WordReference>().any(|reference| Element::referent(*reference).is_none())
}

impl Losses {
    pub(super) fn new(is_stream: bool) -> Self {
        Self {
            is_stream,
            kinds: vec![false; ElementKind::ALL.len()],
            misplaced: BTreeSet::new(),
            passed: 0,
            unplaced: 0,
            wordless: 0,
            has_words: false,
            has_sentences: false,
            has_text: false,
            classes: BTreeSet::new(),
        }
    }

    /// Notes the kinds of element in and around `top`.
    pub(super) fn survey(&mut self, top: Element<'_>, wanted: &Wanted, writer: &dyn Writer) {
        top.ancestors().for_each(|above| self.kinds[above.kind() as usize] = true);
        let mut note = |element: Element<'_>| {
            let kind = element.kind();
            self.kinds[kind as usize] = true;
            if kind.category() == Some(Category::Inline)
                && let Some((of, owner)) = kind.annotation_type().filter(|&of| wanted.has(of)).zip(element.parent())
                && matches!(owner.kind().category(), Some(Category::Structure | Category::Subtoken | Category::Span))
                && !writer.reads(owner.kind())
            {
                self.misplaced.insert((of.name(), owner.kind().tag()));
            }
        };
        note(top);
        top.select_all::<Element<'_>>().for_each(note);
    }

    /// Notes whether `piece` gives any words and text.
    pub(super) fn check(&mut self, piece: &Piece<'_>, text: TextOptions<'_>, sets: &Sets, needs_words: bool) {
        let has_word = |tokens: &[Token<'_>]| tokens.iter().any(|token| token.role != Role::Hidden);
        let sentences = || piece.passages.iter().filter(|passage| !passage.is_run);
        self.wordless += sentences().filter(|passage| !has_word(&piece.tokens[passage.tokens.clone()])).count();
        self.has_words = self.has_words || has_word(&piece.tokens);
        self.has_sentences |= !piece.passages.is_empty();
        if self.is_stream {
            self.passed += piece.spans.iter().filter(|&&span| sets.takes(span) && has_dropped_word(span)).count();
        }
        let holders = sentences().filter(|_| !needs_words).map(|passage| passage.holder);
        for element in piece.tokens.iter().map(|token| token.element).chain(holders) {
            self.has_text = self.has_text || element.text_with(text).is_some();
            if self.has_text {
                return;
            }
            for class in element.select_all::<TextContent>().filter_map(|text| text.class()) {
                if self.classes.len() <= MOST_LISTED && !self.classes.contains(class) {
                    self.classes.insert(class.to_owned());
                }
            }
        }
    }

    pub(super) fn note_unplaced(&mut self, span: Element<'_>) {
        self.unplaced += usize::from(!(self.is_stream && has_dropped_word(span)));
    }

    /// What is missing from this one document's result.
    pub(super) fn warnings(&self, class: &str, writer: &dyn Writer) -> Vec<String> {
        if writer.needs_words() && !self.has_words {
            let hint = if self.has_sentences { "; --to jsonl gives its sentences" } else { "" };
            return vec![format!("nothing to convert: it has no words{hint}")];
        }
        if !self.has_sentences {
            return vec!["nothing to convert: it has no sentences or words".to_owned()];
        }
        let lacks_text = !self.has_text && writer.carries(AnnotationType::Text).is_some();
        let wordless = if writer.needs_words() { self.wordless } else { 0 };
        let counted = [
            (wordless, "sentence", "without words; --to jsonl keeps those"),
            (
                self.passed,
                "span",
                "over words that the stream had passed, wholly or in part; a run without --stream keeps those",
            ),
            (self.unplaced, "span", "whose words are missing, or that the format cannot join"),
        ];
        let counted = counted.into_iter().filter(|(count, ..)| *count > 0);
        let counted = counted.map(|(count, noun, why)| format!("left out {} {why}", plural(count, noun)));
        lacks_text.then(|| units::no_text_of_class(class, &self.classes)).into_iter().chain(counted).collect()
    }

    /// The line that lists the annotation types which the format did not carry.
    pub(super) fn note(&self, writer: &dyn Writer) -> Option<String> {
        let met = ElementKind::ALL.iter().filter(|&&kind| self.kinds[kind as usize] && !kind.is_layer());
        let types = met.filter_map(|kind| kind.annotation_type()).filter(|&of| writer.carries(of).is_none());
        let misplaced = self.misplaced.iter().map(|(name, owner)| format!("{name} of <{owner}>"));
        let names = Vec::from_iter(types.map(|of| of.name().to_owned()).chain(misplaced).collect::<BTreeSet<_>>());
        (!names.is_empty() && self.has_sentences).then(|| format!("not carried over: {}", names.join(", ")))
    }
}
