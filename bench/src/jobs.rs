//! The work that is not a command of `folia`.

use std::{hint::black_box, path::Path, time::Instant};

use folia_core::{
    Document, ReadOptions,
    elements::{Correction, Entity, PosAnnotation, Word},
};

use crate::{Result, peers};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Job {
    Scan,
    Roxmltree,
    FoliaCrate,
    Annotate,
    Correct,
}

pub fn run(job: Job, file: &Path) -> Result<()> {
    black_box(match job {
        Job::Scan => peers::scan(file)?,
        Job::Roxmltree => peers::roxmltree(file)?,
        Job::FoliaCrate => peers::folia_crate(file)?,
        Job::Annotate => annotate(file)?,
        Job::Correct => correct(file)?,
    });
    Ok(())
}

/// Gives every word a tag and every tenth a span, an edit at a time, and writes the result.
fn annotate(file: &Path) -> Result<usize> {
    let mut document = ReadOptions::new().lenient(true).open(file)?;
    let words: Vec<_> = document.select::<Word>().map(Word::handle).collect();
    for (index, &word) in words.iter().enumerate() {
        document.append(word, PosAnnotation::builder("X").set("added"))?;
        if index % 10 == 0 {
            document.add_span(Entity::builder().set("added").words([word]))?;
        }
    }
    document.write(std::io::sink())?;
    Ok(words.len())
}

/// Corrects every tenth word and the text above it in one transaction, and writes the result.
fn correct(file: &Path) -> Result<usize> {
    let mut document = Document::open(file)?;
    let words: Vec<_> = document.select::<Word>().map(Word::handle).step_by(10).collect();
    document.transaction(|document| {
        for &word in &words {
            document.correct_text(word, "corrected", Correction::builder())?;
            document.update_text_above(word)?;
        }
        Ok(())
    })?;
    document.write(std::io::sink())?;
    Ok(words.len())
}

/// The time to select all words with their text and tag, against the time to load.
pub fn select_against_load(file: &Path) -> Result<f64> {
    let started = Instant::now();
    let document = Document::open(file)?;
    let loaded = Instant::now();
    for word in document.select::<Word>() {
        black_box((word.text(), word.annotation::<PosAnnotation>().and_then(|pos| pos.class())));
    }
    Ok(loaded.elapsed().as_secs_f64() / (loaded - started).as_secs_f64())
}
