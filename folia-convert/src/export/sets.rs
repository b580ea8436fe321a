//! Which set is taken where a document has several for one type.

use std::str::FromStr;

use folia_core::{
    Declaration, Document, Element,
    spec::{AnnotationType, Category},
};

use super::names::annotation_type;
use crate::render::listed;

/// CoNLL-U's two columns for parts of speech.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TagColumn {
    Upos,
    Xpos,
}

/// The set to take for one annotation type, parsed from `TYPE=SET`.
#[derive(Clone)]
pub struct SetChoice {
    pub(super) annotation_type: AnnotationType,
    pub(super) column: Option<TagColumn>,
    set: String,
}

impl FromStr for SetChoice {
    type Err = crate::NameError;

    fn from_str(choice: &str) -> Result<Self, Self::Err> {
        let (name, set) = choice
            .split_once('=')
            .ok_or(crate::NameError("write it as TYPE=SET, such as `pos=frog-mbpos-cgn`".to_owned()))?;
        let (annotation_type, column) = match name {
            "upos" => (AnnotationType::Pos, Some(TagColumn::Upos)),
            "xpos" => (AnnotationType::Pos, Some(TagColumn::Xpos)),
            _ => (annotation_type(name, &["upos", "xpos"]).map_err(crate::NameError)?, None),
        };
        Ok(Self { annotation_type, column, set: set.to_owned() })
    }
}

impl SetChoice {
    /// Whether it names a column of CoNLL-U, as `upos=…` does.
    pub fn is_for_conllu(&self) -> bool {
        self.column.is_some()
    }

    /// The index of the declaration that it names: by set, by alias, or by the last part of the set's URL.
    pub(super) fn find(&self, document: &Document) -> Option<usize> {
        let spellings: [fn(&Declaration) -> Option<&str>; 3] =
            [Declaration::set, Declaration::alias, |it| it.set()?.rsplit('/').next()];
        spellings.iter().find_map(|spelling| {
            let is_named = |(_, it): &(usize, &Declaration)| spelling(it).unwrap_or_default() == self.set;
            declared(document, self.annotation_type).find(is_named).map(|(index, _)| index)
        })
    }
}

pub(super) fn declared(document: &Document, wanted: AnnotationType) -> impl Iterator<Item = (usize, &Declaration)> {
    document.declarations().iter().enumerate().filter(move |(_, it)| it.annotation_type() == wanted)
}

/// Where the element's declaration is in its document's list, which holds from one piece of a stream to the next.
#[inline]
pub(super) fn declaration_index(element: Element<'_>) -> Option<usize> {
    let first = element.document().declarations().as_ptr().addr();
    Some((std::ptr::from_ref(element.declaration()?).addr() - first) / size_of::<Declaration>())
}

pub(super) fn set_name(declaration: &Declaration) -> &str {
    declaration.set().unwrap_or_default()
}

/// What a format does with several sets of a type when none is chosen.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Several {
    First,
    All,
    /// It has a way of its own to choose, and to say so.
    Own,
}

pub(super) struct Sets {
    /// For each annotation type, the only declarations that are taken; none if all are.
    taken: Vec<Option<Vec<usize>>>,
    /// Which sets were taken where there was a choice.
    pub notes: Vec<String>,
    /// The choices that name no set of this document.
    pub warnings: Vec<String>,
}

impl Sets {
    /// `policy` gives none for the types that the format does not carry.
    pub(super) fn new(
        document: &Document,
        choices: &[SetChoice],
        policy: impl Fn(AnnotationType) -> Option<Several>,
    ) -> Self {
        let mut sets = Self { taken: vec![None; AnnotationType::ALL.len()], notes: Vec::new(), warnings: Vec::new() };
        for choice in choices {
            let (wanted, found) = (choice.annotation_type, choice.find(document));
            sets.taken[wanted as usize].get_or_insert_default().extend(found);
            if found.is_none() {
                let others = listed(declared(document, wanted).map(|(_, it)| set_name(it)));
                let others = if others.is_empty() { "nor any other".to_owned() } else { format!("only {others}") };
                sets.warnings.push(format!("it has no `{wanted}` set `{}`, {others}", choice.set));
            }
        }
        for &it in AnnotationType::ALL.iter().filter(|it| matches!(it.category(), Category::Inline | Category::Span)) {
            if let Some(several) = policy(it).filter(|_| sets.taken[it as usize].is_none()) {
                sets.settle(document, it, several);
            }
        }
        sets
    }

    fn settle(&mut self, document: &Document, of: AnnotationType, several: Several) {
        let all: Vec<_> = declared(document, of).collect();
        let [(index, first), _, ..] = all[..] else { return };
        let names = |from: usize| listed(all[from..].iter().map(|(_, it)| set_name(it)));
        match several {
            Several::First => {
                self.taken[of as usize] = Some(vec![index]);
                self.notes.push(took_first(of, set_name(first), &names(1)));
            }
            Several::All => {
                self.notes.push(format!("`{of}` is written in all of {}; --set {of}=SET keeps one", names(0)))
            }
            Several::Own => {}
        }
    }

    pub(super) fn is_chosen(&self, annotation_type: AnnotationType) -> bool {
        self.taken[annotation_type as usize].is_some()
    }

    #[inline]
    pub(super) fn takes(&self, element: Element<'_>) -> bool {
        let taken = element.kind().annotation_type().and_then(|it| self.taken[it as usize].as_ref());
        taken.is_none_or(|taken| declaration_index(element).is_some_and(|index| taken.contains(&index)))
    }
}

pub(super) fn took_first(of: AnnotationType, first: &str, others: &str) -> String {
    format!("`{of}` is taken from the set `{first}`; --set {of}=SET takes another: {others}")
}
