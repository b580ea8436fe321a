//! Reads a document of any size, holding only its header, the open elements and the element at hand.

mod prune;
mod text;

use std::io::Read;

use crate::{
    Code, Error, ErrorKind, ReadOptions, Report, Severity,
    diagnostic::Message,
    error::FatalError,
    input::Input,
    parse::{Parser, Progress},
    source::Span,
    spec::{ElementKind, Family},
    tree::{Flags, NodeId, Scope, Search, Tree},
};

/// Runs the parser an element at a time. Every method takes the one tree that [`start`](Self::start) was given.
pub(crate) struct StreamReader<R: Read> {
    parser: Parser,
    input: Input<R>,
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

/// Whether the children of `node` are taken one by one. If not, it is kept whole until it closes.
fn is_container(tree: &Tree, node: NodeId, is_whole: &impl Fn(ElementKind) -> bool) -> bool {
    let Some(parent) = tree[node].parent else { return true };
    let is_in_layer = tree[parent].kind.is_some_and(ElementKind::is_layer);
    tree[node]
        .kind
        .is_some_and(|kind| (kind.is(Family::Structure) || kind.is_layer()) && !is_in_layer && !is_whole(kind))
}

impl<R: Read> StreamReader<R> {
    /// Reads up to the end of the header, or of the first element in a body that comes in its place.
    pub(crate) fn start(input: Input<R>, options: &ReadOptions, tree: &mut Tree) -> Result<Self, Error> {
        tree.is_partial = true;
        let mut reader = Self {
            parser: Parser::new(options),
            input,
            latest: None,
            is_ahead: false,
            waiting: Vec::new(),
            dropped: Vec::new(),
            text: text::Progress::default(),
            is_over: false,
        };
        reader.latest = reader.run(tree, |tree, node| tree.header.node.is_some() || tree[node].kind.is_some())?;
        reader.is_ahead = reader.latest.is_some_and(|node| tree[node].kind.is_some());
        Ok(reader)
    }

    pub(crate) fn report(&mut self, tree: &Tree) -> Report {
        self.parser.validator.sink.report(&tree.source)
    }

    /// The next element that a search for this kind finds, or with none a search for any kind.
    pub(crate) fn next_of_kind(
        &mut self,
        tree: &mut Tree,
        wanted: Option<ElementKind>,
    ) -> Result<Option<NodeId>, Error> {
        let search = Search { kind: wanted, scope: Scope::Authoritative };
        let needs_words =
            wanted.is_some_and(|kind| kind.is_span_or_role() || kind.is_layer() || kind == ElementKind::WordReference);
        let is_whole = |kind| {
            wanted.is_none_or(|wanted| wanted == kind)
                || needs_words && matches!(kind, ElementKind::Paragraph | ElementKind::Sentence)
        };
        loop {
            if let Some(node) = self.waiting.pop() {
                self.warn_of_dropped_words(tree, node);
                return Ok(Some(node));
            }
            let Some(piece) = self.next_piece(tree, &is_whole)? else { return Ok(None) };
            let mut next = Some(piece);
            while let Some(node) = search.next(tree, &mut next, piece) {
                self.waiting.push(node);
            }
            self.waiting.reverse();
        }
    }

    fn warn_of_dropped_words(&mut self, tree: &Tree, top: NodeId) {
        let lacks_word = |&node: &NodeId| tree.is(node, ElementKind::WordReference) && tree[node].target().is_none();
        if let Some(reference) = tree.subtree(top).find(lacks_word) {
            self.parser.validator.sink.once(Severity::Warning, Code::DroppedTarget, reference, "", || {
                Message::new(
                    tree.start_tag(reference),
                    "the stream does not hold this word, so the span is given without it",
                )
                .help("load the whole document, or stream the element that holds the layer")
            });
        }
    }

    /// The next element that is no container, and stands in containers only.
    pub(crate) fn next_piece(
        &mut self,
        tree: &mut Tree,
        is_whole: &impl Fn(ElementKind) -> bool,
    ) -> Result<Option<NodeId>, Error> {
        while let Some(node) = self.advance(tree, is_whole)? {
            let is_searched = !tree.ancestors(node).any(|above| tree[above].flags.has(Flags::UNSEARCHED));
            if tree[node].kind.is_some() && is_searched && !is_container(tree, node, is_whole) {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    /// Drops the latest element, and reads until another closes of which all ancestors are containers.
    fn advance(&mut self, tree: &mut Tree, is_whole: &impl Fn(ElementKind) -> bool) -> Result<Option<NodeId>, Error> {
        let is_in_containers = |tree: &Tree, node| {
            node != NodeId::ROOT && tree.ancestors(node).all(|above| is_container(tree, above, is_whole))
        };
        self.waiting.clear();
        tree.drop_indexes();
        let was_ahead = std::mem::take(&mut self.is_ahead);
        match self.latest {
            Some(node) if is_in_containers(tree, node) && was_ahead => return Ok(Some(node)),
            Some(node) if is_in_containers(tree, node) => self.prune(tree, node),
            _ => {}
        }
        self.latest = None;
        self.latest = self.run(tree, is_in_containers)?;
        if self.latest.is_some() {
            self.parser.validator.finish_part(tree);
            self.refuse_errors(tree)?;
        }
        Ok(self.latest)
    }

    fn run(&mut self, tree: &mut Tree, stop_after: impl Fn(&Tree, NodeId) -> bool) -> Result<Option<NodeId>, Error> {
        if self.is_over {
            return Ok(None);
        }
        let closed = self.read_on(tree, stop_after);
        self.is_over = !matches!(closed, Ok(Some(_)));
        let closed = closed.map_err(|fatal| fatal.into_error(ErrorKind::Malformed, &tree.source))?;
        self.refuse_errors(tree)?;
        Ok(closed)
    }

    fn read_on(
        &mut self,
        tree: &mut Tree,
        stop_after: impl Fn(&Tree, NodeId) -> bool,
    ) -> Result<Option<NodeId>, FatalError> {
        loop {
            match self.parser.run(tree, self.input.is_finished, &stop_after)? {
                Progress::Closed(node) => return Ok(Some(node)),
                Progress::Finished => {
                    self.parser.finish(tree)?;
                    return Ok(None);
                }
                Progress::NeedsInput => {
                    self.compact(tree);
                    // Compacting goes over all that is held, so half as much again is read to keep that linear.
                    self.input.refill(tree, tree.source.len() / 2)?;
                }
            }
        }
    }

    fn refuse_errors(&mut self, tree: &Tree) -> Result<(), Error> {
        if self.parser.tags.options.lenient || !self.parser.validator.sink.has_errors() {
            return Ok(());
        }
        self.is_over = true;
        self.latest = None;
        Err(Error::new(ErrorKind::Invalid, self.report(tree)))
    }
}
