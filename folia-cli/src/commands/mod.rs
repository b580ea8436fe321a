//! One module for each command: its arguments, and what it does with a file.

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
}

impl Command {
    pub(crate) fn run(self) -> Status {
        match self {
            Self::Validate(arguments) => validate::run(&arguments),
            Self::Text(arguments) => text::run(&arguments),
        }
    }
}

/// Who reads a report.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Human,
    Json,
}
