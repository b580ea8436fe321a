//! Reads a document of any size, holding only its header, the open elements and the element at hand.

mod prune;
mod text;

use std::{fmt, fs::File, io::Read, path::Path};

use crate::{
    Code, Document, Element, Error, ErrorKind, ReadOptions, Report, Severity,
    diagnostic::Finding,
    input::{Failure, Input},
    parse::{Parser, Progress},
    spec::{ElementKind, Family},
    store::{Flags, NodeId, Span, Store},
    typed::ElementType,
};

/// A document that is read one element at a time, in memory that does not grow with its size.
///
/// An element comes whole, with the same methods as in a [`Document`]. Its ancestors are there with their attributes
/// and with the text and inline annotations that came before it; its siblings are not.
///
/// A stream checks all that it has at hand. It cannot check an ID against elements that it has dropped, a reference to
/// them, or the text of an ancestor against its children. A span in a layer outside the element is not seen from it.
///
/// ```
/// use folia_core::{Stream, elements::Sentence};
///
/// # let xml = folia_core::spec::AnnotationType::Sentence.example();
/// let mut stream = Stream::new(xml.as_bytes())?;
/// println!("{} declarations", stream.header().declarations().len());
/// while let Some(sentence) = stream.next::<Sentence>()? {
///     println!("{}", sentence.text());
/// }
/// assert!(stream.report().is_valid());
/// # Ok::<(), folia_core::Error>(())
/// ```
pub struct Stream<'r> {
    document: Document,
    parser: Parser,
    input: Input<'r>,
    /// The element that closed last, which is dropped when reading goes on.
    latest: Option<NodeId>,
    /// Whether that element closed while the header was sought, so that its turn is still to come.
    is_ahead: bool,
    /// The elements in it that are still to be given, the next one last.
    waiting: Vec<NodeId>,
    /// The parts of the source that nothing points at any more.
    dropped: Vec<Span>,
    text: text::Progress,
    is_over: bool,
}

impl ReadOptions {
    /// Starts to stream a document, as [`Stream::new`] does.
    pub fn stream<'r>(&self, reader: impl Read + 'r) -> Result<Stream<'r>, Error> {
        let mut stream = Stream {
            document: Document { is_partial: true, ..Document::blank(self.clone()) },
            parser: Parser::new(self),
            input: Input::new(Box::new(reader), 0, self)?,
            latest: None,
            is_ahead: false,
            waiting: Vec::new(),
            dropped: Vec::new(),
            text: text::Progress::default(),
            is_over: false,
        };
        stream.read_header()?;
        Ok(stream)
    }
}

impl Stream<'static> {
    /// Starts to stream a file, and reads its header.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        File::open(path).map_err(Error::from).and_then(Self::new).map_err(|error| error.in_file(path))
    }
}

/// Whether the children of `node` are taken one by one. If not, it is kept whole until it closes.
fn is_container(store: &Store, node: NodeId, is_whole: &impl Fn(ElementKind) -> bool) -> bool {
    let Some(parent) = store[node].parent else { return true };
    let is_in_layer = store[parent].kind.is_some_and(ElementKind::is_layer);
    store[node]
        .kind
        .is_some_and(|kind| (kind.is(Family::Structure) || kind.is_layer()) && !is_in_layer && !is_whole(kind))
}

impl<'r> Stream<'r> {
    /// Starts to stream from any source of bytes, and reads the header. The first error in the document ends the
    /// stream, unless [`ReadOptions::stream`] was lenient.
    pub fn new(reader: impl Read + 'r) -> Result<Self, Error> {
        ReadOptions::new().stream(reader)
    }

    /// The document as far as it is held: its ID, version, metadata, declarations and provenance. It cannot be written.
    pub fn header(&self) -> &Document {
        &self.document
    }

    /// The diagnostics so far.
    pub fn report(&mut self) -> Report {
        self.parser.validator.sink.report(&self.document.store)
    }

