//! Attribute values, with their defaults and inheritance. The generated accessors call these.

use std::time::Duration;

use crate::{
    Declaration, Element, Metadata, Processor, ProcessorType,
    spec::{Attribute, rules::ValueType, values},
    store::Flags,
    xml::chars::trim,
};

impl<'d> Element<'d> {
    /// The element's `xml:id`.
    #[inline]
    pub fn xml_id(self) -> Option<&'d str> {
        self.store().id_of(self.node)
    }

    /// The value that holds for an attribute: as written, or else inherited, from the declaration, or the spec's default.
    ///
    /// A set is given by its full name, never by its alias. The typed structs have a method for each attribute.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let document = Document::parse(AnnotationType::Pos.example())?;
    /// let pos = document.select::<PosAnnotation>().next().unwrap();
    /// assert!(pos.attribute(Attribute::Set).is_some() && pos.written_attribute(Attribute::Set).is_none());
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn attribute(self, attribute: Attribute) -> Option<&'d str> {
        if attribute == Attribute::Set
            && let Some(declaration) = self.declaration()
        {
            return declaration.set();
        }
        self.written_attribute(attribute).or_else(|| self.implied(attribute))
    }

    /// The value that the element's own tag gives an attribute. An empty one counts as absent.
    #[inline]
    pub fn written_attribute(self, attribute: Attribute) -> Option<&'d str> {
        let is_name = matches!(
            attribute.rules().value_type,
            ValueType::Id | ValueType::Reference | ValueType::Processor | ValueType::Submetadata
        );
        self.store().written(self.node, attribute).map(|value| if is_name { trim(value) } else { value })
    }

    /// The declaration of its type and set. A layer has that of its spans.
    pub fn declaration(self) -> Option<&'d Declaration> {
        self.document.header.declarations.list.get(self.declaration_index()?)
    }

    #[inline]
    pub(crate) fn declaration_index(self) -> Option<usize> {
        let (store, kind) = (self.store(), self.kind());
        if !kind.is_layer() || self.written_attribute(Attribute::Set).is_some() {
            return store[self.node].declaration();
        }
        let annotation_type = kind.annotation_type()?;
        let span = store.subtree(self.node).find(|&below| store[below].kind == Some(annotation_type.element()));
        span.map_or_else(
            || self.document.header.declarations.resolve(annotation_type, None),
            |span| store[span].declaration(),
        )
    }

    /// The value that holds if the tag gives none.
    pub(crate) fn implied(self, attribute: Attribute) -> Option<&'d str> {
        let rules = attribute.rules();
        if !self.kind().rules().allowed_attributes.contains(attribute) {
            return None;
        }
        let found = match attribute {
            _ if rules.inherited => self.ancestors().find_map(|ancestor| ancestor.written_attribute(attribute)),
            _ if rules.feature => self.feature(rules.name),
            Attribute::Class if self.kind().is_carrier() => Some(crate::text::CURRENT),
            Attribute::Set => self.kind().annotation_type()?.rules().default_set,
            Attribute::Annotator => self.named_processor(Attribute::Processor).map(Processor::name),
            Attribute::Annotatortype => {
                self.named_processor(Attribute::Processor).map(|processor| match processor.processor_type() {
                    ProcessorType::Manual => ProcessorType::Manual.as_str(),
                    _ => ProcessorType::Auto.as_str(),
                })
            }
            Attribute::XlinkType if self.written_attribute(Attribute::XlinkHref).is_none() => return None,
            _ => None,
        };
        found.or_else(|| self.declaration()?.default_for(attribute)).or(rules.default)
    }

    #[inline]
    pub(crate) fn flag(self, attribute: Attribute) -> bool {
        if attribute == Attribute::Space {
            return !self.store()[self.node].flags.has(Flags::NO_SPACE);
        }
        let value = self.attribute(attribute).and_then(values::flag);
        value.or_else(|| values::flag(attribute.rules().default?)).unwrap_or(false)
    }

    pub(crate) fn count(self, attribute: Attribute) -> Option<u32> {
        values::count(self.attribute(attribute)?)
    }

    pub(crate) fn probability(self, attribute: Attribute) -> Option<f64> {
        values::probability(self.attribute(attribute)?)
    }

    pub(crate) fn timestamp(self, attribute: Attribute) -> Option<Duration> {
        values::timestamp(self.attribute(attribute)?)
    }

    pub(crate) fn list(self, attribute: Attribute) -> impl Iterator<Item = &'d str> {
        self.attribute(attribute).unwrap_or_default().split_ascii_whitespace()
    }

    pub(crate) fn named_processor(self, attribute: Attribute) -> Option<&'d Processor> {
        self.document.header.processor(self.attribute(attribute)?)
    }

    pub(crate) fn named_submetadata(self, attribute: Attribute) -> Option<&'d Metadata> {
        self.document.header.submetadata(self.attribute(attribute)?)
    }
}
