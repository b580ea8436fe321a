//! Corrections, which replace something and keep the original.

use super::{Draft, Part};
use crate::{
    Builder, Code, Document, Error, Handle, TextOptions,
    diagnostic::Finding,
    elements::{Correction, TextContent},
    spec::{Attribute, ElementKind},
    store::{Flags, NodeId},
    text::Reading,
    typed::ElementType,
};

type Corrected = Result<Handle<Correction<'static>>, Error>;

impl Document {
    /// Corrects the current text of an element. [`update_text_above`](Self::update_text_above) has an example.
    pub fn correct_text<T: ElementType>(
        &mut self,
        element: Handle<T>,
        text: &str,
        correction: Builder<Correction<'static>>,
    ) -> Corrected {
        let node = self.node_of(element)?;
        let Some(own) = Reading::text_of(&self.store, TextOptions::new()).own(node) else {
            return Err(self.refusal_at(
                node,
                "this element has no text of its own to correct",
                "correct its words, or use `set_text`",
            ));
        };
        let mut new = TextContent::builder().content(text);
        for attribute in [Attribute::Offset, Attribute::Ref] {
            self.store.written(own, attribute).into_iter().for_each(|value| new.draft.set(attribute, value));
        }
        self.correct(Handle::new(self, own), new, correction)
    }

    /// Replaces an annotation, a word or a span by another, and keeps it as the original. The new one is in the same
    /// set and has the same `space` unless it says otherwise, and spans over an old word go on to the new.
    ///
    /// ```
    /// use folia_core::{Document, elements::{Correction, PosAnnotation, Word}};
    ///
    /// # let xml = folia_core::spec::AnnotationType::Pos.example();
    /// let mut document = Document::parse(xml)?;
    /// let word = document.select::<Word>().next().unwrap();
    /// let (word, pos) = (word.handle(), word.annotation::<PosAnnotation>().unwrap().handle());
    /// document.correct(pos, PosAnnotation::builder("X"), Correction::builder())?;
    /// assert_eq!(document.get(word).unwrap().annotation::<PosAnnotation>().unwrap().class(), Some("X"));
    /// assert!(!document.get(pos).unwrap().is_authoritative());
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn correct<T: ElementType>(
        &mut self,
        old: Handle<T>,
        new: Builder<T>,
        correction: Builder<Correction<'static>>,
    ) -> Corrected {
        self.correct_many(&[old], [new], correction)
    }

