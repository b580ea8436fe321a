//! The documentation of the generated structs and accessors.

use crate::model::{Attribute, Element, ElementId, Model, Need, Use};

pub(super) fn page(model: &Model, id: ElementId) -> String {
    let element = &model.elements[id];
    let link = |element: &Element| format!("[`<{}>`]({})", element.tag, element.rust_name);
    let list = |items: Vec<String>| if items.is_empty() { "none".to_owned() } else { items.join(", ") };
    let elements = |ids| list(model.by_tag(ids).into_iter().map(link).collect());
    let attributes = |used| list(model.attributes_with(element, used).map(|it| format!("`{}`", it.name)).collect());

    let mut facts = Vec::new();
    if let Some(annotation) = element.home.map(|home| &model.annotations[home]) {
        facts.push(("Annotation Category", model.families[annotation.category].title.clone()));
        if element.annotation.is_some() {
            let set = if annotation.set_mandatory { "mandatory" } else { "optional" };
            facts.push(("Declaration", format!("`{}` (set {set})", annotation.declaration())));
        }
        facts.push(("Version History", annotation.version_history()));
        facts.extend(annotation.layer.map(|layer| ("Layer Element", link(&model.elements[layer]))));
    }
    if !element.roles.is_empty() {
        let need = |need| match need {
            Need::Required => "required",
            Need::Expected => "expected",
            Need::Optional => "optional",
        };
        let roles = element.roles.iter().map(|&(role, it)| format!("{} ({})", link(&model.elements[role]), need(it)));
        facts.push(("Span Role Elements", list(roles.collect())));
    }
    facts.push(("Required Attributes", attributes(Use::Required)));
    facts.push(("Optional Attributes", attributes(Use::Optional)));
    facts.push(("Accepted Data", elements(&element.accepts)));
    facts.push(("Valid Context", elements(&element.contexts)));

    let mut page = format!("`<{}>`: {}\n\n", element.tag, element.summary);
    page.extend(facts.iter().map(|(label, fact)| format!("- **{label}:** {fact}\n")));
    if let Some(annotation) = model.annotations.iter().find(|annotation| annotation.element == id) {
        if !annotation.explanation.is_empty() {
            page += &format!("\n# Explanation\n\n{}\n", annotation.explanation.trim_end());
        }
        if !annotation.example.is_empty() {
            page += &format!("\n# Example\n\n```xml\n{}\n```\n", annotation.example.trim_end());
        }
    }
    page
}

pub(super) fn attribute(attribute: &Attribute) -> String {
    let mut text = format!("`{}`: {}", attribute.name, attribute.summary);
    if attribute.inherited {
        text += " It is inherited from the nearest ancestor that has it.";
    }
    if let Some(default) = &attribute.default {
        text += &format!(" The default is `{default}`.");
    }
    text
}
