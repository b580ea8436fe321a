//! Reads a start tag once: its namespace, and its attributes sorted into those of the spec and the rest.

use foldhash::HashSet;

use super::malformed;
use crate::{
    ReadOptions,
    diagnostic::Fatal,
    spec::{Attribute, AttributeSet, ElementKind, NAMESPACE},
    store::{Span, Store},
    xml::{
        attributes::{Attributes, RawAttribute},
        chars::{is_qualified_name, split_name},
        namespaces::{Namespaces, XLINK, XML, bound_prefix},
    },
};

/// The start tag that was read last.
pub(crate) struct Tag {
    pub local_name: Span,
    pub in_folia: bool,
    /// What the local name means in a body, if the element is in FoLiA's namespace.
    pub kind: Option<ElementKind>,
    /// The spec's attributes that it has, and those of them that are empty.
    pub present: AttributeSet,
    pub empty: AttributeSet,
    slots: [RawAttribute; Attribute::ALL.len()],
    /// Its other attributes, but for those in a foreign namespace.
    pub unknown: Vec<RawAttribute>,
}

impl Tag {
    /// Only meaningful for an attribute that is present.
    #[inline]
    pub(crate) fn raw(&self, attribute: Attribute) -> &RawAttribute {
        &self.slots[attribute as usize]
    }

    /// Whether it has the attribute with a value; an empty one counts as absent.
    #[inline]
    pub(crate) fn has(&self, attribute: Attribute) -> bool {
        (self.present - self.empty).contains(attribute)
    }

    #[inline]
    pub(crate) fn value<'d>(&self, store: &'d Store, attribute: Attribute) -> Option<&'d str> {
        self.has(attribute).then(|| store.value(self.raw(attribute)))
    }

    #[inline(always)]
    fn add(&mut self, attribute: Attribute, raw: RawAttribute) -> Result<(), Fatal> {
        if self.present.contains(attribute) {
            return Err(malformed::repeated_attribute(self.raw(attribute), &raw));
        }
        self.present.insert(attribute);
        if raw.value.is_empty() {
            self.empty.insert(attribute);
        }
        self.slots[attribute as usize] = raw;
        Ok(())
    }
}

pub(crate) struct TagReader {
    pub tag: Tag,
    pub namespaces: Namespaces,
    /// How many more bytes entities may expand to.
    pub entity_budget: usize,
    options: ReadOptions,
}

impl TagReader {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        let tag = Tag {
            local_name: Span::default(),
            in_folia: false,
            kind: None,
            present: AttributeSet::EMPTY,
            empty: AttributeSet::EMPTY,
            slots: [RawAttribute::default(); Attribute::ALL.len()],
            unknown: Vec::new(),
        };
        Self {
            tag,
            namespaces: Namespaces::default(),
            entity_budget: options.max_entity_expansion,
            options: options.clone(),
        }
    }

    /// Reads the tag with this name and these attributes, and brings its namespace bindings into scope.
    #[inline(always)]
    pub(crate) fn read(&mut self, store: &mut Store, source: &str, name: Span, attributes: Span) -> Result<(), Fatal> {
        (self.tag.present, self.tag.empty) = (AttributeSet::EMPTY, AttributeSet::EMPTY);
        self.tag.unknown.clear();
        let (most, mut count) = (self.options.max_attributes, 0);
        for raw in Attributes::new(source, attributes) {
            let raw = raw.map_err(|error| malformed::syntax(source, &error))?;
            count += 1;
            if count > most {
                return Err(malformed::too_many_attributes(name, most));
            }
            if raw.escaped {
                self.decode(store, &raw)?;
            }
            // A prefix other than `xml` means what it is bound to, which is only known at the end of the tag.
            let written = raw.name.bytes_of(source);
            match Attribute::from_bytes(written).filter(|_| !written.starts_with(b"xlink:")) {
                Some(attribute) => self.tag.add(attribute, raw)?,
                None => self.tag.unknown.push(raw),
            }
        }
        if !self.tag.unknown.is_empty() {
            self.resolve_attributes(store)?;
        }
        (self.tag.local_name, self.tag.in_folia) = (name, self.namespaces.default_is_folia);
        self.tag.kind = ElementKind::from_bytes(name.bytes_of(source));
        if self.tag.kind.is_none() {
            self.resolve_name(source, name)?;
        }
        Ok(())
    }

    #[cold]
    fn decode(&mut self, store: &mut Store, raw: &RawAttribute) -> Result<(), Fatal> {
        // A tag that an edit has checked again was decoded the first time.
        if store.decoded.last().is_some_and(|&(start, _)| start >= raw.value.start) {
            return Ok(());
        }
        let mut expander = store.entities.expander(self.entity_budget);
        let value = expander
            .attribute(store.text(raw.value))
            .map_err(|error| malformed::reference(error, raw.span(), &self.options))?;
        self.entity_budget = expander.budget;
        store.decoded.push((raw.value.start, value.into()));
        Ok(())
    }

    #[inline(never)]
    fn resolve_name(&mut self, source: &str, name: Span) -> Result<(), Fatal> {
        let (uri, local) = resolve(&self.namespaces, source, name)?;
        self.tag.in_folia = uri == NAMESPACE;
        self.tag.local_name = Span { start: name.end - local.len() as u32, end: name.end };
        self.tag.kind = ElementKind::from_tag(local);
        Ok(())
    }

    #[cold]
    fn resolve_attributes(&mut self, store: &Store) -> Result<(), Fatal> {
        let others = std::mem::take(&mut self.tag.unknown);
        for raw in &others {
            let Some(prefix) = bound_prefix(store.text(raw.name)) else { continue };
            let uri = store.value(raw);
            if !is_qualified_name(store.text(raw.name)) || prefix == "xmlns" || (prefix == "xml") != (uri == XML) {
                return Err(malformed::at(raw.span(), "this prefix cannot be bound to this namespace"));
            }
            if !prefix.is_empty() && uri.is_empty() {
                return Err(malformed::at(raw.span(), "a prefix cannot be bound to an empty namespace"));
            }
            self.namespaces.bind(prefix, uri);
        }
        let mut seen = HashSet::default();
        for raw in &others {
            let written = store.text(raw.name);
            let is_binding = bound_prefix(written).is_some();
            let (uri, local) =
                if is_binding { ("xmlns", written) } else { resolve(&self.namespaces, &store.source, raw.name)? };
            // The default namespace does not apply to attributes.
            let uri = if written == local && !is_binding { "" } else { uri };
            if !seen.insert((uri, local)) {
                let first = others.iter().find(|other| split_name(store.text(other.name)).1 == split_name(written).1);
                return Err(malformed::repeated_attribute(first.unwrap_or(raw), raw));
            }
            match uri {
                "" | NAMESPACE => self.tag.unknown.push(*raw),
                XLINK => match Attribute::ALL.iter().find(|attribute| attribute.xlink_name() == Some(local)) {
                    Some(&attribute) => self.tag.add(attribute, *raw)?,
                    None => continue,
                },
                _ => {}
            }
        }
        Ok(())
    }
}

/// The namespace and the local part of a name.
fn resolve<'a>(namespaces: &'a Namespaces, source: &'a str, name: Span) -> Result<(&'a str, &'a str), Fatal> {
    if !is_qualified_name(name.of(source)) {
        return Err(malformed::bad_name(source, name));
    }
    let (prefix, local) = split_name(name.of(source));
    Ok((namespaces.resolve(prefix).ok_or_else(|| malformed::unbound_prefix(prefix, name))?, local))
}
