//! Finds the units, such as sentences, in which a document is printed or converted.

use std::collections::BTreeSet;

use folia_core::{
    Element,
    elements::{Correction, Current},
    spec::Attribute,
};

use crate::render::listed;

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
