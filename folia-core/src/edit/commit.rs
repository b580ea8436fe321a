//! Checks an edit: its own elements at once, and its effect on others when the outermost transaction ends.

use foldhash::HashSet;

use crate::{
    Code, Document, Error, ErrorKind,
    diagnostic::{Finding, Sink, wording::quoted},
    spec::{Attribute, ElementKind, Family},
    store::{Flags, NodeId},
    text::{CURRENT, normalise::comparable},
    validate::{Validator, messages, offsets::Offset, target_text},
};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Check {
    /// A child of this kind came, went or changed.
    Children(NodeId, ElementKind),
    /// The text of this element may have changed.
    Text(NodeId),
    /// Its own text may have, in which offsets count.
    OwnText(NodeId),
    /// This `t` or `ph` has an offset.
    Offset(NodeId),
    /// This `wref` may have a copy of text that has changed.
    Copy(NodeId),
    /// This `wref` is new in its span, or points elsewhere.
    Order(NodeId),
    /// This element no longer has this ID.
    LostId(NodeId, String),
}

impl Document {
    /// Runs `check` with a validator that knows which faults are old, and refuses the edit if it finds a new one.
    pub(super) fn validated<R>(
        &mut self,
        check: impl FnOnce(&mut Self, &mut Validator) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let mut validator = Validator::new(self.options.max_diagnostics);
        validator.sink.excused = Some(self.edit.excused.clone());
        (validator.sink.fresh, validator.latest_reference) =
            (self.edit.fresh.take(), self.edit.latest_reference.take());
        let result = check(self, &mut validator)?;
        self.edit.latest_reference = validator.latest_reference.take();
        self.verdict(&mut validator.sink).map(|()| result)
    }

