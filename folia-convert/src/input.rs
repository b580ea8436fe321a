//! The FoLiA that a conversion reads.

use std::{
    fmt,
    io::{self, Read},
};

use folia_core::{Document, Element, Stream, TextOptions, spec::ElementKind};

use crate::Error;

/// A document in memory or a stream, with the name that the output gives it.
///
/// Whatever takes an input also takes a `&Document` or a `&mut Stream`.
///
/// ```
/// use folia_convert::{ExportOptions, Format, Input};
/// use folia_core::{Stream, spec::AnnotationType};
///
/// let mut stream = Stream::new(AnnotationType::Pos.example().as_bytes())?;
/// let mut out = Vec::new();
/// ExportOptions::new().write(Format::Jsonl, Input::from(&mut stream).named("a.xml"), &mut out)?;
/// assert!(out.starts_with(br#"{"file":"a.xml","#));
/// # Ok::<(), folia_convert::Error>(())
/// ```
pub struct Input<'a> {
    pub(crate) source: Source<'a>,
    name: Option<String>,
}

pub(crate) enum Source<'a> {
    Document(&'a Document),
    Stream(&'a mut dyn AnyStream),
}

/// A [`Stream`], whatever it reads from, so that the converters are compiled only once.
pub(crate) trait AnyStream {
    fn header(&self) -> &Document;

    /// `keep_whole` is indexed by the kind of element.
    fn next_closed(&mut self, keep_whole: &[bool]) -> Result<Option<Element<'_>>, folia_core::Error>;

    fn next_text(&mut self, options: TextOptions<'_>) -> Result<Option<&str>, folia_core::Error>;

    fn text_classes(&self) -> Vec<&str>;
}

impl<R: Read> AnyStream for Stream<'_, R> {
    fn header(&self) -> &Document {
        self.header()
    }

    fn next_closed(&mut self, keep_whole: &[bool]) -> Result<Option<Element<'_>>, folia_core::Error> {
        self.next_closed(|kind| keep_whole[kind as usize])
    }

    fn next_text(&mut self, options: TextOptions<'_>) -> Result<Option<&str>, folia_core::Error> {
        self.next_text(options)
    }

    fn text_classes(&self) -> Vec<&str> {
        self.text_classes().collect()
    }
}

impl<'a> From<&'a Document> for Input<'a> {
    fn from(document: &'a Document) -> Self {
        Self { source: Source::Document(document), name: None }
    }
}

impl<'a, R: Read> From<&'a mut Stream<'_, R>> for Input<'a> {
    fn from(stream: &'a mut Stream<'_, R>) -> Self {
        Self { source: Source::Stream(stream), name: None }
    }
}

impl Input<'_> {
    /// Sets the name that the `file` column, the `file` field and the losses have. That is the document's ID otherwise.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    pub(crate) fn name(&self) -> &str {
        self.name.as_deref().unwrap_or(self.header().id())
    }

    /// The document, or as much of it as a stream holds.
    pub(crate) fn header(&self) -> &Document {
        match &self.source {
            Source::Document(document) => document,
            Source::Stream(stream) => stream.header(),
        }
    }

    pub(crate) fn is_stream(&self) -> bool {
        matches!(self.source, Source::Stream(_))
    }

    /// Gives `take` all of the document, in pieces. A loaded document is one piece, with its bodies.
    ///
    /// A stream has a piece for each element of a kind that is kept whole, and for each other element when it closes.
    /// By then that has lost the children which were pieces themselves.
    pub(crate) fn for_each_piece(
        &mut self,
        keep_whole: impl Fn(ElementKind) -> bool,
        mut take: impl FnMut(&[Element<'_>]) -> io::Result<()>,
    ) -> Result<(), Error> {
        match &mut self.source {
            Source::Document(document) => take(&Vec::from_iter(document.bodies()))?,
            Source::Stream(stream) => {
                let keep_whole = Vec::from_iter(ElementKind::ALL.iter().map(|&kind| keep_whole(kind)));
                while let Some(element) = stream.next_closed(&keep_whole)? {
                    take(&[element])?;
                }
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("name", &self.name()).field("is_stream", &self.is_stream()).finish()
    }
}
