//! Finds the units, such as sentences, in which a document is printed or converted.

use std::collections::BTreeSet;

use folia_core::{
    Element,
    elements::{Correction, Current},
    spec::{Attribute, Category, ElementKind},
};

use crate::render::listed;

/// The elements at or below `top` that are wanted and not within another, so that no text comes twice.
/// In a correction it takes the live branch, or with `original` what was there before.
pub(crate) fn outermost<'d>(
    top: Element<'d>,
    original: bool,
    is_wanted: impl Fn(ElementKind) -> bool,
) -> impl Iterator<Item = Element<'d>> {
    let (mut first, mut open) = (Some(top), Vec::new());
    std::iter::from_fn(move || {
        loop {
            let Some(element) = first.take().or_else(|| open.last_mut().and_then(Iterator::next)) else {
                open.pop().map(drop)?;
                continue;
            };
            let inside = match element.cast::<Correction>() {
                Some(correction) => branch(correction, original),
                None if element.kind().category() != Some(Category::Structure) => None,
                None if is_disowned(element) => None,
                None if is_wanted(element.kind()) => return Some(element),
                None => Some(element),
            };
            open.extend(inside.map(Element::children));
        }
    })
}

/// The live branch of a correction, or with `original` what was there before.
pub(crate) fn branch(correction: Correction<'_>, original: bool) -> Option<Element<'_>> {
    if original {
        correction.original().map(Element::from).or_else(|| correction.child::<Current>().map(Element::from))
    } else {
        correction.live()
    }
}

/// Whether the element itself says that it is not authoritative.
pub(crate) fn is_disowned(element: Element<'_>) -> bool {
    matches!(element.written_attribute(Attribute::Auth), Some("no" | "false"))
}

/// Says why there is no text of `class`, given the classes that there are.
pub(crate) fn no_text_of_class(class: &str, classes: &BTreeSet<String>) -> String {
    let others = listed(classes.iter().map(String::as_str).filter(|known| *known != class));
    if others.is_empty() {
        "it has no text".to_owned()
    } else {
        format!("it has no text of class `{class}`, only of {others}")
    }
}
