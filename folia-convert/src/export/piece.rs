//! The tokens, sentences and spans of a whole body, or of one piece of a stream.

use std::ops::Range;

use foldhash::HashMap;
use folia_core::{
    Element, Handle,
    elements::{Correction, Sentence},
    spec::{AnnotationType, Attribute, Category, ElementKind},
};

use crate::{conllu, units};

/// The most tokens outside sentences that are taken together, so that a stream holds no more.
pub(super) const LONGEST_RUN: usize = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Word,
    Hidden,
    /// A word whose parts follow it.
    Multiword,
    Part,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'d> {
    pub element: Element<'d>,
    pub role: Role,
}

/// What becomes one sentence: a sentence, an utterance without sentences, or a run of words outside both.
pub(super) struct Passage<'d> {
    pub holder: Element<'d>,
    /// Whether it is such a run, and so may be only part of its holder.
    pub is_run: bool,
    pub tokens: Range<usize>,
}

/// What a format takes from a document.
pub(super) struct Wanted {
    /// Whether it carries each annotation type, in the order of `AnnotationType::ALL`.
    types: Vec<bool>,
    layers: Vec<ElementKind>,
    /// Whether to take corrections as they were before.
    pub original: bool,
    /// Whether the words of CoNLL-U's multiword tokens are tokens too.
    pub parts: bool,
}

impl Wanted {
    pub(super) fn new(carries: impl Fn(AnnotationType) -> bool) -> Self {
        let spans = AnnotationType::ALL.iter().filter(|&&it| it.category() == Category::Span && carries(it));
        let types = AnnotationType::ALL.iter().map(|&it| carries(it)).collect();
        Self { types, layers: spans.filter_map(|it| it.layer()).collect(), original: false, parts: false }
    }

    pub(super) fn has(&self, annotation_type: AnnotationType) -> bool {
        self.types[annotation_type as usize]
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Nothing,
    Passage,
    Word,
}

#[derive(Default)]
pub(super) struct Piece<'d> {
    pub tokens: Vec<Token<'d>>,
    pub passages: Vec<Passage<'d>>,
    /// Those that stand directly in a layer that is wanted, wherever that is.
    pub spans: Vec<Element<'d>>,
    positions: HashMap<Handle, u32>,
}

impl<'d> Piece<'d> {
    pub(super) fn of(tops: &[Element<'d>], wanted: &Wanted) -> Self {
        let mut piece = Self::default();
        tops.iter().filter(|top| top.is_authoritative()).for_each(|&top| piece.visit(top, Within::Nothing, wanted));
        if !piece.spans.is_empty() {
            piece.positions = piece.tokens.iter().map(|token| token.element.handle()).zip(0..u32::MAX).collect();
        }
        piece
    }

    /// The index of the token that is `target`, or that has it as a morpheme or phoneme.
    pub(super) fn position(&self, target: Element<'d>) -> Option<usize> {
        let find = |element: Element<'d>| self.positions.get(&element.handle()).map(|&index| index as usize);
        find(target).or_else(|| target.ancestors().find_map(find).filter(|_| target.is_authoritative()))
    }

    /// The indices of the tokens that a span or role covers, in order.
    pub(super) fn covered(&self, span: Element<'d>) -> Vec<usize> {
        let mut covered: Vec<_> = span.words().filter_map(|word| self.position(word)).collect();
        covered.dedup();
        covered
    }

    /// The index of the passage that holds a token.
    pub(super) fn passage_of(&self, token: usize) -> usize {
        self.passages.partition_point(|passage| passage.tokens.end <= token)
    }

    fn visit(&mut self, element: Element<'d>, within: Within, wanted: &Wanted) {
        let kind = element.kind();
        let inside = match kind {
            ElementKind::Word | ElementKind::Hiddenword if within != Within::Word => {
                if within == Within::Nothing {
                    self.join_run(element);
                }
                self.push(element, if kind == ElementKind::Word { Role::Word } else { Role::Hidden });
                Within::Word
            }
            ElementKind::Morpheme if wanted.parts && within == Within::Word && element.is_in_set(conllu::PART_SET) => {
                self.push_part(element);
                within
            }
            ElementKind::Sentence if within == Within::Nothing => self.open(element, false),
            ElementKind::Utterance if within == Within::Nothing && element.select::<Sentence>().next().is_none() => {
                self.open(element, false)
            }
            ElementKind::Correction => {
                let branch = element.cast::<Correction>().and_then(|it| units::branch(it, wanted.original));
                return branch.into_iter().for_each(|branch| self.visit_children(branch, within, wanted));
            }
            _ => match kind.category() {
                Some(Category::Structure | Category::Subtoken) => within,
                Some(Category::Span) => {
                    let layer = kind.annotation_type().and_then(AnnotationType::layer);
                    return self.spans.extend(layer.filter(|layer| wanted.layers.contains(layer)).map(|_| element));
                }
                _ if kind.is_layer() && (within == Within::Word || wanted.layers.contains(&kind)) => within,
                _ => return,
            },
        };
        self.visit_children(element, inside, wanted);
    }

    fn visit_children(&mut self, parent: Element<'d>, within: Within, wanted: &Wanted) {
        if wanted.original {
            let children = parent.children().filter(|&child| !units::is_disowned(child));
            children.for_each(|child| self.visit(child, within, wanted));
        } else {
            parent.live_children().for_each(|child| self.visit(child, within, wanted));
        }
    }

    fn open(&mut self, holder: Element<'d>, is_run: bool) -> Within {
        self.passages.push(Passage { holder, is_run, tokens: self.tokens.len()..self.tokens.len() });
        Within::Passage
    }

    fn join_run(&mut self, word: Element<'d>) {
        let holder = word.ancestors().find(|&above| holds_run(above)).unwrap_or(word);
        let has_room = |last: &Passage<'d>| last.is_run && last.holder == holder && last.tokens.len() < LONGEST_RUN;
        if !self.passages.last().is_some_and(has_room) {
            self.open(holder, true);
        }
    }

    fn push(&mut self, element: Element<'d>, role: Role) {
        self.tokens.push(Token { element, role });
        if let Some(passage) = self.passages.last_mut() {
            passage.tokens.end = self.tokens.len();
        }
    }

    fn push_part(&mut self, part: Element<'d>) {
        let is_empty = part.written_attribute(Attribute::Class) == Some(conllu::EMPTY_PART);
        if let Some(whole) = self.tokens.last_mut().filter(|last| last.role == Role::Word) {
            whole.role = Role::Multiword;
        }
        self.push(part, if is_empty { Role::Hidden } else { Role::Part });
    }
}

/// Whether the words directly in `element` stand apart from those around it.
fn holds_run(element: Element<'_>) -> bool {
    match element.kind() {
        ElementKind::Part | ElementKind::Reference => false,
        ElementKind::Quote => element.parent().is_none_or(|parent| parent.kind() != ElementKind::Paragraph),
        kind => kind.category() == Some(Category::Structure),
    }
}
