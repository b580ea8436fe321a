//! One module for each command: its arguments, and what it does with a file.

mod rewrite;
mod spec;
mod text;
mod validate;

use clap::{Subcommand, ValueEnum};

use crate::batch::Status;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Checks documents, and reports every fault with its place
    Validate(validate::Arguments),
    /// Prints the text of documents
    Text(text::Arguments),
    /// Re-indents documents, and converts between normal and explicit form
    Fmt(rewrite::FmtArguments),
    /// Takes documents of an older FoLiA to the latest version
    Upgrade(rewrite::Files),
    /// Makes the repairs that have one right answer, and lists them
    Fix(rewrite::Files),
    /// Prints the reference for an annotation type or a tag
    Spec(spec::Arguments),
}

impl Command {
    pub(crate) fn run(self) -> Status {
        match self {
            Self::Validate(arguments) => validate::run(&arguments),
            Self::Text(arguments) => text::run(&arguments),
            Self::Fmt(arguments) => rewrite::fmt(&arguments),
            Self::Upgrade(files) => rewrite::upgrade(&files),
            Self::Fix(files) => rewrite::fix(&files),
            Self::Spec(arguments) => spec::run(&arguments),
        }
    }
}

/// Who reads a report.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Human,
    Json,
}
