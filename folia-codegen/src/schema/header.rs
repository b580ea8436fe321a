//! The patterns of the root and the metadata, of which the spec gives only the annotation types and the bodies.

use super::{
    FOREIGN_ATTRIBUTES, FOREIGN_CONTENT, FOREIGN_ELEMENT,
    pattern::{
        Pattern, any_number, attribute, choice, data, define, element, interleave, leaf, node, optional, reference,
        text,
    },
    value,
};
use crate::model::{Model, ValueType};

const METADATA: &str = "header.metadata";
const DECLARATION: &str = "header.declaration";
const PROCESSOR: &str = "header.processor";
const META: &str = "header.meta";
const FOREIGN_DATA: &str = "header.foreign-data";

pub(super) fn root(model: &Model) -> Pattern {
    let bodies = model.elements.iter().filter(|it| it.traits.body).map(|it| reference(&it.rust_name));
    let content = [id(), any_number(reference(FOREIGN_ELEMENT)), reference(METADATA), any_number_of(bodies)];
    element("FoLiA", free_text(&["version", "generator", "form", "external"]).chain(content))
}

pub(super) fn defines(model: &Model) -> [Pattern; 5] {
    let annotator = element("annotator", free_text(&[]).chain([attribute("processor", text())]));
    let declaration = free_text(&["set", "alias", "format", "annotator", "annotatortype", "groupannotations"]);
    [
        define(METADATA, [metadata(model)]),
        define(DECLARATION, declaration.chain([datetime("datetime"), any_number_of([annotator])])),
        define(PROCESSOR, [processor()]),
        define(META, [element("meta", free_text(&[]).chain([attribute("id", text()), text()]))]),
        define(FOREIGN_DATA, [element("foreign-data", free_text(&[]).chain([reference(FOREIGN_CONTENT)]))]),
    ]
}

fn metadata(model: &Model) -> Pattern {
    let declarations = model.annotations.iter().flat_map(|annotation| {
        let declaration = |name| element(&format!("{name}-annotation"), [reference(DECLARATION)]);
        annotation.names().map(move |name| declaration(name).documented(&annotation.summary))
    });
    let annotations = element("annotations", free_text(&[]).chain([any_number_of(declarations)]));
    let provenance = element("provenance", free_text(&[]).chain([any_number_of([reference(PROCESSOR)])]));
    let entries = || [reference(META), reference(FOREIGN_DATA)];
    let submetadata = element("submetadata", free_text(&["type", "src"]).chain([id(), any_number_of(entries())]));
    let blocks = node(
        "group",
        [annotations, optional(provenance), any_number(choice(entries().into_iter().chain([submetadata])))],
    );
    element("metadata", free_text(&["type", "src"]).chain([interleave([blocks, any_number_of([])])]))
}

fn processor() -> Pattern {
    let free =
        ["version", "document_version", "folia_version", "command", "host", "user", "src", "format", "resourcelink"];
    let processor_type = choice(["auto", "manual", "generator", "datasource", ""].map(|name| leaf("value", name)));
    let content = [
        id(),
        attribute("name", text()),
        optional(attribute("type", processor_type)),
        datetime("begindatetime"),
        datetime("enddatetime"),
        any_number_of([reference(META), reference(PROCESSOR)]),
    ];
    element("processor", free_text(&free).chain(content))
}

fn id() -> Pattern {
    attribute("xml:id", data("ID", &[]))
}

fn datetime(name: &str) -> Pattern {
    optional(attribute(name, value(ValueType::Datetime, &[])))
}

/// Optional attributes that take any value, and those from other namespaces.
fn free_text(names: &[&str]) -> impl Iterator<Item = Pattern> {
    names.iter().map(|name| optional(attribute(name, text()))).chain([reference(FOREIGN_ATTRIBUTES)])
}

/// These elements and those from other namespaces, in any order.
fn any_number_of(elements: impl IntoIterator<Item = Pattern>) -> Pattern {
    any_number(choice(elements.into_iter().chain([reference(FOREIGN_ELEMENT)])))
}
