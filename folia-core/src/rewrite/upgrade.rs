//! Takes a document to the version of the spec.

use super::{Repair, log::Repairs};
use crate::{
    Code, Document, Error,
    header::{UNDEFINED_SET, Version},
    spec::{AnnotationType, Attribute, ElementKind, VERSION},
    store::NodeId,
};

impl Document {
    /// The same document in the version of FoLiA that this library was built for, and the offsets that had to change.
    ///
    /// Old tags get their new names, and every type in use is declared. Text and offsets are binding from FoLiA 1.5 on.
    /// A wrong offset is corrected where its text can be located, and else moved into an XML comment. Inconsistent text
    /// gives an error.
    ///
    /// ```
    /// let old = folia_core::Document::parse(r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="0.12">
    ///   <metadata><annotations/></metadata><text><list><listitem><t>rope</t></listitem></list></text>
    /// </FoLiA>"#)?;
    /// let xml = old.upgraded()?.0.to_xml();
    /// assert!(xml.contains("<list-annotation/>") && xml.contains("<item><t>rope</t></item>"));
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn upgraded(&self) -> Result<(Self, Vec<Repair>), Error> {
        let version = self.header.version;
        let (mut offsets, mut repairs) = (Repairs::default(), Repairs::default());
        let result = self.rewritten(|document| {
            if version.is_legacy() {
                document.name_undefined_sets()?;
            }
            if !version.binds_text() {
                let unlocated = document.repair_offsets(&mut offsets)?;
                document.set_offsets_aside(unlocated, &mut offsets)?;
            }
            document.repair_names(true, &mut repairs)?;
            let stated =
                if version > Version::latest() { document.version().unwrap_or(VERSION) } else { VERSION }.to_owned();
            document.edit_tag(NodeId::ROOT, &[("version", Some(&stated)), ("external", None)])
        })?;
        let result = if version.is_legacy() {
            result.rewritten(|document| document.declare_types_in_use(&mut repairs))?
        } else {
            result
        };
        Ok((self.unless_worse(result)?, offsets.list(self)))
    }

    /// Old taggers gave a morpheme such as `zijn` an offset in the word `is`. Nothing can make that true.
    fn set_offsets_aside(&mut self, unlocated: Vec<NodeId>, repairs: &mut Repairs) -> Result<(), Error> {
        for node in unlocated.into_iter().chain(self.faulty(&[Code::NoReferenceText])) {
            let Some(offset) = self.element(node).and_then(|text| text.count(Attribute::Offset)) else { continue };
            repairs.add(self, node, format!("moved offset {offset} into a comment, since the text is not there"));
            self.edit_tag(node, &[(Attribute::Offset.name(), None)])?;
            self.set_lead(node, &format!("{}<!-- offset=\"{offset}\" -->", self.lead(node)))?;
        }
        Ok(())
    }

    /// Before 2.0 a declaration without a set declared `undefined`. That name is kept only where it is needed.
    fn name_undefined_sets(&mut self) -> Result<(), Error> {
        for index in 0..self.header.declarations.list.len() {
            let declaration = &self.header.declarations.list[index];
            let (annotation_type, is_setless) = (declaration.annotation_type(), declaration.is_setless);
            if declaration.set() != Some(UNDEFINED_SET) {
                continue;
            }
            let says = |node, attribute| self.store.written(node, attribute).is_some();
            let relying = self.nodes_where(|node, _| {
                self.store[node].declaration() == Some(index)
                    && (says(node, Attribute::Class) || says(node, Attribute::Set))
            });
            let keeps_name = annotation_type.requires_set() || !relying.is_empty();
            if keeps_name && is_setless && self.header.declarations.of_type(annotation_type).len() > 1 {
                self.pin(index, Attribute::Set)?;
            }
            for node in self.declarations_of_undefined(annotation_type) {
                self.edit_tag(node, &[(Attribute::Set.name(), keeps_name.then_some(UNDEFINED_SET))])?;
            }
        }
        Ok(())
    }

    fn declarations_of_undefined(&self, annotation_type: AnnotationType) -> Vec<NodeId> {
        let all = self.header.annotations_node.into_iter().flat_map(|block| self.store.children(block));
        let is_undefined =
            |&node: &NodeId| self.store.written(node, Attribute::Set).is_none_or(|set| set == UNDEFINED_SET);
        all.filter(|&node| crate::header::declared_type(self.store.local_name(node)) == Some(annotation_type))
            .filter(is_undefined)
            .collect()
    }

    /// Declares what version 1 let go undeclared.
    fn declare_types_in_use(&mut self, repairs: &mut Repairs) -> Result<(), Error> {
        self.repair_declarations(repairs)?;
        // Text needed no declaration even beside several declared sets.
        let is_text = |kind: ElementKind| kind.annotation_type().is_some_and(|it| it.rules().default_set.is_some());
        for node in self.nodes_where(|node, kind| is_text(kind) && self.store[node].declaration().is_none()) {
            let annotation_type = self.store[node].kind.and_then(ElementKind::annotation_type);
            if let Some(annotation_type) =
                annotation_type.filter(|&it| self.header.declarations.resolve(it, None).is_none())
            {
                self.add_declaration(annotation_type, None)?;
            }
        }
        Ok(())
    }
}
