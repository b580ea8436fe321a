//! `folia fmt`, `folia upgrade` and `folia fix`, which each read a document and write it again.

use std::{io::Write, path::PathBuf};

use clap::ValueEnum;
use folia_core::{Document, Repair, WriteOptions};

use crate::{
    batch::{self, Console, Failure, Source, Status},
    render::{plural, printable},
};

#[derive(clap::Args)]
pub(crate) struct Files {
    /// Writes to this file, or for several inputs to this folder, in place of standard output
    #[arg(short, long, value_name = "FILE|DIR")]
    output: Option<PathBuf>,
    /// Replaces each input that changes
    #[arg(long, conflicts_with = "output")]
    in_place: bool,
    #[command(flatten)]
    inputs: batch::Inputs,
}

#[derive(clap::Args)]
pub(crate) struct FmtArguments {
    /// Also converts to this form
    #[arg(long, value_enum)]
    form: Option<Form>,
    /// Writes nothing, and lists the files that would change
    #[arg(long, conflicts_with_all = ["output", "in_place"])]
    check: bool,
    #[command(flatten)]
    files: Files,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    /// Leaves out what can be inferred
    Normal,
    /// Spells out sets, processors and features
    Explicit,
}

pub(super) fn fmt(arguments: &FmtArguments) -> Status {
    let (files, options) = (&arguments.files, WriteOptions::new().indent(true));
    files.run(|source, document, console| {
        let form = arguments
            .form
            .map(|form| if let Form::Normal = form { folia_core::Form::Normal } else { folia_core::Form::Explicit });
        if !document.report().is_valid() {
            console.set_status(Status::Invalid);
            // What an invalid document means is not known, so it cannot be said in another form.
            if form.is_some() {
                console.show(source, document.report());
                return Ok(());
            }
            console.warn_if_invalid(source, document.report());
        }
        let converted = form.map(|form| document.to_form(form)).transpose()?;
        let result = converted.as_ref().unwrap_or(document);
        if !arguments.check {
            return files.write(source, document, result, &options, console);
        }
        if differs(document, result, &options)? {
            console.set_status(Status::Invalid);
            writeln!(console, "{}", printable(&source.name()))?;
        }
        Ok(())
    })
}

pub(super) fn upgrade(files: &Files) -> Status {
    files.run(|source, document, console| {
        let (upgraded, repairs) = document.upgraded().inspect_err(|_| {
            console
                .warn(source, "not upgraded, since it would have these errors; their places are in the upgraded text");
        })?;
        files.write(source, document, &upgraded, &WriteOptions::new(), console)?;
        list(source, &repairs, console);
        if !upgraded.report().is_valid() {
            console.set_status(Status::Invalid);
            console.show(source, upgraded.report());
        }
        Ok(())
    })
}

pub(super) fn fix(files: &Files) -> Status {
    files.run(|source, document, console| {
        let (fixed, repairs) = document.repaired()?;
        files.write(source, document, &fixed, &WriteOptions::new(), console)?;
        list(source, &repairs, console);
        let (name, report) = (printable(&source.name()).into_owned(), fixed.report());
        if !report.diagnostics().is_empty() {
            console.show(source, report);
        }
        if !report.is_valid() {
            console.set_status(Status::Invalid);
        }
        let remains =
            [(report.errors(), "error"), (report.warnings(), "warning")].map(|(count, noun)| plural(count, noun));
        console.say(format!("{name}: {}; left: {}", plural(repairs.len(), "repair"), remains.join(", ")));
        Ok(())
    })
}

fn list(source: &Source, repairs: &[Repair], console: &mut Console<'_>) {
    let name = printable(&source.name()).into_owned();
    let line = |repair: &Repair| repair.line().map(|line| format!(":{line}")).unwrap_or_default();
    let lines: Vec<_> = repairs.iter().map(|repair| format!("{name}{}: {repair}", line(repair))).collect();
    if !lines.is_empty() {
        console.say(lines.join("\n"));
    }
}

fn differs(before: &Document, after: &Document, options: &WriteOptions) -> Result<bool, Failure> {
    let mut written = Vec::new();
    options.write(after, &mut written)?;
    Ok(written != before.to_xml().as_bytes())
}

impl Files {
    fn run(&self, work: impl Fn(&Source, &Document, &mut Console<'_>) -> Result<(), Failure> + Sync) -> Status {
        let mut batch = self.inputs.batch(batch::FOLIA_FILES);
        match &self.output {
            Some(output) => batch.send_to(output, |name| name.to_owned()),
            None if self.in_place && batch.sources.iter().any(Source::is_stdin) => {
                return batch::refuse("standard input cannot be changed in place");
            }
            None if self.in_place => batch.send_back(),
            None => {}
        }
        let options = self.inputs.read_options().max_diagnostics(batch::SHOWN_DIAGNOSTICS);
        batch.run_with_summary(|source, console| work(source, &source.load(&options)?, console))
    }

    fn write(
        &self,
        source: &Source,
        before: &Document,
        after: &Document,
        options: &WriteOptions,
        console: &mut Console<'_>,
    ) -> Result<(), Failure> {
        if self.in_place && !differs(before, after, options)? {
            return Ok(());
        }
        console.write_document(source, after, options)
    }
}
