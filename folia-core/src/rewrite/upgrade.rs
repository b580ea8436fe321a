//! Takes a document to the version of the spec.

use super::{Repair, Rewrite, log::Repairs, rewritten, unless_worse};
use crate::{
    Code, Error,
    parse::Parsed,
    spec::{AnnotationType, Attribute, ElementKind, VERSION, values},
    tree::{
        NodeId,
        header::{UNDEFINED_SET, Version, declared_type},
    },
};

pub(crate) fn upgraded(original: &Parsed) -> Result<(Parsed, Vec<Repair>), Error> {
    let version = original.tree.header.version;
    let (mut offsets, mut repairs) = (Repairs::default(), Repairs::default());
    let mut result = rewritten(original, |rewrite| {
        if version.is_legacy() {
            rewrite.name_undefined_sets()?;
        }
        if !version.binds_text() {
            let unlocated = rewrite.repair_offsets(&mut offsets)?;
            rewrite.set_offsets_aside(unlocated, &mut offsets)?;
        }
        rewrite.repair_names(true, &mut repairs)?;
        let later_version = if version > Version::latest() { original.tree.root_attribute("version") } else { None };
        rewrite.editor.edit_tag(NodeId::ROOT, &[("version", later_version.or(Some(VERSION))), ("external", None)])
    })?;
    if version.is_legacy() {
        result = rewritten(&result, |rewrite| rewrite.declare_types_in_use(&mut repairs))?;
    }
    Ok((unless_worse(original, result)?, offsets.list(&original.tree)))
}

impl Rewrite<'_> {
    /// Old taggers gave a morpheme such as `zijn` an offset in the word `is`. Nothing can make that true.
    fn set_offsets_aside(&mut self, unlocated: Vec<NodeId>, repairs: &mut Repairs) -> Result<(), Error> {
        for node in unlocated.into_iter().chain(self.faulty(&[Code::NoReferenceText])) {
            let Some(offset) = self.editor.tree.written(node, Attribute::Offset).and_then(values::count) else {
                continue;
            };
            repairs.add(
                self.editor.tree,
                node,
                format!("moved offset {offset} into a comment, since the text is not there"),
            );
            self.editor.edit_tag(node, &[(Attribute::Offset.name(), None)])?;
            self.editor.set_lead(node, &format!("{}<!-- offset=\"{offset}\" -->", self.editor.tree.lead(node)))?;
        }
        Ok(())
    }

    /// Before 2.0 a declaration without a set declared `undefined`. That name is kept only where it is needed.
    fn name_undefined_sets(&mut self) -> Result<(), Error> {
        for index in 0..self.editor.tree.header.declarations.list.len() {
            let declaration = &self.editor.tree.header.declarations.list[index];
            let (annotation_type, is_setless) = (declaration.annotation_type(), declaration.is_setless);
            if declaration.set() != Some(UNDEFINED_SET) {
                continue;
            }
            let says = |node, attribute| self.editor.tree.written(node, attribute).is_some();
            let relying = self.editor.tree.elements_where(|node, _| {
                self.editor.tree[node].declaration() == Some(index)
                    && (says(node, Attribute::Class) || says(node, Attribute::Set))
            });
            let keeps_name = annotation_type.requires_set() || !relying.is_empty();
            if keeps_name && is_setless && self.editor.tree.header.declarations.of_type(annotation_type).len() > 1 {
                self.editor.pin_default(index, Attribute::Set)?;
            }
            for node in self.declarations_of_undefined(annotation_type) {
                self.editor.edit_tag(node, &[(Attribute::Set.name(), keeps_name.then_some(UNDEFINED_SET))])?;
            }
        }
        Ok(())
    }

    fn declarations_of_undefined(&self, annotation_type: AnnotationType) -> Vec<NodeId> {
        let all =
            self.editor.tree.header.annotations_node.into_iter().flat_map(|block| self.editor.tree.children(block));
        let is_undefined =
            |&node: &NodeId| self.editor.tree.written(node, Attribute::Set).is_none_or(|set| set == UNDEFINED_SET);
        all.filter(|&node| declared_type(self.editor.tree.local_name(node)) == Some(annotation_type))
            .filter(is_undefined)
            .collect()
    }

    /// Declares what version 1 let go undeclared.
    fn declare_types_in_use(&mut self, repairs: &mut Repairs) -> Result<(), Error> {
        self.repair_declarations(repairs)?;
        // Text needed no declaration even beside several declared sets.
        let is_text = |kind: ElementKind| kind.annotation_type().is_some_and(|it| it.rules().default_set.is_some());
        for node in self
            .editor
            .tree
            .elements_where(|node, kind| is_text(kind) && self.editor.tree[node].declaration().is_none())
        {
            let annotation_type = self.editor.tree[node].kind.and_then(ElementKind::annotation_type);
            if let Some(annotation_type) =
                annotation_type.filter(|&it| self.editor.tree.header.declarations.resolve(it, None).is_none())
            {
                self.editor.add_declaration(annotation_type, None)?;
            }
        }
        Ok(())
    }
}
