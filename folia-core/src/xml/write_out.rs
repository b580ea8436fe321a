//! Writes out what a DOCTYPE implies: the content of entities, and the defaults of attributes.
//!
//! Nodes can only point at the source, so the source must hold all that they stand for.

use std::ops::Range;

use quick_xml::{Reader, events::Event};

use super::{
    attribute_lists::AttributeLists,
    entities::{Expander, ReferenceError},
};

/// Appends `xml` to `out`, with its declared entities and its defaults written out. Gives the place of each replacement
/// in `out`, with the text that it replaces.
pub(crate) fn write_out(
    xml: &str,
    expander: &mut Expander<'_>,
    lists: &AttributeLists,
    out: &mut String,
) -> Result<Vec<(Range<usize>, String)>, ReferenceError> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().allow_unmatched_ends = true;
    let mut copied = 0;
    let mut replaced = Vec::new();
    // A fault in the XML only ends this loop. The parser finds it again, and reports it in its place.
    while let Ok(event) = reader.read_event() {
        let end = xml.len() - reader.get_ref().len();
        let length = match &event {
            Event::Eof => break,
            Event::GeneralRef(name) if expander.is_internal(name) => name.len() + "&;".len(),
            Event::Start(tag) if !lists.is_empty() => tag.len() + "<>".len(),
            Event::Empty(tag) if !lists.is_empty() => tag.len() + "</>".len(),
            _ => continue,
        };
        let written = &xml[end - length..end];
        out.push_str(&xml[copied..end - length]);
        copied = end;
        let start = out.len();
        if let Event::GeneralRef(name) = &event {
            write_out_entity(name, expander, lists, out)?;
        } else if let Some(tag) = lists.apply(written, expander) {
            let growth = tag.len().saturating_sub(written.len());
            expander.budget = expander.budget.checked_sub(growth).ok_or(ReferenceError::TooManyDefaults)?;
            out.push_str(&tag);
        } else {
            out.push_str(written);
            continue;
        }
        replaced.push((start..out.len(), written.to_owned()));
    }
    out.push_str(&xml[copied..]);
    Ok(replaced)
}

fn write_out_entity(
    name: &str,
    expander: &mut Expander<'_>,
    lists: &AttributeLists,
    out: &mut String,
) -> Result<(), ReferenceError> {
    let replacement = expander.enter(name)?;
    if !is_balanced(replacement) {
        return Err(ReferenceError::Unbalanced(name.to_owned()));
    }
    write_out(replacement, expander, lists, out)?;
    expander.leave();
    Ok(())
}

fn is_balanced(xml: &str) -> bool {
    let mut reader = Reader::from_str(xml);
    let mut depth = 0usize;
    loop {
        match reader.read_event() {
            Ok(Event::Start(_)) => depth += 1,
            // The reader refuses an end tag that closes nothing, so this cannot go below zero.
            Ok(Event::End(_)) => depth -= 1,
            Ok(Event::Eof) => return depth == 0,
            Ok(_) => {}
            Err(_) => return false,
        }
    }
}
