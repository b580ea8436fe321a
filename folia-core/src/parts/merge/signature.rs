//! What an annotation says, as a string that is the same in both documents however each writes it.
//!
//! IDs and credit are no part of it. A reference stands for its target's node in the base.

use std::fmt::Write;

use crate::{
    Declaration, TextOptions,
    parts::{
        is_structure,
        transfer::{Counterparts, references},
    },
    spec::{Attribute, ElementKind},
    text::{TextExtractor, normalise::comparable},
    tree::{NodeId, Tree},
    xml::{chars::split_name, namespaces::bound_prefix},
};

/// No document can hold these characters.
const END_OF_FIELD: char = '\u{1}';
const OPEN: char = '\u{2}';
const CLOSE: char = '\u{3}';

/// The attributes that do not change what an element says, or that a signature has in another way.
const NOT_COMPARED: [Attribute; 9] = [
    Attribute::Id,
    Attribute::Set,
    Attribute::Confidence,
    Attribute::Typegroup,
    Attribute::TargetText,
    Attribute::Offset,
    Attribute::Ref,
    Attribute::Auth,
    Attribute::XmlSpace,
];

#[derive(Clone, Copy)]
pub(super) struct Signer<'a> {
    pub tree: &'a Tree,
    /// None for the base itself.
    pub counterparts: Option<&'a Counterparts>,
}

impl Signer<'_> {
    pub(super) fn signature(self, node: NodeId) -> String {
        let mut out = String::new();
        self.write(node, true, &mut out);
        out
    }

    /// The signature that a `t` would have without its markup.
    pub(super) fn without_children(self, node: NodeId) -> String {
        let mut out = String::new();
        self.write_own(node, &mut out);
        out + CLOSE.encode_utf8(&mut [0; 4])
    }

    /// `is_live` tells whether structure here is that of the document, which is matched rather than compared.
    fn write(self, node: NodeId, is_live: bool, out: &mut String) {
        let tree = self.tree;
        if is_live && is_structure(tree, node) {
            return self.write_node(Some(node), out);
        }
        self.write_own(node, out);
        let live_branch = tree.live_branch_if_correction(node);
        let is_branch = tree.is_correction_or_branch(node) && !tree.is(node, ElementKind::Correction);
        for child in compared_children(tree, node) {
            self.write(child, is_live && (is_branch || live_branch == Some(child)), out);
        }
        out.push(CLOSE);
    }

    fn write_node(self, node: Option<NodeId>, out: &mut String) {
        let in_base = node.and_then(|node| self.counterparts.map_or(Some(node), |it| it.get(node)));
        // Writing to a string cannot fail.
        let _ = write!(out, "{:?}{END_OF_FIELD}", in_base.map(NodeId::index));
    }

    fn write_own(self, node: NodeId, out: &mut String) {
        let (tree, kind) = (self.tree, self.tree[node].kind);
        out.push(OPEN);
        let name = kind.map_or_else(|| tree.local_name(node), |kind| kind.tag());
        let set = kind.and_then(|_| tree.attribute(node, Attribute::Set)).unwrap_or_default();
        let mut fields = vec![(name, set)];
        if let Some(kind) = kind {
            fields.extend(tree.features(node));
            if kind.is_text_or_phon() {
                fields.push((Attribute::Class.name(), tree.text_class(node)));
            }
        }
        let referring: Vec<_> =
            references(tree, node).filter(|(it, _)| kind.is_some() && *it != Attribute::Ref).collect();
        for written in tree.attributes(node).filter(|it| bound_prefix(it.name).is_none() && !it.value.is_empty()) {
            let is_passed_over = |attribute: Attribute| {
                NOT_COMPARED.contains(&attribute)
                    || Declaration::CREDIT.contains(&attribute)
                    || attribute.is_feature()
                    || attribute.rules().default == Some(written.value)
                    || attribute == Attribute::Class && kind.is_some_and(ElementKind::is_text_or_phon)
                    || referring.iter().any(|&(referrer, _)| referrer == attribute)
            };
            if kind.is_none() || !Attribute::from_name(written.name).is_some_and(is_passed_over) {
                fields.push((split_name(written.name).1, written.value));
            }
        }
        fields[1..].sort_unstable();
        for field in fields.into_iter().flat_map(<[_; 2]>::from) {
            out.push_str(field);
            out.push(END_OF_FIELD);
        }
        for id in referring.into_iter().flat_map(|(_, ids)| ids.split_ascii_whitespace()) {
            // Other targets may not have been matched yet, so they go by their IDs.
            match tree.by_id(id).filter(|&target| is_structure(tree, target) || tree.is_wrefable(target)) {
                Some(target) => self.write_node(Some(target), out),
                None => out.extend([id, " "]),
            }
        }
        match kind {
            Some(kind) if kind.is_text_or_phon() => {
                *out += &comparable(&TextExtractor::new(tree, kind, TextOptions::new()).content(node));
            }
            _ if tree.is_mixed(node) => *out += &comparable(&tree.character_data(node)),
            _ => {}
        }
    }
}

/// The children but for features, which may also be written as attributes.
pub(super) fn compared_children(tree: &Tree, node: NodeId) -> impl Iterator<Item = NodeId> {
    tree.children(node).filter(|&child| !tree.is(child, ElementKind::Feature))
}
