//! Recognises compressed input by its first bytes, and unpacks it within the limit.

use std::{
    io::{self, Chain, Cursor, Read},
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
};

use crate::{Code, ReadOptions, diagnostic::Message, error::FatalError, source::Span};

const SIGNATURES: [(&[u8], &str); 5] = [
    (b"\x1f\x8b", "gzip"),
    (b"BZh", "bzip2"),
    (b"\xfd7zXZ", "xz"),
    (b"\x28\xb5\x2f\xfd", "zstd"),
    (b"PK\x03\x04", "zip"),
];

pub(super) struct Unpacker<R: Read> {
    /// None for a format that this build cannot unpack.
    reader: Option<Decompressor<R>>,
    archive: Option<Archive>,
}

/// A reader with its first bytes, which were taken to find the format, put back in front.
type Peeked<R> = Chain<Cursor<Vec<u8>>, R>;

/// This is an enum and no trait object, so that it is `Send` just where `R` is.
enum Decompressor<R: Read> {
    Plain(Peeked<R>),
    #[cfg(feature = "compression")]
    Gzip(Box<flate2::read::MultiGzDecoder<Tallied<Peeked<R>>>>),
    #[cfg(feature = "compression")]
    Bzip2(Box<bzip2::read::MultiBzDecoder<Tallied<Peeked<R>>>>),
}

struct Archive {
    format: &'static str,
    packed: Arc<Tally>,
    unpacked: u64,
    always_allowed: u64,
    ratio: u64,
}

/// What happened beneath the decompressor.
#[derive(Default)]
struct Tally {
    bytes: AtomicU64,
    failed: AtomicBool,
}

struct Tallied<R>(R, Arc<Tally>);

impl<R: Read> Read for Tallied<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let result = self.0.read(buffer);
        self.1.failed.store(result.is_err(), Relaxed);
        result.inspect(|&length| _ = self.1.bytes.fetch_add(length as u64, Relaxed))
    }
}

impl<R: Read> Decompressor<R> {
    /// Gives none for a format that this build cannot unpack.
    fn new(format: &str, packed: Tallied<Peeked<R>>) -> Option<Self> {
        match (format, packed) {
            #[cfg(feature = "compression")]
            ("gzip", packed) => Some(Self::Gzip(Box::new(flate2::read::MultiGzDecoder::new(packed)))),
            #[cfg(feature = "compression")]
            ("bzip2", packed) => Some(Self::Bzip2(Box::new(bzip2::read::MultiBzDecoder::new(packed)))),
            _ => None,
        }
    }

    fn as_reader(&mut self) -> &mut dyn Read {
        match self {
            Self::Plain(reader) => reader,
            #[cfg(feature = "compression")]
            Self::Gzip(reader) => reader,
            #[cfg(feature = "compression")]
            Self::Bzip2(reader) => reader,
        }
    }
}

impl<R: Read> Unpacker<R> {
    pub(super) fn plain(reader: R) -> Self {
        Self { reader: Some(Decompressor::Plain(Cursor::default().chain(reader))), archive: None }
    }

    pub(super) fn new(mut reader: R, options: &ReadOptions) -> io::Result<Self> {
        let mut start = Vec::new();
        reader.by_ref().take(8).read_to_end(&mut start)?;
        let signature = SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature));
        let whole = Cursor::new(start).chain(reader);
        let Some(&(_, format)) = signature else {
            return Ok(Self { reader: Some(Decompressor::Plain(whole)), archive: None });
        };
        let (packed, always_allowed, ratio) = (Arc::<Tally>::default(), options.unpacked_size, options.unpacked_ratio);
        let reader = Decompressor::new(format, Tallied(whole, packed.clone()));
        Ok(Self { reader, archive: Some(Archive { format, packed, unpacked: 0, always_allowed, ratio }) })
    }

    pub(super) fn is_archive(&self) -> bool {
        self.archive.is_some()
    }

    /// Appends `wanted` bytes, or fewer at the end, and tells how many. A fault is placed `here`.
    pub(super) fn read(&mut self, bytes: &mut Vec<u8>, wanted: usize, here: Span) -> Result<usize, FatalError> {
        let result = self.reader.as_mut().map(|reader| fill(reader.as_reader(), bytes, wanted));
        let Some(archive) = &mut self.archive else { return result.unwrap_or(Ok(0)).map_err(FatalError::from) };
        let format = archive.format;
        let message = match result {
            Some(Ok(length)) => return archive.count(length, here).map(|()| length),
            Some(Err(error)) if archive.packed.failed.load(Relaxed) => return Err(error.into()),
            Some(Err(error)) => Message::new(here, format!("the {format} data is damaged or cut short: {error}"))
                .help("copy or download the file again"),
            None => Message::new(here, format!("the file is packed with {format}"))
                .help("unpack it first; gzip and bzip2 are read directly, with the `compression` feature"),
        };
        Err(message.fatal(Code::BadArchive))
    }
}

fn fill(reader: &mut dyn Read, bytes: &mut Vec<u8>, wanted: usize) -> io::Result<usize> {
    bytes.reserve(wanted);
    reader.take(wanted as u64).read_to_end(bytes)
}

impl Archive {
    fn count(&mut self, length: usize, here: Span) -> Result<(), FatalError> {
        let Self { format, always_allowed, ratio, .. } = *self;
        self.unpacked += length as u64;
        // Against what has been read so far, not the whole file, so that the refusal comes before the memory is spent.
        let packed = self.packed.bytes.load(Relaxed);
        if self.unpacked <= always_allowed.max(packed.saturating_mul(ratio)) {
            return Ok(());
        }
        let message =
            format!("the {format} data unpacks to over {always_allowed} bytes and over {ratio} times its size");
        Err(Message::new(here, message).help("if you trust the file, unpack it first").fatal(Code::ArchiveLimit))
    }
}
