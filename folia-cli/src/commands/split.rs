//! `folia split`

use std::{num::NonZeroUsize, path::PathBuf};

use folia_core::{
    WriteOptions,
    spec::{Category, ElementKind},
};

use crate::{
    batch::{self, PartNames, Status},
    render,
};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The structure to split by, such as `div`, `p` or `s`
    #[arg(long, value_name = "TAG", value_parser = structure)]
    by: ElementKind,
    /// How many of those go in one part
    #[arg(long, value_name = "N", default_value = "1")]
    every: NonZeroUsize,
    /// The folder for the parts
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    inputs: batch::Inputs,
}

fn structure(tag: &str) -> Result<ElementKind, String> {
    let is_structure = |kind: &ElementKind| kind.category() == Some(Category::Structure);
    ElementKind::from_tag(tag).filter(is_structure).ok_or_else(|| {
        let tags: Vec<_> = ElementKind::ALL.iter().filter(|kind| is_structure(kind)).map(|kind| kind.tag()).collect();
        format!("it is not the tag of a structure element; those are {}", tags.join(", "))
    })
}

pub(super) fn run(arguments: &Arguments) -> Status {
    if arguments.output.as_os_str() == "-" {
        return batch::refuse("the parts need a folder, and cannot go to standard output");
    }
    let mut batch = arguments.inputs.batch(batch::FOLIA_FILES);
    let names = batch.send_parts_to(&arguments.output);
    let options = arguments.inputs.read_options().max_diagnostics(batch::SHOWN_DIAGNOSTICS);
    batch.run_with_summary(|source, console| {
        let document = source.load(&options)?;
        let parts = document.split(arguments.by, arguments.every.get())?;
        for notice in parts.notices() {
            console.say(render::human::notice(&source.name(), notice));
        }
        let count = parts.len();
        for (index, part) in parts.enumerate() {
            console.write_document(&names.part(source, index + 1, count), &part?, &WriteOptions::new())?;
        }
        // Joining the folder would take such a file for a part of this document.
        if let Some(surplus) = PartNames::path(source, count + 1, count).filter(|path| path.exists()) {
            console.warn(source, &format!("{} is left from an earlier split into more parts", surplus.display()));
        }
        Ok(())
    })
}
