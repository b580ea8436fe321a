//! Messages that the header and the body share.

use crate::{
    diagnostic::{
        Finding,
        wording::{did_you_mean, one_of, quoted},
    },
    header::{Header, Processor},
    store::{NodeId, Span, Store},
};

pub(crate) const DATETIME: &str = "a date and time such as `2024-05-31T14:30:00`";

/// The element's tag in backticks and angle brackets.
pub(crate) fn tag(store: &Store, node: NodeId) -> String {
    quoted(&format!("<{}>", store.local_name(node)))
}

pub(crate) fn missing_attribute(store: &Store, node: NodeId, name: &str) -> Finding {
    Finding::new(store.start_tag(node), format!("{} needs the attribute `{name}`", tag(store, node)))
        .help(format!("add `{name}=\"…\"`"))
}

pub(crate) fn empty_attribute(span: Span, name: &str) -> Finding {
    Finding::new(span, format!("`{name}` is empty, and is read as absent")).help("give it a value, or remove it")
}

pub(crate) fn invalid_value(span: Span, name: &str, value: &str, expected: &str) -> Finding {
    Finding::new(span, format!("{} is not a valid `{name}`", quoted(value))).help(format!("write {expected}"))
}

pub(crate) fn invalid_choice(span: Span, name: &str, value: &str, choices: &[&str]) -> Finding {
    invalid_value(span, name, value, &one_of(choices, choices.len()))
}

pub(crate) fn unknown_processor(header: &Header, span: Span, id: &str) -> Finding {
    Finding::new(span, format!("the provenance has no processor {}", quoted(id)))
        .help(format!("add {} to `<provenance>`", quoted(&format!("<processor xml:id=\"{id}\" name=\"…\"/>"))))
        .maybe_help(did_you_mean(id, header.processors.iter().map(Processor::id)))
}
