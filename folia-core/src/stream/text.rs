//! The text of a streamed document, given as its elements close.

use std::{collections::BTreeSet, io::Read};

use super::{StreamReader, is_container};
use crate::{
    Error, TextOptions,
    spec::{ElementKind, Family},
    text::{TextExtractor, delimiter_before},
    tree::{NodeId, Tree},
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
    has_visible_text: bool,
}

/// Whether the element's text or delimiter depends on more than its children's text in order.
fn is_whole(kind: ElementKind) -> bool {
    let rules = kind.rules();
    let is_special = rules.renders.is_some() || rules.hidden || rules.keeps_empty || !rules.printable;
    kind.is(Family::Structure)
        && (is_special || matches!(kind, ElementKind::Sentence | ElementKind::Quote | ElementKind::Word))
}

impl<R: Read> StreamReader<R> {
    /// The next stretch of the document's text.
    pub(crate) fn next_text(&mut self, tree: &mut Tree, options: TextOptions<'_>) -> Result<Option<&str>, Error> {
        self.text.out.clear();
        while self.text.out.is_empty() {
            let Some(node) = self.advance(tree, &is_whole)? else { return Ok(None) };
            if !self.text.has_given {
                let texts = tree.subtree(node).filter(|&below| tree[below].kind == Some(ElementKind::TextContent));
                self.text.classes.extend(texts.map(|text| tree.text_class(text).to_owned()));
            }
            self.add_text(tree, node, options);
        }
        self.text.has_given = true;
        Ok(Some(&self.text.out))
    }

    /// The classes of text that [`next_text`](Self::next_text) met before it gave any.
    pub(crate) fn text_classes(&self) -> impl Iterator<Item = &str> {
        self.text.classes.iter().map(String::as_str)
    }

    fn add_text(&mut self, tree: &Tree, node: NodeId, options: TextOptions<'_>) {
        let open = &self.parser.open;
        let (extractor, Progress { levels, out, .. }) = (TextExtractor::text_of(tree, options), &mut self.text);
        levels.resize(open.len() + 1, Level::default());
        let own_level = levels.pop().unwrap_or_default();
        let is_in_layer = open.last().is_some_and(|parent| tree[parent.node].kind.is_some_and(ElementKind::is_layer));
        let Some(kind) = tree[node].kind.filter(|kind| kind.composes_text() && !is_in_layer) else { return };

        if !own_level.has_visible_text {
            let mut text = String::new();
            if is_container(tree, node, &is_whole) {
                text = extractor.own_text(node).filter(|own| !own.is_empty()).map_or(own_level.blank, Into::into);
                if text.is_empty() {
                    return;
                }
            } else if !extractor.append(node, &mut text) {
                return;
            }
            // Each ancestor passes the text up once it is sure to use its children's.
            let mut next = kind;
            for (depth, level) in levels.iter_mut().enumerate().rev() {
                text.insert_str(0, delimiter_before(level.delimiter, next));
                if level.has_visible_text || depth == 0 {
                    out.push_str(&text);
                    break;
                }
                level.has_visible_text = !text.trim_start().is_empty();
                level.blank.push_str(&text);
                if !level.has_visible_text {
                    break;
                }
                (text, next) = (std::mem::take(&mut level.blank), tree[open[depth].node].kind.unwrap_or(kind));
            }
        }
        if let Some(parent) = levels.last_mut() {
            parent.delimiter = if kind.rules().body { kind.rules().delimiter } else { extractor.delimiter(node) };
        }
    }
}
