//! Reads, validates, queries, edits and writes FoLiA, the XML format for linguistic annotation.

mod diagnostic;
mod document;
mod edit;
mod error;
mod header;
mod input;
mod options;
mod parse;
mod query;
mod rewrite;
pub mod spec;
mod store;
mod stream;
mod text;
pub mod typed;
mod validate;
mod write;
mod xml;

mod generated {
    include!(concat!(env!("OUT_DIR"), "/generated.rs"));
}

/// A struct for each element, generated from the spec.
///
/// Each is a small `Copy` view into a [`Document`], with accessors for just the attributes and roles that the spec
/// gives it, and through `Deref` the methods of [`Element`].
pub mod elements {
    pub use crate::generated::elements::*;
}

pub use diagnostic::{Code, Diagnostic, Place, Report, Severity};
pub use document::Document;
pub use edit::Builder;
pub use error::{Error, ErrorKind};
pub use header::{Declaration, Metadata, Processor, ProcessorType};
pub use options::ReadOptions;
pub use query::{Element, Handle};
pub use rewrite::{Form, Repair};
pub use stream::Stream;
pub use text::TextOptions;
pub use write::WriteOptions;
