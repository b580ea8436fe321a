//! Diagnostics in rustc's style.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use folia_core::{Diagnostic, Report, Severity};

use super::{Target, plural, printable};

fn level(severity: Severity) -> Level<'static> {
    if severity == Severity::Error { Level::ERROR } else { Level::WARNING }
}

fn renderer(target: Target) -> Renderer {
    // Excerpts are already cut to a window.
    if target.has_colour() { Renderer::styled() } else { Renderer::plain() }.term_width(2000)
}

/// A message of one line, for standard error.
pub(crate) fn line(severity: Severity, message: &str) -> String {
    renderer(Target::Stderr).render(&[Group::with_title(level(severity).primary_title(printable(message)))])
}

/// Each diagnostic and a blank line after it.
pub(crate) fn report(file: &str, report: &Report, target: Target) -> String {
    if report.diagnostics().is_empty() {
        return String::new();
    }
    let (file, renderer) = (printable(file), renderer(target));
    let mut out: String =
        report.diagnostics().iter().map(|diagnostic| renderer.render(&[group(&file, diagnostic)]) + "\n\n").collect();
    if report.omitted() > 0 {
        let message = format!(
            "{file}: {} not shown; `folia validate --max-diagnostics N` shows more",
            plural(report.omitted(), "further diagnostic")
        );
        out += &(renderer.render(&[Group::with_title(Level::NOTE.primary_title(message))]) + "\n\n");
    }
    out
}

fn group<'a>(file: &'a str, diagnostic: &'a Diagnostic) -> Group<'a> {
    let title = level(diagnostic.severity()).primary_title(diagnostic.message()).id(diagnostic.code().as_str());
    let mut group = Group::with_title(title);
    let mut places: Vec<_> = diagnostic.places().iter().enumerate().collect();
    group = group.element(match places.first() {
        Some((_, place)) => Origin::path(file).line(place.line()).char_column(place.column()),
        None => Origin::path(file),
    });
    places.sort_by_key(|(_, place)| (place.line(), place.column()));
    for same_line in places.chunk_by(|(_, a), (_, b)| (a.line(), a.excerpt()) == (b.line(), b.excerpt())) {
        let annotations = same_line.iter().map(|&(index, place)| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            kind.span(place.highlight()).label(Some(place.label()).filter(|label| !label.is_empty()))
        });
        let (_, first) = same_line[0];
        group = group.element(Snippet::source(first.excerpt()).line_start(first.line()).annotations(annotations));
    }
    let others = diagnostic.occurrences() - 1;
    let others = (others > 0).then(|| format!("the same holds for {}", plural(others, "other element")));
    let notes = diagnostic.notes().iter().cloned().chain(others).map(|note| Level::NOTE.message(note));
    group.elements(notes.chain(diagnostic.help().map(|help| Level::HELP.message(help))))
}
