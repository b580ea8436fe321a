//! Finds the file that defines a set.

use std::{
    borrow::Cow,
    collections::VecDeque,
    fs, io,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use foldhash::HashMap;

use super::{definition::SetDefinition, notation};

pub(super) struct SetFile {
    pub path: PathBuf,
    /// The names of the folders between the top and the file, and that of the file.
    segments: Vec<String>,
    /// The definition, or why it cannot be read.
    loaded: OnceLock<Result<SetDefinition, String>>,
}

impl SetFile {
    /// Relative IRIs in the file are taken from the name of the first `set` that asks for it.
    pub(super) fn definition(&self, set: &str) -> Result<&SetDefinition, Unavailable> {
        match self.loaded.get_or_init(|| notation::load(&self.path, set)) {
            Ok(definition) => Ok(definition),
            Err(why) => Err(Unavailable::Unreadable(format!("{}: {why}", self.path.display()))),
        }
    }

    /// How many parts at the end of its path are those at the end of the set's URL.
    pub(super) fn likeness(&self, set: &str) -> usize {
        let pairs = segments_from_end(set).zip(self.segments.iter().rev());
        pairs.take_while(|(in_url, in_path)| in_url == in_path || decoded(in_url) == **in_path).count()
    }
}

/// Why a set has no definition.
pub(super) enum Unavailable {
    /// No file has its name.
    Missing,
    /// The files that have its name are, or may be, those of other sets.
    Ambiguous(Vec<PathBuf>),
    Unreadable(String),
}

pub(super) struct Folder {
    pub top: PathBuf,
    /// The files of each name, those nearest the top first. A name that a document gives is only ever looked up here,
    /// so it cannot lead out of the folder.
    files: HashMap<String, Vec<SetFile>>,
}

impl Folder {
    pub(super) fn list(top: &Path) -> io::Result<Self> {
        let mut files = HashMap::<_, Vec<_>>::default();
        let mut folders = VecDeque::from([(top.to_owned(), Vec::new())]);
        while let Some((folder, above)) = folders.pop_front() {
            let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
            entries.sort_by_key(fs::DirEntry::file_name);
            for entry in entries {
                let name = entry.file_name().to_string_lossy().into_owned();
                if name.starts_with('.') {
                    continue;
                }
                let mut segments = above.clone();
                segments.push(name.clone());
                if entry.file_type()?.is_dir() {
                    folders.push_back((entry.path(), segments));
                } else {
                    let file = SetFile { path: entry.path(), segments, loaded: OnceLock::new() };
                    files.entry(name).or_default().push(file);
                }
            }
        }
        Ok(Self { top: top.to_owned(), files })
    }

    /// The file whose path is most like the end of the set's URL, and of several the one nearest the top.
    pub(super) fn find(&self, set: &str) -> Result<&SetFile, Unavailable> {
        let name = file_name(set);
        let named = self.files.get(name).or_else(|| self.files.get(&*decoded(name))).ok_or(Unavailable::Missing)?;
        let rank = |file: &SetFile| (std::cmp::Reverse(file.likeness(set)), file.segments.len());
        let best = named.iter().min_by_key(|file| rank(file)).ok_or(Unavailable::Missing)?;
        let equals = || named.iter().filter(|file| rank(file) == rank(best));
        if equals().skip(1).any(|other| other.definition(set).ok() != best.definition(set).ok()) {
            return Err(Unavailable::Ambiguous(equals().map(|file| file.path.clone()).collect()));
        }
        Ok(best)
    }
}

fn segments_from_end(set: &str) -> impl Iterator<Item = &str> {
    let path = set.split(['?', '#']).next().unwrap_or(set);
    path.trim_end_matches('/').rsplit('/')
}

/// The last part of a set's URL.
pub(super) fn file_name(set: &str) -> &str {
    segments_from_end(set).next().unwrap_or(set)
}

/// A part of a URL with `%20` and the like replaced by what they stand for.
fn decoded(segment: &str) -> Cow<'_, str> {
    let Some((plain, escaped)) = segment.split_once('%') else { return segment.into() };
    let mut bytes = plain.as_bytes().to_vec();
    for part in escaped.split('%') {
        let byte = part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend(&part.as_bytes()[if byte.is_some() { 2 } else { 0 }..]);
    }
    String::from_utf8_lossy(&bytes).into_owned().into()
}
