//! One input of a batch.

use std::{
    fs::File,
    io::{self, Read},
    path::{Component, Path, PathBuf},
};

use folia_core::{Document, Error, ReadOptions, Stream};

pub(crate) struct Source {
    /// As it was given; `-` is standard input.
    pub path: PathBuf,
    /// Where its result goes within an output folder.
    pub relative: PathBuf,
    /// Whether it was found in a folder or a list, so that its being the only file is chance.
    pub is_from_many: bool,
}

impl Source {
    pub(super) fn given(path: &Path) -> Self {
        Self { path: path.to_owned(), relative: path.file_name().unwrap_or_default().into(), is_from_many: false }
    }

    /// A listed file keeps its folders, so that machines that share a corpus do not overwrite each other's results.
    pub(super) fn listed(path: &Path) -> Self {
        let relative = path.components().filter(|part| matches!(part, Component::Normal(_))).collect();
        Self { path: path.to_owned(), relative, is_from_many: true }
    }

    pub(super) fn found(path: &Path, folder: &Path) -> Self {
        Self {
            path: path.to_owned(),
            relative: path.strip_prefix(folder).unwrap_or(path).to_owned(),
            is_from_many: true,
        }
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
