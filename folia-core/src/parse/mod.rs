//! The one parser. It checks well-formedness, builds nodes, and hands each to the validator as it opens and closes.
//!
//! It can stop at any token and go on later, which is how chunks of input, streams and edits all share it.

mod malformed;
mod rare;
mod tag;

use std::{io::BufRead, sync::Arc};

use quick_xml::{Reader, events::Event};

use crate::{
    Document, Error, ErrorKind, ReadOptions,
    diagnostic::Fatal,
    input::{Failure, Input, too_large},
    store::{Flags, Node, NodeId, Span, Store},
    validate::Validator,
};
pub(crate) use tag::{Tag, TagReader};

/// Real documents have an element for every 30 to 100 bytes; room that stays unused costs no memory.
const BYTES_PER_NODE: usize = 48;

pub(crate) fn load(mut input: Input<'_>, options: &ReadOptions) -> Result<Document, Error> {
    let mut document = Document::blank(options.clone());
    if input.size > options.max_size {
        return Err(Failure::from(too_large(options.max_size)).into_error(&document.store));
    }
    // These are only to save copying, so it does not matter if there is no room yet.
    let _ = document.store.source_mut().try_reserve_exact(input.size as usize);
    let _ = document.store.nodes.try_reserve_exact(input.size as usize / BYTES_PER_NODE);

    let mut parser = Parser::new(options);
    parser.read_all(&mut document, &mut input).map_err(|failure| failure.into_error(&document.store))?;
    let mut sink = parser.validator.sink;
    document.report = sink.report(&document.store);
    if !options.lenient && !document.report.is_valid() {
        return Err(Error::new(ErrorKind::Invalid, document.report));
    }
    document.faults = sink.faults;
    Ok(document)
}

/// The length of a newline and the spaces after it, or some of them. quick-xml would skip those a byte at a time.
#[inline(always)]
fn indentation(bytes: &[u8]) -> usize {
    let Some((b'\n', spaces)) = bytes.first_chunk::<17>().map(|[first, rest @ ..]| (*first, *rest)) else { return 0 };
    1 + (u128::from_le_bytes(spaces) ^ u128::from_le_bytes([b' '; 16])).trailing_zeros() as usize / 8
}

/// Why the parser stopped.
pub(crate) enum Progress {
    /// The source is used up, but for a token that may be unfinished.
    NeedsInput,
    /// The caller asked to stop after this element.
    Closed(NodeId),
    Finished,
}

/// An element whose end tag is still to come.
pub(crate) struct Open {
    pub node: NodeId,
    pub last_child: Option<NodeId>,
    pub name: Span,
    /// The namespace scope outside the element.
    pub outer_scope: usize,
}

pub(crate) struct Parser {
    pub open: Vec<Open>,
    /// Where the last tag ended, and so where the next head or foot begins.
    pub piece_start: u32,
    /// Where the next token begins.
    pub position: usize,
    pub tags: TagReader,
    pub validator: Validator,
    /// What every new node is marked with.
    pub node_flags: Flags,
    max_depth: usize,
    has_doctype: bool,
}

