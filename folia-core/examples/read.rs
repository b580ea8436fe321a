//! Reads statements, predicates, observations and domains through the generated structs.
//!
//!     cargo run --example read -- samples/harbour.folia.xml

use folia_core::{
    Document,
    elements::{DomainAnnotation, Observation, Predicate, Statement},
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let document = Document::open(std::env::args_os().nth(1).ok_or("usage: read FILE")?)?;
    for statement in document.select::<Statement>() {
        let source = statement.source().map(|source| source.text());
        let relation = statement.rel().map(|relation| relation.text());
        let head = statement.hd().map(|head| head.text());
        println!("statement: {source:?} {relation:?} {head:?}");
    }
    for predicate in document.select::<Predicate>() {
        println!("predicate: {}", predicate.class().unwrap_or("?"));
        for role in predicate.semroles() {
            println!("  {}: {}", role.class().unwrap_or("?"), role.text());
        }
    }
    for observation in document.select::<Observation>() {
        println!("observation: {} on {:?}", observation.class().unwrap_or("?"), observation.text());
    }
    for domain in document.select::<DomainAnnotation>() {
        println!("domain: {} (confidence {:?})", domain.class().unwrap_or("?"), domain.confidence());
    }
    Ok(())
}