    /// As [`correct`](Self::correct), for neighbours: a split, a merge, or with nothing new a deletion. It is refused
    /// if a span would lose a word, or covers only some of the words that are merged.
    ///
    /// An insertion replaces nothing: add a [`Correction`] with a `New` and an empty `Original` as any other element.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// let (mut document, body) = Document::create("d", Text::builder())?;
    /// let word = document.append(body, Word::builder().text("castoff"))?;
    /// document.correct_many(&[word], ["cast", "off"].map(|it| Word::builder().text(it)), Correction::builder())?;
    /// assert_eq!(document.text(), "cast off");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn correct_many<T: ElementType>(
        &mut self,
        old: &[Handle<T>],
        new: impl IntoIterator<Item = Builder<T>>,
        correction: Builder<Correction<'static>>,
    ) -> Corrected {
        let corrected = old.iter().map(|&handle| self.node_of(handle)).collect::<Result<Vec<_>, _>>()?;
        let are_neighbours = |document: &Self, nodes: &[(NodeId, NodeId)]| {
            nodes.windows(2).all(|pair| document.store[pair[0].0].next == Some(pair[1].0))
        };
        let mut places = old.iter().map(|&handle| self.child_and_parent(handle)).collect::<Result<Vec<_>, _>>()?;
        if !are_neighbours(self, &places) {
            // An earlier correction goes into the original along with its one word.
            let is_alone = |document: &Self, it| document.previous_sibling(it).or(document.store[it].next).is_none();
            places = old.iter().map(|&handle| self.out_of_corrections(handle, is_alone)).collect::<Result<_, _>>()?;
        }
        let (Some(&(last, parent)), Some(&model), true) =
            (places.last(), corrected.last(), are_neighbours(self, &places))
        else {
            let finding =
                Finding::unplaced("a correction replaces one element, or neighbours with one parent in their order");
            return Err(self.refusal(Code::InvalidEdit, finding));
        };
        let old: Vec<_> = places.into_iter().map(|(node, _)| node).collect();
        let mut new: Vec<_> = new.into_iter().map(|new| self.in_set_of(model, new.draft)).collect();
        let takes_space = |new: &&mut Draft| new.get(Attribute::Space).is_none() && new.kind == self.store[model].kind;
        if let Some(end) = new.last_mut().filter(takes_space).filter(|_| self.store[model].flags.has(Flags::NO_SPACE)) {
            end.set(Attribute::Space, "no");
        }
        let new = new.into_iter().map(Part::Element);
        let mut draft = correction.draft;
        let original =
            Draft { parts: old.iter().copied().map(Part::Moved).collect(), ..Draft::of(ElementKind::Original) };
        draft
            .parts
            .splice(..0, [Draft { parts: new.collect(), ..Draft::of(ElementKind::New) }, original].map(Part::Element));

        self.transaction(|document| {
            // An empty correction holds the place and the indentation while the old elements are taken out.
            let marker = document.place(parent, document.store[last].next, &Draft::of(ElementKind::Correction))?;
            document.retire(marker);
            let spans = document.spans_over(&old, &corrected)?;
            old.iter().try_for_each(|&node| document.detach(node))?;
            let correction = document.insert(parent, Some(marker), draft)?;
            document.detach(marker)?;
            let new = document.store.live_branch(correction).unwrap_or(correction);
            spans.into_iter().try_for_each(|references| document.retarget(&references, new))?;
            Ok(Handle::new(document, correction))
        })
    }

    fn in_set_of(&self, old: NodeId, mut new: Draft) -> Draft {
        let declaration =
            self.element(old).filter(|old| Some(old.kind()) == new.kind).and_then(|old| old.declaration());
        if let Some(set) =
            declaration.filter(|it| !it.is_setless && new.get(Attribute::Set).is_none()).and_then(|it| it.set())
        {
            new.set(Attribute::Set, set);
        }
        new
    }

    /// For each span or role outside `old` that points into it, its `wref`s that do. They must be to `words`.
    fn spans_over(&self, old: &[NodeId], words: &[NodeId]) -> Result<Vec<Vec<NodeId>>, Error> {
        let store = &self.store;
        let is_outside = |&reference: &NodeId| {
            !store.ancestors(reference).any(|above| old.contains(&above))
                && self.element(reference).is_some_and(|it| it.is_authoritative())
        };
        let inside = old.iter().flat_map(|&node| store.subtree(node));
        let mut references: Vec<_> = inside.flat_map(|word| self.references_to(word)).filter(is_outside).collect();
        references.sort_by_key(|&reference| store[reference].parent);
        let spans = references.chunk_by(|&a, &b| store[a].parent == store[b].parent);
        let covers_all =
            |span: &[NodeId]| span.iter().map(|&it| store[it].target()).eq(words.iter().copied().map(Some));
        let checked = |span: &[NodeId]| match covers_all(span) {
            true => Ok(span.to_vec()),
            false => {
                Err(self.refusal_at(span[0], "this span covers only a part of what is corrected", CHANGE_SPAN_FIRST))
            }
        };
        spans.map(checked).collect()
    }

    /// Replaces `references` by ones to the words in `branch`.
    fn retarget(&mut self, references: &[NodeId], branch: NodeId) -> Result<(), Error> {
        let Some((first, span)) = references.first().and_then(|&first| Some((first, self.store[first].parent?))) else {
            return Ok(());
        };
        let words: Vec<_> = self
            .store
            .children(branch)
            .filter(|&it| self.store[it].kind.is_some_and(|kind| kind.rules().wrefable))
            .collect();
        if words.is_empty() {
            return Err(self.refusal_at(first, "this span would lose a word", CHANGE_SPAN_FIRST));
        }
        let text_class = self.text_class_at(span).to_owned();
        for word in words {
            let reference = self.reference_to(word, &text_class)?;
            self.insert(span, Some(first), reference)?;
        }
        references.iter().try_for_each(|&reference| self.delete(reference))
    }
}

const CHANGE_SPAN_FIRST: &str = "remove or change the span first";
