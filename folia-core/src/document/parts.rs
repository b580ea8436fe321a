//! Splitting, joining and merging, which give new documents.

use std::{borrow::Cow, fmt, ops::Range};

use crate::{
    CombineError, Document, EditOptions, Error, Notice,
    parse::Parsed,
    parts::{self, Split},
    rewrite,
    spec::ElementKind,
};

/// The parts of a document, in order. Each is made when it is asked for. [`Document::split`] has an example.
pub struct Parts<'d> {
    whole: Cow<'d, Document>,
    split: Split,
    left: Range<usize>,
}

impl Parts<'_> {
    /// What the parts lack of the whole.
    pub fn notices(&self) -> &[Notice] {
        &self.split.notices
    }
}

impl Iterator for Parts<'_> {
    type Item = Result<Document, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let part = self.split.part(&self.whole.parsed, self.left.next()?);
        Some(part.map(|part| Document::with_options(part, self.whole.edit_options())))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl ExactSizeIterator for Parts<'_> {}

impl fmt::Debug for Parts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parts").field("whole", &self.whole).field("left", &self.left).finish_non_exhaustive()
    }
}

type Combine = fn(&[&Parsed], EditOptions) -> Result<(Parsed, Vec<Notice>), CombineError>;

/// Splitting, joining and merging. Each takes valid documents, leaves them as they are, and gives valid ones. What does
/// not reach the result as it was is counted in a [`Notice`].
impl Document {
    /// Splits the document into parts that each have `every` of the outermost elements of the kind `unit`.
    ///
    /// A part has the header, and the elements around its units with their attributes. What stands between units, such
    /// as a heading, goes with the next. A span goes with its words, and is left out if those are in several parts. An
    /// element that is cut loses its own text, if its children give that too. A document without a unit is one part.
    ///
    /// ```
    /// use folia_core::{Document, spec::{AnnotationType, ElementKind}};
    ///
    /// let document = Document::parse(AnnotationType::Pos.example())?;
    /// let parts: Vec<Document> = document.split(ElementKind::Word, 1)?.collect::<Result<_, _>>()?;
    /// assert_eq!(parts[1].id(), format!("{}.split-w.2", document.id()));
    /// let (whole, _) = Document::join(&parts)?;
    /// assert_eq!(whole.text(), document.text());
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn split(&self, unit: ElementKind, every: usize) -> Result<Parts<'_>, Error> {
        let whole = self.as_read()?;
        let split = Split::new(&whole.parsed, unit, every)?;
        Ok(Parts { left: 0..split.count(), whole, split })
    }

    /// One document with the content of all of these, in order. [`split`](Self::split) has an example.
    ///
    /// It has the ID and the [edit options](Self::edit_options) of the first. Declarations, provenance and metadata are
    /// united, and an ID that is taken is changed along with the references to it. Where parts of one split follow each
    /// other, the elements that were cut are made whole again.
    pub fn join<'d>(documents: impl IntoIterator<Item = &'d Self>) -> Result<(Self, Vec<Notice>), CombineError> {
        Self::combine(documents.into_iter().collect(), parts::join)
    }

    /// This document with the annotations that the others have on the same text.
    ///
    /// Elements are matched by their ID, or else by the text that they cover. What both have is not doubled, and what
    /// disagrees with this document becomes an alternative. Each annotation keeps its annotator, and only the lines
    /// concerned differ. Another text, whitespace apart, is refused with the place of the first difference in both.
    ///
    /// ```
    /// use folia_core::{Document, elements::{LemmaAnnotation, Word}, spec::AnnotationType};
    ///
    /// let base = Document::parse(AnnotationType::Pos.example())?;
    /// let mut other = base.clone();
    /// let word = other.select::<Word>().next().unwrap().handle();
    /// other.append(word, LemmaAnnotation::builder("the").set("lemmas"))?;
    /// let (merged, notices) = base.merged([&other])?;
    /// assert_eq!((merged.select::<LemmaAnnotation>().count(), notices), (1, vec![]));
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn merged<'d>(
        &'d self,
        others: impl IntoIterator<Item = &'d Self>,
    ) -> Result<(Self, Vec<Notice>), CombineError> {
        Self::combine([self].into_iter().chain(others).collect(), parts::merge)
    }

    fn combine(documents: Vec<&Self>, combine: Combine) -> Result<(Self, Vec<Notice>), CombineError> {
        let options = documents.first().map(|first| first.edit_options()).unwrap_or_default();
        let mut inputs = Vec::new();
        for (number, document) in documents.into_iter().enumerate() {
            inputs.push(document.as_read().map_err(|error| CombineError::in_input(number, error))?);
        }
        let (result, notices) = combine(&inputs.iter().map(|input| &input.parsed).collect::<Vec<_>>(), options)?;
        Ok((Self::with_options(result, options), notices))
    }

    fn with_options(parsed: Parsed, options: EditOptions) -> Self {
        let mut document = Self::new(parsed);
        document.set_edit_options(options);
        document
    }

    /// The document with its report and its places up to date, which takes reading it again if it has been edited.
    fn as_read(&self) -> Result<Cow<'_, Self>, Error> {
        self.expect_whole()?;
        if !self.tree().is_changed {
            return Ok(Cow::Borrowed(self));
        }
        Ok(Cow::Owned(Self::with_options(rewrite::reread(&self.followed_up().parsed)?, self.edit_options())))
    }
}
