//! Correcting, suggesting, and resolving corrections.

use crate::{
    Builder, Document, Error, Handle, Side,
    elements::{Correction, Suggestion},
    typed::ElementType,
};

/// Corrections, which replace something and keep the original.
impl Document {
    /// Corrects the current text of an element. [`update_text_above`](Self::update_text_above) has an example.
    pub fn correct_text<T: ElementType>(
        &mut self,
        element: Handle<T>,
        text: &str,
        correction: Builder<Correction<'static>>,
    ) -> Result<Handle<Correction<'static>>, Error> {
        self.edit_for_handle(|editor| editor.correct_text(editor.node(element.name)?, text, correction.draft))
    }

    /// Replaces an annotation, a word or a span by another, and keeps it as the original. The new one is in the same
    /// set and has the same `space` and offset unless it says otherwise, and spans over an old word go on to the new.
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
    ) -> Result<Handle<Correction<'static>>, Error> {
        self.correct_many(&[old], [new], correction)
    }

    /// As [`correct`](Self::correct), for neighbours: a split, a merge, or with nothing new a deletion. A span over an old
    /// word goes on to the new words that overlap it. If `correction` has a suggestion and there is nothing new, the old
    /// elements stay.
    ///
    /// A deletion closes the text up as [`remove`](Self::remove) does, and is refused if a span would lose a word. Its `new`
    /// is empty, except where FoLiA would then join two words: at the end of a quote, and where the text above has
    /// another class too. There the correction takes in a neighbour: that is its `new`, and its `original` has a copy.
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
    ) -> Result<Handle<Correction<'static>>, Error> {
        let new = new.into_iter().map(|new| new.draft).collect();
        self.edit_for_handle(|editor| {
            editor.correct(&editor.nodes(old.iter().map(|it| it.name))?, new, correction.draft)
        })
    }

    /// Suggests another text for an element, whose text stays as it is.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// let (mut document, body) = Document::create("d", Text::builder())?;
    /// let word = document.append(body, Word::builder().text("sial"))?;
    /// document.suggest_text(word, "seal", Correction::builder())?;
    /// let sail = document.suggest_text(word, "sail", Correction::builder())?;
    /// document.set_attribute(sail, Attribute::Confidence, "0.8")?;
    /// assert_eq!(document.text(), "sial");
    /// document.accept(sail)?;
    /// assert_eq!(document.text(), "sail");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn suggest_text<T: ElementType>(
        &mut self,
        element: Handle<T>,
        text: &str,
        correction: Builder<Correction<'static>>,
    ) -> Result<Handle<Suggestion<'static>>, Error> {
        self.edit_for_handle(|editor| editor.suggest_text(editor.node(element.name)?, text, correction.draft))
    }

    /// Suggests what [`correct_many`](Self::correct_many) would do: a replacement, a split, a merge or a deletion. The
    /// old elements stay, as the correction's `current`.
    ///
    /// To suggest splitting or merging the sentence around them too, set `split` or `merge` on the suggestion.
    ///
    /// A further suggestion for the same elements joins that correction, unless `correction` or the processor differs.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// let (mut document, body) = Document::create("d", Text::builder())?;
    /// let word = document.append(body, Word::builder().text("castoff"))?;
    /// let split = document.suggest(&[word], ["cast", "off"].map(|it| Word::builder().text(it)), Correction::builder())?;
    /// assert_eq!((&*document.text(), &*document.get(split).unwrap().text()), ("castoff", "cast off"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn suggest<T: ElementType>(
        &mut self,
        old: &[Handle<T>],
        new: impl IntoIterator<Item = Builder<T>>,
        correction: Builder<Correction<'static>>,
    ) -> Result<Handle<Suggestion<'static>>, Error> {
        let new = new.into_iter().map(|new| new.draft).collect();
        self.edit_for_handle(|editor| {
            editor.suggest(&editor.nodes(old.iter().map(|it| it.name))?, new, correction.draft)
        })
    }

    /// Applies a suggestion. What it holds becomes the `new` of its correction and keeps its handles, and its confidence
    /// becomes the correction's. What it replaces becomes the `original`, or a suggestion if there is an original already.
    ///
    /// Spans, offsets and the text above follow. If the suggestion has `split`, the sentence or other structure around
    /// the correction ends there, and the rest becomes a new one. If it has `merge`, that structure takes in the
    /// neighbours with those IDs.
    pub fn accept(&mut self, suggestion: Handle<Suggestion<'static>>) -> Result<Handle<Correction<'static>>, Error> {
        self.edit_for_handle(|editor| editor.accept(editor.node(suggestion.name)?))
    }

    /// Replaces a correction by the content of one side, which keeps its handles. The rest of the correction is gone.
    ///
    /// Spans, offsets and the text above follow. A span loses a word that goes without a successor, and goes itself if
    /// that was its last word or the last of a role that it needs. Text of another class stays if the text above has that
    /// class too.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// let (mut document, body) = Document::create("d", Text::builder())?;
    /// let word = document.append(body, Word::builder().text("sial"))?;
    /// let correction = document.correct_text(word, "sail", Correction::builder())?;
    /// document.resolve(correction, Side::Original)?;
    /// assert_eq!((&*document.text(), document.select::<Correction>().count()), ("sial", 0));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn resolve(&mut self, correction: Handle<Correction<'static>>, side: Side) -> Result<(), Error> {
        self.edit(|editor| editor.resolve(editor.node(correction.name)?, side))
    }

    /// [Resolves](Self::resolve) every correction, nested ones too, as one edit. Gives how many there were.
    pub fn resolve_all(&mut self, side: Side) -> Result<usize, Error> {
        self.edit(|editor| editor.resolve_all(side))
    }
}
