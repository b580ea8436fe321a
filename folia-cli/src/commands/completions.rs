//! `folia completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::batch::{self, Status};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The shell that the script is for
    #[arg(value_enum)]
    shell: Shell,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    // The generator panics if it cannot write, which a closed pipe must not cause.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut crate::Arguments::command(), "folia", &mut script);
    batch::print(&String::from_utf8_lossy(&script))
}
