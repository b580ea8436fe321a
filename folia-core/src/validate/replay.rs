//! Runs the validator over nodes that exist already, which is how edits are checked.

use std::sync::Arc;

use super::{Context, Validator, offsets::Offset};
use crate::{
    Document,
    diagnostic::Fatal,
    parse::TagReader,
    spec::{Attribute, ElementKind, Family, KindSet},
    store::{Flags, NodeId},
};

impl Validator {
    /// Checks the start tag of `top` in its place, and with `deep` all that it holds. Gives the offsets that count in
    /// text outside it, which are left to the caller.
    pub(crate) fn replay(&mut self, document: &mut Document, top: NodeId, deep: bool) -> Result<Vec<NodeId>, Fatal> {
        let mut tags = TagReader::new(&document.options);
        self.enter_ancestors(document, top, &mut tags);
        let source = Arc::clone(&document.store.source);
        let steps: Vec<_> = document.store.walk(top).take(if deep { usize::MAX } else { 1 }).collect();
        let mut scopes = Vec::new();
        for (node, is_entering) in steps {
            if !is_entering {
                tags.namespaces.restore(scopes.pop().unwrap_or_default());
                self.close(document);
                continue;
            }
            let (name, attributes) = document.store.tag_parts(node);
            scopes.push(tags.namespaces.mark());
            tags.read(&mut document.store, &source, name, attributes)?;
            let element = &mut document.store[node];
            element.flags.set(Flags::UNSEARCHED | Flags::NO_SPACE | Flags::PRESERVE | Flags::VERIFIED, false);
            element.set_declaration(None);
            self.open(document, node, &tags.tag)?;
        }
        self.frames.clear();
        self.settle_ids(&mut document.store);
        self.check_unresolved(document);
        Ok(self.offsets.drain(..).map(|offset| offset.content).collect())
    }

    fn enter_ancestors(&mut self, document: &Document, node: NodeId, tags: &mut TagReader) {
        let store = &document.store;
        let ancestors: Vec<_> = store.ancestors(node).collect();
        for &ancestor in ancestors.iter().rev() {
            let kind = store[ancestor].kind;
            let context =
                kind.map_or(if ancestor == NodeId::ROOT { Context::Root } else { Context::Header }, Context::of);
            let has_text_class = kind.is_some_and(|kind| kind.is(Family::Span))
                && store.written(ancestor, Attribute::Textclass).is_some();
            self.push_frame(ancestor, context, has_text_class);
        }
        let bindings: Vec<_> = ancestors.first().into_iter().flat_map(|&parent| store.bindings(parent)).collect();
        bindings.into_iter().rev().for_each(|(prefix, uri)| tags.namespaces.bind(prefix, uri));
    }

    /// Checks what may have gone wrong in `parent` now that a child of this kind has come, gone or changed. It looks at
    /// all children only where a rule needs that, so that filling a large parent takes linear time.
    pub(crate) fn recheck_children(&mut self, document: &mut Document, parent: NodeId, kind: ElementKind) {
        let Some(parent_kind) = document.store[parent].kind else { return };
        if super::children::limit(parent_kind, kind).is_some() {
            self.check_repeats(document, parent, KindSet::EMPTY.with_index(kind as usize));
        }
        if parent_kind.is(Family::Content) {
            self.check_content(document, parent, parent_kind);
        }
        let store = &document.store;
        for holder in [Some(parent), store[parent].parent].into_iter().flatten() {
            match store[holder].kind {
                Some(ElementKind::Correction) => self.check_branches(store, holder),
                Some(kind) if holder == parent || parent_kind.is_role() => self.check_missing(store, holder, kind),
                _ => {}
            }
        }
        let host = if parent_kind.is_correction_or_branch() { store.host(parent) } else { Some(parent) };
        let is_single = kind.max_occurrences_per_set().is_some() || kind == ElementKind::TextContent;
        if let Some(host) = host.filter(|&host| is_single && store[host].flags.has(Flags::COMPOSITE)) {
            self.check_corrected(store, host);
        }
    }

    pub(crate) fn recheck_consistency(&mut self, document: &mut Document, node: NodeId) {
        let element = &document.store[node];
        if element.flags.has(Flags::OWN_TEXT | Flags::COMPOSITE)
            && element.kind.is_some_and(|kind| kind.is(Family::Structure))
        {
            self.check_consistency(document, node);
        }
    }

    /// Checks the offsets of these `t` and `ph` elements, but for those with `ref`, which are references by ID.
    pub(crate) fn recheck_offsets(&mut self, document: &Document, contents: impl Iterator<Item = NodeId>) {
        let store = &document.store;
        let by_place = contents.filter(|&content| store.written(content, Attribute::Ref).is_none());
        self.offsets.extend(by_place.filter_map(|content| Offset::of(store, content)));
        self.offsets.sort_by_cached_key(|offset| offset.reference(store));
        self.check_remaining_offsets(document);
    }
}
