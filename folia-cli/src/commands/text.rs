//! `folia text`

use clap::ValueEnum;
use folia_convert::{ExportOptions, Format};
use folia_core::spec::ElementKind;

use super::export::Export;
use crate::batch::{self, Status};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// What is followed by a newline
    #[arg(long, value_enum, default_value = "document")]
    unit: Unit,
    /// The class of text, such as `ocr`
    #[arg(long, value_name = "CLASS", default_value = "current")]
    class: String,
    /// The text as it was before its corrections
    #[arg(long)]
    original: bool,
    /// Keeps a space between all tokens
    #[arg(long, alias = "tokenized")]
    tokenised: bool,
    #[command(flatten)]
    export: Export,
    #[command(flatten)]
    inputs: batch::Inputs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Unit {
    Document,
    Paragraph,
    Sentence,
    Word,
}

impl From<Unit> for folia_convert::Unit {
    fn from(unit: Unit) -> Self {
        match unit {
            Unit::Document => Self::Document,
            Unit::Paragraph => Self::Each(ElementKind::Paragraph),
            Unit::Sentence => Self::Each(ElementKind::Sentence),
            Unit::Word => Self::Each(ElementKind::Word),
        }
    }
}

pub(super) fn run(arguments: &Arguments) -> Status {
    let Arguments { unit, class, original, tokenised, export, inputs } = arguments;
    let options = ExportOptions::new().class(class).original(*original).tokenised(*tokenised);
    export.run(&inputs.batch(batch::FOLIA_FILES), inputs, Format::Text((*unit).into()), options)
}
