//! The FoLiA that a conversion reads.

use folia_core::{Document, Stream};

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
#[derive(Debug)]
pub struct Input<'a, 'r> {
    pub(crate) source: Source<'a, 'r>,
    name: Option<&'a str>,
}

#[derive(Debug)]
pub(crate) enum Source<'a, 'r> {
    Document(&'a Document),
    Stream(&'a mut Stream<'r>),
}

impl<'a> From<&'a Document> for Input<'a, '_> {
    fn from(document: &'a Document) -> Self {
        Self { source: Source::Document(document), name: None }
    }
}

impl<'a, 'r> From<&'a mut Stream<'r>> for Input<'a, 'r> {
    fn from(stream: &'a mut Stream<'r>) -> Self {
        Self { source: Source::Stream(stream), name: None }
    }
}

impl<'a> Input<'a, '_> {
    /// Sets what the `file` column and the `file` field hold. That is the document's ID otherwise.
    #[must_use]
    pub fn named(self, name: &'a str) -> Self {
        Self { name: Some(name), ..self }
    }

    pub(crate) fn name(&self) -> &str {
        self.name.unwrap_or(self.header().id())
    }

    /// The document, or as much of it as a stream holds.
    pub(crate) fn header(&self) -> &Document {
        match &self.source {
            Source::Document(document) => document,
            Source::Stream(stream) => stream.header(),
        }
    }
}
