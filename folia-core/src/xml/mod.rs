//! What XML demands beyond the tokens that quick-xml gives: names, characters, attributes, entities and namespaces.

pub(crate) mod attribute_lists;
pub(crate) mod attributes;
pub(crate) mod chars;
mod cursor;
pub(crate) mod declaration;
pub(crate) mod doctype;
pub(crate) mod entities;
pub(crate) mod escape;
pub(crate) mod gap;
pub(crate) mod namespaces;
pub(crate) mod write_out;
