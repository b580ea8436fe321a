//! Reads a document of any size, holding only its header, the open elements and the piece at hand.
//!
//! A *container* is an element whose children are taken one by one. A *piece* is an element that stands in containers
//! only. The parser stops after each piece, which has its turn and is then dropped (`prune`).

mod editing;
mod prune;
mod search;
mod text;

use std::io::Read;

use crate::{
    Error, ErrorKind, ReadOptions, Report,
    error::FatalError,
    input::Input,
    parse::{Parser, Progress},
    source::Span,
    spec::{ElementKind, Family},
    tree::{NodeId, Tree},
};
pub(crate) use editing::Unparsed;
pub(crate) use search::{is_reached, is_whole_for};

/// Runs the parser a piece at a time. Every method takes the one tree that [`start`](Self::start) was given.
pub(crate) struct StreamReader<R: Read> {
    parser: Parser,
    input: Input<R>,
    state: State,
    /// Where a search goes on in the piece at hand.
    cursor: Option<NodeId>,
    /// The parts of the source that nothing points at any more, in order.
    dropped: Vec<Span>,
    text: text::Progress,
}

/// What the parser last stopped for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// The header has closed.
    Header,
    /// This element closed while the header was sought, so its turn is still to come.
    Early(NodeId),
    /// This piece is having its turn.
    Piece(NodeId),
    /// The document has ended, or an error has ended the reading.
    Over,
}

/// Whether the children of `node` are taken one by one. If not, it is kept whole until it closes.
pub(crate) fn is_container(tree: &Tree, node: NodeId, is_whole: &impl Fn(ElementKind) -> bool) -> bool {
    let Some(parent) = tree[node].parent else { return true };
    let Some(kind) = tree[node].kind else { return false };
    let is_in_layer = tree[parent].kind.is_some_and(ElementKind::is_layer);
    (kind.is(Family::Structure) || kind.is_layer()) && !is_in_layer && !is_whole(kind)
}

/// Whether `node` stands in containers only.
fn is_piece(tree: &Tree, node: NodeId, is_whole: &impl Fn(ElementKind) -> bool) -> bool {
    node != NodeId::ROOT && tree.ancestors(node).all(|above| is_container(tree, above, is_whole))
}

impl<R: Read> StreamReader<R> {
    /// Reads up to the end of the header, or of the first element in a body that comes in its place.
    pub(crate) fn start(input: Input<R>, options: &ReadOptions, tree: &mut Tree) -> Result<Self, Error> {
        tree.is_partial = true;
        let mut reader = Self {
            parser: Parser::new(options),
            input,
            state: State::Header,
            cursor: None,
            dropped: Vec::new(),
            text: text::Progress::default(),
        };
        let closed = reader.read_until(tree, |tree, node| tree.header.node.is_some() || tree[node].kind.is_some())?;
        reader.state = match closed {
            Some(node) if tree[node].kind.is_some() => State::Early(node),
            Some(_) => State::Header,
            None => State::Over,
        };
        Ok(reader)
    }

    pub(crate) fn report(&mut self, tree: &Tree) -> Report {
        self.parser.validator.sink.report(&tree.source)
    }

    /// Ends the turn of the piece at hand, and gives the next one.
    fn advance(&mut self, tree: &mut Tree, is_whole: &impl Fn(ElementKind) -> bool) -> Result<Option<NodeId>, Error> {
        self.cursor = None;
        // A caller may ask for another kind each time, so what was a piece may now be a part of one.
        let is_piece = |tree: &Tree, node| is_piece(tree, node, is_whole);
        let next = match self.state {
            State::Early(node) if is_piece(tree, node) => Some(node),
            State::Piece(node) if is_piece(tree, node) => {
                self.prune(tree, node);
                self.read_until(tree, is_piece)?
            }
            _ => self.read_until(tree, is_piece)?,
        };
        if let Some(piece) = next {
            self.begin_turn(tree, piece)?;
        }
        Ok(next)
    }

    /// Runs the checks that would wait for the end of the document, by which time the piece is gone.
    fn begin_turn(&mut self, tree: &mut Tree, piece: NodeId) -> Result<(), Error> {
        self.state = State::Piece(piece);
        self.parser.validator.finish_part(tree);
        self.refuse_errors(tree)
    }

    /// Reads until `stop_after` says so for an element that has closed, and gives that element.
    fn read_until(
        &mut self,
        tree: &mut Tree,
        stop_after: impl FnMut(&Tree, NodeId) -> bool,
    ) -> Result<Option<NodeId>, Error> {
        if self.state == State::Over {
            return Ok(None);
        }
        let closed = self.parse(tree, stop_after);
        tree.index_new_siblings();
        if !matches!(closed, Ok(Some(_))) {
            self.state = State::Over;
        }
        let closed = closed.map_err(|fatal| fatal.into_error(ErrorKind::Malformed, &tree.source))?;
        self.refuse_errors(tree)?;
        Ok(closed)
    }

    fn parse(
        &mut self,
        tree: &mut Tree,
        mut stop_after: impl FnMut(&Tree, NodeId) -> bool,
    ) -> Result<Option<NodeId>, FatalError> {
        loop {
            match self.parser.run(tree, self.input.is_finished, &mut stop_after)? {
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

    /// Ends the stream at its first error, unless it is lenient.
    fn refuse_errors(&mut self, tree: &Tree) -> Result<(), Error> {
        if self.parser.tags.options.lenient || !self.parser.validator.sink.has_errors() {
            return Ok(());
        }
        self.state = State::Over;
        Err(Error::new(ErrorKind::Invalid, self.report(tree)))
    }
}
