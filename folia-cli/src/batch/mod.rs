//! Runs a command on many files: in parallel, in bounded memory, and with the output in the order of the input.

mod console;
mod inputs;
mod outputs;
mod source;

use std::{
    io::{self, Write},
    process::ExitCode,
    sync::atomic::{AtomicUsize, Ordering},
    thread,
};

pub(crate) use console::Console;
use console::Turns;
pub(crate) use inputs::{FOLIA_FILES, Inputs};
pub(crate) use outputs::cannot_write;
pub(crate) use source::Source;

use crate::render::{self, plural};

/// The deepest document that the limits allow by default needs 2 MB; this leaves room to raise them.
const STACK_SIZE: usize = 64 << 20;

/// How many errors, and how many warnings, people are shown for one file.
pub(crate) const SHOWN_DIAGNOSTICS: usize = 20;

/// How a file fared, and so the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Fine,
    Invalid,
    Failed,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why a file was given up. The batch reports it and goes on.
pub(crate) enum Failure {
    Document(folia_core::Error),
    Io(io::Error),
}

impl From<folia_core::Error> for Failure {
    fn from(error: folia_core::Error) -> Self {
        Self::Document(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// Prints a line on standard error, which may be closed.
pub(crate) fn say(line: &str) {
    let _ = writeln!(anstream::stderr(), "{line}");
}

pub(crate) struct Batch {
    pub sources: Vec<Source>,
    jobs: usize,
    /// Whether listing the inputs went wrong.
    status: Status,
}

impl Batch {
    /// Runs `work` on each file, and gives `collect` the outcomes in the order of the files.
    pub(crate) fn run<T: Send>(
        &self,
        work: impl Fn(&Source, &mut Console<'_>) -> Result<T, Failure> + Sync,
        mut collect: impl FnMut(Status, Option<T>) + Send,
    ) -> Status {
        let mut worst = self.status;
        let collect = std::sync::Mutex::new(|status: Status, value| {
            worst = worst.max(status);
            collect(status, value);
        });
        let (turns, next) = (Turns::new(self.sources.len()), AtomicUsize::new(0));
        let outcomes = std::sync::Mutex::new(std::collections::BTreeMap::new());
        let worker = || {
            while !turns.is_closed() {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(source) = self.sources.get(index) else { return };
                let mut console = Console::new(&turns, index);
                let value = work(source, &mut console).map_err(|failure| console.give_up(source, failure)).ok();
                console::lock(&outcomes).insert(index, (console.status(), value));
                console.finish(|index| {
                    if let Some((status, value)) = console::lock(&outcomes).remove(&index) {
                        console::lock(&collect)(status, value);
                    }
                });
            }
        };
        thread::scope(|scope| {
            let spawn = |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, worker).ok();
            if (0..self.jobs.min(self.sources.len())).filter_map(spawn).count() == 0 {
                worker();
            }
        });
        turns.close().max(worst)
    }

    /// As [`run`](Self::run), with a closing line if some of several files failed.
    pub(crate) fn run_with_summary(
        &self,
        work: impl Fn(&Source, &mut Console<'_>) -> Result<(), Failure> + Sync,
    ) -> Status {
        let mut failed = 0;
        let status = self.run(work, |_, done| failed += usize::from(done.is_none()));
        self.summarise(failed);
        status
    }

    pub(crate) fn summarise(&self, failed: usize) {
        let total = self.sources.len();
        if failed > 0 && total > 1 {
            say(&format!("{}: {} done, {failed} failed", plural(total, "file"), total - failed));
        }
    }
}

/// Reports wrong usage, or a failure that concerns no one file.
pub(crate) fn refuse(message: &str) -> Status {
    say(&render::human::line(folia_core::Severity::Error, message));
    Status::Failed
}
