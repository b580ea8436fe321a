//! Gives every word of a document a tag for its shape, and saves the result. Only the lines concerned differ.
//!
//!     cargo run --example annotate -- samples/harbour.folia.xml annotated.folia.xml

use folia_core::{
    Document, Processor,
    elements::{PosAnnotation, Word},
};

fn shape(text: &str) -> &'static str {
    match text.chars().next() {
        Some(first) if first.is_uppercase() => "capitalised",
        Some(first) if first.is_alphabetic() => "lower",
        _ => "other",
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args_os().collect();
    let [_, input, output] = &arguments[..] else { return Err("usage: annotate INPUT OUTPUT".into()) };
    let mut document = Document::open(input)?;
    document.set_processor(Processor::new("shape-tagger"))?;

    // Handles hold no borrow, so the document can change while they are kept.
    let shapes: Vec<_> = document.select::<Word>().map(|word| (word.handle(), shape(&word.text()))).collect();
    for (word, shape) in shapes {
        document.append(word, PosAnnotation::builder(shape).set("shapes"))?;
    }
    Ok(document.save(output)?)
}
