//! The content of a file that may be packed.

use std::{
    fmt,
    io::{self, Cursor, Read},
};

use super::{
    Packing, SAMPLE,
    decoder::{Decoder, refusal},
    unsupported_content,
};
use crate::{Code, Error, ReadOptions};

/// Reads the content of any file, unpacked if its first bytes show a [`Packing`].
///
/// Documents are unpacked without this. It is for other formats, under the same
/// [limits](ReadOptions::max_unpacked). Where the data is damaged or beyond a limit, `Error::from` turns the error of
/// reading into one with a diagnostic.
///
/// ```
/// use std::io::read_to_string;
///
/// use folia_core::{ReadOptions, files::Unpacked};
///
/// let mut content = Unpacked::new("Fog at dawn.".as_bytes(), &ReadOptions::new())?;
/// assert_eq!((content.packing(), &*read_to_string(&mut content)?), (None, "Fog at dawn."));
/// # Ok::<(), folia_core::Error>(())
/// ```
pub struct Unpacked<R: Read> {
    /// The first bytes of the content, which were read to find out what it is.
    start: Cursor<Vec<u8>>,
    rest: Rest<R>,
}

enum Rest<R: Read> {
    Plain(R),
    Packed(Decoder<R>),
}

fn sample(reader: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::with_capacity(SAMPLE);
    reader.take(SAMPLE as u64).read_to_end(&mut start)?;
    Ok(start)
}

impl<R: Read> Unpacked<R> {
    /// Reads the first bytes. An archive such as tar or zip gives an error that names it.
    pub fn new(reader: R, options: &ReadOptions) -> Result<Self, Error> {
        Ok(Self::recognise(reader, options)?)
    }

    fn recognise(mut reader: R, options: &ReadOptions) -> io::Result<Self> {
        let mut start = sample(&mut reader)?;
        let packing = Packing::of_content(&start);
        let rest = match packing {
            None => Rest::Plain(reader),
            Some(packing) => {
                let mut decoder = Decoder::new(packing, start, reader, options)?;
                start = sample(&mut decoder)?;
                Rest::Packed(decoder)
            }
        };
        let inner_packing = Packing::of_content(&start).map(|inner| inner.to_string());
        if let Some(format) = inner_packing.as_deref().or(unsupported_content(&start)) {
            let message = match packing {
                None => format!("the file is packed with {format}"),
                Some(outer) => format!("the file is packed with {format}, and then with {outer}"),
            };
            let help = "unpack it first; only a single file in gzip, bzip2, xz or zstd is read as it is";
            return Err(refusal(Code::BadArchive, message, help));
        }
        Ok(Self { start: Cursor::new(start), rest })
    }

    /// Takes the bytes as they are, whatever they begin with.
    pub(crate) fn plain(reader: R) -> Self {
        Self { start: Cursor::default(), rest: Rest::Plain(reader) }
    }

    /// How the file is packed, if it is.
    pub fn packing(&self) -> Option<Packing> {
        match &self.rest {
            Rest::Plain(_) => None,
            Rest::Packed(decoder) => Some(decoder.packing),
        }
    }

    /// Whether reading has ended before bytes that are neither packed data nor zeros. They are ignored, as by `gzip`.
    pub fn has_trailing_bytes(&self) -> bool {
        matches!(&self.rest, Rest::Packed(decoder) if decoder.has_trailing_bytes())
    }

    /// Appends `wanted` bytes, or fewer at the end, and tells how many.
    pub(crate) fn append_to(&mut self, bytes: &mut Vec<u8>, wanted: usize) -> io::Result<usize> {
        bytes.reserve(wanted);
        // Unlike `read`, this lets a file fill the vector without its being zeroed first.
        self.whole().take(wanted as u64).read_to_end(bytes)
    }

    fn whole(&mut self) -> impl Read {
        let rest: &mut dyn Read = match &mut self.rest {
            Rest::Plain(reader) => reader,
            Rest::Packed(decoder) => decoder,
        };
        (&mut self.start).chain(rest)
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.whole().read(buffer)
    }
}

impl<R: Read> fmt::Debug for Unpacked<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unpacked").field("packing", &self.packing()).finish_non_exhaustive()
    }
}
