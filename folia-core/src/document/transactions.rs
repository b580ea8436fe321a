//! When edits are checked, and how several become one.

use std::borrow::Cow;

use crate::{
    Document, EditOptions, Error, Handle, Report,
    edit::{Editor, Transaction},
    tree::NodeId,
};

/// An open transaction. Dropping it, as an error or a panic does, undoes what it has not committed.
struct Guard<'d> {
    document: &'d mut Document,
    transaction: Transaction,
}

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.document.editor().roll_back(self.transaction);
    }
}

/// Checking. Every edit either succeeds or leaves the document as it was. By default it is checked at once, and lets in
/// no new error or warning.
impl Document {
    /// Makes several edits as one: either all hold, or none.
    ///
    /// The rules that tie elements together are checked at the end, so the document may be inconsistent in between.
    /// That is the way to change a word together with its sentence's text, or to remove it together with its spans.
    ///
    /// ```
    /// use folia_core::{Document, elements::{Sentence, Text, Word}};
    ///
    /// let (mut document, body) = Document::create("example", Text::builder())?;
    /// let sentence = document.append(body, Sentence::builder().text("Cast off"))?;
    /// assert!(document.append(sentence, Word::builder().text("Cast")).is_err());
    /// document.transaction(|document| {
    ///     document.append(sentence, Word::builder().text("Cast"))?;
    ///     document.append(sentence, Word::builder().text("off"))
    /// })?;
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn transaction<R>(&mut self, edits: impl FnOnce(&mut Self) -> Result<R, Error>) -> Result<R, Error> {
        self.try_transaction(edits)
    }

    /// As [`transaction`](Self::transaction), with an error type of your own.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let mut document = Document::parse(AnnotationType::Pos.example())?;
    /// let result = document.try_transaction(|document| -> Result<u32, Box<dyn std::error::Error>> {
    ///     document.set_metadata("pages", "many")?;
    ///     Ok("many".parse()?)
    /// });
    /// assert!(result.is_err() && document.metadata().get("pages").is_none());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn try_transaction<R, E: From<Error>>(
        &mut self,
        edits: impl FnOnce(&mut Self) -> Result<R, E>,
    ) -> Result<R, E> {
        let guard = Guard { transaction: self.editor().begin(), document: self };
        let result = edits(guard.document)?;
        guard.document.editor().commit(guard.transaction)?;
        Ok(result)
    }

    /// How edits are checked and dated.
    pub fn edit_options(&self) -> EditOptions {
        self.edit_state.options
    }

    /// Sets how the edits from now on are checked and dated. [`EditOptions`] has an example.
    pub fn set_edit_options(&mut self, options: EditOptions) {
        self.edit_state.options = options;
    }

    /// Runs the checks that are [deferred](EditOptions::defer_checks), or that wait for the end of a transaction. If
    /// they fail, the document stays as it is, and they run again the next time.
    ///
    /// The report has the warnings that edits were [allowed](EditOptions::allow_warnings) to bring since the last call.
    pub fn check(&mut self) -> Result<Report, Error> {
        self.editor().check()
    }

    /// The document as it is after [`check`](Self::check), which takes a copy if any check is pending.
    pub(super) fn checked(&self) -> Result<Cow<'_, Self>, Error> {
        let mut document = Cow::Borrowed(self);
        if self.edit_state.has_pending_checks() {
            document.to_mut().check()?;
        }
        Ok(document)
    }

    /// The document with all brought in step that follows from its unchecked edits, as far as that can be done.
    pub(super) fn followed_up(&self) -> Cow<'_, Self> {
        let mut document = Cow::Borrowed(self);
        if self.edit_state.has_pending_checks() {
            document.to_mut().editor().follow_up_unchecked();
        }
        document
    }

    fn editor(&mut self) -> Editor<'_> {
        Editor::new(&mut self.parsed, &mut self.edit_state)
    }

    /// Makes the editor's steps one edit.
    pub(super) fn edit<R>(&mut self, steps: impl FnOnce(&mut Editor<'_>) -> Result<R, Error>) -> Result<R, Error> {
        self.editor().atomically(steps)
    }

    /// As [`edit`](Self::edit), for steps that give an element.
    pub(super) fn edit_for_handle<T>(
        &mut self,
        steps: impl FnOnce(&mut Editor<'_>) -> Result<NodeId, Error>,
    ) -> Result<Handle<T>, Error> {
        let node = self.edit(steps)?;
        Ok(Handle::new(self.tree(), node))
    }
}
