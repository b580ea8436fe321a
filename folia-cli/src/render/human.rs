//! Diagnostics in rustc's style.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;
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
    let mut out: String = report
        .diagnostics()
        .iter()
        .map(|diagnostic| without_empty_origins(&renderer.render(&[group(&file, diagnostic)])) + "\n")
        .collect();
    if report.omitted() > 0 {
        let message = format!(
            "{file}: {} not shown; `folia validate --max-diagnostics N` shows more",
            plural(report.omitted(), "further diagnostic")
        );
        out += &(renderer.render(&[Group::with_title(Level::NOTE.primary_title(message))]) + "\n\n");
    }
    out
}

/// An excerpt is a window on its line, so the renderer would work out a wrong column from it. The place is therefore
/// given apart, and the line that the renderer leaves for each excerpt's own is taken out.
fn without_empty_origins(rendered: &str) -> String {
    let is_empty_origin = |line: &str| strip_str(line).to_string().trim() == ":::";
    rendered.lines().filter(|line| !is_empty_origin(line)).flat_map(|line| [line, "\n"]).collect()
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
