//! The repairs that have one right answer.

use foldhash::HashMap;

use super::log::{Repair, Repairs};
use crate::{
    Code, Document, Error,
    diagnostic::wording::{nearest, quoted},
    header::{UNDEFINED_SET, declaration_tag, declared_type},
    spec::{AnnotationType, Attribute, ElementKind, VERSION},
    store::NodeId,
    validate::{is_old_role, offsets::Offset, reference_text::ReferenceText},
};

/// One repair uncovers the next: an element's processor is checked only once its declaration is found.
const MOST_ROUNDS: usize = 4;

impl Document {
    /// The document with the repairs made that have one right answer, and a list of them.
    ///
    /// It adds missing declarations, annotators and a missing version, replaces old names, updates the `t` of a `wref`,
    /// and corrects offsets whose text can be located. It never changes text. What remains is in the result's
    /// [`report`](Self::report).
    ///
    /// ```
    /// let xml = r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="2.5">
    ///   <metadata><annotations><text-annotation/></annotations></metadata><text><p><t>Fog</t></p></text>
    /// </FoLiA>"#;
    /// let (fixed, repairs) = folia_core::ReadOptions::new().lenient(true).parse(xml)?.repaired()?;
    /// assert_eq!(repairs[0].to_string(), "declared `paragraph` annotation");
    /// assert!(fixed.report().is_valid());
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn repaired(&self) -> Result<(Self, Vec<Repair>), Error> {
        let mut repairs = Repairs::default();
        let mut result = self.rewritten(|document| document.repair_round(&mut repairs))?;
        for _ in 1..MOST_ROUNDS {
            let before = repairs.len();
            if before == 0 {
                break;
            }
            result = result.rewritten(|document| document.repair_round(&mut repairs))?;
            if repairs.len() == before {
                break;
            }
        }
        if result.version().is_none() {
            result = result.with_version(&mut repairs)?;
        }
        Ok((result, repairs.list(self)))
    }

    fn repair_round(&mut self, repairs: &mut Repairs) -> Result<(), Error> {
        self.repair_offsets(repairs)?;
        for node in self.faulty(&[Code::StaleTargetText]) {
            if self.refresh_copy(node)? {
                repairs.add(
                    self,
                    node,
                    format!(
                        "set `t` on `<wref>` to {}",
                        quoted(self.store.written(node, Attribute::TargetText).unwrap_or(""))
                    ),
                );
            }
        }
        self.repair_names(!self.header.version.is_legacy(), repairs)?;
        self.repair_declarations(repairs)?;
        self.repair_annotators(repairs)
    }

    pub(super) fn faulty(&self, codes: &[Code]) -> Vec<NodeId> {
        self.faults.iter().filter(|fault| codes.contains(&fault.code)).map(|fault| fault.node).collect()
    }

    /// States the latest version under which the document has no further errors.
    fn with_version(self, repairs: &mut Repairs) -> Result<Self, Error> {
        for version in [VERSION, "1.5", "1.4"] {
            let stated = self.rewritten(|document| document.edit_tag(NodeId::ROOT, &[("version", Some(version))]))?;
            if stated.report.errors() <= self.report.errors() {
                repairs.add(
                    &self,
                    NodeId::ROOT,
                    format!("set the version to {version}, the latest that the document meets"),
                );
                return stated
                    .rewritten(|document| document.repair_names(!document.header.version.is_legacy(), repairs));
            }
        }
        Ok(self)
    }

    /// Gives the `t` and `ph` elements whose text could not be located.
    pub(super) fn repair_offsets(&mut self, repairs: &mut Repairs) -> Result<Vec<NodeId>, Error> {
        let store = &self.store;
        let (mut changes, mut unlocated, mut texts) = (Vec::new(), Vec::new(), HashMap::default());
        for offset in self.faulty(&[Code::WrongOffset]).into_iter().filter_map(|content| Offset::of(store, content)) {
            let Some(reference) = offset.reference(store) else { continue };
            let key = (reference, store[offset.content].kind, store.text_class(offset.content));
            let text = texts.entry(key).or_insert_with(|| ReferenceText::new(store, reference, offset, &mut None));
            match text.as_ref().and_then(|text| text.locate(offset)) {
                Some(right) => changes.push((offset, right)),
                None => unlocated.push(offset.content),
            }
        }
        for (wrong, right) in changes {
            repairs.add(self, wrong.content, format!("changed offset {} to {right}", wrong.offset));
            self.edit_tag(wrong.content, &[(Attribute::Offset.name(), Some(&right.to_string()))])?;
        }
        Ok(unlocated)
    }

