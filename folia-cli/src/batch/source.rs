//! One input of a batch.

use std::{
    fs::File,
    io::{self, Read},
    path::{Component, Path, PathBuf},
};

use folia_core::{Document, Error, ReadOptions, Stream};

use super::outputs::Destination;

pub(crate) struct Source {
    /// As it was given; `-` is standard input.
    pub path: PathBuf,
    /// Where its result goes within an output folder.
    pub relative: PathBuf,
    /// Whether it was found in a folder or a list, so that its being the only file is chance.
    pub is_from_many: bool,
    pub destination: Destination,
}

impl Source {
    pub(super) fn new(path: &Path, relative: &Path, is_from_many: bool) -> Self {
        // Nothing may lead out of the output folder.
        let relative = relative.components().filter(|part| matches!(part, Component::Normal(_))).collect();
        let relative = if path.as_os_str() == "-" { "stdin.xml".into() } else { relative };
        Self { path: path.to_owned(), relative, is_from_many, destination: Destination::Stdout }
    }

    pub(crate) fn is_stdin(&self) -> bool {
        self.path.as_os_str() == "-"
    }

    /// What messages call it.
    pub(crate) fn name(&self) -> String {
        if self.is_stdin() { "<stdin>".to_owned() } else { self.path.display().to_string() }
    }

    pub(crate) fn reader(&self) -> io::Result<Box<dyn Read>> {
        Ok(if self.is_stdin() { Box::new(io::stdin().lock()) } else { Box::new(File::open(&self.path)?) })
    }

    pub(crate) fn load(&self, options: &ReadOptions) -> Result<Document, Error> {
        if self.is_stdin() { options.read(io::stdin().lock()) } else { options.open(&self.path) }
    }

    pub(crate) fn stream(&self, options: &ReadOptions) -> Result<Stream<'static>, Error> {
        options.stream(self.reader()?)
    }
}

/// `path` without a final `.gz` or `.bz2`.
pub(crate) fn unpacked_name(path: &Path) -> PathBuf {
    let is_packed = path
        .extension()
        .is_some_and(|extension| ["gz", "bz2"].iter().any(|packed| extension.eq_ignore_ascii_case(packed)));
    if is_packed { path.with_extension("") } else { path.to_owned() }
}
