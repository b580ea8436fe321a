//! Feeds the validator from nodes that exist, as the parser feeds it from a file.

use foldhash::HashSet;

use super::{Pending, Verdict};
use crate::{
    Error, ErrorKind,
    edit::Editor,
    error::FatalError,
    parse::TagReader,
    spec::{Attribute, ElementKind},
    tree::{Flags, NodeId, Visit},
    validate::Validator,
};

/// How much of an element is validated.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::edit) enum Depth {
    StartTag,
    Subtree,
}

/// When a fault between elements refuses the edit. A fault within one element always does so at once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::edit) enum Timing {
    Now,
    /// When the pending checks are run, if the fault is still there.
    Later,
}

impl Editor<'_> {
    /// The timing that the caller has chosen, for a step at `node`.
    pub(in crate::edit) fn timing_at(&self, node: NodeId) -> Timing {
        if self.state.options.defer_checks || self.tree.is_detached(node) { Timing::Later } else { Timing::Now }
    }

    /// Validates `top` in its place, which also gives its nodes their flags, declarations and targets.
    pub(in crate::edit) fn replay(&mut self, top: NodeId, depth: Depth, timing: Timing) -> Result<(), Error> {
        let validator = self.validator();
        self.replay_with(validator, top, depth, timing)
    }

    pub(in crate::edit) fn replay_with(
        &mut self,
        mut validator: Validator,
        top: NodeId,
        depth: Depth,
        timing: Timing,
    ) -> Result<(), Error> {
        let visits: Vec<_> = match depth {
            Depth::StartTag => vec![Visit::Enter(top)],
            Depth::Subtree => self.tree.walk(top).collect(),
        };
        let entered = visits.iter().filter_map(|visit| if let Visit::Enter(node) = visit { Some(*node) } else { None });
        let before = self.flags_of(self.tree.ancestors(top).chain(entered));
        for &(node, _) in &before {
            self.touch(node);
        }

        let known_references = self.tree.id_references.list.len();
        if let Err(fatal) = self.feed(&mut validator, top, visits) {
            return Err(fatal.into_error(ErrorKind::Refused, &self.tree.source));
        }
        let pending = &mut self.state.pending;
        pending.extend(validator.leave_ancestors(self.tree).into_iter().map(Pending::Offset));
        let references = &self.tree.id_references.list[known_references..];
        pending.extend(references.iter().map(|&(node, attribute)| Pending::IdReference(node, attribute)));
        if self.tree.is(top, ElementKind::WordReference) {
            pending.push(Pending::Order(top));
        }

        if self.judge(validator, timing)? == Verdict::FaultsWait {
            self.note(Pending::Replay(top, depth));
            self.suspend_faults(before);
        }
        Ok(())
    }

    fn feed(&mut self, validator: &mut Validator, top: NodeId, visits: Vec<Visit>) -> Result<(), FatalError> {
        let mut tags = TagReader::new(self.limits);
        if let Some(parent) = self.tree[top].parent {
            for (prefix, uri) in self.tree.bindings(parent).collect::<Vec<_>>().into_iter().rev() {
                tags.namespaces.bind(prefix, uri);
            }
        }
        validator.enter_ancestors(self.tree, top);
        let (source, mut scopes) = (self.tree.source.shared(), Vec::new());
        for visit in visits {
            let Visit::Enter(node) = visit else {
                tags.namespaces.restore(scopes.pop().unwrap_or_default());
                validator.close(self.tree);
                continue;
            };
            let (name, attributes) = self.tree.tag_parts(node);
            scopes.push(tags.namespaces.mark());
            tags.read(self.tree, &source, name, attributes)?;
            let element = &mut self.tree[node];
            element.flags.set(Flags::UNSEARCHED | Flags::NO_SPACE | Flags::PRESERVE | Flags::VERIFIED, false);
            element.set_declaration(None);
            validator.open(self.tree, node, &tags.tag)?;
        }
        Ok(())
    }

    pub(super) fn flags_of(&self, nodes: impl Iterator<Item = NodeId>) -> Vec<(NodeId, Flags)> {
        nodes.map(|node| (node, self.tree[node].flags)).collect()
    }

    /// Undoes what the validator made of faults that wait, so that the text will be checked again.
    pub(super) fn suspend_faults(&mut self, flags_before: Vec<(NodeId, Flags)>) {
        for (node, before) in flags_before {
            for flag in [Flags::INCONSISTENT, Flags::FAULTY_TEXT] {
                if !before.has(flag) {
                    self.tree[node].flags.set(flag, false);
                }
            }
            self.give_word_meanwhile(node);
        }
    }

    /// A span has its words while its faults wait, even if they stand in the wrong place.
    fn give_word_meanwhile(&mut self, node: NodeId) {
        if self.tree.is(node, ElementKind::WordReference)
            && self.tree[node].target().is_none()
            && let Some(id) = self.tree.written_value(node, Attribute::Idref)
        {
            match self.tree.by_id(id) {
                Some(word) if self.tree.is_wrefable(word) => {
                    self.tree.set_target(node, Some(word));
                    if self.state.options.defer_checks {
                        self.note(Pending::SpanFit(node));
                    }
                }
                Some(_) => {}
                None => _ = self.state.dangling.entry(id.to_owned()).or_default().insert(node),
            }
        }
    }

    /// Validates the elements again whose faults have waited.
    pub(super) fn replay_again(&mut self) -> Result<(), Error> {
        let waiting = self.pending_from(0).into_iter().filter_map(|pending| match pending {
            Pending::Replay(node, depth) if self.tree.is_in_document(node) => Some((node, depth)),
            _ => None,
        });
        let waiting: Vec<_> = waiting.collect();
        let subtrees: HashSet<_> = waiting.iter().filter(|it| it.1 == Depth::Subtree).map(|&(node, _)| node).collect();
        for (node, depth) in waiting {
            if !self.tree.ancestors(node).any(|above| subtrees.contains(&above)) {
                self.replay(node, depth, Timing::Now)?;
            }
        }
        Ok(())
    }
}
