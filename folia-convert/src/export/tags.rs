//! Decides which set of parts of speech goes in CoNLL-U's UPOS column, and which in XPOS.

use std::collections::BTreeMap;

use folia_core::{
    Document, Element,
    elements::PosAnnotation,
    spec::{AnnotationType, Attribute},
};

use super::{
    Context, SetChoice,
    piece::Piece,
    sets::{TagColumn, declaration_index, declared, set_name},
};
use crate::{conllu, render::listed};

/// How many tags of a set are looked at, and how many in ten must be universal.
const SAMPLE: usize = 1000;
const NEEDED_IN_TEN: usize = 9;

/// The tags of Universal Dependencies, with `CONJ` from its first version.
fn is_universal(tag: &str) -> bool {
    const TAGS: [&str; 18] = [
        "ADJ", "ADP", "ADV", "AUX", "CCONJ", "CONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT",
        "SCONJ", "SYM", "VERB", "X",
    ];
    TAGS.contains(&tag)
}

fn class(pos: Element<'_>) -> &str {
    pos.written_attribute(Attribute::Class).unwrap_or_default()
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Unseen,
    /// The user or the set's name says where it goes.
    Named(TagColumn),
    Fits(TagColumn),
    /// Another set has the column that it fits.
    LeftOut,
}

pub(super) struct Tags {
    /// By declaration.
    verdicts: Vec<Verdict>,
    unseen: usize,
    is_taken: [bool; 2],
}

impl Tags {
    pub(super) fn new(document: &Document, choices: &[SetChoice]) -> Self {
        let verdicts = vec![Verdict::Unseen; document.declarations().len()];
        let mut tags = Self { verdicts, unseen: declared(document, AnnotationType::Pos).count(), is_taken: [false; 2] };
        let choices = || choices.iter().filter(|choice| choice.annotation_type == AnnotationType::Pos);
        for (index, column) in choices().filter_map(|choice| choice.find(document).zip(choice.column)) {
            tags.assign(index, column, Verdict::Named);
        }
        let chosen: Vec<_> = choices().map(|choice| choice.find(document)).collect();
        for (index, declaration) in declared(document, AnnotationType::Pos) {
            match set_name(declaration) {
                _ if !chosen.is_empty() && !chosen.contains(&Some(index)) => tags.settle(index, Verdict::LeftOut),
                conllu::UPOS_SET => tags.assign(index, TagColumn::Upos, Verdict::Named),
                conllu::XPOS_SET => tags.assign(index, TagColumn::Xpos, Verdict::Named),
                _ => {}
            }
        }
        tags
    }

    /// None for a declaration that a stream met too late, in an invalid document whose header follows its body.
    fn verdict(&self, index: usize) -> Option<Verdict> {
        self.verdicts.get(index).copied()
    }

    fn settle(&mut self, index: usize, verdict: Verdict) {
        if self.verdicts[index] == Verdict::Unseen {
            (self.verdicts[index], self.unseen) = (verdict, self.unseen - 1);
        }
    }

    fn assign(&mut self, index: usize, column: TagColumn, verdict: fn(TagColumn) -> Verdict) {
        if self.verdicts[index] == Verdict::Unseen {
            let is_taken = std::mem::replace(&mut self.is_taken[column as usize], true);
            self.settle(index, if is_taken { Verdict::LeftOut } else { verdict(column) });
        }
    }

    /// Judges the sets that are used for the first time in `piece`. The one that is declared first goes first.
    pub(super) fn judge(&mut self, piece: &Piece<'_>) {
        if self.unseen == 0 {
            return;
        }
        let mut samples = BTreeMap::<usize, (usize, usize)>::new();
        let mut incomplete = self.unseen;
        for pos in piece.tokens.iter().flat_map(|token| token.element.annotations::<PosAnnotation>()) {
            if incomplete == 0 {
                break;
            }
            let Some(index) = declaration_index(*pos).filter(|&it| self.verdict(it) == Some(Verdict::Unseen)) else {
                continue;
            };
            let (seen, universal) = samples.entry(index).or_default();
            if *seen < SAMPLE {
                (*seen, *universal) = (*seen + 1, *universal + usize::from(is_universal(class(*pos))));
                incomplete -= usize::from(*seen == SAMPLE);
            }
        }
        for (index, (seen, universal)) in samples {
            let column = if universal * 10 >= seen * NEEDED_IN_TEN { TagColumn::Upos } else { TagColumn::Xpos };
            self.assign(index, column, Verdict::Fits);
        }
    }

    /// Puts the class of `pos` in its column, and tells whether it has one.
    pub(super) fn file<'d>(&self, pos: Element<'d>, columns: &mut [&'d str; 2]) -> bool {
        let tag = class(pos);
        let undeclared = || Verdict::Named(if is_universal(tag) { TagColumn::Upos } else { TagColumn::Xpos });
        let column = match declaration_index(pos).and_then(|it| self.verdict(it)).unwrap_or_else(undeclared) {
            Verdict::Unseen | Verdict::LeftOut => return false,
            // A stray tag in a universal set goes in XPOS, if no other set has that.
            Verdict::Fits(TagColumn::Upos) if !is_universal(tag) && !self.is_taken[TagColumn::Xpos as usize] => {
                TagColumn::Xpos
            }
            Verdict::Named(column) | Verdict::Fits(column) => column,
        };
        columns[column as usize] = tag;
        true
    }

    /// Says where the sets went, if one had to be left out.
    pub(super) fn note(&self, document: &Document, context: &Context<'_>) -> Option<String> {
        let names = |wanted: &dyn Fn(Verdict) -> bool| {
            let sets =
                declared(document, AnnotationType::Pos).filter(|&(index, _)| self.verdict(index).is_some_and(wanted));
            listed(sets.map(|(_, it)| set_name(it)))
        };
        let left_out = names(&|verdict| verdict == Verdict::LeftOut);
        let taken = names(&|verdict| matches!(verdict, Verdict::Named(_) | Verdict::Fits(_)));
        (!left_out.is_empty() && !context.sets.is_chosen(AnnotationType::Pos))
            .then(|| format!("`pos` is taken from {taken}; --set upos=SET or xpos=SET takes another: {left_out}"))
    }
}
