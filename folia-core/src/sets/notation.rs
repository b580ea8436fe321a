//! Reads a file with a set definition, in whichever notation it has.

use std::{fs::File, path::Path};

use quick_xml::{Reader, events::Event};

use super::{definition::SetDefinition, legacy, rdf};
use crate::{Error, ErrorKind, ReadOptions, input::Input, tree::Tree};

/// The content tells the notation. Names do not: the official `frog-mbpos-cgn` is Turtle.
pub(super) fn load(path: &Path, set: &str) -> Result<SetDefinition, String> {
    let text = read_text(path).map_err(|error| error.to_string().replace('\n', ";"))?;
    let text = text.trim_start_matches('\u{feff}');
    match root_tag(text).as_deref() {
        Some("set") => legacy::read(text),
        Some("RDF") => rdf::read_xml(text, set),
        _ => rdf::read_turtle(text, set),
    }
}

/// The local name of the root element, if the text is XML.
fn root_tag(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().trim_text(true);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().as_ref().to_owned()),
            Event::Text(_) | Event::Eof => return None,
            _ => {}
        }
    }
}

/// Unpacks and decodes the file as a document would be.
fn read_text(path: &Path) -> Result<String, Error> {
    let mut input = Input::new(File::open(path)?, 0, &ReadOptions::new())?;
    let mut tree = Tree::default();
    while !input.is_finished {
        input.refill(&mut tree, 0).map_err(|fatal| fatal.into_error(ErrorKind::Malformed, &tree.source))?;
    }
    Ok(std::mem::take(tree.source.file_text_mut()))
}
