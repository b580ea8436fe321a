//! The text and the markup in a `t`, in order.

use crate::{Element, TextOptions, spec::rules::Holds, text::TextExtractor};

/// A stretch of text, which is either plain or that of one markup element. See [`Element::text_pieces`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextPiece<'d> {
    text: String,
    markup: Option<Element<'d>>,
}

impl<'d> TextPiece<'d> {
    /// What the piece adds to the text. This is empty only for markup without text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The markup element or line break that gives the text. Ask for its own pieces to see the markup inside it.
    pub fn markup(&self) -> Option<Element<'d>> {
        self.markup
    }
}

impl<'d> Element<'d> {
    /// The plain text and the markup directly in a `t` or in markup, in order. Any other element has its text as one piece.
    ///
    /// The pieces add up to exactly [`text`](Self::text). So if a combining mark would compose with a letter across a
    /// tag, marks go with the piece that has their letter.
    ///
    /// ```
    /// use folia_core::{Document, elements::TextContent};
    ///
    /// let document = Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="1.5">
    ///   <metadata><annotations><style-annotation set="html"/></annotations></metadata>
    ///   <text><t>A <t-style class="b">thick</t-style> fog</t></text>
    /// </FoLiA>"#)?;
    /// let mut html = String::new();
    /// for piece in document.select::<TextContent>().next().unwrap().text_pieces() {
    ///     match piece.markup().and_then(|markup| markup.class()) {
    ///         Some(tag) => html += &format!("<{tag}>{}</{tag}>", piece.text()),
    ///         None => html += piece.text(),
    ///     }
    /// }
    /// assert_eq!(html, "A <b>thick</b> fog");
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn text_pieces(self) -> impl Iterator<Item = TextPiece<'d>> {
        let rules = self.kind().rules();
        let pieces = if rules.holds == Holds::Text && rules.renders.is_none() {
            TextExtractor::text_of(self.tree(), TextOptions::new()).pieces(self.node)
        } else {
            vec![(self.text().into_owned(), None)]
        };
        pieces
            .into_iter()
            .map(move |(text, markup)| TextPiece { text, markup: markup.and_then(|node| self.document.element(node)) })
            .filter(|piece| !piece.text.is_empty() || piece.markup.is_some())
    }
}
