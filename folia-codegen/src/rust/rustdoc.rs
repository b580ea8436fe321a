//! The documentation of the generated structs and accessors.

use crate::{
    model::{Attribute, ElementId, Model},
    reference::{
        Block, Target,
        facts::{self, Detail},
        markdown, prose,
    },
};

pub(super) fn page(model: &Model, id: ElementId) -> String {
    let element = &model.elements[id];
    let summary = prose::line(model, &format!("`<{}>`: {}", element.tag, element.summary));
    // The accessors that follow describe each attribute and role.
    let mut blocks = vec![Block::Paragraph(summary), Block::Facts(facts::with_type(model, id, Detail::Names))];
    if let Some(annotation) = model.annotations.iter().find(|annotation| annotation.element == id) {
        blocks.extend(facts::explanation_and_example(model, annotation, 1));
    }
    markdown::blocks(&blocks, &|target| match target {
        Target::Element(other) if other != id => Some(model.elements[other].rust_name.clone()),
        _ => None,
    })
}

pub(super) fn attribute(attribute: &Attribute) -> String {
    format!("`{}`: {}", attribute.name, facts::attribute_summary(attribute))
}
