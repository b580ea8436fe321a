//! Set definitions in the legacy XML notation.

use quick_xml::{
    Reader, XmlVersion,
    events::{BytesStart, Event},
};

use super::definition::{Condition, Openness, Quantifier, SetDefinition};

/// What an open element is, for the classes and links in it.
#[derive(Clone, Default)]
struct Scope {
    subset: Option<String>,
    class: Option<String>,
    constraint: Option<String>,
}

pub(super) fn read(text: &str) -> Result<SetDefinition, String> {
    let (mut reader, mut set, mut open) = (Reader::from_str(text), SetDefinition::default(), Vec::<Scope>::new());
    loop {
        let event = reader.read_event().map_err(|error| error.to_string());
        let step = event.and_then(|event| {
            let outer = open.last().cloned().unwrap_or_default();
            match event {
                Event::Start(tag) => open.push(element(&tag, outer, &mut set)?),
                Event::Empty(tag) => _ = element(&tag, outer, &mut set)?,
                Event::End(_) => _ = open.pop(),
                Event::Eof if !open.is_empty() => return Err("the file is cut short".to_owned()),
                Event::Eof => return Ok(true),
                _ => {}
            }
            Ok(false)
        });
        let line = || 1 + text.bytes().take(reader.buffer_position() as usize).filter(|&byte| byte == b'\n').count();
        if step.map_err(|why| format!("line {}: {why}", line()))? {
            return Ok(set);
        }
    }
}

fn element(tag: &BytesStart<'_>, outer: Scope, set: &mut SetDefinition) -> Result<Scope, String> {
    let attribute = |name: &str| {
        let value = tag.try_get_attribute(name).map_err(|error| error.to_string())?;
        let value = value.map(|value| value.normalized_value(XmlVersion::Implicit1_0).map(|value| value.into_owned()));
        value.transpose().map_err(|error| error.to_string())
    };
    let (name, sort) = (tag.local_name(), attribute("type")?);
    let id = attribute("xml:id")?.or(attribute("id")?).ok_or_else(|| format!("`<{}>` has no ID", name.as_ref()));
    match name.as_ref() {
        "set" => set.main.openness = openness(sort.as_deref())?,
        "subset" => {
            let id = id?;
            set.vocabulary(Some(&id)).openness = openness(sort.as_deref())?;
            set.conditions.insert(id.clone(), Condition::Subset(id.clone()));
            return Ok(Scope { subset: Some(id), ..Scope::default() });
        }
        "class" => {
            let id = id?;
            set.add_class(outer.subset.as_deref(), &id, &id);
            return Ok(Scope { class: Some(id), ..outer });
        }
        // The oldest definitions have constraints without IDs, in a notation that nothing reads any more.
        "constraint" => {
            let id = id.unwrap_or_default();
            set.conditions.insert(id.clone(), Condition::Constraint(Quantifier::parse(sort.as_deref())?, Vec::new()));
            return Ok(Scope { constraint: Some(id), ..Scope::default() });
        }
        "constrain" => match (&outer.constraint, &outer.class) {
            (Some(constraint), _) => {
                if let Some(Condition::Constraint(_, links)) = set.conditions.get_mut(constraint) {
                    links.push(id?);
                }
            }
            (None, Some(class)) => set.add_class(outer.subset.as_deref(), class, class).push(id?),
            (None, None) => set.vocabulary(outer.subset.as_deref()).links.push(id?),
        },
        _ => {}
    }
    Ok(outer)
}

fn openness(name: Option<&str>) -> Result<Openness, String> {
    match name {
        None | Some("closed") => Ok(Openness::Closed),
        Some("open") => Ok(Openness::Open),
        Some("mixed") => Ok(Openness::Mixed),
        Some("empty") => Ok(Openness::Empty),
        Some(other) => Err(format!("the type `{other}` is not `closed`, `open`, `mixed` or `empty`")),
    }
}
