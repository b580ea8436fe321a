//! Which pages the manual has, and what is on each.

use indexmap::IndexSet;

use crate::{
    model::{AnnotationId, AttributeId, ElementId, FamilyId, Model, Use, ValueType},
    reference::{
        Block, Inline, Item, Target,
        facts::{self, Detail},
        prose,
    },
};

const ATTRIBUTES_PAGE: &str = "common_attributes";
const ELEMENTS_PAGE: &str = "common_elements";

pub(super) struct Page {
    /// The name of its file, without the extension.
    pub name: String,
    pub title: String,
    /// How far below the index it is.
    pub depth: usize,
    pub blocks: Vec<Block>,
    /// The names of the pages directly below it.
    pub children: Vec<String>,
}

impl Page {
    fn new(name: &str, title: &str, depth: usize, body: Vec<Block>) -> Self {
        let title = title.split_whitespace().collect::<Vec<_>>().join(" ");
        let blocks = [Block::heading(1, &title)].into_iter().chain(body).collect();
        Self { name: name.to_owned(), title, depth, blocks, children: Vec::new() }
    }
}

pub(super) struct Address {
    pub page: String,
    /// Unique in the whole manual.
    pub anchor: Option<String>,
}

pub(super) fn address(model: &Model, target: Target) -> Address {
    let whole = |page| Address { page, anchor: None };
    match target {
        Target::Annotation(id) => whole(format!("{}_annotation", model.annotations[id].name)),
        Target::Category(id) => whole(format!("{}_annotation_category", model.families[id].name)),
        Target::Attribute(id) => Address {
            page: ATTRIBUTES_PAGE.to_owned(),
            anchor: Some(format!("attribute-{}", model.attributes[id].key)),
        },
        Target::Element(id) => {
            let element = &model.elements[id];
            let page = element.home.map_or(ELEMENTS_PAGE.to_owned(), |it| address(model, Target::Annotation(it)).page);
            let is_main = element.home.is_some_and(|home| model.annotations[home].element == id);
            Address { page, anchor: (!is_main).then(|| format!("element-{}", element.tag)) }
        }
    }
}

/// Every page, in reading order.
pub(super) fn all(model: &Model) -> Vec<Page> {
    let mut pages = Vec::new();
    for category in categories(model) {
        pages.push(category_page(model, category));
        pages.extend(types_in(model, category).map(|id| annotation_page(model, id)));
    }
    pages.extend([elements_page(model), attributes_page(model)]);
    let children = pages.iter().filter(|page| page.depth == 1).map(|page| page.name.clone()).collect();
    pages.insert(0, Page { children, ..index(model) });
    pages
}

pub(super) fn categories(model: &Model) -> impl Iterator<Item = FamilyId> {
    (0..model.families.len()).filter(|&id| model.families[id].is_category)
}

fn types_in(model: &Model, category: FamilyId) -> impl Iterator<Item = AnnotationId> {
    (0..model.annotations.len()).filter(move |&id| model.annotations[id].category == category)
}

pub(super) fn pages_in(model: &Model, category: FamilyId) -> Vec<String> {
    types_in(model, category).map(|id| address(model, Target::Annotation(id)).page).collect()
}

/// A category, and below it its types.
pub(super) fn contents(model: &Model, category: FamilyId) -> Item {
    let entry = |id: AnnotationId| {
        let annotation = &model.annotations[id];
        let tag = Inline::code(format!("<{}>", model.elements[annotation.element].tag));
        let name = vec![Inline::text(&annotation.title).to(Target::Annotation(id)), Inline::text(" – "), tag];
        facts::with_summary(model, name, &annotation.summary)
    };
    let line =
        facts::with_summary(model, vec![facts::category_link(model, category)], &model.families[category].summary);
    Item { line, list: types_in(model, category).map(entry).collect() }
}

/// The attributes that some element offers, with those elements.
pub(super) fn documented_attributes(model: &Model) -> impl Iterator<Item = (AttributeId, Vec<ElementId>)> {
    let holders = |attribute| {
        let offers = |&id: &ElementId| {
            matches!(model.elements[id].attributes.get(&attribute), Some(Use::Required | Use::Optional))
        };
        (attribute, (0..model.elements.len()).filter(offers).collect::<Vec<_>>())
    };
    (0..model.attributes.len()).map(holders).filter(|(_, holders)| !holders.is_empty())
}

