//! Puts the sentences of a CoNLL-U file in a body, in the divisions and paragraphs that their comments mark.

use folia_core::{
    Document, Error, Handle,
    elements::{Division, Paragraph, Text},
};

use super::{is_id, sentence};
use crate::conllu::reader::Sentence;

/// The value of the first comment with this key, which is empty if it has none.
fn value<'a>(sentence: &Sentence<'a>, keys: &[&str]) -> Option<&'a str> {
    sentence.comments.iter().find_map(|comment| {
        let (key, value) = comment.split_once('=').unwrap_or((comment, ""));
        keys.contains(&key.trim_start_matches('#').trim()).then_some(value.trim())
    })
}

/// `id`, if it can be an `xml:id` here. If not, the library makes one, and the comment still has the original.
fn free_id<'a>(document: &Document, id: &'a str) -> Option<&'a str> {
    let is_taken = document.by_id(id).is_some() || document.processor(id).is_some() || document.id() == id;
    (is_id(id) && !is_taken).then_some(id)
}

/// Where the next paragraph and the next sentence go.
struct Parents {
    of_paragraph: Handle,
    of_sentence: Handle,
}

pub(super) fn append(
    document: &mut Document,
    body: Handle<Text<'static>>,
    sentences: &[Sentence<'_>],
) -> Result<(), crate::Error> {
    let body = body.untyped();
    let mut parents = Parents { of_paragraph: body, of_sentence: body };
    sentences.iter().try_for_each(|sentence| {
        let added = document.transaction(|document| {
            open_parents(document, body, sentence, &mut parents)?;
            let id = value(sentence, &["sent_id"]).and_then(|id| free_id(document, id));
            sentence::append(document, parents.of_sentence, id, sentence)
        });
        added.map_err(|error| {
            let cause = error.diagnostics().first().map(|cause| cause.message()).unwrap_or_default();
            crate::Error::in_line(sentence.line, format!("FoLiA cannot hold this sentence: {cause}"))
        })
    })
}

fn open_parents(
    document: &mut Document,
    body: Handle,
    sentence: &Sentence<'_>,
    parents: &mut Parents,
) -> Result<(), Error> {
    if let Some(id) = value(sentence, &["newdoc", "newdoc id"]) {
        let division = sentence::with_id(Division::builder().untyped(), free_id(document, id));
        let division = document.append(body, division)?;
        *parents = Parents { of_paragraph: division, of_sentence: division };
    }
    if let Some(id) = value(sentence, &["newpar", "newpar id"]) {
        let paragraph = sentence::with_id(Paragraph::builder().untyped(), free_id(document, id));
        parents.of_sentence = document.append(parents.of_paragraph, paragraph)?;
    }
    Ok(())
}
