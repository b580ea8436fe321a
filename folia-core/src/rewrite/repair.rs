//! The repairs that have one right answer.

use foldhash::HashMap;

use super::{
    Rewrite,
    log::{Repair, Repairs},
    rewritten,
};
use crate::{
    Code, Error,
    diagnostic::wording::{nearest, quoted},
    edit::Classes,
    parse::Parsed,
    spec::{AnnotationType, Attribute, ElementKind, VERSION},
    text::{Offset, ReferenceText},
    tree::{
        NodeId,
        header::{UNDEFINED_SET, declaration_tag, declared_type},
    },
    validate::is_old_role,
};

/// One repair uncovers the next: an element's processor is checked only once its declaration is found.
const MOST_ROUNDS: usize = 4;

pub(crate) fn repaired(original: &Parsed) -> Result<(Parsed, Vec<Repair>), Error> {
    let mut repairs = Repairs::default();
    let mut result = rewritten(original, |rewrite| rewrite.repair_round(&mut repairs))?;
    let mut before = 0;
    for _ in 1..MOST_ROUNDS {
        if repairs.len() == before {
            break;
        }
        before = repairs.len();
        result = rewritten(&result, |rewrite| rewrite.repair_round(&mut repairs))?;
    }
    if result.tree.root_attribute("version").is_none() {
        result = with_version(result, &mut repairs)?;
    }
    Ok((result, repairs.list(&original.tree)))
}

/// States the latest version under which the document has no further errors.
fn with_version(parsed: Parsed, repairs: &mut Repairs) -> Result<Parsed, Error> {
    for version in [VERSION, "1.5", "1.4"] {
        let stated =
            rewritten(&parsed, |rewrite| rewrite.editor.edit_tag(NodeId::ROOT, &[("version", Some(version))]))?;
        if stated.report.errors() <= parsed.report.errors() {
            let description = format!("set the version to {version}, the latest that the document meets");
            repairs.add(&parsed.tree, NodeId::ROOT, description);
            return rewritten(&stated, |rewrite| {
                rewrite.repair_names(!stated.tree.header.version.is_legacy(), repairs)
            });
        }
    }
    Ok(parsed)
}

