//! From spans to their words, and from words to their spans.

use foldhash::HashSet;

use crate::{
    Element,
    elements::{Word, WordReference},
    spec::{Attribute, Family},
    typed::SpanAnnotation,
};

impl<'d> Element<'d> {
    /// For a span or role, the words that it covers, in text order. For anything else, the authoritative words below it.
    ///
    /// A span may also cover hidden words, morphemes and phonemes, so these are untyped.
    ///
    /// ```
    /// use folia_core::{Document, elements::Entity, spec::AnnotationType};
    ///
    /// let document = Document::parse(AnnotationType::Entity.example())?;
    /// let entity = document.select::<Entity>().next().unwrap();
    /// assert!(entity.words().all(|word| word.spans::<Entity>().any(|span| span == entity)));
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn words(self) -> impl Iterator<Item = Element<'d>> {
        let is_span = self.kind().is_span_or_role();
        let targets = if is_span { self.tree().targets(self.node) } else { Vec::new() };
        let below = (!is_span).then(|| self.select::<Word>().map(Element::from));
        self.views(targets.into_iter()).chain(below.into_iter().flatten())
    }

    /// The span roles that it has, of whatever kind.
    pub fn roles(self) -> impl Iterator<Item = Element<'d>> {
        self.children().filter(|child| child.kind().is_role())
    }

    /// The authoritative spans of one type that cover this word, directly or through a role or nested span, in document
    /// order. With [`Element`], the spans of every type.
    pub fn spans<T: SpanAnnotation>(self) -> impl Iterator<Item = T::View<'d>> {
        let around = |reference: Element<'d>| reference.ancestors().take_while(|above| above.kind().is_span_or_role());
        let spans = self.views(self.tree().references_to(self.node).into_iter()).flat_map(around);
        let is_wanted = |span: &Element<'d>| T::KIND.map_or(span.kind().is(Family::Span), |kind| kind == span.kind());
        let counts = |span: Element<'d>| span.is_authoritative() && (!span.is_detached() || self.is_detached());
        let mut seen = HashSet::default();
        let spans = spans.filter(is_wanted).filter(|span| seen.insert(span.node) && counts(*span));
        let mut spans: Vec<_> = spans.map(|span| span.node).collect();
        self.tree().sort_in_text_order(&mut spans);
        self.views(spans.into_iter()).filter_map(Self::cast::<T>)
    }

    /// The element in this document that its `id` attribute points to, as on `wref`, `xref`, `ref` and markup.
    pub fn referent(self) -> Option<Element<'d>> {
        if self.tree().points_elsewhere(self.node) {
            return None;
        }
        match self.cast::<WordReference>() {
            Some(_) => self.document.element(self.tree()[self.node].target()?),
            None => self.document.by_id(self.written_attribute(Attribute::Idref)?),
        }
    }
}
