//! The public face of editing a stream.

use std::{
    fmt,
    io::{Read, Write},
    marker::PhantomData,
};

use crate::{Document, Error, Handle, Report, Stream, rewrite::StreamRewriter, typed::ElementType};

/// Changes a document of any size element by element, and writes it out. [`Stream::edit`] makes one.
///
/// Each element comes with a [`Document`] that holds the part around it, and is changed with the methods of that. What
/// no edit touches is written byte for byte.
///
/// ```
/// use folia_core::{Declaration, Processor, Stream, elements::{LemmaAnnotation, Word}, spec::AnnotationType};
///
/// # let (input, mut output) = (AnnotationType::Pos.example().as_bytes(), Vec::new());
/// let mut editor = Stream::new(input)?.edit(&mut output)?;
/// editor.header_mut().set_processor(Processor::new("lemmatiser"))?;
/// editor.header_mut().declare(Declaration::new(AnnotationType::Lemma).with_set("lower-case"))?;
/// while let Some((document, word)) = editor.next::<Word>()? {
///     let lemma = document.get(word).unwrap().text().to_lowercase();
///     document.append(word, LemmaAnnotation::builder(lemma).set("lower-case"))?;
/// }
/// editor.finish()?;
/// # assert!(folia_core::Document::read(&output[..])?.select::<LemmaAnnotation>().count() > 0);
/// # Ok::<(), folia_core::Error>(())
/// ```
///
/// # The header comes first
///
/// It is written before the first element, so set the processor and [`declare`](Document::declare) each type and set
/// that you will add before then. The processor becomes an annotator of what you declare. An edit that needs more is
/// refused, and its help has the call to make.
///
/// Where a second set or annotator ends a default, the elements that relied on it get it written on them, as in a loaded
/// document. No declaration, alias or submetadata of the input can be removed.
///
/// # What can be changed
///
/// The stream holds a *piece*: the outermost of the element itself, its sentence, the paragraph or the like that its
/// words stand in, and any ancestor with text of its own. Memory grows with the largest piece. In the piece all edits work
/// as in a loaded document, [`update_text_above`](Document::update_text_above) included. The piece can also be removed or
/// replaced, and structure can be put beside it. An edit of anything else is refused. Handles and detached elements last
/// until the next piece.
///
/// # Limits
///
/// - A generated ID is numbered as usual if it extends an ID in the piece. Any other gets a mark that is this run's own,
///   as in `doc.s.5f0c91d2-1`, since the usual number may belong to an element that is still to come.
/// - The run fails if an edit takes an ID that another piece has, or removes one that another piece refers to. This is
///   checked against the latest 50,000 IDs that were written, added, removed or referred to, and not beyond them.
/// - A span in another piece is not seen: it does not follow a split or a merge, and the `t` of its `wref` is not updated.
///   Nor is an offset there moved or checked if it counts in this piece through `ref`.
/// - Where an ancestor's own text comes after some of its children, the run fails if an edit changes the text in it.
/// - A word that is removed hands its spacing only to a word in the same piece. A word is a piece by itself if it stands
///   directly in a body or a division, or in an element that starts with other structure.
/// - What is appended to the parent of the piece comes straight after the piece.
///
/// # Failure
///
/// Only [`finish`](Self::finish) writes the end tag of the root, and it does not after an error from
/// [`next`](Self::next). So the output of a run that has failed or was left is not well-formed. A refused edit does
/// not end the run.
///
/// To replace a file only if the run succeeds, and pack it by its name, write through
/// [`SaveOptions`](crate::files::SaveOptions). That file may be the input.
///
/// ```no_run
/// use folia_core::{Stream, elements::Comment, files::SaveOptions};
///
/// let path = "corpus.folia.xml.gz";
/// SaveOptions::new().save(path, |out| {
///     let mut editor = Stream::open(path)?.edit(out)?;
///     while let Some((document, comment)) = editor.next::<Comment>()? {
///         document.remove(comment)?;
///     }
///     editor.finish()
/// })?;
/// # Ok::<(), folia_core::Error>(())
/// ```
#[must_use = "the output is no whole document until `finish` is called"]
pub struct StreamEditor<'r, W: Write, R: Read = Box<dyn Read + 'r>> {
    document: Document,
    rewriter: StreamRewriter<R, W>,
    borrows: PhantomData<&'r ()>,
}

impl<'r, R: Read> Stream<'r, R> {
    /// Starts to change the document and write it to `out`, in UTF-8. The output is buffered here.
    ///
    /// This is refused once the stream has given anything but its header, and if the header does not come first.
    /// [`StreamEditor`] has an example.
    pub fn edit<W: Write>(self, out: W) -> Result<StreamEditor<'r, W, R>, Error> {
        let Self { mut document, reader, borrows } = self;
        let rewriter = StreamRewriter::start(reader, out, &mut document.parsed, &mut document.edit_state)?;
        Ok(StreamEditor { document, rewriter, borrows })
    }
}

impl<W: Write, R: Read> StreamEditor<'_, W, R> {
    /// The document as far as it is held. Before the first element, its ID, metadata, declarations and provenance can be
    /// changed here. Its processor and [`EditOptions`](crate::EditOptions) hold for all elements that follow.
    pub fn header_mut(&mut self) -> &mut Document {
        &mut self.document
    }

    /// The next element of one type, in the order of [`Document::select`], with the document to edit it in. Ask for the
    /// same type each time.
    ///
    /// It gives no element that an edit has added or removed. Checks that were deferred run before their piece is written.
    #[allow(clippy::should_implement_trait, reason = "an iterator cannot lend its items")]
    #[allow(clippy::type_complexity, reason = "an alias would hide what callers take apart")]
    pub fn next<T: ElementType>(&mut self) -> Result<Option<(&mut Document, Handle<T::View<'static>>)>, Error> {
        let Document { parsed, edit_state } = &mut self.document;
        let Some(node) = self.rewriter.next(parsed, edit_state, T::KIND)? else { return Ok(None) };
        let handle = Handle::new(&parsed.tree, node);
        Ok(Some((&mut self.document, handle)))
    }

    /// Writes the rest of the document, and flushes the output.
    ///
    /// The report has the diagnostics of the input, and then the warnings that edits were allowed to bring.
    pub fn finish(mut self) -> Result<Report, Error> {
        self.rewriter.finish(&mut self.document.parsed, &mut self.document.edit_state)
    }
}

impl<W: Write, R: Read> fmt::Debug for StreamEditor<'_, W, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamEditor").field("header", &self.document).finish_non_exhaustive()
    }
}
