//! Says what stands at a wrong offset, and what the offset should be.

use super::{messages, mismatch};
use crate::{
    diagnostic::{Message, wording::quoted},
    spec::Attribute,
    text::{Counted, Offset, ReferenceText},
};

pub(super) fn describe(reference: &ReferenceText<'_>, offset: Offset) -> Message {
    let tree = reference.extractor.tree;
    let counted = reference.counted();
    let text = &*reference.text_of(offset);
    let stated = offset.offset;
    let length = counted.offset_of(counted.text.len());
    let label = match counted.starting_at(stated) {
        None | Some("") => format!("that text has only {length} characters"),
        Some(rest) => {
            let found: String = rest.chars().take(text.chars().count().max(1)).collect();
            format!("{} stands there", quoted(&found))
        }
    };
    let (help, shown_at) = if let Some(right) = reference.locate(offset) {
        (format!("the right offset is {right}{}", miscount(counted, right, stated)), right)
    } else {
        let occurrences = counted.text.match_indices(text).map(|(at, _)| counted.offset_of(at));
        match occurrences.min_by_key(|at| at.abs_diff(stated)) {
            Some(nearest) => (format!("it occurs more than once; the nearest offset is {nearest}"), nearest),
            None => ("it does not occur in that text at all".to_owned(), stated.min(length)),
        }
    };
    let holder = messages::tag(tree, reference.element);
    let message = format!("{} is not at offset {stated} in the text of {holder}", quoted(text));
    Message::new(tree.span_of(offset.content, Attribute::Offset), message)
        .label(label)
        .also(tree.start_tag(reference.own), "the offset counts in this text")
        .note(format!("that text: {}", mismatch::window(&counted.text, shown_at as usize)))
        .help(help)
}

/// A clause that names the usual mistake in counting by which `right` becomes `stated`, or nothing if there is none.
fn miscount(counted: &Counted, right: u32, stated: u32) -> &'static str {
    let after = counted.starting_at(right).unwrap_or_default();
    let before = &counted.text[..counted.text.len() - after.len()];
    match stated as usize {
        stated if stated == before.encode_utf16().count() => "; offsets count code points, not UTF-16 units",
        stated if stated == before.len() => "; offsets count code points, not bytes",
        stated if stated == right as usize + 1 => "; offsets start at 0",
        _ => "",
    }
}
