//! Turns bytes into XML text, a chunk at a time: unpacked, decoded, and free of characters that XML forbids.

mod archive;
mod encoding;

use std::io::{self, Read};

use crate::{
    Code, ReadOptions, diagnostic::Message, error::FatalError, source::Span, tree::Tree, xml::chars::first_illegal,
};
use archive::Unpacker;
use encoding::Decoder;

/// Small enough to be parsed while it is still in the processor's cache.
const CHUNK: usize = 128 * 1024;

const LARGE: usize = 8 << 20;

/// A reader whose type is erased, so that the code which reads from it is compiled once.
pub(crate) type AnyReader<'r> = Box<dyn Read + 'r>;

pub(crate) struct Input<R: Read> {
    unpacker: Unpacker<R>,
    /// Chosen when the first bytes are in.
    decoder: Option<Decoder>,
    bytes: Vec<u8>,
    max_size: u64,
    /// How much text there will be, or 0 if that is unknown.
    pub size: u64,
    pub is_finished: bool,
}

impl<'r> Input<AnyReader<'r>> {
    /// Text that is already decoded, whatever encoding it declares.
    pub(crate) fn of_text(text: &'r str, options: &ReadOptions) -> Self {
        let (unpacker, size) = (Unpacker::plain(Box::new(text.as_bytes()) as AnyReader<'r>), text.len() as u64);
        let decoder = Some(Decoder::Utf8);
        Self { unpacker, decoder, bytes: Vec::new(), max_size: options.max_size, size, is_finished: false }
    }
}

impl<R: Read> Input<R> {
    pub(crate) fn new(reader: R, size: u64, options: &ReadOptions) -> io::Result<Self> {
        let unpacker = Unpacker::new(reader, options)?;
        let size = if unpacker.is_archive() { 0 } else { size };
        Ok(Self { unpacker, decoder: None, bytes: Vec::new(), max_size: options.max_size, size, is_finished: false })
    }

    /// Appends a chunk to the source, or `at_least` bytes if that is more.
    pub(crate) fn refill(&mut self, tree: &mut Tree, at_least: usize) -> Result<(), FatalError> {
        let (source, nodes) = (tree.source.file_text_mut(), &mut tree.nodes);
        let (start, wanted) = (source.len(), at_least.max(CHUNK));
        self.is_finished = self.unpacker.read(&mut self.bytes, wanted, Span::new(start, start))? < wanted;
        // Growing a large document is where memory runs out, and that should be a message, not an abort.
        let has_room = start < LARGE
            || source.try_reserve(self.bytes.len()).and(nodes.try_reserve(self.bytes.len() / "<p/>".len())).is_ok();
        if !has_room {
            let message = Message::new(Span::default(), "there is not enough memory for this document");
            return Err(message.help("stream it, or split it").fatal(Code::SizeLimit));
        }
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            unknown => unknown.insert(Decoder::detect(&self.bytes, source)?),
        };
        let decoded = decoder.decode(&mut self.bytes, self.is_finished, source);
        if source.len() as u64 > self.max_size {
            source.truncate(start.max(source.char_indices().nth(200).map_or(0, |(at, _)| at)));
            return Err(too_large(self.max_size));
        }
        if let Some((at, c)) = first_illegal(&source[start..]) {
            let span = Span::new(start + at, start + at + c.len_utf8());
            let message = Message::new(span, format!("XML cannot hold the character U+{:04X}", u32::from(c)));
            let help =
                if c == '\0' { "is this a binary file, or UTF-16 without a byte order mark?" } else { "remove it" };
            return Err(message.help(help).fatal(Code::MalformedXml));
        }
        decoded
    }
}

pub(crate) fn too_large(limit: u64) -> FatalError {
    Message::new(Span::default(), format!("the document needs more than the limit of {limit} bytes in memory"))
        .help("stream it, or split it")
        .fatal(Code::SizeLimit)
}
