//! Set definitions in SKOS, as Turtle or RDF/XML.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Display,
};

use oxrdf::{Literal, Term, Triple, vocab::rdf};
use oxrdfxml::RdfXmlParser;
use oxttl::TurtleParser;

use super::definition::{Condition, Entry, Openness, Quantifier, SetDefinition};
use crate::generated::tables::SET_NAMESPACE;

const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

/// Resolves relative IRIs where the set's name is no IRI itself.
const ANY_BASE: &str = "urn:folia:set/";

pub(super) fn read_turtle(text: &str, set: &str) -> Result<SetDefinition, String> {
    let parser = |base| TurtleParser::new().lenient().with_base_iri(base);
    definition(parser(set).or_else(|_| parser(ANY_BASE)).map_err(|error| error.to_string())?.for_slice(text))
}

pub(super) fn read_xml(text: &str, set: &str) -> Result<SetDefinition, String> {
    // The text is UTF-8 by now, whatever its declaration says.
    let text = text.strip_prefix("<?xml").and_then(|rest| rest.split_once("?>")).map_or(text, |(_, rest)| rest);
    let parser = |base| RdfXmlParser::new().lenient().with_base_iri(base);
    definition(parser(set).or_else(|_| parser(ANY_BASE)).map_err(|error| error.to_string())?.for_slice(text))
}

/// What the graph says of one subject.
#[derive(Default)]
struct Resource {
    is_collection: bool,
    is_constraint: bool,
    notation: Option<String>,
    members: Vec<String>,
    entry: Entry,
    /// The language of the label in `entry`.
    label_language: Option<Language>,
    openness: Openness,
    quantifier: Option<String>,
}

/// The languages of labels, from the least to the most wanted.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Language {
    Other,
    English,
    Unnamed,
}

impl Resource {
    fn add_label(&mut self, label: &Literal) {
        let language = match label.language().and_then(|tag| tag.split('-').next()) {
            None => Language::Unnamed,
            Some(code) if code.eq_ignore_ascii_case("en") => Language::English,
            Some(_) => Language::Other,
        };
        if self.label_language.is_none_or(|present| present < language) {
            self.entry.label = Some(label.value().to_owned());
            self.label_language = Some(language);
        }
    }
}

fn resources<E: Display>(
    triples: impl Iterator<Item = Result<Triple, E>>,
) -> Result<BTreeMap<String, Resource>, String> {
    let mut resources = BTreeMap::<String, Resource>::new();
    let in_folia = |iri: &str| iri.strip_prefix(SET_NAMESPACE)?.strip_prefix('#').map(str::to_owned);
    for triple in triples {
        let Triple { subject, predicate, object } = triple.map_err(|error| error.to_string())?;
        let resource = resources.entry(subject.to_string()).or_default();
        let value = match &object {
            Term::Literal(literal) => literal.value(),
            Term::NamedNode(node) => node.as_str(),
            _ => "",
        };
        match (predicate.as_str().strip_prefix(SKOS), in_folia(predicate.as_str()).as_deref()) {
            _ if predicate == rdf::TYPE => {
                resource.is_collection |= value.strip_prefix(SKOS) == Some("Collection");
                resource.is_constraint |= in_folia(value).as_deref() == Some("Constraint");
            }
            (Some("notation"), _) => resource.notation = Some(value.to_owned()),
            (Some("prefLabel"), _) => {
                if let Term::Literal(label) = &object {
                    resource.add_label(label);
                }
            }
            (Some("member"), _) => resource.members.push(object.to_string()),
            (_, Some("constrain")) => resource.entry.links.push(object.to_string()),
            (_, Some("constraintType")) => resource.quantifier = Some(value.to_owned()),
            (_, Some("open")) if matches!(value, "true" | "1") => resource.openness = Openness::Open,
            (_, Some("empty")) if matches!(value, "true" | "1") => resource.openness = Openness::Empty,
            _ => {}
        }
    }
    Ok(resources)
}

fn definition<E: Display>(triples: impl Iterator<Item = Result<Triple, E>>) -> Result<SetDefinition, String> {
    let resources = resources(triples)?;
    let members: BTreeSet<_> = resources.values().flat_map(|resource| &resource.members).collect();
    let tops: Vec<_> =
        resources.iter().filter(|(id, resource)| resource.is_collection && !members.contains(id)).collect();
    let [(_, top)] = tops[..] else {
        return Err(format!(
            "it has {} `skos:Collection`s that are no member of another, and a set is exactly one",
            tops.len()
        ));
    };
    let named_members = |collection: &'_ Resource| -> Vec<(&String, &Resource, &str)> {
        let members = collection.members.iter().filter_map(|id| resources.get_key_value(id));
        members.filter_map(|(id, member)| Some((id, member, member.notation.as_deref()?))).collect()
    };
    let mut set = SetDefinition::default();
    set.main.openness = top.openness;
    set.main.entry = top.entry.clone();
    for (id, member, name) in named_members(top) {
        if !member.is_collection {
            set.add_class(None, name, id).merge(member.entry.clone());
            continue;
        }
        let subset = set.add_subset(name, id);
        subset.openness = member.openness;
        subset.entry = member.entry.clone();
        for (id, class, notation) in named_members(member) {
            set.add_class(Some(name), notation, id).merge(class.entry.clone());
        }
    }
    for (id, constraint) in resources.iter().filter(|(_, resource)| resource.is_constraint) {
        let quantifier = Quantifier::parse(constraint.quantifier.as_deref())?;
        set.conditions.insert(id.clone(), Condition::Constraint(quantifier, constraint.entry.links.clone()));
    }
    Ok(set)
}
