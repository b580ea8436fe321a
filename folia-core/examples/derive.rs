//! Reads annotations into types of your own.
//!
//!     cargo run --example derive --features derive -- samples/harbour.folia.xml

use folia_core::{Class, Document, FromElement};

#[derive(Class, Debug)]
#[folia(set = "upos", rename_all = "UPPERCASE")]
enum Upos {
    Noun,
    Verb,
    #[folia(other)]
    Other(String),
}

#[derive(FromElement)]
#[folia(element = "w")]
struct Token {
    #[folia(text)]
    text: String,
    #[folia(annotation = "pos")]
    pos: Option<Upos>,
}

#[derive(FromElement)]
#[folia(element = "statement")]
struct Quote {
    #[folia(role = "source")]
    who: Option<String>,
    #[folia(role = "hd")]
    what: String,
    #[folia(attribute = "class")]
    kind: String,
    #[folia(words)]
    tokens: Vec<Token>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let document = Document::open(std::env::args_os().nth(1).ok_or("usage: derive FILE")?)?;
    for quote in document.extract::<Quote>() {
        let Quote { who, what, kind, tokens } = quote?;
        println!("{} ({kind}): {what}", who.as_deref().unwrap_or("someone"));
        for Token { text, pos } in tokens {
            println!("  {text}\t{pos:?}");
        }
    }
    Ok(())
}
