//! From spans to their words, and from words to their spans.

use foldhash::HashSet;

use crate::{
    Document, Element,
    elements::{Word, WordReference},
    spec::{Attribute, ElementKind, Family},
    store::{Flags, NodeId, Store},
    typed::SpanAnnotation,
};

/// The `wref`s to each word, as chains in one vector: a word's entry is its latest `wref`, and a `wref`'s the one before.
#[derive(Clone)]
pub(crate) struct SpanIndex {
    /// The number of the first node of the body. A stream builds an index for each element, but has one header.
    first: usize,
    chains: Vec<Option<NodeId>>,
}

impl SpanIndex {
    fn new(store: &Store) -> Self {
        let bodies = store.children(NodeId::ROOT).filter(|&child| store[child].kind.is_some());
        let mut index = Self { first: bodies.min().map_or(0, NodeId::index), chains: Vec::new() };
        index.catch_up(store);
        index
    }

    fn entry(&mut self, node: NodeId) -> Option<&mut Option<NodeId>> {
        self.chains.get_mut(node.index().checked_sub(self.first)?)
    }

    fn next(&self, node: NodeId) -> Option<NodeId> {
        *self.chains.get(node.index().checked_sub(self.first)?)?
    }

    fn add(&mut self, reference: NodeId, target: NodeId) -> Option<()> {
        let earlier = self.entry(target)?.replace(reference);
        self.entry(reference).map(|entry| *entry = earlier)
    }

    /// Takes in the nodes that are new to it.
    pub(crate) fn catch_up(&mut self, store: &Store) {
        let known = self.first + self.chains.len();
        self.chains.resize(store.nodes.len() - self.first, None);
        for (index, node) in store.nodes.iter().enumerate().skip(known) {
            node.target().and_then(|target| self.add(NodeId::at(index), target));
        }
    }

    /// Follows a `wref` that pointed at `from` and now points elsewhere. It cannot be taken off the chain of a word
    /// that is still there; then this gives `false`, and the index must be built again.
    pub(crate) fn retarget(&mut self, store: &Store, reference: NodeId, from: Option<NodeId>) -> bool {
        let target =
            store[reference].target().filter(|_| from.is_none_or(|from| store[from].flags.has(Flags::REMOVED)));
        self.entry(reference).is_none() || target.and_then(|target| self.add(reference, target)).is_some()
    }
}

impl Document {
    /// The `wref`s that point at `word`, the latest first. The index is built on the first call.
    pub(crate) fn references_to(&self, word: NodeId) -> impl Iterator<Item = NodeId> {
        let is_word = self.store[word].kind.is_some_and(|kind| kind.rules().wrefable);
        let index = is_word.then(|| self.span_index.get_or_init(|| SpanIndex::new(&self.store)));
        let chain =
            std::iter::successors(index.and_then(|index| index.next(word)), move |&reference| index?.next(reference));
        chain.filter(|&reference| !self.store[reference].flags.has(Flags::REMOVED))
    }
}

impl Store {
    /// Whether the element's `id` is one in another document, since it or its relation has a link.
    pub(crate) fn points_elsewhere(&self, node: NodeId) -> bool {
        let is_linked = |node: NodeId| self.written(node, Attribute::XlinkHref).is_some();
        is_linked(node)
            || self[node].kind == Some(ElementKind::LinkReference) && self[node].parent.is_some_and(is_linked)
    }

    /// The words of a span, its roles and its nested spans, once each and in text order.
    pub(crate) fn targets(&self, span: NodeId) -> Vec<NodeId> {
        let mut targets: Vec<_> = self.subtree(span).filter_map(|node| self[node].target()).collect();
        self.sort_in_text_order(&mut targets);
        targets
    }

    /// Sorts nodes and drops repeats.
    pub(crate) fn sort_in_text_order(&self, nodes: &mut Vec<NodeId>) {
        if !nodes.is_sorted_by(|&a, &b| self.precedes(a, b)) {
            nodes.sort_by(|&a, &b| self.precedes(b, a).cmp(&self.precedes(a, b)));
            nodes.dedup();
        }
    }
}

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
        let targets = if is_span { self.store().targets(self.node) } else { Vec::new() };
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
        let spans = self.views(self.document.references_to(self.node)).flat_map(around);
        let is_wanted = |span: &Element<'d>| T::KIND.map_or(span.kind().is(Family::Span), |kind| kind == span.kind());
        let mut seen = HashSet::default();
        let spans = spans.filter(is_wanted).filter(|span| seen.insert(span.node) && span.is_authoritative());
        let mut spans: Vec<_> = spans.map(|span| span.node).collect();
        self.store().sort_in_text_order(&mut spans);
        self.views(spans.into_iter()).filter_map(Self::cast::<T>)
    }

    /// The element in this document that its `id` attribute points to, as on `wref`, `xref`, `ref` and markup.
    pub fn referent(self) -> Option<Element<'d>> {
        if self.store().points_elsewhere(self.node) {
            return None;
        }
        match self.cast::<WordReference>() {
            Some(_) => self.document.element(self.store()[self.node].target()?),
            None => self.document.by_id(self.written_attribute(Attribute::Idref)?),
        }
    }
}
