//! Normal form leaves out what can be inferred, and explicit form spells it out.

use crate::{
    Document, Element, Error,
    edit::Draft,
    spec::{Attribute, ElementKind, Family},
    store::NodeId,
    text::CURRENT,
    xml::gap,
};

/// The two ways to write the same information.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Defaults are left out, sets go by their aliases, and predefined features are attributes.
    Normal,
    /// Sets, processors, text classes and features are spelt out, for programs that know no FoLiA.
    Explicit,
}

type Changes = Vec<(&'static str, Option<String>)>;

impl Document {
    /// The same document in another form.
    ///
    /// ```
    /// use folia_core::{Document, Form};
    ///
    /// # let xml = folia_core::spec::AnnotationType::Pos.example();
    /// let explicit = Document::parse(xml)?.to_form(Form::Explicit)?;
    /// assert!(explicit.to_xml().contains(r#"class="current""#));
    /// assert!(!explicit.to_form(Form::Normal)?.to_xml().contains("typegroup"));
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn to_form(&self, form: Form) -> Result<Self, Error> {
        let result = self.rewritten(|document| {
            document.edit_tag(NodeId::ROOT, &[("form", (form == Form::Explicit).then_some("explicit"))])?;
            for node in document.nodes_where(|_, kind| kind != ElementKind::Feature) {
                let Some(element) = document.element(node) else { continue };
                let mut changes = if form == Form::Explicit { explicit(element) } else { normal(element) };
                match form {
                    Form::Explicit => document.features_to_children(node, &mut changes)?,
                    Form::Normal => document.features_to_attributes(node, &mut changes)?,
                }
                if !changes.is_empty() {
                    document.edit_tag(
                        node,
                        &changes.iter().map(|(name, value)| (*name, value.as_deref())).collect::<Vec<_>>(),
                    )?;
                }
            }
            Ok(())
        })?;
        self.unless_worse(result)
    }

    fn features_to_children(&mut self, node: NodeId, changes: &mut Changes) -> Result<(), Error> {
        let first = self.store[node].first_child;
        for attribute in feature_attributes(self.store[node].kind) {
            let Some(class) = self.store.written(node, attribute) else { continue };
            let feature = Draft::of(ElementKind::Feature)
                .with_attribute("subset", attribute.name())
                .with_attribute("class", class);
            self.place_outside_text(node, first, &feature)?;
            changes.push((attribute.name(), None));
        }
        Ok(())
    }

    /// In markup the new child goes before all text, since between two runs it could change the spacing.
    fn place_outside_text(&mut self, parent: NodeId, before: Option<NodeId>, draft: &Draft) -> Result<(), Error> {
        if self.store.is_mixed(parent) {
            self.place_first(parent, draft)
        } else {
            self.place(parent, before, draft).map(drop)
        }
    }

    fn features_to_attributes(&mut self, node: NodeId, changes: &mut Changes) -> Result<(), Error> {
        for attribute in feature_attributes(self.store[node].kind) {
            let store = &self.store;
            let is_feature = |&child: &NodeId| {
                store[child].kind == Some(ElementKind::Feature)
                    && store.written(child, Attribute::Subset) == Some(attribute.name())
            };
            let Some(feature) = store.children(node).find(is_feature).filter(|_| store.find(node, attribute).is_none())
            else {
                continue;
            };
            let is_bare = store.attributes(feature).count() == 2 && gap::is_blank(&store.inner_xml(feature));
            let splits_text = store.is_mixed(node) && !self.lead(feature).is_empty();
            if let Some(class) = store.written(feature, Attribute::Class).filter(|_| is_bare && !splits_text) {
                changes.push((attribute.name(), Some(class.to_owned())));
                self.detach(feature)?;
                self.close_if_empty(node)?;
            }
        }
        Ok(())
    }
}

fn feature_attributes(kind: Option<ElementKind>) -> impl Iterator<Item = Attribute> {
    kind.into_iter().flat_map(|kind| kind.rules().allowed_attributes.iter()).filter(|attribute| attribute.is_feature())
}

fn takes(element: Element<'_>, attribute: Attribute) -> bool {
    element.kind().rules().allowed_attributes.contains(attribute)
}

fn explicit(element: Element<'_>) -> Changes {
    // What has no `typegroup` is left alone; the official schema gives `content` no attributes at all.
    let Some(typegroup) = element.kind().prose().typegroup.filter(|_| takes(element, Attribute::Typegroup)) else {
        return Changes::new();
    };
    // The `undefined` set of version 1 is not named in its declaration, so it cannot be named here.
    let is_unnamed =
        element.declaration().is_none_or(|it| it.is_setless && it.annotation_type().rules().default_set.is_none());
    let spelt_out = [
        (Attribute::Set, !is_unnamed),
        (Attribute::Processor, true),
        (Attribute::Textclass, true),
        (Attribute::Class, element.kind().is_carrier()),
    ];
    let spelt_out = spelt_out.into_iter().filter(|&(attribute, applies)| applies && takes(element, attribute));
    let values = spelt_out.filter_map(|(attribute, _)| Some((attribute, element.attribute(attribute)?)));
    let values = [(Attribute::Typegroup, typegroup)].into_iter().chain(values);
    let mut changes: Changes = values.map(|(attribute, value)| (attribute.name(), Some(value.to_owned()))).collect();

    // FoLiApy fails on `annotator` beside `processor`, which says the same.
    if element.named_processor(Attribute::Processor).is_some() {
        let repeats = |&attribute: &Attribute| element.written_attribute(attribute) == element.implied(attribute);
        changes.extend(
            [Attribute::Annotator, Attribute::Annotatortype].into_iter().filter(repeats).map(|it| (it.name(), None)),
        );
    }
    changes
}

fn normal(element: Element<'_>) -> Changes {
    let (declaration, declarations) = (element.declaration(), &element.document.header.declarations);
    let mut changes = Changes::new();
    for written in element.store().attributes(element.node) {
        let Some(attribute) = Attribute::from_name(written.name).filter(|&attribute| takes(element, attribute)) else {
            continue;
        };
        let default = match attribute {
            Attribute::Typegroup => Some(written.value),
            Attribute::Class => element.kind().is_carrier().then_some(CURRENT),
            Attribute::Textclass if has_other_text_class_above(element) => None,
            Attribute::Textclass | Attribute::Space | Attribute::Format => attribute.rules().default,
            Attribute::Set => {
                let Some(declaration) = declaration.filter(|_| element.is_in_set(written.value)) else { continue };
                let is_default = declarations
                    .resolve(declaration.annotation_type(), None)
                    .is_some_and(|it| std::ptr::eq(&declarations.list[it], declaration));
                let has_own_span = || {
                    element
                        .children()
                        .any(|span| span.kind().is(Family::Span) && span.declaration() == Some(declaration))
                };
                let alias = declaration.alias().filter(|alias| element.is_in_set(alias));
                let is_inferred = is_default || element.kind().is_layer() && has_own_span();
                changes.push((attribute.name(), (!is_inferred).then(|| alias.unwrap_or(written.value).to_owned())));
                continue;
            }
            _ => declaration.and_then(|declaration| declaration.default_for(attribute)),
        };
        changes.extend((default == Some(written.value)).then_some((attribute.name(), None)));
    }
    changes
}

/// A nested span without `textclass` is about the same text as the span around it.
fn has_other_text_class_above(element: Element<'_>) -> bool {
    let mut spans = element.ancestors().take_while(|above| above.kind().is_span_or_role());
    spans.any(|span| span.written_attribute(Attribute::Textclass).is_some_and(|class| class != CURRENT))
}
