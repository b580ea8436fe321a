//! Keeps the examples and explanations of the base from claiming what the imported grammar lacks.

use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};

use crate::{
    model::{Element, ElementId, Holds, Leniency, Model},
    source::SpecFile,
};

/// Changes or removes the examples that do not fit `model`, and says what there is left to do.
pub(super) fn adapt(file: &mut SpecFile, model: &Model, base: &Model) -> Vec<String> {
    let mut notes = Vec::new();
    let lost: Vec<_> = base.elements.iter().filter(|it| model.element_by_tag(&it.tag).is_none()).collect();
    for (name, annotation) in &mut file.annotations {
        let example = annotation.example.take();
        match example.as_deref().and_then(|example| misfit(example, model)) {
            Some(why) => notes.push(format!("the example of `{name}` is left out, since {why}")),
            None => annotation.example = example.map(|example| with_version_up_to(&example, &model.version)),
        }
        let explanation = annotation.explanation.as_deref().unwrap_or_default();
        let is_named = |tag: &&str| [">", "/>"].iter().any(|end| explanation.contains(&format!("<{tag}{end}")));
        for tag in lost.iter().map(|element| element.tag.as_str()).filter(is_named) {
            notes.push(format!("the explanation of `{name}` mentions `<{tag}>`, which this version lacks"));
        }
    }
    notes
}

/// An older version stays, since the example is no less valid, and an upgrade then changes fewer lines.
fn with_version_up_to(example: &str, latest: &str) -> String {
    let numbers = |version: &str| version.split('.').map(|part| part.parse().unwrap_or(0)).collect::<Vec<u32>>();
    let lowered = || {
        let (before, root) = example.split_at(example.find("<FoLiA")?);
        let (start, rest) = root.split_once(" version=\"")?;
        let (version, rest) = rest.split_once('"')?;
        (numbers(version) > numbers(latest)).then(|| format!("{before}{start} version=\"{latest}\"{rest}"))
    };
    lowered().unwrap_or_else(|| example.to_owned())
}

/// What an open element of an example is.
#[derive(Clone, Copy)]
enum Open {
    Root,
    Header,
    Body(ElementId),
    Foreign,
}

/// The first thing in an example that the grammar does not have.
fn misfit(example: &str, model: &Model) -> Option<String> {
    let (mut reader, mut open) = (Reader::from_str(example), Vec::new());
    loop {
        let step = match reader.read_event().ok()? {
            Event::Start(tag) => enter(&tag, open.last().copied(), model).map(|entered| open.push(entered)),
            Event::Empty(tag) => enter(&tag, open.last().copied(), model).map(drop),
            Event::End(_) => {
                open.pop();
                Ok(())
            }
            Event::Eof => return None,
            _ => Ok(()),
        };
        if let Err(why) = step {
            return Some(why);
        }
    }
}

fn enter(tag: &BytesStart<'_>, parent: Option<Open>, model: &Model) -> Result<Open, String> {
    let name = tag.name().into_inner();
    let lacked = || format!("this version has no `<{name}>`");
    let parent = match parent {
        None => return Ok(Open::Root),
        Some(Open::Foreign) => return Ok(Open::Foreign),
        Some(Open::Root) if name == "metadata" => return Ok(Open::Header),
        Some(Open::Header) => {
            let declared = name.strip_suffix("-annotation");
            let exists = declared.is_none_or(|name| model.annotations.iter().any(|it| it.names().any(|it| it == name)));
            return if exists { Ok(Open::Header) } else { Err(lacked()) };
        }
        Some(Open::Root) => None,
        Some(Open::Body(parent)) => Some(&model.elements[parent]),
    };
    let id = model.element_by_tag(name).ok_or_else(lacked)?;
    if let Some(parent) = parent.filter(|it| !it.accepts.contains(&id) && !it.tolerates.contains(&id)) {
        return Err(format!("`<{}>` does not accept `<{name}>` in this version", parent.tag));
    }
    let element = &model.elements[id];
    match unknown_attribute(tag, element, model) {
        Some(attribute) => Err(format!("`<{name}>` has no `{attribute}` in this version")),
        None if element.traits.holds == Holds::Foreign => Ok(Open::Foreign),
        None => Ok(Open::Body(id)),
    }
}

fn unknown_attribute(tag: &BytesStart<'_>, element: &Element, model: &Model) -> Option<String> {
    let mut names = tag.attributes().flatten().map(|attribute| attribute.key.into_inner());
    let unknown = names.find(|&name| {
        let is_foreign = name == "xmlns" || name.contains(':') && model.attributes.iter().all(|it| it.name != name);
        !is_foreign && element.attributes.keys().all(|&id| model.attributes[id].name != name)
    });
    unknown.filter(|_| element.traits.other_attributes == Leniency::Forbidden).map(str::to_owned)
}
