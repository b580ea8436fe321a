//! Saves an output file with the library, so that an error names the file and a signal leaves nothing behind.

use std::{
    io::{self, BufWriter, Write},
    path::Path,
};

use folia_core::files::SaveOptions;

use super::{Failure, cannot_write, signals};

/// Names the file in its errors, which tells them from those of the input that is read meanwhile.
struct NamedOutput<'a> {
    path: &'a Path,
    out: &'a mut dyn Write,
}

impl Write for NamedOutput<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes).map_err(|error| cannot_write(self.path, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush().map_err(|error| cannot_write(self.path, &error))
    }
}

enum SaveFailure {
    OfFile(folia_core::Error),
    OfContent(Failure),
}

impl From<folia_core::Error> for SaveFailure {
    fn from(error: folia_core::Error) -> Self {
        Self::OfFile(error)
    }
}

pub(crate) fn save<T>(
    path: &Path,
    options: &SaveOptions,
    write: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
) -> Result<T, Failure> {
    signals::clean_up_when_stopped();
    let saved = options.save(path, |out| write_named(NamedOutput { path, out }, write).map_err(SaveFailure::OfContent));
    saved.map_err(|failure| match failure {
        SaveFailure::OfContent(failure) => failure,
        SaveFailure::OfFile(error) => match error.io_error() {
            Some(cause) => cannot_write(path, cause).into(),
            None => error.into(),
        },
    })
}

/// Converters write a few bytes at a time, and the buffer spares each of those writes a second indirect call.
fn write_named<T>(
    out: NamedOutput<'_>,
    write: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let mut buffered = BufWriter::with_capacity(128 << 10, out);
    let value = write(&mut buffered)?;
    buffered.into_inner().map_err(io::IntoInnerError::into_error)?;
    Ok(value)
}
