//! `folia validate`

use std::io::{self, Write};

use folia_core::Report;

use super::Format;
use crate::{
    batch::{self, Console, Source, Status},
    render::{self, plural},
};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Rustc-style messages, or a line of JSON for each file
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    /// Makes warnings fail too
    #[arg(long)]
    strict: bool,
    /// The most errors, and the most warnings, to show for a file [default: 20; for JSON 1000]
    #[arg(long, value_name = "N")]
    max_diagnostics: Option<usize>,
    #[command(flatten)]
    inputs: batch::Inputs,
}

#[derive(Default)]
struct Totals {
    valid: usize,
    invalid: usize,
    unreadable: usize,
    errors: usize,
    warnings: usize,
}

pub(super) fn run(arguments: &Arguments) -> Status {
    let mut totals = Totals::default();
    let status = arguments.inputs.batch(batch::FOLIA_FILES).run(
        |source, console| validate(arguments, source, console),
        |status, counts| {
            *match status {
                Status::Fine => &mut totals.valid,
                Status::Invalid => &mut totals.invalid,
                Status::Failed => &mut totals.unreadable,
            } += 1;
            let [errors, warnings] = counts.unwrap_or_default();
            (totals.errors, totals.warnings) = (totals.errors + errors, totals.warnings + warnings);
        },
    );
    if arguments.format == Format::Human && totals.valid + totals.invalid + totals.unreadable > 0 {
        batch::say(&totals.summary());
    }
    status
}

/// Gives the numbers of errors and warnings.
fn validate(arguments: &Arguments, source: &Source, console: &mut Console<'_>) -> Result<[usize; 2], batch::Failure> {
    let most = arguments.max_diagnostics.unwrap_or(if arguments.format == Format::Json {
        1000
    } else {
        batch::SHOWN_DIAGNOSTICS
    });
    let report = match source.load(&arguments.inputs.read_options().max_diagnostics(most)) {
        Ok(document) => document.report().clone(),
        Err(error) if error.io_error().is_none() => error.report().clone(),
        Err(error) => {
            if arguments.format == Format::Json {
                render::json::unreadable(console, source, &error)?;
            }
            return Err(error.into());
        }
    };
    let passes = report.is_valid() && !(arguments.strict && report.warnings() > 0);
    if !passes {
        console.set_status(Status::Invalid);
    }
    show(arguments.format, source, &report, passes, console)?;
    Ok([report.errors(), report.warnings()])
}

fn show(format: Format, source: &Source, report: &Report, passes: bool, console: &mut Console<'_>) -> io::Result<()> {
    match format {
        Format::Json => render::json::report(console, source, report, passes),
        Format::Human => {
            console.write_all(render::human::report(&source.name(), report, render::Target::Stdout).as_bytes())
        }
    }
}

impl Totals {
    fn summary(&self) -> String {
        let listed = |parts: &[(usize, String)]| {
            parts.iter().filter(|(count, _)| *count > 0).map(|(_, words)| words.as_str()).collect::<Vec<_>>().join(", ")
        };
        let files = [(self.valid, "valid"), (self.invalid, "invalid"), (self.unreadable, "unreadable")];
        let verdicts = listed(&files.map(|(count, verdict)| (count, format!("{count} {verdict}"))));
        let faults = listed(
            &[(self.errors, "error"), (self.warnings, "warning")].map(|(count, noun)| (count, plural(count, noun))),
        );
        let checked = plural(self.valid + self.invalid + self.unreadable, "file");
        if faults.is_empty() { format!("{checked}: {verdicts}") } else { format!("{checked}: {verdicts} ({faults})") }
    }
}