    /// A version 1 document keeps its own names, unless `all` is set. The old role is an error in any version.
    pub(super) fn repair_names(&mut self, all: bool, repairs: &mut Repairs) -> Result<(), Error> {
        let store = &self.store;
        let is_role = |node| is_old_role(self, node) && store.child_of_kind(node, ElementKind::WordReference).is_some();
        let elements = self.nodes_where(|node, kind| {
            all && store.local_name(node) != kind.tag() || kind == ElementKind::Relation && is_role(node)
        });
        let new_tag = |node| {
            Some(if is_role(node) { ElementKind::StatementRelation } else { store[node].kind? }.tag().to_owned())
        };
        let declarations =
            self.header.annotations_node.into_iter().filter(|_| all).flat_map(|block| store.children(block));
        let declarations = declarations
            .filter_map(|node| Some((node, declaration_tag(declared_type(store.local_name(node))?.name()))));
        let renames: Vec<_> =
            elements.into_iter().filter_map(|node| Some((node, new_tag(node)?))).chain(declarations).collect();
        for (node, new) in renames {
            if self.store.local_name(node) != new {
                repairs.add(self, node, format!("renamed `<{}>` to `<{new}>`", self.store.local_name(node)));
                self.rename(node, &new)?;
            }
        }
        Ok(())
    }

    pub(super) fn repair_declarations(&mut self, repairs: &mut Repairs) -> Result<(), Error> {
        let mut needs: Vec<(NodeId, AnnotationType, Option<String>)> = Vec::new();
        let mut with_classes = Vec::new();
        for node in self.faulty(&[Code::UndeclaredType, Code::UndeclaredSet]) {
            let is_renamed = self.store[node].kind == Some(ElementKind::Relation)
                && self.store.local_name(node) == ElementKind::StatementRelation.tag();
            let Some(annotation_type) =
                self.store[node].kind.and_then(ElementKind::annotation_type).filter(|_| !is_renamed)
            else {
                continue;
            };
            let set = self.store.written(node, Attribute::Set);
            if set.is_none()
                && self.store.written(node, Attribute::Class).is_some()
                && !with_classes.contains(&annotation_type)
            {
                with_classes.push(annotation_type);
            }
            // A set that is nearly a declared one may be a slip, and only its author can tell.
            let declared =
                self.header.declarations.of_type(annotation_type).flat_map(|it| it.set().into_iter().chain(it.alias()));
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
            if self.header.declarations.resolve(annotation_type, set.as_deref()).is_some() {
                continue;
            }
            let needs_name = annotation_type.requires_set() || with_classes.contains(&annotation_type);
            let stand_in = (needs_name && annotation_type.rules().default_set.is_none()).then_some(UNDEFINED_SET);
            let named = set.as_deref().or(stand_in);
            repairs.add(
                self,
                node,
                format!(
                    "declared `{annotation_type}` annotation{}",
                    named.map(|set| format!(" with the set {}", quoted(set))).unwrap_or_default()
                ),
            );
            match set {
                Some(_) => _ = self.declare(annotation_type, named, false)?,
                None => self.add_declaration(annotation_type, named)?,
            }
        }
        Ok(())
    }

    fn repair_annotators(&mut self, repairs: &mut Repairs) -> Result<(), Error> {
        for node in self.faulty(&[Code::UnlistedProcessor]) {
            let (Some(index), Some(id)) =
                (self.store[node].declaration(), self.store.written(node, Attribute::Processor))
            else {
                continue;
            };
            let (id, declarations) = (id.trim().to_owned(), &self.header.declarations);
            let (is_listed, annotation_type) =
                (declarations.lists(index, &id), declarations.list[index].annotation_type());
            if !is_listed && self.list_annotator(index, &id, true)? {
                repairs.add(self, node, format!("listed {} as an annotator of `{annotation_type}`", quoted(&id)));
            }
        }
        Ok(())
    }
}