impl Parser {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self {
            open: Vec::new(),
            piece_start: 0,
            position: 0,
            tags: TagReader::new(options),
            validator: Validator::new(options.max_diagnostics),
            node_flags: Flags::NONE,
            max_depth: options.max_depth,
            has_doctype: false,
        }
    }

    fn read_all(&mut self, document: &mut Document, input: &mut Input<'_>) -> Result<(), Failure> {
        loop {
            // An unfinished token is read again from its start, so the input doubles to keep a huge one linear.
            let unfinished = document.store.source.len() - self.position;
            input.refill(&mut document.store, unfinished)?;
            if let Progress::Finished = self.run(document, input.is_finished, |_, _| false)? {
                return Ok(self.finish(document)?);
            }
        }
    }

    /// Parses on from where it stopped, until the source ends or `stop_after` says so for an element that has closed.
    pub(crate) fn run(
        &mut self,
        document: &mut Document,
        is_complete: bool,
        mut stop_after: impl FnMut(&Document, NodeId) -> bool,
    ) -> Result<Progress, Fatal> {
        loop {
            match self.tokens(document, is_complete, &mut stop_after)? {
                Some(progress) => return Ok(progress),
                None => self.write_out_entities(document)?,
            }
        }
    }

    /// Gives nothing if it meets an entity that holds elements.
    fn tokens(
        &mut self,
        document: &mut Document,
        is_complete: bool,
        stop_after: &mut impl FnMut(&Document, NodeId) -> bool,
    ) -> Result<Option<Progress>, Fatal> {
        let shared = Arc::clone(&document.store.source);
        let source = shared.as_str();
        // quick-xml would drop a U+FEFF wherever it starts, but only the file's first is a byte order mark.
        while source[self.position..].starts_with('\u{feff}') {
            self.position += 3;
            if self.position > 3 {
                self.characters(document, Span::new(self.position - 3, self.position))?;
            }
        }
        let (base, mut reader) = (self.position, Reader::from_str(&source[self.position..]));
        let config = reader.config_mut();
        // Whitespace stays in the source between the tags, so no token is needed for it.
        config.trim_text_start = true;
        config.check_comments = true;
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        loop {
            let event = reader.read_event();
            let end = source.len() - reader.get_ref().len();
            let token = |length: usize| Span::new(end - length, end);
            let closed = match event {
                Ok(Event::Start(tag)) => {
                    self.start(document, source, token(tag.len() + 2), tag.name().as_ref().len(), 1)?;
                    None
                }
                Ok(Event::Empty(tag)) => {
                    self.start(document, source, token(tag.len() + 3), tag.name().as_ref().len(), 2)?;
                    self.close(document, end)
                }
                Ok(Event::End(name)) => {
                    self.check_end_tag(&document.store, &name, end)?;
                    self.close(document, end)
                }
                Ok(Event::Text(_)) if end == source.len() && !is_complete => return Ok(Some(Progress::NeedsInput)),
                Ok(Event::Text(text)) => self.text(document, token(text.len())).map(|()| None)?,
                Ok(Event::Eof) => return Ok(Some(if is_complete { Progress::Finished } else { Progress::NeedsInput })),
                Ok(event) if self.rare_token(document, &event, end)? => None,
                Ok(_) => return Ok(None),
                // More input may finish the token; `<!` alone is refused before it is read.
                Err(_) if !is_complete && base + reader.buffer_position() as usize + "<!".len() >= source.len() => {
                    return Ok(Some(Progress::NeedsInput));
                }
                Err(error) => return Err(malformed::token(&error, source, base + reader.error_position() as usize)),
            };
            self.position = end;
            reader.stream().consume(indentation(&source.as_bytes()[end..]));
            if let Some(node) = closed.filter(|&node| stop_after(document, node)) {
                return Ok(Some(Progress::Closed(node)));
            }
        }
    }

    /// `closer` is the length of the tag's `>` or `/>`.
    #[inline(always)]
    fn start(
        &mut self,
        document: &mut Document,
        source: &str,
        span: Span,
        name_length: usize,
        closer: u32,
    ) -> Result<(), Fatal> {
        let store = &mut document.store;
        let name = Span { start: span.start + 1, end: span.start + 1 + name_length as u32 };
        if self.open.len() >= self.max_depth {
            return Err(malformed::too_deep(name, self.max_depth));
        }
        let outer_scope = self.tags.namespaces.mark();
        self.tags.read(store, source, name, Span { start: name.end, end: span.end - closer })?;

        let node = store.next_id();
        let parent = match self.open.last_mut() {
            Some(parent) => {
                match parent.last_child.replace(node) {
                    Some(previous) => store[previous].next = Some(node),
                    None => store[parent.node].first_child = Some(node),
                }
                Some(parent.node)
            }
            None if node == NodeId::ROOT => None,
            None => return Err(malformed::at(span, "a document has one root element")),
        };
        store.nodes.push(Node::new(self.piece_start, span, parent, self.node_flags));
        self.piece_start = span.end;
        self.open.push(Open { node, last_child: None, name, outer_scope });
        self.validator.open(document, node, &self.tags.tag)
    }

    #[inline(always)]
    fn check_end_tag(&self, store: &Store, name: &str, end: usize) -> Result<(), Fatal> {
        match self.open.last() {
            Some(open)
                if open.name.len() == name.len() && open.name.bytes_of(&store.source).iter().eq(name.as_bytes()) =>
            {
                Ok(())
            }
            open => Err(malformed::end_tag(store, open.map(|open| open.name), name, end)),
        }
    }

    #[inline(always)]
    fn close(&mut self, document: &mut Document, end: usize) -> Option<NodeId> {
        let open = self.open.pop()?;
        document.store[open.node].foot = Span { start: self.piece_start, end: end as u32 };
        self.piece_start = end as u32;
        self.tags.namespaces.restore(open.outer_scope);
        self.validator.close(document);
        Some(open.node)
    }

    #[inline(always)]
    fn text(&mut self, document: &mut Document, span: Span) -> Result<(), Fatal> {
        let source = document.store.source.as_str();
        let shape = crate::text::normalise::shape(span.of(source));
        if shape.is_none()
            && let Some(at) = span.of(source).find("]]>")
        {
            let start = span.start as usize + at;
            return Err(malformed::at(Span::new(start, start + 3), "`]]>` in text must be written `]]&gt;`"));
        }
        // Plain text is the whole of its element: it follows the start tag and precedes the end tag.
        if let (Some(shape), Some(open)) = (shape, self.open.last())
            && open.last_child.is_none()
            && span.start == self.piece_start
            && source.as_bytes()[span.end as usize..].starts_with(b"</")
        {
            document.store[open.node].flags.add(shape);
        }
        self.characters(document, span)
    }

    /// Character data that is not just whitespace.
    #[inline(always)]
    fn characters(&mut self, document: &mut Document, span: Span) -> Result<(), Fatal> {
        if self.open.is_empty() {
            return Err(malformed::outside_root(&document.store, span));
        }
        self.validator.characters(document, span);
        Ok(())
    }

    /// Ends the document, and runs the checks that had to wait for all of it.
    pub(crate) fn finish(&mut self, document: &mut Document) -> Result<(), Fatal> {
        let store = &mut document.store;
        if !self.open.is_empty() || store.nodes.is_empty() {
            return Err(malformed::early_end(store, self.open.last().map(|open| open.name)));
        }
        store.epilog = Span::new(self.piece_start as usize, store.source.len());
        self.validator.finish(document);
        Ok(())
    }
}
