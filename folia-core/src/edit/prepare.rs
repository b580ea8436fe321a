//! Fills in what a builder leaves out: declarations, sets, processors, IDs and references.

use super::{Draft, Part};
use crate::{
    Code, Document, Error, ErrorKind, ReadOptions,
    diagnostic::Finding,
    spec::{Attribute, ElementKind, Family, NAMESPACE, rules::Holds},
    store::NodeId,
    validate::target_text,
    xml::chars::is_ncname,
};

/// Where a draft is going.
#[derive(Clone, Copy)]
struct Setting<'a> {
    /// The nearest element that exists already.
    scope: NodeId,
    /// The ID from which new ones are derived, if an enclosing draft has one.
    stem: Option<&'a str>,
    text_class: &'a str,
}

impl Document {
    pub(super) fn prepare(&mut self, draft: &mut Draft, parent: NodeId) -> Result<ElementKind, Error> {
        let kind = self.declare_all(draft, self.store.ancestors(parent).count() + 2)?;
        if kind.is(Family::Inline) && self.store[parent].kind.is_some_and(|parent| parent.is(Family::Span)) {
            self.allow_grouping(self.store[parent].declaration())?;
        }
        // Only now is it known which sets and processors are still the default.
        let text_class = self.text_class_at(parent).to_owned();
        self.complete(draft, Setting { scope: parent, stem: None, text_class: &text_class })?;
        Ok(kind)
    }

    fn declare_all(&mut self, draft: &mut Draft, depth: usize) -> Result<ElementKind, Error> {
        let refusal = |code, message: String| Err(self.refusal(code, Finding::unplaced(message)));
        let Some(kind) = draft.kind else {
            return refusal(Code::InvalidEdit, "this role needs a kind; start it with `Builder::new`".into());
        };
        if depth + usize::from(draft.parts.iter().any(|part| matches!(part, Part::Word(_)))) > self.options.max_depth {
            return refusal(
                Code::DepthLimit,
                format!("elements would nest deeper than the limit of {}", self.options.max_depth),
            );
        }
        if !kind.holds_content() && draft.parts.iter().any(|part| matches!(part, Part::Content(_))) {
            return refusal(Code::StrayText, format!("`{kind}` cannot hold text directly"));
        }
        if kind.rules().holds == Holds::Foreign
            && draft.parts.iter().any(|part| matches!(part, Part::Element(_) | Part::Word(_)))
        {
            return refusal(Code::FoliaInForeignData, format!("`{kind}` holds only XML from another namespace"));
        }
        self.check_strings(draft)?;
        self.declare_draft(draft, kind)?;
        for part in &mut draft.parts {
            match part {
                Part::Element(child) => {
                    let is_inline = self.declare_all(child, depth + 1)?.is(Family::Inline);
                    self.allow_grouping(draft.declaration.filter(|_| is_inline && kind.is(Family::Span)))?;
                }
                Part::ForeignXml(xml) => self.check_foreign_xml(xml, depth)?,
                _ => {}
            }
        }
        Ok(kind)
    }

