//! What a reference page says, apart from how it is written. Markdown, reST and rustdoc all start from this.

pub(crate) mod facts;
pub(crate) mod markdown;
pub(crate) mod prose;

use crate::model::{AttributeId, ElementId, FamilyId};

/// What a link leads to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    #[cfg(feature = "cli")]
    Annotation(crate::model::AnnotationId),
    Category(FamilyId),
    Element(ElementId),
    Attribute(AttributeId),
}

/// A piece of a line.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Inline {
    pub text: String,
    pub is_code: bool,
    pub target: Option<Target>,
}

impl Inline {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_code: false, target: None }
    }

    pub(crate) fn code(text: impl Into<String>) -> Self {
        Self { is_code: true, ..Self::text(text) }
    }

    pub(crate) fn to(self, target: Target) -> Self {
        Self { target: Some(target), ..self }
    }
}

pub(crate) type Line = Vec<Inline>;

/// A member of a list, or the value of a fact: a line, and perhaps a list below it.
#[derive(Default)]
pub(crate) struct Item {
    pub line: Line,
    pub list: Vec<Line>,
}

impl From<Line> for Item {
    fn from(line: Line) -> Self {
        Self { line, list: Vec::new() }
    }
}

pub(crate) type Fact = (&'static str, Item);

pub(crate) enum Block {
    /// A level from 1, a title, and what links to it.
    Heading(usize, Line, Option<Target>),
    Paragraph(Line),
    List(Vec<Item>),
    Facts(Vec<Fact>),
    Xml(String),
}

impl Block {
    pub(crate) fn heading(level: usize, title: &str) -> Self {
        Self::Heading(level, vec![Inline::text(title)], None)
    }
}