impl Rewrite<'_> {
    fn repair_round(&mut self, repairs: &mut Repairs) -> Result<(), Error> {
        self.repair_offsets(repairs)?;
        for node in self.faulty(&[Code::StaleTargetText]) {
            if self.editor.refresh_target_text(node)? {
                repairs.add(
                    self.editor.tree,
                    node,
                    format!(
                        "set `t` on `<wref>` to {}",
                        quoted(self.editor.tree.written(node, Attribute::TargetText).unwrap_or(""))
                    ),
                );
            }
        }
        self.repair_names(!self.editor.tree.header.version.is_legacy(), repairs)?;
        self.repair_declarations(repairs)?;
        self.repair_annotators(repairs)
    }

    /// Gives the `t` and `ph` elements whose text could not be located.
    pub(super) fn repair_offsets(&mut self, repairs: &mut Repairs) -> Result<Vec<NodeId>, Error> {
        let tree = &*self.editor.tree;
        let (mut changes, mut unlocated, mut texts) = (Vec::new(), Vec::new(), HashMap::default());
        for offset in self.faulty(&[Code::WrongOffset]).into_iter().filter_map(|content| Offset::of(tree, content)) {
            let Some(reference) = offset.reference(tree) else { continue };
            let key = (reference, tree[offset.content].kind, tree.text_class(offset.content));
            let text = texts.entry(key).or_insert_with(|| ReferenceText::new(tree, reference, offset, &mut None));
            match text.as_ref().and_then(|text| text.locate(offset)) {
                Some(right) => changes.push((offset, right)),
                None => unlocated.push(offset.content),
            }
        }
        for (wrong, right) in changes {
            repairs.add(self.editor.tree, wrong.content, format!("changed offset {} to {right}", wrong.offset));
            self.editor.edit_tag(wrong.content, &[(Attribute::Offset.name(), Some(&right.to_string()))])?;
        }
        Ok(unlocated)
    }

    /// A version 1 document keeps its own names, unless `all` is set. The old role is an error in any version.
    pub(super) fn repair_names(&mut self, all: bool, repairs: &mut Repairs) -> Result<(), Error> {
        let tree = &*self.editor.tree;
        let is_role = |node| is_old_role(tree, node) && tree.child_of_kind(node, ElementKind::WordReference).is_some();
        let elements = self.editor.tree.elements_where(|node, kind| {
            all && tree.local_name(node) != kind.tag() || kind == ElementKind::Relation && is_role(node)
        });
        let new_tag =
            |node| Some(if is_role(node) { ElementKind::StatementRelation } else { tree[node].kind? }.tag().to_owned());
        let declarations =
            self.editor.tree.header.annotations_node.into_iter().filter(|_| all).flat_map(|block| tree.children(block));
        let declarations =
            declarations.filter_map(|node| Some((node, declaration_tag(declared_type(tree.local_name(node))?.name()))));
        let renames: Vec<_> =
            elements.into_iter().filter_map(|node| Some((node, new_tag(node)?))).chain(declarations).collect();
        for (node, new) in renames {
            if self.editor.tree.local_name(node) != new {
                repairs.add(
                    self.editor.tree,
                    node,
                    format!("renamed `<{}>` to `<{new}>`", self.editor.tree.local_name(node)),
                );
                self.editor.rename(node, &new)?;
            }
        }
        Ok(())
    }

    pub(super) fn repair_declarations(&mut self, repairs: &mut Repairs) -> Result<(), Error> {
        let mut needs: Vec<(NodeId, AnnotationType, Option<String>)> = Vec::new();
        let mut with_classes = Vec::new();
        for node in self.faulty(&[Code::UndeclaredType, Code::UndeclaredSet]) {
            let is_renamed = self.editor.tree[node].kind == Some(ElementKind::Relation)
                && self.editor.tree.local_name(node) == ElementKind::StatementRelation.tag();
            let Some(annotation_type) =
                self.editor.tree[node].kind.and_then(ElementKind::annotation_type).filter(|_| !is_renamed)
            else {
                continue;
            };
            let set = self.editor.tree.written(node, Attribute::Set);
            if set.is_none()
                && self.editor.tree.written(node, Attribute::Class).is_some()
                && !with_classes.contains(&annotation_type)
            {
                with_classes.push(annotation_type);
            }
            // A set that is nearly a declared one may be a slip, and only its author can tell.
            let declared = self
                .editor
                .tree
                .header
                .declarations
                .of_type(annotation_type)
                .flat_map(|it| it.set().into_iter().chain(it.alias()));
            let is_known = needs
                .last()
                .is_some_and(|(_, known, known_set)| (*known, known_set.as_deref()) == (annotation_type, set));
            if !is_known && set.is_none_or(|set| nearest(set, declared).is_none()) {
                needs.push((node, annotation_type, set.map(str::to_owned)));
            }
        }
        // Elements that name no set come first, so that they do not fall into the set of others.
        needs.sort_by_key(|(_, _, set)| set.is_some());
        for (node, annotation_type, set) in needs {
            if self.editor.tree.header.declarations.resolve(annotation_type, set.as_deref()).is_some() {
                continue;
            }
            let needs_name = annotation_type.requires_set() || with_classes.contains(&annotation_type);
            let stand_in = (needs_name && annotation_type.rules().default_set.is_none()).then_some(UNDEFINED_SET);
            let named = set.as_deref().or(stand_in);
            repairs.add(
                self.editor.tree,
                node,
                format!(
                    "declared `{annotation_type}` annotation{}",
                    named.map(|set| format!(" with the set {}", quoted(set))).unwrap_or_default()
                ),
            );
            match set {
                Some(_) => _ = self.editor.declare(annotation_type, named, Classes::Unused)?,
                None => _ = self.editor.add_declaration(annotation_type, named)?,
            }
        }
        Ok(())
    }

    fn repair_annotators(&mut self, repairs: &mut Repairs) -> Result<(), Error> {
        for node in self.faulty(&[Code::UnlistedProcessor]) {
            let (Some(index), Some(id)) =
                (self.editor.tree[node].declaration(), self.editor.tree.written(node, Attribute::Processor))
            else {
                continue;
            };
            let (id, declarations) = (id.trim().to_owned(), &self.editor.tree.header.declarations);
            let (is_listed, annotation_type) =
                (declarations.lists(index, &id), declarations.list[index].annotation_type());
            let exists = self.editor.tree.header.processor(&id).is_some();
            if exists && !is_listed && !self.editor.would_take_others_credit(index) {
                self.editor.list_annotator(index, &id)?;
                repairs.add(
                    self.editor.tree,
                    node,
                    format!("listed {} as an annotator of `{annotation_type}`", quoted(&id)),
                );
            }
        }
        Ok(())
    }
}
