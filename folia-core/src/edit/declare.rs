//! Adds declarations and annotators without changing what the existing elements mean.

use std::time::{SystemTime, UNIX_EPOCH};

use super::Draft;
use crate::{
    Code, Document, Error, ProcessorType,
    diagnostic::{Finding, Sink},
    header::{UNDEFINED_SET, declaration_tag},
    spec::{AnnotationType, Attribute, ElementKind},
    store::{Flags, NodeId},
};

impl Document {
    /// Finds or makes the draft's declaration, and credits the draft to its processor.
    pub(super) fn declare_draft(&mut self, draft: &mut Draft, kind: ElementKind) -> Result<(), Error> {
        let Some(annotation_type) = kind.own_annotation_type() else { return Ok(()) };
        let set = draft.get(Attribute::Set).map(str::to_owned);
        let has_own_spans = draft.children().any(|child| child.kind == Some(annotation_type.element()));
        let is_declared = self.header.declarations.of_type(annotation_type).len() > 0;
        // The validator reports an empty set, and a layer without a set takes that of its spans.
        if set.as_deref() == Some("") || kind.is_layer() && set.is_none() && (has_own_spans || is_declared) {
            return Ok(());
        }
        draft.declaration = self.declare(annotation_type, set.as_deref(), draft.get(Attribute::Class).is_some())?;
        if kind.rules().allowed_attributes.contains(Attribute::Processor) { self.credit(draft) } else { Ok(()) }
    }

    fn credit(&mut self, draft: &mut Draft) -> Result<(), Error> {
        let declaration = draft.declaration.map(|index| &self.header.declarations.list[index]);
        // The declaration's date is that of the annotations which were there before.
        if declaration.is_some_and(|it| it.default_for(Attribute::Datetime).is_some())
            && draft.get(Attribute::Datetime).is_none()
        {
            draft.set(Attribute::Datetime, now());
        }
        let processor = match draft.get(Attribute::Processor) {
            Some(id) => self.header.processor(id),
            None if draft.get(Attribute::Annotator).is_some() => None,
            None => self.edit.processor.as_ref(),
        };
        let Some(processor) = processor else { return Ok(()) };
        let (id, name) = (processor.id().to_owned(), processor.name().to_owned());
        let sort = Some(processor.processor_type()).filter(|&sort| sort == ProcessorType::Manual).unwrap_or_default();
        if draft.declaration.map_or(Ok(false), |index| self.list_annotator(index, &id, false))? {
            draft.set(Attribute::Processor, id);
        } else {
            draft.take(Attribute::Processor);
            draft.set(Attribute::Annotator, name);
            draft.set(Attribute::Annotatortype, sort.as_str());
        }
        Ok(())
    }

    /// Writes the set and the processor only where they are not the default.
    pub(super) fn omit_defaults(&self, draft: &mut Draft, kind: ElementKind) {
        let (Some(index), Some(annotation_type)) = (draft.declaration, kind.annotation_type()) else { return };
        let declaration = &self.header.declarations.list[index];
        match declaration.set() {
            Some(set) if self.header.declarations.resolve(annotation_type, None) != Some(index) => {
                draft.set(Attribute::Set, set)
            }
            _ => drop(draft.take(Attribute::Set)),
        }
        if draft.get(Attribute::Processor) == declaration.default_for(Attribute::Processor) {
            draft.take(Attribute::Processor);
        }
    }

    /// The declaration for a new element, which is added if need be. None is for the validator to judge.
    pub(crate) fn declare(
        &mut self,
        annotation_type: AnnotationType,
        set: Option<&str>,
        has_class: bool,
    ) -> Result<Option<usize>, Error> {
        let (declarations, is_legacy) = (&self.header.declarations, self.header.version.is_legacy());
        if let Some(index) = declarations.resolve(annotation_type, set) {
            return Ok(Some(index));
        }
        let (count, has_own_set) =
            (declarations.of_type(annotation_type).len(), annotation_type.rules().default_set.is_some());
        match set {
            None if count > 0 || is_legacy && (has_own_set || !has_class) => return Ok(None),
            None if (annotation_type.requires_set() || has_class) && !has_own_set => {
                let message = format!("a class needs a set, and the document declares none for `{annotation_type}`");
                return Err(self.refusal(
                    Code::MissingSet,
                    Finding::unplaced(message).help("name the vocabulary with `.set(…)` on the builder"),
                ));
            }
            None => {}
            Some(_) => {
                // Elements without a declaration would fall into the first set that comes.
                if count == 0
                    && self
                        .undeclared(annotation_type)
                        .iter()
                        .any(|&node| self.store.written(node, Attribute::Set).is_none())
                {
                    let stand_in = (annotation_type.requires_set() && !is_legacy).then_some(UNDEFINED_SET);
                    self.add_declaration(annotation_type, stand_in)?;
                }
                self.pin_default_set(annotation_type)?;
            }
        }
        if self.header.declarations.resolve(annotation_type, set).is_none() {
            self.add_declaration(annotation_type, set)?;
        }
        // A role of this type cannot name its set, so a second set may leave it without one.
        let is_own_role = |kind: ElementKind| kind.is_role() && kind.annotation_type() == Some(annotation_type);
        if ElementKind::ALL.iter().copied().any(is_own_role) {
            self.nodes_where(|_, kind| is_own_role(kind))
                .into_iter()
                .take(1)
                .try_for_each(|role| self.replay(role, false))?;
        }
        Ok(self.header.declarations.resolve(annotation_type, set))
    }

