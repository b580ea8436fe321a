//! Finds the units, such as sentences, in which a document is printed or converted.

use std::collections::BTreeSet;

use folia_core::{
    Element,
    elements::{Correction, Current},
    spec::{Attribute, Category, ElementKind},
};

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
                Some(correction) if original => correction
                    .original()
                    .map(Element::from)
                    .or_else(|| correction.child::<Current>().map(Element::from)),
                Some(correction) => correction.live(),
                None if element.kind().category() != Some(Category::Structure) => None,
                None if matches!(element.written_attribute(Attribute::Auth), Some("no" | "false")) => None,
                None if is_wanted(element.kind()) => return Some(element),
                None => Some(element),
            };
            open.extend(inside.map(Element::children));
        }
    })
}

/// Says why there is no text of `class`, given the classes that there are.
pub(crate) fn no_text_of_class(class: &str, classes: &BTreeSet<String>) -> String {
    let others: Vec<_> =
        classes.iter().filter(|known| *known != class).take(20).map(|known| format!("`{known}`")).collect();
    if others.is_empty() {
        "it has no text".to_owned()
    } else {
        format!("it has no text of class `{class}`, only of {}", others.join(", "))
    }
}
