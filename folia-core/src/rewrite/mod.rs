//! Changes to a whole document: its form, its version, and repairs.
//!
//! Each works on a copy with the unchecked steps of editing, and reads the result again, which validates it.

mod form;
mod log;
mod repair;
mod upgrade;

pub use form::Form;
pub use log::Repair;

use crate::{Document, Error, ErrorKind, Severity};

impl Document {
    /// A copy on which `change` has run, read again.
    fn rewritten(&self, change: impl FnOnce(&mut Self) -> Result<(), Error>) -> Result<Self, Error> {
        // Faults are known by node, which holds only for a document as it was read.
        let mut copy = if self.edit.is_edited { self.reread()? } else { self.clone() };
        copy.begin_editing();
        change(&mut copy)?;
        if copy.edit.is_edited { copy.reread() } else { Ok(copy) }
    }

    /// `result`, unless it has a kind of error that this document does not.
    fn unless_worse(&self, result: Self) -> Result<Self, Error> {
        let errors = |document: &Self| {
            let errors = document.faults.iter().filter(|fault| fault.severity == Severity::Error);
            errors.map(|fault| fault.code).collect::<std::collections::BTreeSet<_>>()
        };
        if errors(&result).is_subset(&errors(self)) {
            Ok(result)
        } else {
            Err(Error::new(ErrorKind::Invalid, result.report))
        }
    }
}
