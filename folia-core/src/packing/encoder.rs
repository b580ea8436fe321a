//! Packs what a closure writes.

use std::{
    cell::Cell,
    io::{self, BufWriter, Write},
};

use super::Packing;

/// Encoders and buffers write their last bytes when they are dropped. After a failure that would make a part look
/// whole to the reader of a pipe, so the output is closed first.
struct Closable<'a> {
    out: &'a mut dyn Write,
    is_closed: &'a Cell<bool>,
}

impl Write for Closable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_closed.get() {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

trait Encoder: Write {
    /// Writes what is left, and the end of the format.
    fn end(self: Box<Self>) -> io::Result<()>;
}

impl Encoder for Closable<'_> {
    fn end(self: Box<Self>) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(feature = "compression")]
impl<W: Write> Encoder for flate2::write::GzEncoder<W> {
    fn end(self: Box<Self>) -> io::Result<()> {
        self.finish().map(drop)
    }
}

#[cfg(feature = "compression")]
impl<W: Write> Encoder for bzip2::write::BzEncoder<W> {
    fn end(self: Box<Self>) -> io::Result<()> {
        self.finish().map(drop)
    }
}

#[cfg(feature = "xz")]
impl<W: Write> Encoder for lzma_rust2::XzWriter<W> {
    fn end(self: Box<Self>) -> io::Result<()> {
        self.finish().map(drop)
    }
}

#[cfg(feature = "zstd")]
impl<W: Write> Encoder for zstd::Encoder<'_, W> {
    fn end(self: Box<Self>) -> io::Result<()> {
        self.finish().map(drop)
    }
}

/// Each format has the level and the checksum that its own program has by default.
fn encoder(packing: Option<Packing>, out: Closable<'_>) -> io::Result<Box<dyn Encoder + '_>> {
    match packing {
        None => Ok(Box::new(out)),
        #[cfg(feature = "compression")]
        Some(Packing::Gzip) => Ok(Box::new(flate2::write::GzEncoder::new(out, flate2::Compression::default()))),
        #[cfg(feature = "compression")]
        Some(Packing::Bzip2) => Ok(Box::new(bzip2::write::BzEncoder::new(out, bzip2::Compression::best()))),
        #[cfg(feature = "xz")]
        Some(Packing::Xz) => Ok(Box::new(lzma_rust2::XzWriter::new(out, lzma_rust2::XzOptions::with_preset(6))?)),
        #[cfg(feature = "zstd")]
        Some(Packing::Zstd) => {
            let mut encoder = zstd::Encoder::new(out, zstd::DEFAULT_COMPRESSION_LEVEL)?;
            encoder.include_checksum(true)?;
            Ok(Box::new(encoder))
        }
        #[allow(unreachable_patterns, reason = "a build may have every format")]
        Some(packing) => {
            let message = format!("{packing} is written only with the `{}` feature of folia-core", packing.feature());
            Err(io::Error::new(io::ErrorKind::Unsupported, message))
        }
    }
}

/// Packs what `write` writes, through a buffer. The outer error is one of packing, and the inner one that of `write`.
pub(crate) fn pack<T, E>(
    packing: Option<Packing>,
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> io::Result<Result<T, E>> {
    let is_closed = Cell::new(false);
    let mut buffered = BufWriter::with_capacity(64 << 10, encoder(packing, Closable { out, is_closed: &is_closed })?);
    let result = write(&mut buffered);
    if result.is_ok() {
        buffered.into_inner().map_err(io::IntoInnerError::into_error)?.end()?;
    } else {
        is_closed.set(true);
    }
    Ok(result)
}
