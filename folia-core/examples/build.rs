//! Builds a document from nothing, and prints it.
//!
//!     cargo run --example build

use folia_core::{
    Document, Error, Processor,
    elements::{DomainAnnotation, Observation, Paragraph, Predicate, SemanticRole, Sentence, Statement, Text, Word},
};

fn main() -> Result<(), Error> {
    let (mut document, body) = Document::create("notice", Text::builder())?;
    document.set_metadata("language", "eng")?;
    document.set_processor(Processor::new("build-example"))?;

    let paragraph = document.append(body, Paragraph::builder())?;
    document.append(paragraph, DomainAnnotation::builder("weather").set("topics").confidence(0.9))?;
    let tokens = ["Pilots", "expect", "thick", "fog"].map(|text| Word::builder().text(text));
    document.append(paragraph, Sentence::builder().text("Pilots expect thick fog").children(tokens))?;
    let words: Vec<_> = document.select::<Word>().map(Word::handle).collect();

    let statement = Statement::builder(&words[2..]).source([words[0]]).rel([words[1]]);
    document.add_span(statement.set("attribution").class("belief"))?;
    document.add_span(
        Predicate::builder()
            .set("frames")
            .class("expect")
            .words([words[1]])
            .child(SemanticRole::builder("cogniser").set("roles").words([words[0]]))
            .child(SemanticRole::builder("phenomenon").set("roles").words(&words[2..])),
    )?;
    document.add_span(Observation::builder().set("style").class("collocation").words(&words[2..]))?;

    document.write(std::io::stdout())
}
