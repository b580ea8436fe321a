//! `folia spec`: the reference, from the tables that the program validates with.

use std::io::{self, Write};

use folia_core::spec::{AnnotationType, Attribute, Category, ElementKind, VERSION};

use crate::batch::{Status, refuse};

const WIDTH: usize = 100;
const LABEL_WIDTH: usize = 22;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// An annotation type such as `statement`, or a tag such as `w`. Without it, all types are listed
    name: Option<String>,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    let Some(text) = arguments.name.as_deref().map_or_else(|| Some(index()), page) else {
        let name = arguments.name.as_deref().unwrap_or_default();
        let names = AnnotationType::ALL.iter().map(|it| it.name()).chain(ElementKind::ALL.iter().map(|it| it.tag()));
        let nearest = names.min_by_key(|known| strsim::osa_distance(known, name)).unwrap_or_default();
        return refuse(&format!("no annotation type or tag is called `{name}`; did you mean `{nearest}`?"));
    };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => refuse(&format!("cannot write the output: {error}")),
        _ => Status::Fine,
    }
}

fn index() -> String {
    let mut out = format!("The annotation types of FoLiA {VERSION}\n");
    for &category in Category::ALL {
        out += &format!("\n{}\n", category.title());
        for annotation in AnnotationType::ALL.iter().filter(|it| it.category() == category) {
            out += &field(&format!("  {annotation}"), annotation.summary());
        }
    }
    out
}

fn page(name: &str) -> Option<String> {
    let (is_tag, name) = (name.starts_with('<'), name.trim_matches(['<', '>', '/']).to_lowercase());
    let annotation = AnnotationType::from_name(name.strip_suffix("-annotation").unwrap_or(&name));
    match (annotation, ElementKind::from_tag(&name)) {
        (Some(annotation), Some(kind)) if kind.documented_with() != Some(annotation) && !is_tag => {
            Some(format!("{}\nFor the element `{kind}`, see `folia spec '{kind}'`.\n", type_page(annotation)))
        }
        (_, Some(kind)) if is_tag || annotation.is_none() => {
            Some(match kind.annotation_type().filter(|it| it.element() == kind) {
                Some(annotation) => type_page(annotation),
                None => element_page(kind),
            })
        }
        (annotation, _) => annotation.map(type_page),
    }
}

fn type_page(annotation: AnnotationType) -> String {
    let set = if annotation.requires_set() { "mandatory" } else { "optional" };
    let mut out = format!("{}\n\n{}\n", annotation.title(), field("", annotation.summary()));
    out += &field("Annotation Category", annotation.category().title());
    out += &field("Declaration", &format!("<{annotation}-annotation set=\"…\"> (set {set})"));
    out += &field("Version History", annotation.history());
    out += &facts(annotation.element(), annotation.layer());
    let others = ElementKind::ALL.iter().filter(|kind| kind.documented_with() == Some(annotation) && !kind.is_layer());
    for &kind in others.filter(|&&kind| kind != annotation.element()) {
        out += &format!("\n{}\n{}", field("", &format!("{kind}: {}", kind.summary())), facts(kind, None));
    }
    for (title, text) in [("Explanation", annotation.explanation()), ("Example", annotation.example())] {
        out.extend((!text.is_empty()).then(|| format!("\n{title}\n\n{}\n", text.trim_end())));
    }
    out
}

fn element_page(kind: ElementKind) -> String {
    let home = kind.documented_with().map(|annotation| format!("\nSee `folia spec {annotation}`.\n"));
    format!("{}\n\n{}\n{}{}", kind.label(), field("", kind.summary()), facts(kind, None), home.unwrap_or_default())
}

fn facts(kind: ElementKind, layer: Option<ElementKind>) -> String {
    let list = |items: Vec<String>| if items.is_empty() { "none".to_owned() } else { items.join(", ") };
    let tags = |mut kinds: Vec<ElementKind>| {
        kinds.sort_by_key(|kind| kind.tag());
        list(kinds.iter().map(ElementKind::to_string).collect())
    };
    let names = |attributes: Vec<Attribute>| list(attributes.iter().map(Attribute::to_string).collect());
    let role = |role: ElementKind| match role {
        _ if kind.required_children().any(|it| it == role) => format!("{role} (required)"),
        _ if kind.expected_children().any(|it| it == role) => format!("{role} (expected)"),
        _ => format!("{role} (optional)"),
    };
    let facts = [
        ("Element", Some(kind.to_string())),
        ("API Class", Some(kind.struct_name().to_owned())),
        ("Layer Element", layer.map(|layer| layer.to_string())),
        ("Span Role Elements", kind.roles().next().map(|_| list(kind.roles().map(role).collect()))),
        ("Required Attributes", Some(names(kind.required_attributes().collect()))),
        ("Optional Attributes", Some(names(kind.optional_attributes().collect()))),
        ("Accepted Data", Some(tags(kind.accepted_data().collect()))),
        ("Valid Context", Some(tags(kind.valid_contexts().collect()))),
    ];
    facts.iter().filter_map(|(label, fact)| Some(field(label, fact.as_deref()?))).collect()
}

/// A label, and text that wraps in a column beside it.
fn field(label: &str, text: &str) -> String {
    let margin = if label.is_empty() { 0 } else { LABEL_WIDTH };
    let (mut out, mut column) = (format!("{label:margin$}"), margin);
    for word in text.split_whitespace() {
        let length = word.chars().count();
        if column > margin && column + length >= WIDTH {
            out += &format!("\n{:margin$}", "");
            column = margin;
        }
        out.extend([if column > margin { " " } else { "" }, word]);
        column += length + 1;
    }
    out + "\n"
}
