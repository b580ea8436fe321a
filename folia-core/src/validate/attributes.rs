//! Which attributes an element has, and their values.

use super::{Validator, messages};
use crate::{
    Code, Document, Severity,
    diagnostic::{
        Finding,
        wording::{did_you_mean, nearest, one_of, quoted},
    },
    generated::tables::ATTRIBUTES,
    parse::Tag,
    spec::{
        Attribute, AttributeSet, ElementKind,
        rules::{Leniency, ValueType},
        values,
    },
    store::{Flags, NodeId, Span, Store},
    xml::{
        attributes::RawAttribute,
        chars::{is_ncname, to_ncname, trim},
    },
};

/// The attributes whose value is more than free text.
const TYPED: AttributeSet = {
    let (mut typed, mut index) = (AttributeSet::EMPTY, 0);
    while index < ATTRIBUTES.len() {
        if !matches!(ATTRIBUTES[index].value_type, ValueType::Text | ValueType::List | ValueType::Processor) {
            typed = typed.with_index(index);
        }
        index += 1;
    }
    typed.with_index(Attribute::XlinkLabel as usize)
};

impl Validator {
    #[inline(always)]
    pub(super) fn check_attributes(&mut self, document: &mut Document, node: NodeId, kind: ElementKind, tag: &Tag) {
        let rules = kind.rules();
        let odd = (tag.present - rules.allowed_attributes) | (rules.required_attributes - tag.present) | tag.empty;
        if !odd.is_empty() || !tag.unknown.is_empty() {
            self.check_attribute_names(&document.store, node, kind, tag);
        }
        for attribute in
            ((tag.present - tag.empty) & TYPED & (rules.allowed_attributes | rules.tolerated_attributes)).iter()
        {
            let value = document.store.value(tag.raw(attribute));
            // The commonest attributes come first, each with the quickest test of a good value.
            match attribute.rules().value_type {
                ValueType::Id => self.index_id(&mut document.store, node, tag),
                ValueType::Reference if kind == ElementKind::WordReference => {}
                ValueType::Count if values::count(value).is_some() => {}
                ValueType::Probability if values::is_probability(value) => {}
                ValueType::Datetime if values::is_datetime(value) => {}
                _ => self.check_value(document, node, kind, attribute, tag),
            }
        }
    }

    #[inline]
    pub(super) fn index_id(&mut self, store: &mut Store, node: NodeId, tag: &Tag) {
        let raw = tag.raw(Attribute::Id);
        let id = trim(store.value(raw));
        if !is_ncname(id) {
            self.sink.error(Code::InvalidId, node, || invalid_id(raw.span(), id));
        }
        let hash = store.ids.hash(id);
        match store.by_recent_id(hash, id) {
            None => store.ids.add_recent(hash, node),
            Some(first) => self.duplicate_id(store, [first, node]),
        }
    }

    /// Must come before a look-up that may not miss, and before any node is removed.
    pub(super) fn settle_ids(&mut self, store: &mut Store) {
        store.settle_ids().into_iter().for_each(|pair| self.duplicate_id(store, pair));
    }

    #[cold]
    fn duplicate_id(&mut self, store: &Store, [first, repeat]: [NodeId; 2]) {
        self.sink.error(Code::DuplicateId, repeat, || {
            let message = format!("the ID {} is used twice", quoted(store.id_of(repeat).unwrap_or_default()));
            Finding::new(store.span_of(repeat, Attribute::Id), message)
                .also(store.span_of(first, Attribute::Id), "first used here")
        });
    }

    #[inline(never)]
    fn check_value(
        &mut self,
        document: &mut Document,
        node: NodeId,
        kind: ElementKind,
        attribute: Attribute,
        tag: &Tag,
    ) {
        let (rules, span) = (attribute.rules(), tag.raw(attribute).span());
        let value = document.store.value(tag.raw(attribute));
        let severity = if rules.lenient { Severity::Warning } else { Severity::Error };
        let mut invalid = |expected: &str| {
            self.sink
                .add(severity, Code::InvalidValue, node, || messages::invalid_value(span, rules.name, value, expected));
        };
        match rules.value_type {
            ValueType::Count => invalid("a whole number from 0 up"),
            ValueType::Probability => invalid("a number from 0 to 1, with a point for decimals"),
            ValueType::Datetime => invalid(messages::DATETIME),
            ValueType::Timestamp if values::timestamp(value).is_none() => invalid("a time such as `00:01:30.250`"),
            ValueType::Choice | ValueType::Flag if !rules.values.is_empty() && !rules.values.contains(&value) => {
                invalid(&one_of(rules.values, rules.values.len()));
            }
            ValueType::Submetadata
                if document.header.node.is_some() && document.header.submetadata(trim(value)).is_none() =>
            {
                self.sink.once(Severity::Error, Code::UnknownReference, node, value, || {
                    Finding::new(span, format!("no `<submetadata>` has the ID {}", quoted(value))).maybe_help(
                        did_you_mean(value, document.header.submetadata.iter().filter_map(|known| known.id())),
                    )
                });
            }
            ValueType::Reference | ValueType::References => document.id_references.push((node, attribute)),
            _ => {}
        }
        let (flag, is_on) = match attribute {
            // The spacing that was meant is not known, so the text around it cannot be judged.
            Attribute::Space if !rules.values.contains(&value) => (Flags::FAULTY_TEXT, true),
            Attribute::Space => (Flags::NO_SPACE, value == "no"),
            Attribute::XmlSpace if rules.values.contains(&value) => (Flags::PRESERVE, value == "preserve"),
            Attribute::Auth if values::flag(value) == Some(false) => (Flags::UNSEARCHED, true),
            _ => return self.check_combination(&document.store, node, kind, attribute, tag),
        };
        document.store[node].flags.set(flag, is_on);
    }

