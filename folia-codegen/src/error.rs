//! Mistakes in a spec, and how they are shown.

use std::fmt;

use crate::source;

/// The way from the top of a spec file to one key or value.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Path(pub Vec<Step>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    Key(String),
    Index(usize),
}

impl Path {
    pub(crate) fn top(key: &str) -> Self {
        Self::default().key(key)
    }

    pub(crate) fn key(&self, key: &str) -> Self {
        self.then(Step::Key(key.to_owned()))
    }

    pub(crate) fn index(&self, index: usize) -> Self {
        self.then(Step::Index(index))
    }

    fn then(&self, step: Step) -> Self {
        Self(self.0.iter().cloned().chain([step]).collect())
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(depth, step)| match step {
            Step::Key(key) if depth == 0 => f.write_str(key),
            Step::Key(key) => write!(f, ".{key}"),
            Step::Index(index) => write!(f, "[{index}]"),
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Place {
    Path(Path),
    /// A line and a column, from 1.
    Position(usize, usize),
    File,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    pub place: Place,
    pub message: String,
    pub help: Option<String>,
}

/// Names the candidate that `wrong` most resembles.
pub(crate) fn did_you_mean<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let wrong = wrong.to_lowercase();
    let nearest = candidates.into_iter().min_by_key(|name| strsim::osa_distance(&wrong, &name.to_lowercase()))?;
    Some(format!("did you mean `{nearest}`?"))
}

/// Why a spec cannot be used. Its `Display` lists every mistake with its place.
#[derive(Debug)]
pub struct SpecError {
    rendered: String,
}

/// Finding a place reads the file again, so a spec that is wrong throughout is cut short.
const MOST_SHOWN: usize = 30;

impl SpecError {
    pub(crate) fn new(name: &str, text: &str, problems: Vec<Problem>) -> Self {
        let mut parts: Vec<_> = problems.iter().take(MOST_SHOWN).map(|problem| render(name, text, problem)).collect();
        if problems.len() > MOST_SHOWN {
            parts.push(format!("and {} more", problems.len() - MOST_SHOWN));
        }
        Self { rendered: parts.join("\n\n") }
    }

    pub(crate) fn of_file(name: &str, message: impl fmt::Display) -> Self {
        Self { rendered: format!("error: {name}: {message}") }
    }
}

fn render(name: &str, text: &str, problem: &Problem) -> String {
    let mut out = format!("error: {}\n  --> {name}", problem.message);
    let position = match &problem.place {
        Place::Path(path) => source::locate(text, path),
        Place::Position(line, column) => Some((*line, *column)),
        Place::File => None,
    };
    if let Some((line, column)) = position {
        out += &format!(":{line}:{column}");
    }
    if let Place::Path(path) = &problem.place {
        out += &format!(" ({path})");
    }
    if let Some((shown, column)) = position.and_then(|(line, column)| Some((text.lines().nth(line - 1)?, column))) {
        let shown: String = shown.chars().map(|c| if c.is_control() { ' ' } else { c }).collect();
        out += &format!("\n   | {shown}\n   | {}^", " ".repeat(column - 1));
    }
    if let Some(help) = &problem.help {
        out += &format!("\n   = help: {help}");
    }
    out
}

impl fmt::Display for SpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

impl std::error::Error for SpecError {}
