//! Puts a span in the right layer.

use super::{Draft, Part};
use crate::{
    Builder, Code, Document, Error, Handle,
    diagnostic::Finding,
    spec::{Attribute, ElementKind},
    store::{Flags, NodeId},
    typed::SpanAnnotation,
};

impl Document {
    /// Adds a span to the layer for its type and set in the smallest element that holds all its words. The layer is
    /// made if it is not there.
    ///
    /// ```
    /// use folia_core::{Document, elements::{Sentence, Statement, Text, Word}};
    ///
    /// let (mut document, body) = Document::create("example", Text::builder())?;
    /// let sentence = document.append(body, Sentence::builder())?;
    /// let words = ["Pilots", "expect", "thick", "fog"].map(|text| document.append(sentence, Word::builder().text(text)).unwrap());
    /// let statement = document.add_span(Statement::builder(&words[2..]).source([words[0]]).rel([words[1]]))?;
    /// assert_eq!(document.get(statement).unwrap().hd().unwrap().text(), "thick fog");
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn add_span<S: SpanAnnotation>(&mut self, span: Builder<S>) -> Result<Handle<S>, Error> {
        let draft = span.draft;
        let Some(layer_kind) = draft.kind.and_then(|kind| kind.annotation_type()?.layer()) else {
            return Err(self.refusal(
                Code::InvalidEdit,
                Finding::unplaced(format!("`<{}>` has no layer", draft.name)).help("use `append`"),
            ));
        };
        let words = self.words_in(&draft)?;
        if let Some(&word) = words.iter().find(|&&word| self.element(word).is_some_and(|it| !it.is_authoritative())) {
            return Err(self.refusal_at(
                word,
                "this word does not count, since it is corrected or only an alternative",
                "take the word that replaced it",
            ));
        }
        let Some((holder, last)) = self.holder_of(&words, layer_kind) else {
            let finding =
                Finding::unplaced("the span has no words in one body, so there is no telling where its layer goes");
            return Err(
                self.refusal(Code::InvalidEdit, finding.help("give it `words` or a role, or `append` it to a layer"))
            );
        };
        self.transaction(|document| {
            let declaration = document.declare_layer(&draft, layer_kind)?;
            let span = match document.layer_after(holder, last, layer_kind, declaration) {
                Some(layer) => document.insert(layer, None, draft)?,
                None => {
                    let layer = document.insert(
                        holder,
                        None,
                        Draft { declaration, ..Draft::of(layer_kind) }.with(Part::Element(draft)),
                    )?;
                    document.store[layer].first_child.unwrap_or(layer)
                }
            };
            Ok(Handle::new(document, span))
        })
    }

    fn words_in(&self, span: &Draft) -> Result<Vec<NodeId>, Error> {
        let (mut words, mut drafts) = (Vec::new(), vec![span]);
        while let Some(draft) = drafts.pop() {
            let is_reference = draft.kind == Some(ElementKind::WordReference);
            words.extend(draft.get(Attribute::Idref).filter(|_| is_reference).and_then(|id| self.store.by_id(id)));
            drafts.extend(draft.children());
            for part in &draft.parts {
                if let Part::Word(word) = part {
                    words.push(self.node_of(*word)?);
                }
            }
        }
        self.store.sort_in_text_order(&mut words);
        Ok(words)
    }

    /// The nearest element around `words` that can take the layer, and its child that holds the last of them.
    fn holder_of(&self, words: &[NodeId], layer: ElementKind) -> Option<(NodeId, NodeId)> {
        let (store, first, last) = (&self.store, *words.first()?, *words.last()?);
        // A layer at the end of a quote would take away the space after it.
        let takes_layer = |kind: ElementKind| kind.accepts(layer) && kind.owns_text() && kind != ElementKind::Quote;
        let children = [last].into_iter().chain(store.ancestors(last));
        let mut holders =
            store.ancestors(last).zip(children).filter(|&(holder, _)| store[holder].kind.is_some_and(takes_layer));
        holders.find(|&(holder, _)| store.ancestors(first).any(|above| above == holder))
    }

    /// The declaration that the layer has. A predicate's layer is that of its semantic roles.
    fn declare_layer(&mut self, span: &Draft, layer: ElementKind) -> Result<Option<usize>, Error> {
        let Some(annotation_type) = layer.annotation_type() else { return Ok(None) };
        let is_of_layer = |draft: &&Draft| draft.kind == Some(annotation_type.element());
        match [span].into_iter().chain(span.children()).find(is_of_layer) {
            Some(own) if own.get(Attribute::Set) == Some("") => Ok(None),
            Some(own) => self.declare(annotation_type, own.get(Attribute::Set), own.get(Attribute::Class).is_some()),
            None if self.header.declarations.of_type(annotation_type).len() > 0 => {
                Ok(self.header.declarations.resolve(annotation_type, None))
            }
            None => self.declare(annotation_type, span.get(Attribute::Set), false),
        }
    }

    /// A fitting layer among the children of `holder` after `last`. Layers come last, so the search starts there.
    fn layer_after(
        &self,
        holder: NodeId,
        last: NodeId,
        kind: ElementKind,
        declaration: Option<usize>,
    ) -> Option<NodeId> {
        let mut later = std::iter::successors(self.last_child(holder), |&child| self.previous_sibling(child))
            .take_while(|&it| it != last);
        later.find(|&child| {
            let Some(layer) = self.element(child).filter(|layer| layer.kind() == kind) else { return false };
            let has_set = [layer.declaration_index(), self.store[child].declaration()]
                .into_iter()
                .flatten()
                .all(|it| Some(it) == declaration);
            has_set && !self.store[child].flags.has(Flags::UNSEARCHED)
        })
    }
}