    fn check_combination(&mut self, store: &Store, node: NodeId, kind: ElementKind, attribute: Attribute, tag: &Tag) {
        let span = tag.raw(attribute).span();
        let leniency = kind.rules().id_with_idref;
        if attribute == Attribute::Idref && tag.has(Attribute::Id) && leniency != Leniency::Allowed {
            self.sink.add(leniency.severity(), Code::ConflictingAttributes, node, || {
                Finding::new(span, format!("`{kind}` takes `xml:id` or `id`, not both"))
                    .help("`xml:id` names this element, and `id` points to another; keep one")
            });
        } else if attribute == Attribute::XlinkLabel && tag.value(store, Attribute::XlinkType) != Some("locator") {
            self.sink.warning(Code::ConflictingAttributes, node, || {
                Finding::new(span, "`xlink:label` belongs on a link with `xlink:type=\"locator\"`")
            });
        }
    }

    #[cold]
    fn check_attribute_names(&mut self, store: &Store, node: NodeId, kind: ElementKind, tag: &Tag) {
        let rules = kind.rules();
        let mut missing = rules.required_attributes - tag.present;
        let unlisted = (tag.present - rules.allowed_attributes - rules.tolerated_attributes).iter();
        for raw in unlisted.map(|attribute| tag.raw(attribute)).chain(&tag.unknown) {
            let name = store.text(raw.name);
            self.misnamed_ids.extend((name == Attribute::Idref.name()).then(|| store.value(raw).to_owned()));
            // A misspelt attribute is one mistake, not also a missing one.
            let meant = missing.iter().find(|attribute| nearest(name, [attribute.name()]).is_some());
            missing =
                missing - meant.map_or(AttributeSet::EMPTY, |meant| AttributeSet::EMPTY.with_index(meant as usize));
            let severity = if meant.is_some() { Severity::Error } else { rules.other_attributes.severity() };
            if meant.is_some() || rules.other_attributes != Leniency::Allowed {
                self.sink.once(severity, Code::UnknownAttribute, node, &format!("{kind}{name}"), || {
                    unknown_attribute(store, kind, raw)
                });
            }
        }
        for attribute in (tag.present & rules.tolerated_attributes).iter() {
            self.sink.once(Severity::Warning, Code::UnknownAttribute, node, &format!("{kind}{attribute}"), || {
                Finding::new(tag.raw(attribute).span(), format!("other FoLiA tools refuse `{attribute}` on `{kind}`"))
            });
        }
        for attribute in missing.iter() {
            self.sink
                .error(Code::MissingAttribute, node, || messages::missing_attribute(store, node, attribute.name()));
        }
        for attribute in (tag.empty & (rules.allowed_attributes | rules.tolerated_attributes)).iter() {
            let span = tag.raw(attribute).span();
            if attribute == Attribute::Id {
                self.sink.error(Code::InvalidId, node, || invalid_id(span, ""));
            } else {
                let finding = || messages::empty_attribute(span, attribute.name());
                self.sink.once(Severity::Warning, Code::EmptyAttribute, node, &format!("{kind}{attribute}"), finding);
            }
        }
    }
}

impl Leniency {
    pub(super) fn severity(self) -> Severity {
        if self == Self::Forbidden { Severity::Error } else { Severity::Warning }
    }
}

fn invalid_id(span: Span, id: &str) -> Finding {
    if id.is_empty() {
        return Finding::new(span, "`xml:id` is empty").help("give it a value, or remove it");
    }
    Finding::new(span, format!("{} is not a valid ID", quoted(id)))
        .note("an ID starts with a letter or `_`, and goes on with letters, digits, `.`, `-` and `_`")
        .help(format!("{} would do", quoted(&to_ncname(id))))
}

fn unknown_attribute(store: &Store, kind: ElementKind, raw: &RawAttribute) -> Finding {
    let name = store.text(raw.name);
    let known = || kind.required_attributes().chain(kind.optional_attributes()).map(Attribute::name);
    let is_misplaced = Attribute::from_name(name).is_some_and(|attribute| !attribute.is_feature());
    let prefixed = known().find(|known| known.split_once(':').is_some_and(|(_, local)| local == name));
    let help = match prefixed.or_else(|| nearest(name, known()).filter(|_| !is_misplaced)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if kind.accepts(ElementKind::Feature) && !is_misplaced => {
            format!(
                "a property of your own goes in a child: {}",
                quoted(&format!("<feat subset=\"{name}\" class=\"…\"/>"))
            )
        }
        None if known().next().is_none() => "it takes no attributes".to_owned(),
        None => format!("it takes {}", one_of(known(), 30)),
    };
    Finding::new(raw.span(), format!("`{kind}` has no attribute {}", quoted(name))).help(help)
}