    /// The next element of one type, in the order of [`Document::select`].
    ///
    /// For spans it holds the paragraph or sentence around them. A span that reaches beyond that lacks those words, and
    /// the [`report`](Self::report) has a warning.
    #[allow(clippy::should_implement_trait, reason = "an iterator cannot lend its items")]
    pub fn next<T: ElementType>(&mut self) -> Result<Option<T::View<'_>>, Error> {
        let is_wanted = |kind| T::KIND.is_none_or(|wanted| wanted == kind);
        let needs_words =
            T::KIND.is_some_and(|kind| kind.is_span_or_role() || kind.is_layer() || kind == ElementKind::WordReference);
        let is_whole =
            |kind| is_wanted(kind) || needs_words && matches!(kind, ElementKind::Paragraph | ElementKind::Sentence);
        loop {
            if let Some(node) = self.waiting.pop() {
                if self.document.store[node].kind.is_some_and(is_wanted) {
                    self.warn_of_dropped_words(node);
                    return Ok(self.document.element(node).and_then(Element::cast::<T>));
                }
                continue;
            }
            let Some(node) = self.next_whole(&is_whole)? else { return Ok(None) };
            let Some(whole) = self.document.element(node) else { continue };
            let is_searched = !self.document.store[node].flags.has(Flags::UNSEARCHED);
            if is_searched {
                self.waiting.extend(whole.select::<T>().map(|view| Into::<Element<'_>>::into(view).node));
                self.waiting.reverse();
            }
            if is_searched || T::KIND.is_some_and(|kind| !kind.rules().searched) {
                self.waiting.push(node);
            }
        }
    }

    /// The next piece of the body, for those who want elements of several kinds.
    ///
    /// Structure and layers are taken apart, unless `keep_whole` says otherwise for their kind. Everything else, such
    /// as a correction or a span, comes whole. No piece is part of another, and none is within `auth="no"`.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// let mut stream = Stream::new(AnnotationType::Sentence.example().as_bytes())?;
    /// while let Some(piece) = stream.next_piece(|kind| kind == ElementKind::Sentence)? {
    ///     println!("{}: {}", piece.kind(), piece.text());
    /// }
    /// # Ok::<(), Error>(())
    /// ```
    pub fn next_piece(&mut self, keep_whole: impl Fn(ElementKind) -> bool) -> Result<Option<Element<'_>>, Error> {
        Ok(self.next_whole(&keep_whole)?.and_then(|node| self.document.element(node)))
    }

    fn warn_of_dropped_words(&mut self, top: NodeId) {
        let store = &self.document.store;
        let is_loose =
            |&node: &NodeId| store[node].kind == Some(ElementKind::WordReference) && store[node].target().is_none();
        if let Some(reference) = store.subtree(top).find(is_loose) {
            self.parser.validator.sink.once(Severity::Warning, Code::DroppedTarget, reference, "", || {
                Finding::new(
                    store.start_tag(reference),
                    "the stream does not hold this word, so the span is given without it",
                )
                .help("load the whole document, or stream the element that holds the layer")
            });
        }
    }

    fn next_whole(&mut self, is_whole: &impl Fn(ElementKind) -> bool) -> Result<Option<NodeId>, Error> {
        while let Some(node) = self.advance(is_whole)? {
            let store = &self.document.store;
            let is_searched = !store.ancestors(node).any(|above| store[above].flags.has(Flags::UNSEARCHED));
            if store[node].kind.is_some() && is_searched && !is_container(store, node, is_whole) {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    /// Reads up to the end of the root's first child, or of the first element in a body that comes in its place.
    fn read_header(&mut self) -> Result<(), Error> {
        self.latest =
            self.run(|document, node| document.header.node.is_some() || document.store[node].kind.is_some())?;
        self.is_ahead = self.latest.is_some_and(|node| self.document.store[node].kind.is_some());
        Ok(())
    }

    /// Drops the latest element, and reads until another closes of which all ancestors are containers.
    fn advance(&mut self, is_whole: &impl Fn(ElementKind) -> bool) -> Result<Option<NodeId>, Error> {
        let is_loose = |document: &Document, node| {
            node != NodeId::ROOT
                && document.store.ancestors(node).all(|above| is_container(&document.store, above, is_whole))
        };
        self.waiting.clear();
        match self.latest.filter(|&node| is_loose(&self.document, node)) {
            Some(_) if std::mem::take(&mut self.is_ahead) => return Ok(self.latest),
            Some(node) => self.prune(node),
            None => self.is_ahead = false,
        }
        self.latest = None;
        self.latest = self.run(is_loose)?;
        if self.latest.is_some() {
            self.parser.validator.check_at_hand(&mut self.document);
            self.refuse_errors()?;
        }
        Ok(self.latest)
    }

    fn run(&mut self, stop_after: impl Fn(&Document, NodeId) -> bool) -> Result<Option<NodeId>, Error> {
        if self.is_over {
            return Ok(None);
        }
        let closed = self.read_on(stop_after);
        self.is_over = !matches!(closed, Ok(Some(_)));
        let closed = closed.map_err(|failure| failure.into_error(&self.document.store))?;
        self.refuse_errors().map(|()| closed)
    }

    fn read_on(&mut self, stop_after: impl Fn(&Document, NodeId) -> bool) -> Result<Option<NodeId>, Failure> {
        loop {
            match self.parser.run(&mut self.document, self.input.is_finished, &stop_after)? {
                Progress::Closed(node) => return Ok(Some(node)),
                Progress::Finished => return Ok(self.parser.finish(&mut self.document).map(|()| None)?),
                Progress::NeedsInput => {
                    self.compact();
                    // Compacting goes over all that is held, so half as much again is read to keep that linear.
                    let held = self.document.store.source.len();
                    self.input.refill(&mut self.document.store, held / 2)?;
                }
            }
        }
    }

    fn refuse_errors(&mut self) -> Result<(), Error> {
        if self.document.options.lenient || !self.parser.validator.sink.has_errors() {
            return Ok(());
        }
        (self.is_over, self.latest) = (true, None);
        Err(Error::new(ErrorKind::Invalid, self.report()))
    }
}

impl fmt::Debug for Stream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("header", &self.document).finish_non_exhaustive()
    }
}
