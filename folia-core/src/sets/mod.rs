//! Deep validation: classes and features checked against the definitions of their sets.

mod check;
mod definition;
mod legacy;
mod rdf;

use std::{
    collections::VecDeque,
    ffi::OsString,
    fmt, fs, io,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use foldhash::HashMap;
use quick_xml::{Reader, events::Event};

use crate::{Error, ErrorKind, ReadOptions, input::Input, tree::Tree};
pub(crate) use check::validate;
use definition::SetDefinition;

/// A definition, or why it cannot be had.
type Loaded = Result<SetDefinition, String>;

/// A folder of set definitions in legacy XML, Turtle or RDF/XML. Needs the `deep` feature.
///
/// A set is found by the last part of its URL, in the folder or below it. Each is loaded once, however many documents
/// and threads use it, and nothing is downloaded.
///
/// ```no_run
/// use folia_core::{Document, SetLibrary};
///
/// let sets = SetLibrary::open("sets")?;
/// let report = Document::open("review.folia.xml")?.validate_deep(&sets);
/// report.diagnostics().iter().for_each(|diagnostic| println!("{diagnostic}"));
/// # Ok::<(), folia_core::Error>(())
/// ```
pub struct SetLibrary {
    folder: PathBuf,
    /// By their names; a name that a document gives is only ever looked up here, so it cannot lead elsewhere.
    files: HashMap<OsString, PathBuf>,
    loaded: Mutex<HashMap<PathBuf, Arc<OnceLock<Loaded>>>>,
}

impl SetLibrary {
    /// Lists the files in a folder. They are read when a document needs them.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self, Error> {
        let folder = folder.as_ref();
        let files = list(folder).map_err(|error| Error::from(error).in_file(folder))?;
        Ok(Self { folder: folder.to_owned(), files, loaded: Mutex::default() })
    }

    /// None if the folder has no file for this set.
    fn find(&self, set: &str) -> Option<Arc<OnceLock<Loaded>>> {
        let name = file_name(set);
        let path = [name.to_owned(), name.replace("%20", " ")]
            .iter()
            .find_map(|name| self.files.get(&OsString::from(name)))?;
        let slot = self.loaded.lock().unwrap_or_else(PoisonError::into_inner).entry(path.clone()).or_default().clone();
        slot.get_or_init(|| load(path, set).map_err(|why| format!("{}: {why}", path.display())));
        Some(slot)
    }
}

impl fmt::Debug for SetLibrary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetLibrary").field("folder", &self.folder).finish_non_exhaustive()
    }
}

fn file_name(set: &str) -> &str {
    let path = set.split(['?', '#']).next().unwrap_or(set).trim_end_matches('/');
    path.rsplit('/').next().unwrap_or(path)
}

/// Of two files with one name, the one nearer the top counts.
fn list(top: &Path) -> io::Result<HashMap<OsString, PathBuf>> {
    let (mut files, mut folders) = (HashMap::default(), VecDeque::from([top.to_owned()]));
    while let Some(folder) = folders.pop_front() {
        let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
        entries.sort_by_key(fs::DirEntry::file_name);
        for entry in entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")) {
            if entry.file_type()?.is_dir() {
                folders.push_back(entry.path());
            } else {
                files.entry(entry.file_name()).or_insert_with(|| entry.path());
            }
        }
    }
    Ok(files)
}

/// The content tells the notation. Names do not: the official `frog-mbpos-cgn` is Turtle.
fn load(path: &Path, set: &str) -> Loaded {
    let text = read(path).map_err(|error| error.to_string().replace('\n', ";"))?;
    let text = text.trim_start_matches('\u{feff}');
    let mut reader = Reader::from_str(text);
    reader.config_mut().trim_text(true);
    let root = std::iter::from_fn(|| reader.read_event().ok()).find_map(|event| match event {
        Event::Start(tag) | Event::Empty(tag) => Some(tag.local_name().as_ref().to_owned()),
        Event::Text(_) | Event::Eof => Some(String::new()),
        _ => None,
    });
    match root.as_deref() {
        Some("set") => legacy::read(text),
        Some("RDF") => rdf::read_xml(text, set),
        _ => rdf::read_turtle(text, set),
    }
}

fn read(path: &Path) -> Result<String, Error> {
    let (mut input, mut tree) = (Input::new(Box::new(fs::File::open(path)?), 0, &ReadOptions::new())?, Tree::default());
    while !input.is_finished {
        input.refill(&mut tree, 0).map_err(|fatal| fatal.into_error(ErrorKind::Malformed, &tree.source))?;
    }
    Ok(std::mem::take(tree.source.file_text_mut()))
}
