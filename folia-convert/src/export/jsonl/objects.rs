//! The objects within a line of JSON. Their fields are written in the order in which they stand here.

use std::{borrow::Cow, collections::BTreeMap};

use folia_core::{
    Element,
    spec::{AnnotationType, Attribute},
};
use serde::Serialize;

use crate::{
    export::writer::Context,
    structure::{self, attribute},
};

/// The fields of a line that come before its text.
#[derive(Serialize)]
pub(super) struct Heading<'d> {
    pub file: &'d str,
    pub id: &'d str,
    pub paragraph: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phon: Option<Cow<'d, str>>,
    #[serde(flatten)]
    pub details: Details<'d>,
}

#[derive(Serialize)]
pub(super) struct Token<'d> {
    pub id: Option<&'d str>,
    pub text: Option<Cow<'d, str>>,
    pub start: Option<usize>,
    pub end: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phon: Option<Cow<'d, str>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub hidden: bool,
    #[serde(flatten)]
    pub details: Details<'d>,
    pub annotations: Vec<Annotation<'d>>,
}

#[derive(Serialize)]
pub(super) struct Annotation<'d> {
    #[serde(rename = "type")]
    name: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    set: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<&'d str>,
    #[serde(flatten)]
    details: Details<'d>,
}

/// A span, or a role in one.
#[derive(Serialize)]
pub(super) struct Span<'d> {
    #[serde(flatten)]
    pub annotation: Annotation<'d>,
    pub text: Option<Cow<'d, str>>,
    /// Indices among the tokens of this line.
    pub tokens: Vec<usize>,
    /// The IDs of its words on other lines.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub elsewhere: Vec<&'d str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub annotations: Vec<Annotation<'d>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub roles: Vec<Span<'d>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub spans: Vec<Span<'d>>,
}

/// The fields that a line, a token, an annotation and a span may all have.
#[derive(Default, Serialize)]
pub(super) struct Details<'d> {
    #[serde(skip_serializing_if = "Option::is_none")]
    confidence: Option<f64>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    features: BTreeMap<&'d str, Classes<'d>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub speaker: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    begintime: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    endtime: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub src: Option<&'d str>,
}

/// The classes of the features in one subset.
#[derive(Serialize)]
#[serde(untagged)]
enum Classes<'d> {
    One(&'d str),
    List(Vec<&'d str>),
}

impl<'d> Classes<'d> {
    fn push(&mut self, class: &'d str) {
        match self {
            Self::One(first) => *self = Self::List(vec![first, class]),
            Self::List(classes) => classes.push(class),
        }
    }
}

impl<'d> Details<'d> {
    /// What the element's own tag and `feat` children say.
    #[inline]
    pub(super) fn of(element: Element<'d>, context: &Context<'_>) -> Self {
        let mut features = BTreeMap::<_, Classes<'_>>::new();
        for (subset, class) in element.features() {
            let first = || if context.options.feature_lists { Classes::List(vec![class]) } else { Classes::One(class) };
            features.entry(subset).and_modify(|classes| classes.push(class)).or_insert_with(first);
        }
        Self {
            confidence: attribute(element, Attribute::Confidence).and_then(|number| number.trim().parse().ok()),
            features,
            speaker: attribute(element, Attribute::Speaker),
            begintime: attribute(element, Attribute::Begintime),
            endtime: attribute(element, Attribute::Endtime),
            src: attribute(element, Attribute::Src),
        }
    }
}

impl<'d> Annotation<'d> {
    pub(super) fn of(element: Element<'d>, context: &Context<'_>) -> Self {
        let kind = element.kind();
        let own_type = if kind.is_role() { None } else { kind.annotation_type() };
        Self {
            name: own_type.map_or(kind.tag(), AnnotationType::name),
            id: if element.document().may_have(kind, Attribute::Id) { element.xml_id() } else { None },
            set: if own_type.is_some() { element.attribute(Attribute::Set) } else { None },
            class: structure::class(element),
            details: Details::of(element, context),
        }
    }

    /// The inline annotations of `owner`, in the sets that are taken.
    pub(super) fn all_of(owner: Element<'d>, context: &Context<'_>) -> Vec<Self> {
        let taken = owner.annotations::<Element<'_>>().filter(|&annotation| context.sets.takes(annotation));
        taken.map(|annotation| Self::of(annotation, context)).collect()
    }
}
