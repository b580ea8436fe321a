//! The `folia` program.

mod batch;
mod commands;
mod render;
mod units;

use std::process::ExitCode;

use clap::Parser;

const EXAMPLES: &str = "\
Examples:
  folia validate corpus/                      Check every document in a folder
  folia text --unit sentence book.folia.xml   Print one sentence a line

Exit status: 0 if all is well, 1 if a document is invalid or a check found a difference,
2 for wrong usage or a file that could not be read.";

/// Validates, repairs and converts documents in FoLiA, the XML format for linguistic annotation.
#[derive(Parser)]
#[command(name = "folia", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    Arguments::parse().command.run().into()
}
