//! The text of a streamed document, given as its elements close.

use std::collections::BTreeSet;

use super::{Stream, is_container};
use crate::{
    Error, TextOptions,
    spec::{ElementKind, Family},
    store::NodeId,
    text::{Reading, delimiter_before},
};

#[derive(Default)]
pub(super) struct Progress {
    /// One for each open element, as far as it has had children with text.
    levels: Vec<Level>,
    out: String,
    /// The classes of text that were met before there was any to give.
    classes: BTreeSet<String>,
    has_given: bool,
}

#[derive(Clone, Default)]
struct Level {
    /// What follows its latest child with text.
    delimiter: &'static str,
    /// Its text while that is all whitespace, since its own text may yet take its place.
    blank: String,
    has_ink: bool,
}

/// Whether the element's text or delimiter depends on more than its children's text in order.
fn is_whole(kind: ElementKind) -> bool {
    let rules = kind.rules();
    let is_special = rules.renders.is_some() || rules.hidden || rules.keeps_empty || !rules.printable;
    kind.is(Family::Structure)
        && (is_special || matches!(kind, ElementKind::Sentence | ElementKind::Quote | ElementKind::Word))
}

impl Stream<'_> {
    /// The next stretch of text. All stretches together are what [`Document::text_with`](crate::Document::text_with) gives.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let document = Document::parse(AnnotationType::Paragraph.example())?;
    /// let (mut stream, mut text) = (Stream::new(AnnotationType::Paragraph.example().as_bytes())?, String::new());
    /// while let Some(stretch) = stream.next_text(TextOptions::new())? {
    ///     text += stretch;
    /// }
    /// assert_eq!(text, document.text());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn next_text(&mut self, options: TextOptions<'_>) -> Result<Option<&str>, Error> {
        self.text.out.clear();
        while self.text.out.is_empty() {
            let Some(node) = self.advance(&is_whole)? else { return Ok(None) };
            if !self.text.has_given {
                let store = &self.document.store;
                let texts = store.subtree(node).filter(|&below| store[below].kind == Some(ElementKind::TextContent));
                self.text.classes.extend(texts.map(|text| store.text_class(text).to_owned()));
            }
            self.add_text(node, options);
        }
        self.text.has_given = true;
        Ok(Some(&self.text.out))
    }

    /// The classes of text that [`next_text`](Self::next_text) met before it gave any, to tell a user what else there is.
    pub fn text_classes(&self) -> impl Iterator<Item = &str> {
        self.text.classes.iter().map(String::as_str)
    }

    fn add_text(&mut self, node: NodeId, options: TextOptions<'_>) {
        let (store, open) = (&self.document.store, &self.parser.open);
        let (reading, Progress { levels, out, .. }) = (Reading::text_of(store, options), &mut self.text);
        levels.resize(open.len() + 1, Level::default());
        let own_level = levels.pop().unwrap_or_default();
        let is_in_layer = open.last().is_some_and(|parent| store[parent.node].kind.is_some_and(ElementKind::is_layer));
        let Some(kind) = store[node].kind.filter(|kind| kind.composes_text() && !is_in_layer) else { return };

        if !own_level.has_ink {
            let mut text = String::new();
            if is_container(store, node, &is_whole) {
                text = reading.own_text(node).filter(|own| !own.is_empty()).map_or(own_level.blank, Into::into);
                if text.is_empty() {
                    return;
                }
            } else if !reading.append(node, &mut text) {
                return;
            }
            // Each ancestor passes the text up once it is sure to use its children's.
            let mut next = kind;
            for (depth, level) in levels.iter_mut().enumerate().rev() {
                text.insert_str(0, delimiter_before(level.delimiter, next));
                if level.has_ink || depth == 0 {
                    out.push_str(&text);
                    break;
                }
                level.has_ink = !text.trim_start().is_empty();
                level.blank.push_str(&text);
                if !level.has_ink {
                    break;
                }
                (text, next) = (std::mem::take(&mut level.blank), store[open[depth].node].kind.unwrap_or(kind));
            }
        }
        if let Some(parent) = levels.last_mut() {
            parent.delimiter = if kind.rules().body { kind.rules().delimiter } else { reading.delimiter(node) };
        }
    }
}