    /// The elements that are still in the document and meet a test.
    pub(crate) fn nodes_where(&self, test: impl Fn(NodeId, ElementKind) -> bool) -> Vec<NodeId> {
        let nodes = self.store.nodes.iter().enumerate().filter(|(_, node)| !node.flags.has(Flags::REMOVED));
        nodes
            .filter_map(|(index, node)| {
                Some(NodeId::at(index)).filter(|&id| node.kind.is_some_and(|kind| test(id, kind)))
            })
            .collect()
    }

    /// The elements of a type that have no declaration, as only version 1 and invalid documents can.
    fn undeclared(&self, annotation_type: AnnotationType) -> Vec<NodeId> {
        if self.faults.is_empty() && !self.header.version.is_legacy() {
            return Vec::new();
        }
        self.nodes_where(|node, kind| {
            kind.own_annotation_type() == Some(annotation_type)
                && !kind.is_layer()
                && self.store[node].declaration().is_none()
        })
    }

    /// A type's only set is the default until a second comes, so its elements must name it.
    fn pin_default_set(&mut self, annotation_type: AnnotationType) -> Result<(), Error> {
        let declarations = &self.header.declarations;
        let only = declarations.resolve(annotation_type, None).filter(|&index| !declarations.list[index].is_setless);
        only.map_or(Ok(()), |index| self.pin(index, Attribute::Set))
    }

    /// Writes a declaration's default on the elements that rely on it.
    pub(crate) fn pin(&mut self, index: usize, attribute: Attribute) -> Result<(), Error> {
        let Some(value) = self.header.declarations.list[index].default_for(attribute).map(str::to_owned) else {
            return Ok(());
        };
        let relying = self.relying_on(index, attribute);
        relying.into_iter().try_for_each(|node| self.edit_tag(node, &[(attribute.name(), Some(&value))]))
    }

    fn relying_on(&self, index: usize, attribute: Attribute) -> Vec<NodeId> {
        self.nodes_where(|node, kind| {
            let can_say = kind.rules().allowed_attributes.contains(attribute) && !kind.is_layer();
            self.store[node].declaration() == Some(index) && can_say && self.store.written(node, attribute).is_none()
        })
    }

    pub(crate) fn add_declaration(&mut self, annotation_type: AnnotationType, set: Option<&str>) -> Result<(), Error> {
        let old_name = annotation_type.rules().old_name.filter(|_| self.header.version.is_legacy());
        let mut draft = Draft::header(declaration_tag(old_name.unwrap_or(annotation_type.name())));
        set.into_iter().for_each(|set| draft.set(Attribute::Set, set));
        let block = self.header_block(self.header.annotations_node)?;
        let node = self.place(block, None, &draft)?;
        self.reread_declaration(node, annotation_type);
        for element in self.undeclared(annotation_type) {
            let index = self.header.declarations.resolve(annotation_type, self.store.written(element, Attribute::Set));
            self.touch(element);
            self.store[element].set_declaration(index);
        }
        Ok(())
    }

    fn reread_declaration(&mut self, node: NodeId, annotation_type: AnnotationType) {
        self.touch_header();
        self.header.read_declaration(&self.store, node, annotation_type, &mut Sink::new(0));
    }

    /// Makes a processor an annotator of a declaration, and tells whether it is one now. It cannot be the first
    /// annotator where that would hand it annotations that are not its own.
    pub(crate) fn list_annotator(&mut self, index: usize, id: &str, is_repair: bool) -> Result<bool, Error> {
        let declaration = &self.header.declarations.list[index];
        let (node, annotation_type, count) =
            (declaration.node, declaration.annotation_type(), declaration.processors.len());
        if self.header.declarations.lists(index, id) {
            return Ok(true);
        }
        if self.header.version.is_legacy() && !is_repair && count == 0 || self.header.processor(id).is_none() {
            return Ok(false);
        }
        let has_old_default = declaration.default_for(Attribute::Annotator).is_some();
        if count == 0
            && (has_old_default
                || self.edit.in_use.contains(&index)
                || !self.relying_on(index, Attribute::Processor).is_empty())
        {
            self.edit.in_use.insert(index);
            return Ok(false);
        }
        if count == 1 {
            self.pin(index, Attribute::Processor)?;
        }
        self.place(node, None, &Draft::header("annotator").with_attribute("processor", id))?;
        self.reread_declaration(node, annotation_type);
        Ok(true)
    }

    /// Lets the spans of a declaration hold inline annotations.
    pub(super) fn allow_grouping(&mut self, index: Option<usize>) -> Result<(), Error> {
        let Some(declaration) =
            index.map(|index| &self.header.declarations.list[index]).filter(|it| !it.group_annotations())
        else {
            return Ok(());
        };
        let (node, annotation_type) = (declaration.node, declaration.annotation_type());
        self.edit_tag(node, &[("groupannotations", Some("yes"))])?;
        self.reread_declaration(node, annotation_type);
        Ok(())
    }
}

/// The time in UTC, as a `datetime`.
fn now() -> String {
    datetime(SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs())
}

fn datetime(since_epoch: u64) -> String {
    let (mut year, mut month, mut days) = (1970u32, 1, since_epoch / 86_400);
    loop {
        let length = u64::from(crate::spec::values::days_in(month, &year.to_string()));
        if days < length {
            let (hour, minute, second) = (since_epoch / 3600 % 24, since_epoch / 60 % 60, since_epoch % 60);
            return format!("{year}-{month:02}-{:02}T{hour:02}:{minute:02}:{second:02}", days + 1);
        }
        (days, year, month) = (days - length, year + month / 12, month % 12 + 1);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn seconds_become_a_date() {
        assert_eq!(super::datetime(0), "1970-01-01T00:00:00");
        assert_eq!(super::datetime(1_709_251_199), "2024-02-29T23:59:59");
    }
}