    fn verdict(&self, sink: &mut Sink) -> Result<(), Error> {
        // Outside a transaction this is a rewrite, whose result is read again as a whole.
        if sink.faults.is_empty() || self.edit.depth == 0 {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Refused, sink.report(&self.store).with_errors_first()))
    }

    /// Validates the tag of `top`, and with `deep` all that it holds.
    pub(super) fn replay(&mut self, top: NodeId, deep: bool) -> Result<(), Error> {
        let inside = self.store.subtree(top).take(if deep { usize::MAX } else { 1 });
        let affected: Vec<_> =
            inside.chain(self.store.ancestors(top)).map(|node| (node, self.store[node].target())).collect();
        affected.iter().for_each(|&(node, _)| self.touch(node));
        let offsets = self.validated(|document, validator| {
            validator
                .replay(document, top, deep)
                .map_err(|fatal| Error::new(ErrorKind::Refused, fatal.into_report(&document.store)))
        })?;
        self.edit.pending.extend(offsets.into_iter().map(Check::Offset));
        self.edit.pending.extend(self.store[top].target().map(|_| Check::Order(top)));
        if let Some(index) = self.span_index.get_mut() {
            let mut moved = affected.iter().filter(|&&(node, target)| self.store[node].target() != target);
            if moved.all(|&(node, from)| index.retarget(&self.store, node, from)) {
                index.catch_up(&self.store);
            } else {
                self.span_index.take();
            }
        }
        Ok(())
    }

    /// Notes that `child` came into `parent`, left it, or changed.
    pub(super) fn note_change(&mut self, parent: NodeId, child: NodeId) {
        let Some(kind) = self.store[child].kind else { return };
        self.edit.pending.push(Check::Children(parent, kind));
        if let Some(branch) = self.store.live_branch(child).filter(|_| kind == ElementKind::Correction) {
            let inside =
                self.store.children(branch).filter_map(|inner| Some(Check::Children(branch, self.store[inner].kind?)));
            self.edit.pending.extend(inside);
        }
        let is_in_text =
            self.store[parent].kind.is_some_and(|kind| kind.is(Family::Content) || kind.is(Family::Textmarkup));
        let is_corrected_text = kind.is_correction_or_branch() && self.store[child].flags.has(Flags::OWN_TEXT);
        let is_own = is_in_text || kind.is(Family::Content) || is_corrected_text;
        if is_own || kind.composes_text() || kind.is_correction_or_branch() || self.ends_as_last_child(parent) {
            self.note_text_change(if kind.is(Family::Content) { child } else { parent }, is_own);
        }
    }

    /// Notes that the text of `node` changed, and whether that was the own text of its owner. An ancestor is checked again
    /// only if it has text of the sort that changed, so that giving every word a `ph` or a new class takes linear time.
    pub(super) fn note_text_change(&mut self, node: NodeId, is_own: bool) {
        let (mut wants_owner, mut is_current, mut is_text) = (is_own, true, true);
        for above in [node].into_iter().chain(self.store.ancestors(node)).collect::<Vec<_>>() {
            let (kind, flags) = (self.store[above].kind, self.store[above].flags);
            match kind {
                Some(kind) if kind.owns_text() => {
                    if std::mem::take(&mut wants_owner) {
                        let store = &self.store;
                        self.edit.latest_reference.take_if(|(own, _)| store.ancestors(*own).any(|it| it == above));
                        self.edit.pending.push(Check::OwnText(above));
                    }
                    if is_text && (is_current || flags.has(Flags::OTHER_TEXT)) {
                        self.touch(above);
                        self.store[above].flags.set(Flags::VERIFIED, false);
                        self.edit.pending.push(Check::Text(above));
                    }
                }
                Some(kind) if kind.is(Family::Content) => {
                    (is_current, is_text) = (!flags.has(Flags::OTHER_CLASS), kind == ElementKind::TextContent);
                    self.edit.pending.push(Check::Children(above, ElementKind::Feature));
                }
                // What is in a layer or an annotation is no part of the text above it.
                Some(kind) if !kind.is_correction_or_branch() && !kind.is(Family::Textmarkup) => return,
                _ => {}
            }
        }
    }

    /// Frees the element's ID, for another that has it too or for a new one.
    pub(super) fn release_id(&mut self, node: NodeId) {
        self.touch(node);
        self.store.forget_id(node);
        let Some(id) = self.store.id_of(node) else { return };
        let is_heir = |&other: &NodeId| {
            other != node && !self.store[other].flags.has(Flags::REMOVED) && self.store.id_of(other) == Some(id)
        };
        let heir = self.edit.duplicates.iter().copied().find(is_heir);
        self.edit.pending.push(Check::LostId(node, id.to_owned()));
        if let Some(heir) = heir {
            self.touch(heir);
            self.store.remember_id(heir);
        }
    }

    /// The references that name `id`, but for those of `wref`. Some may have changed since.
    pub(super) fn referrers(&mut self, id: &str) -> Vec<(NodeId, Attribute)> {
        let (by_id, known) = &mut self.edit.referrers;
        for &(node, attribute) in &self.id_references[*known..] {
            for id in self.store.written(node, attribute).unwrap_or_default().split_ascii_whitespace() {
                by_id.entry(id.to_owned()).or_default().push((node, attribute));
            }
        }
        *known = self.id_references.len();
        by_id.get(id).cloned().unwrap_or_default()
    }

    /// The `t` and `ph` elements with an offset that counts in the text of `element` or places it.
    pub(super) fn offsets_around(&mut self, element: NodeId) -> Vec<Offset> {
        let remote = self.store.id_of(element).map(str::to_owned).map(|id| self.referrers(&id)).unwrap_or_default();
        let store = &self.store;
        let candidates = store.subtree(element).chain(remote.into_iter().map(|(node, _)| node));
        let offsets = candidates
            .filter(|&node| !store[node].flags.has(Flags::REMOVED))
            .filter_map(|node| Offset::of(store, node));
        offsets.filter(|offset| offset.owner == element || offset.reference(store) == Some(element)).collect()
    }

    /// `known_references` is how many references by ID the document had when the transaction began.
    pub(super) fn run_pending_checks(&mut self, known_references: usize) -> Result<(), Error> {
        let mut references = self.follow_changes()?;
        references.extend(&self.id_references[known_references..]);
        let mut checks = std::mem::take(&mut self.edit.pending);
        let mut seen = HashSet::default();
        checks.retain(|check| seen.insert(check.clone()));
        self.validated(|document, validator| {
            let (mut texts, mut offsets) = (Vec::new(), Vec::new());
            let is_present = |document: &Self, node: NodeId| !document.store[node].flags.has(Flags::REMOVED);
            for check in checks {
                match check {
                    Check::Children(parent, kind) if is_present(document, parent) => {
                        document.touch(parent);
                        document.store[parent].parent.into_iter().for_each(|above| document.touch(above));
                        validator.recheck_children(document, parent, kind);
                    }
                    Check::Text(node) if is_present(document, node) => texts.push(node),
                    Check::OwnText(node) if is_present(document, node) => {
                        offsets.extend(document.offsets_around(node).iter().map(|it| it.content))
                    }
                    Check::Order(node) if is_present(document, node) => document.check_neighbours(node, validator),
                    Check::Offset(node) if is_present(document, node) => offsets.push(node),
                    _ => {}
                }
            }
            // A parent relies on what was found for its children.
            texts.sort_by_cached_key(|&node| std::cmp::Reverse(document.store.ancestors(node).count()));
            texts.into_iter().for_each(|node| validator.recheck_consistency(document, node));
            offsets.sort_unstable();
            offsets.dedup();
            validator.recheck_offsets(document, offsets.iter().copied());
            references.extend(offsets.into_iter().map(|content| (content, Attribute::Ref)));
            references.sort_unstable();
            references.dedup();
            validator.check_id_references(document, &references, true);
            Ok(())
        })
    }

    fn check_neighbours(&self, reference: NodeId, validator: &mut Validator) {
        let store = &self.store;
        let with_target = |node: NodeId| Some((node, store[node].target()?));
        let before = std::iter::successors(self.previous_sibling(reference), |&it| self.previous_sibling(it))
            .find_map(with_target);
        let after = store.siblings_from(store[reference].next).find_map(with_target);
        for ((_, previous), (node, target)) in
            [before.zip(with_target(reference)), with_target(reference).zip(after)].into_iter().flatten()
        {
            validator.check_order(store, previous, node, target);
        }
    }

    /// Keeps `wref`s in step with their words. Gives the other references that named an ID which was lost.
    fn follow_changes(&mut self) -> Result<Vec<(NodeId, Attribute)>, Error> {
        let (mut references, mut copies) = (Vec::new(), Vec::new());
        for check in self.edit.pending.clone() {
            match check {
                Check::LostId(node, id) => {
                    references.extend(self.referrers(&id));
                    for reference in self.references_to(node).collect::<Vec<_>>() {
                        self.expect_target(reference, &id)?;
                        copies.push(reference);
                    }
                }
                Check::Text(node) => copies.extend(self.references_to(node)),
                Check::Copy(reference) => copies.push(reference),
                _ => {}
            }
        }
        copies.sort_unstable();
        copies.dedup();
        copies.into_iter().try_for_each(|reference| self.refresh_copy(reference).map(drop))?;
        Ok(references)
    }

    /// A `wref` whose word is gone may go on to another word with the same ID.
    fn expect_target(&mut self, reference: NodeId, id: &str) -> Result<(), Error> {
        let Some(heir) = self.store.by_id(id) else {
            let span = self
                .store
                .ancestors(reference)
                .find(|&above| self.store[above].kind.is_some_and(|kind| !kind.is_role()));
            let message =
                format!("{} still points at {}", messages::tag(&self.store, span.unwrap_or(reference)), quoted(id));
            let finding = Finding::new(self.store.start_tag(reference), message)
                .help("remove or change the span in the same transaction");
            return Err(self.refusal(Code::UnknownReference, finding));
        };
        self.copy_text(reference, heir)?;
        self.replay(reference, false)
    }

    /// Brings the `t` of a `wref` up to date, and tells whether it changed.
    pub(crate) fn refresh_copy(&mut self, reference: NodeId) -> Result<bool, Error> {
        self.store[reference].target().map_or(Ok(false), |target| self.copy_text(reference, target))
    }

    fn copy_text(&mut self, reference: NodeId, target: NodeId) -> Result<bool, Error> {
        let store = &self.store;
        let Some(copy) = store.written(reference, Attribute::TargetText) else { return Ok(false) };
        let text = target_text(store, target, self.text_class_at(reference));
        if text.as_deref().map(comparable) == Some(comparable(copy)) {
            return Ok(false);
        }
        let text = text.map(|text| text.into_owned());
        self.edit_tag(reference, &[(Attribute::TargetText.name(), text.as_deref())]).map(|()| true)
    }

    /// The class of text that the span at or around `node` is about.
    pub(super) fn text_class_at(&self, node: NodeId) -> &str {
        let store = &self.store;
        let mut spans = [node]
            .into_iter()
            .chain(store.ancestors(node))
            .take_while(|&it| !store[it].kind.is_some_and(ElementKind::owns_text));
        spans.find_map(|span| store.written(span, Attribute::Textclass)).unwrap_or(CURRENT)
    }
}
