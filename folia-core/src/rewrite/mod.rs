//! Changes to a whole document: its form, its version, and repairs.
//!
//! Each works on a copy with the unchecked steps of the editor, and reads the result again, which validates it.

mod form;
mod log;
mod repair;
mod stream;
mod upgrade;

use std::collections::BTreeSet;

use crate::{
    Code, Error, ErrorKind, Severity,
    edit::{EditState, Editor},
    parse::Parsed,
    tree::NodeId,
    validate::Fault,
    write,
};
pub use form::Form;
pub(crate) use form::to_form;
pub use log::Repair;
pub(crate) use repair::repaired;
pub(crate) use stream::StreamRewriter;
pub(crate) use upgrade::upgraded;

/// A copy of a document that is being rewritten.
struct Rewrite<'d> {
    editor: Editor<'d>,
    /// The faults that the copy had before the rewrite began.
    faults: Vec<Fault>,
}

impl Rewrite<'_> {
    /// The elements that had a fault with one of these codes.
    fn faulty(&self, codes: &[Code]) -> Vec<NodeId> {
        self.faults.iter().filter(|fault| codes.contains(&fault.code)).map(|fault| fault.node).collect()
    }
}

/// The document as it is now, read again.
pub(crate) fn reread(parsed: &Parsed) -> Result<Parsed, Error> {
    Parsed::read_leniently(&write::to_xml(&parsed.tree), &parsed.options)
}

/// A copy on which `change` has run, read again.
fn rewritten(original: &Parsed, change: impl FnOnce(&mut Rewrite<'_>) -> Result<(), Error>) -> Result<Parsed, Error> {
    // The faults name nodes, and hold only for a tree as it was read.
    let mut copy = if original.tree.is_changed { reread(original)? } else { original.fork() };
    let (faults, mut state) = (copy.faults.clone(), EditState::default());
    change(&mut Rewrite { editor: Editor::new(&mut copy, &mut state), faults })?;
    if copy.tree.is_changed { reread(&copy) } else { Ok(copy) }
}

/// `result`, unless it has a kind of error that `original` does not.
fn unless_worse(original: &Parsed, result: Parsed) -> Result<Parsed, Error> {
    let error_codes = |parsed: &Parsed| {
        let errors = parsed.faults.iter().filter(|fault| fault.severity == Severity::Error);
        errors.map(|fault| fault.code).collect::<BTreeSet<_>>()
    };
    if error_codes(&result).is_subset(&error_codes(original)) {
        Ok(result)
    } else {
        Err(Error::new(ErrorKind::Invalid, result.report))
    }
}
