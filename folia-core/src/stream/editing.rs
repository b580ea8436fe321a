//! What the reader does for a stream that is edited, where others append to its source between two pieces.

use std::{io::Read, ops::Range};

use super::{State, StreamReader};
use crate::{
    Error,
    source::FileRest,
    tree::{NodeId, Tree},
    validate::Fault,
};

/// The input that has been taken in but not parsed, while it is out of the source.
pub(crate) struct Unparsed {
    text: FileRest,
    written_out: Vec<(Range<usize>, String)>,
}

impl<R: Read> StreamReader<R> {
    /// Whether the header has been read, and nothing of the body.
    pub(crate) fn is_after_header(&self) -> bool {
        self.state == State::Header
    }

    /// Ends the source where the parser stands, so that what edits append to it can stay for good.
    pub(crate) fn suspend(&mut self, tree: &mut Tree) -> Unparsed {
        self.parser.validator.sink.resolve_places(&tree.source);
        let end = self.parser.position;
        let parsed = tree.written_out.partition_point(|(range, _)| range.start < end);
        Unparsed { text: tree.source.split_off(end), written_out: tree.written_out.split_off(parsed) }
    }

    /// Puts the input back after all that was appended since [`suspend`](Self::suspend).
    pub(crate) fn resume(&mut self, tree: &mut Tree, unparsed: Unparsed) {
        let shift = tree.source.len() - self.parser.position;
        tree.source.continue_file(unparsed.text);
        let shifted = |(range, reference): (Range<usize>, _)| (range.start + shift..range.end + shift, reference);
        tree.written_out.extend(unparsed.written_out.into_iter().map(shifted));
        self.parser.position += shift;
        self.parser.piece_start += shift as u32;
    }

    /// Reads until `is_piece` says so for an element that has closed. The caller drops or keeps that.
    ///
    /// The tree keeps its list of references by ID, for the editor.
    pub(crate) fn next_piece_to_edit(
        &mut self,
        tree: &mut Tree,
        is_piece: impl FnMut(&Tree, NodeId) -> bool,
    ) -> Result<Option<NodeId>, Error> {
        tree.id_references = Default::default();
        let Some(piece) = self.read_until(tree, is_piece)? else { return Ok(None) };
        let references = tree.id_references.clone();
        self.begin_turn(tree, piece)?;
        tree.id_references = references;
        Ok(Some(piece))
    }

    /// The faults of the nodes that were read since the last call, or since a piece was last dropped.
    pub(crate) fn take_faults(&mut self) -> Vec<Fault> {
        std::mem::take(&mut self.parser.validator.sink.faults)
    }
}