    /// Foreign XML gets no nodes, so it is checked in a document of its own.
    fn check_foreign_xml(&self, xml: &str, depth: usize) -> Result<(), Error> {
        let header = format!("<FoLiA xmlns='{NAMESPACE}' xml:id='_' version='2'><metadata><annotations/></metadata>");
        let wrapped = format!("{header}<text><foreign-data>{xml}</foreign-data></text></FoLiA>");
        let options =
            ReadOptions { max_depth: self.options.max_depth + 3 - depth, lenient: true, ..self.options.clone() };
        let alone = options.parse(wrapped).map_err(|error| Error::new(ErrorKind::Refused, error.report().clone()))?;
        if !alone.report.diagnostics().is_empty() {
            return Err(Error::new(ErrorKind::Refused, alone.report));
        }
        if alone.select_all::<crate::Element<'_>>().count() != 2 {
            return Err(
                self.refusal(Code::MalformedXml, Finding::unplaced("this XML closes an element that it did not open"))
            );
        }
        Ok(())
    }

    fn complete(&mut self, draft: &mut Draft, setting: Setting<'_>) -> Result<(), Error> {
        let Some(kind) = draft.kind else { return Ok(()) };
        self.omit_defaults(draft, kind);
        if draft.get(Attribute::XlinkHref).is_some() && draft.get(Attribute::XlinkType).is_none() {
            draft.set(Attribute::XlinkType, Attribute::XlinkType.rules().default.unwrap_or_default());
        }
        self.bind_links(draft, setting.scope);
        let rules = kind.rules();
        let wants_id = rules.generate_id && rules.renders.is_none() && rules.allowed_attributes.contains(Attribute::Id);
        let id = draft
            .take(Attribute::Id)
            .or_else(|| wants_id.then(|| self.fresh_id(setting.stem, setting.scope, kind.tag())));
        draft.attributes.splice(..0, id.clone().map(|id| (Attribute::Id.name().into(), id)));

        let text_class = draft.get(Attribute::Textclass).filter(|_| !kind.owns_text()).map(str::to_owned);
        let stem = id.as_deref().filter(|id| is_ncname(id)).or(setting.stem);
        let setting = Setting { stem, text_class: text_class.as_deref().unwrap_or(setting.text_class), ..setting };
        self.refer_to_words(draft, setting.text_class)?;
        draft
            .parts
            .iter_mut()
            .try_for_each(|part| if let Part::Element(child) = part { self.complete(child, setting) } else { Ok(()) })
    }

    /// Replaces the draft's words by `wref`s in text order.
    fn refer_to_words(&mut self, draft: &mut Draft, text_class: &str) -> Result<(), Error> {
        let Some(first) = draft.parts.iter().position(|part| matches!(part, Part::Word(_))) else { return Ok(()) };
        let mut words = Vec::new();
        for part in draft.parts.extract_if(.., |part| matches!(part, Part::Word(_))) {
            if let Part::Word(word) = part {
                words.push(self.node_of(word)?);
            }
        }
        self.store.sort_in_text_order(&mut words);
        let references = words.into_iter().map(|word| self.reference_to(word, text_class).map(Part::Element));
        draft.parts.splice(first..first, references.collect::<Result<Vec<_>, _>>()?);
        Ok(())
    }

    pub(super) fn reference_to(&mut self, word: NodeId, text_class: &str) -> Result<Draft, Error> {
        if self.store.id_of(word).is_none() {
            let id = self.fresh_id(None, word, self.store[word].kind.unwrap_or(ElementKind::Word).tag());
            self.change_attribute(word, Attribute::Id, Some(&id))?;
        }
        let mut reference = Draft::of(ElementKind::WordReference);
        reference.set(Attribute::Idref, self.store.id_of(word).unwrap_or_default());
        if let Some(text) = target_text(&self.store, word, text_class) {
            reference.set(Attribute::TargetText, text);
        }
        Ok(reference)
    }

    /// An unused ID such as `doc.s.1.w.2`, from `stem` or else from the nearest ID at or above `scope`.
    pub(super) fn fresh_id(&mut self, stem: Option<&str>, scope: NodeId, tag: &str) -> String {
        let store = &self.store;
        let is_body = |node: NodeId| store[node].kind.is_some_and(|kind| kind.rules().body);
        let mut ids = [scope]
            .into_iter()
            .chain(store.ancestors(scope))
            .filter(|&it| !is_body(it))
            .filter_map(|it| store.id_of(it));
        let stem = format!("{}.{tag}.", stem.or_else(|| ids.find(|id| is_ncname(id))).unwrap_or("_"));
        let counter = self.edit.counters.entry(stem.clone()).or_default();
        loop {
            *counter += 1;
            let id = format!("{stem}{counter}");
            if store.by_id(&id).is_none() {
                return id;
            }
        }
    }

    /// Adds to `draft` what must change along with one attribute of an element that exists.
    pub(super) fn prepare_change(
        &mut self,
        node: NodeId,
        attribute: Attribute,
        draft: &mut Draft,
    ) -> Result<(), Error> {
        let (Some(element), value) = (self.element(node), draft.get(attribute).map(str::to_owned)) else {
            return Ok(());
        };
        let kind = element.kind();
        self.check_strings(draft)?;
        match attribute {
            Attribute::XlinkHref if value.is_some() && element.written_attribute(Attribute::XlinkType).is_none() => {
                draft.set(Attribute::XlinkType, Attribute::XlinkType.rules().default.unwrap_or_default());
            }
            Attribute::Idref
                if kind == ElementKind::WordReference && element.written_attribute(Attribute::TargetText).is_some() =>
            {
                let text =
                    value.and_then(|id| target_text(&self.store, self.store.by_id(&id)?, self.text_class_at(node)));
                text.into_iter().for_each(|text| draft.set(Attribute::TargetText, text));
            }
            Attribute::Class if value.is_some() && element.declaration().is_none() => {
                let annotation_type =
                    kind.annotation_type().filter(|_| kind.rules().allowed_attributes.contains(attribute));
                annotation_type.map(|annotation_type| self.declare(annotation_type, None, true)).transpose()?;
            }
            Attribute::Set | Attribute::Processor
                if value.is_some() && kind.rules().allowed_attributes.contains(attribute) =>
            {
                // The element stays whose it was, and in the set that it was in.
                let kept = [Attribute::Set, Attribute::Processor].into_iter().filter(|&other| other != attribute);
                let is_named = |other: &Attribute| {
                    *other != Attribute::Set || element.declaration().is_some_and(|it| !it.is_setless)
                };
                for other in kept.filter(is_named) {
                    element.attribute(other).into_iter().for_each(|value| draft.set(other, value));
                }
                let active = self.edit.processor.take();
                let declared = self.declare_draft(draft, kind);
                self.edit.processor = active;
                declared?;
                draft.take(Attribute::Datetime);
            }
            _ => {}
        }
        Ok(())
    }
}
