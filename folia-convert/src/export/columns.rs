//! The columns of a table, as `--columns` names them.

use std::str::FromStr;

use folia_core::spec::{AnnotationType, Category, ElementKind};

use super::names::annotation_type;

/// A column of a table.
#[derive(Clone)]
pub struct Column {
    pub(super) name: String,
    pub(super) content: Content,
}

#[derive(Clone)]
pub(super) enum Content {
    File,
    Id,
    Text,
    Phon,
    Sentence,
    Paragraph,
    /// The class, or with a subset that feature.
    Inline(AnnotationType, Option<String>),
    Span(AnnotationType, Label),
}

/// What follows `B-` and `I-`.
#[derive(Clone)]
pub(super) enum Label {
    Class,
    Feature(String),
    /// The tag of this role, on just the words that have it.
    Role(ElementKind),
}

const PLAIN: [(&str, Content); 6] = [
    ("file", Content::File),
    ("id", Content::Id),
    ("text", Content::Text),
    ("phon", Content::Phon),
    ("sentence", Content::Sentence),
    ("paragraph", Content::Paragraph),
];

impl FromStr for Column {
    type Err = crate::NameError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let name = name.trim();
        let plain = PLAIN.into_iter().find(|(known, _)| *known == name).map(|(_, content)| content);
        Ok(Self {
            name: name.to_owned(),
            content: plain.map_or_else(|| annotation(name), Ok).map_err(crate::NameError)?,
        })
    }
}

fn annotation(name: &str) -> Result<Content, String> {
    let (of, detail) = match name.split_once('.') {
        Some((_, "")) => return Err("the name of a feature must follow the dot, as in `pos.head`".to_owned()),
        Some((of, detail)) => (annotation_type(of, &[])?, Some(detail)),
        None => (annotation_type(name, &PLAIN.map(|(name, _)| name))?, None),
    };
    if of.category() == Category::Inline {
        return Ok(Content::Inline(of, detail.map(str::to_owned)));
    }
    let role = of.element().roles().find(|role| Some(role.tag()) == detail).map(Label::Role);
    Ok(Content::Span(
        of,
        role.or_else(|| detail.map(|subset| Label::Feature(subset.to_owned()))).unwrap_or(Label::Class),
    ))
}

impl Column {
    pub(crate) fn defaults() -> Vec<Self> {
        ["id", "text", "pos", "lemma"].iter().filter_map(|name| name.parse().ok()).collect()
    }

    pub(super) fn annotation_type(&self) -> Option<AnnotationType> {
        match self.content {
            Content::File | Content::Id => None,
            Content::Text => Some(AnnotationType::Text),
            Content::Phon => Some(AnnotationType::Phon),
            Content::Sentence => Some(AnnotationType::Sentence),
            Content::Paragraph => Some(AnnotationType::Paragraph),
            Content::Inline(of, _) | Content::Span(of, _) => Some(of),
        }
    }
}
