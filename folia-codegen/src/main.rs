//! The `folia-codegen` program.

use std::{
    io::{self, Write},
    path::PathBuf,
    process::ExitCode,
};

use clap::{Parser, Subcommand};
use folia_codegen::{Spec, SpecError};

/// Checks a FoLiA spec and generates code from it.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// The spec to use in place of the bundled one
    #[arg(long, global = true, value_name = "FILE")]
    spec: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Reports every mistake in a spec
    Check,
    /// Prints the Rust that folia-core is built from
    Rust,
}

fn run(arguments: Arguments) -> Result<String, SpecError> {
    let spec = arguments.spec.map_or_else(Spec::bundled, Spec::open)?;
    match arguments.command {
        Command::Check => spec.to_rust().map(|_| format!("The spec of FoLiA {} has no mistakes.\n", spec.version())),
        Command::Rust => spec.to_rust(),
    }
}

fn main() -> ExitCode {
    match run(Arguments::parse()).map(|output| io::stdout().write_all(output.as_bytes())) {
        Ok(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
        Ok(_) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