fn index(model: &Model) -> Page {
    let (version, types) = (&model.version, model.annotations.len());
    let opening =
        format!("FoLiA {version} has {types} annotation types. Its namespace is `{}`.", model.namespaces.folia);
    let every_element = facts::comma_separated(facts::links_by_tag(model, 0..model.elements.len()));
    let body = vec![
        Block::Paragraph(prose::line(model, &opening)),
        Block::heading(2, "Annotation Types"),
        Block::List(categories(model).map(|category| contents(model, category)).collect()),
        Block::heading(2, "Elements"),
        Block::Paragraph(every_element.line),
    ];
    Page::new("index", &format!("FoLiA {version} Reference"), 0, body)
}

fn category_page(model: &Model, id: FamilyId) -> Page {
    let category = &model.families[id];
    let mut body = prose::blocks(model, &category.summary);
    body.push(Block::List(contents(model, id).list.into_iter().map(Item::from).collect()));
    Page {
        children: pages_in(model, id),
        ..Page::new(&address(model, Target::Category(id)).page, &category.title, 1, body)
    }
}

fn annotation_page(model: &Model, id: AnnotationId) -> Page {
    let annotation = &model.annotations[id];
    let mut body = prose::blocks(model, &annotation.summary);
    body.push(Block::heading(2, "Specification"));
    body.push(Block::Facts(facts::with_type(model, annotation.element, Detail::Summaries)));
    body.extend(facts::explanation_and_example(model, annotation, 2));
    let others =
        element_sections(model, 3, |other| model.elements[other].home == Some(id) && other != annotation.element);
    if !others.is_empty() {
        body.push(Block::heading(2, "Related Elements"));
        body.extend(others);
    }
    Page::new(&address(model, Target::Annotation(id)).page, &annotation.title, 2, body)
}

fn element_sections(model: &Model, level: usize, is_wanted: impl Fn(ElementId) -> bool) -> Vec<Block> {
    let section = |id: ElementId| {
        let element = &model.elements[id];
        let heading =
            Block::Heading(level, vec![Inline::code(format!("<{}>", element.tag))], Some(Target::Element(id)));
        let facts = Block::Facts(facts::of_element(model, id, Detail::Names));
        [heading].into_iter().chain(prose::blocks(model, &element.summary)).chain([facts])
    };
    (0..model.elements.len()).filter(|&id| is_wanted(id)).flat_map(section).collect()
}

fn elements_page(model: &Model) -> Page {
    let mut body = prose::blocks(model, "These elements belong to no one annotation type, and need no declaration.");
    body.extend(element_sections(model, 2, |id| model.elements[id].home.is_none()));
    Page::new(ELEMENTS_PAGE, "Common Elements and Span Roles", 1, body)
}

fn attributes_page(model: &Model) -> Page {
    let attributes: Vec<_> = documented_attributes(model).collect();
    let groups: IndexSet<_> = attributes.iter().map(|&(id, _)| &model.attributes[id].group).collect();
    let mut body = prose::blocks(model, "The page of each element says which of these it requires or allows.");
    for group in groups {
        body.push(Block::heading(2, &format!("{} Attributes", crate::resolve::names::camel_case(group))));
        for (id, holders) in attributes.iter().filter(|&&(id, _)| model.attributes[id].group == *group) {
            let attribute = &model.attributes[*id];
            body.push(Block::Heading(3, vec![Inline::code(&attribute.name)], Some(Target::Attribute(*id))));
            body.extend(prose::blocks(model, &facts::attribute_summary(attribute)));
            let holders = facts::comma_separated(facts::links_by_tag(model, holders.iter().copied()));
            body.push(Block::Facts(vec![("Value", value(model, *id)), ("Elements", holders)]));
        }
    }
    Page::new(ATTRIBUTES_PAGE, "Common Attributes", 1, body)
}

fn value(model: &Model, id: AttributeId) -> Item {
    let attribute = &model.attributes[id];
    let description = match attribute.value_type {
        ValueType::Choice | ValueType::Flag if !attribute.values.is_empty() => {
            return facts::comma_separated(attribute.values.iter().map(|value| vec![Inline::code(value)]).collect());
        }
        ValueType::Choice | ValueType::Text => "any text",
        ValueType::Flag => "`yes` or `no`",
        ValueType::List => "words, separated by spaces",
        ValueType::Id => "an XML name without a colon",
        ValueType::Reference => "the ID of an element",
        ValueType::References => "IDs of elements, separated by spaces",
        ValueType::Processor => "the ID of a processor",
        ValueType::Submetadata => "the ID of a block of submetadata",
        ValueType::Count => "a whole number from 0 up",
        ValueType::Probability => "a number from 0 to 1",
        ValueType::Datetime => "an XSD `dateTime`",
        ValueType::Timestamp => "hours, minutes and seconds, with an optional fraction",
    };
    prose::line(model, description).into()
}
