//! Writes a file so that it appears whole or not at all.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use tempfile::TempPath;

use super::{cannot_write, source::unpacked_name};

pub(super) struct OutputFile<'a> {
    path: &'a Path,
    out: BufWriter<File>,
    /// The file that is being written, which is removed on drop, and the one that it will replace.
    swap: Option<(TempPath, PathBuf)>,
}

fn open(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    if unpacked_name(path) != path {
        return Err(io::Error::other("only FoLiA is written packed; pipe the output through gzip or bzip2"));
    }
    let old = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, and a folder gives its own error.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Ok((File::create(path)?, None));
    }
    // A symbolic link stays one, and its target is replaced.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let mut builder = tempfile::Builder::new();
    let temporary = builder
        .prefix(".folia-")
        .suffix(".tmp")
        .make_in(target.parent().unwrap_or(&target), |it| File::create_new(it))?;
    if let Some(old) = old {
        // Renaming would get round a file that is read-only.
        File::options().write(true).open(path)?;
        temporary.as_file().set_permissions(old.permissions())?;
    }
    let (file, temporary) = temporary.into_parts();
    Ok((file, Some((temporary, target))))
}

impl<'a> OutputFile<'a> {
    pub(super) fn create(path: &'a Path) -> io::Result<Self> {
        let (file, swap) = open(path).map_err(|error| cannot_write(path, &error))?;
        Ok(Self { path, out: BufWriter::with_capacity(64 << 10, file), swap })
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        let Self { path, out, swap } = self;
        drop(out);
        swap.map_or(Ok(()), |(temporary, target)| temporary.persist(target)).map_err(|it| cannot_write(path, &it.error))
    }
}

impl Write for OutputFile<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes).map_err(|error| cannot_write(self.path, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush().map_err(|error| cannot_write(self.path, &error))
    }
}
