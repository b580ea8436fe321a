//! Which columns a file has. CoNLL-U has ten, and CoNLL-U Plus names its own in a comment on the first line.

use std::ops::{Index, IndexMut};

use foldhash::HashMap;

use super::COLUMNS_KEY;

const MWE_COLUMN: &str = "PARSEME:MWE";

/// One of the ten columns of CoNLL-U.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standard {
    Id,
    Form,
    Lemma,
    Upos,
    Xpos,
    Feats,
    Head,
    Deprel,
    Deps,
    Misc,
}

impl Standard {
    pub(crate) const ALL: [Self; 10] = {
        use Standard::{Deprel, Deps, Feats, Form, Head, Id, Lemma, Misc, Upos, Xpos};
        [Id, Form, Lemma, Upos, Xpos, Feats, Head, Deprel, Deps, Misc]
    };

    /// Its name in the format's definition.
    pub(crate) fn name(self) -> &'static str {
        ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"][self as usize]
    }
}

impl<T> Index<Standard> for [T; 10] {
    type Output = T;

    fn index(&self, column: Standard) -> &T {
        &self[column as usize]
    }
}

impl<T> IndexMut<Standard> for [T; 10] {
    fn index_mut(&mut self, column: Standard) -> &mut T {
        &mut self[column as usize]
    }
}

/// What a column means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Field {
    Standard(Standard),
    /// PARSEME's multiword expressions.
    Mwe,
    Other,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Layout {
    names: Vec<String>,
    fields: Vec<Field>,
    positions: HashMap<String, usize>,
    has_standard: [bool; 10],
}

impl Layout {
    pub(crate) fn standard() -> Self {
        Self::of(Standard::ALL.map(Standard::name))
    }

    pub(crate) fn cupt() -> Self {
        Self::of(Standard::ALL.map(Standard::name).into_iter().chain([MWE_COLUMN]))
    }

    /// The layout that these names give, which have whitespace between them.
    pub(crate) fn parse(names: &str) -> Result<Self, String> {
        let layout = Self::of(names.split_ascii_whitespace());
        if layout.names.is_empty() {
            return Err(format!("`{COLUMNS_KEY}` names no columns"));
        }
        for (position, name) in layout.names.iter().enumerate() {
            if layout.position(name) != Some(position) {
                return Err(format!("`{COLUMNS_KEY}` names the column `{name}` twice"));
            }
        }
        Ok(layout)
    }

    fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut layout =
            Self { names: Vec::new(), fields: Vec::new(), positions: HashMap::default(), has_standard: [false; 10] };
        for name in names {
            let field = match Standard::ALL.into_iter().find(|standard| standard.name() == name) {
                Some(standard) => {
                    layout.has_standard[standard] = true;
                    Field::Standard(standard)
                }
                None if name == MWE_COLUMN => Field::Mwe,
                None => Field::Other,
            };
            layout.positions.insert(name.to_owned(), layout.names.len());
            layout.names.push(name.to_owned());
            layout.fields.push(field);
        }
        layout
    }

    /// The names that a comment line gives, if it is the one that names the columns.
    pub(crate) fn names_in(comment: &str) -> Option<&str> {
        comment.strip_prefix('#')?.trim_ascii_start().strip_prefix(COLUMNS_KEY)?.trim_ascii_start().strip_prefix('=')
    }

    /// The names with spaces between them.
    pub(crate) fn names(&self) -> String {
        self.names.join(" ")
    }

    /// The line that starts a file with these columns.
    pub(crate) fn comment(&self) -> String {
        format!("# {COLUMNS_KEY} = {}\n", self.names())
    }

    pub(crate) fn columns(&self) -> impl ExactSizeIterator<Item = (&str, Field)> {
        self.names.iter().map(String::as_str).zip(self.fields.iter().copied())
    }

    pub(crate) fn fields(&self) -> &[Field] {
        &self.fields
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    pub(crate) fn is_standard(&self) -> bool {
        self.fields == Standard::ALL.map(Field::Standard)
    }

    pub(crate) fn has(&self, column: Standard) -> bool {
        self.has_standard[column]
    }

    pub(crate) fn mwe_position(&self) -> Option<usize> {
        self.position(MWE_COLUMN)
    }
}
