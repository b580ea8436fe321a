//! Finds what the other document has that the base lacks, and where it is to go. Spans are in `spans`.

use std::cell::OnceCell;

use foldhash::HashSet;

use super::{
    known::{Known, Standing, is_subtoken_layer},
    outline::Outlines,
    signature::{Signer, compared_children},
};
use crate::{
    Declaration, TextOptions,
    edit::Slot,
    parts::{
        NoticeKind, classes_of_children, input::Input, is_stand_off, is_structure, notice::Notices,
        transfer::Counterparts,
    },
    spec::{Attribute, ElementKind, rules::ValueType},
    text::{TextExtractor, normalise::comparable},
    tree::{CURRENT, NodeId, Tree},
};

/// The tag of what a second description becomes.
pub(super) const COMMENT: &str = "comment";

/// What becomes of text that the base lacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Texts {
    Brought,
    /// It is only suggested, and structure is left out, so that neither can upset the base's text.
    Suggested,
}

pub(super) struct Plan {
    pub counterparts: Counterparts,
    pub additions: Vec<Addition>,
    /// Elements of the other document, each with an attribute that its counterpart is to get.
    pub attributes: Vec<(NodeId, Attribute)>,
}

/// An element of the other document that is to be copied.
pub(super) struct Addition {
    pub node: NodeId,
    pub place: Place,
    /// For a correction, what it holds that the base has too. The base's own is moved into the copy.
    pub moved: Vec<(NodeId, NodeId)>,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Child(Slot),
    Alternative(Slot),
    Suggestion(Slot),
    /// As a comment, since the parent can have only one of its kind.
    Comment(Slot),
    /// In a layer of this element.
    Layer(NodeId),
    AlternativeLayer(NodeId),
}

pub(super) struct Planner<'a> {
    pub base: &'a Tree,
    pub other: &'a Tree,
    input: &'a Input<'a>,
    texts: Texts,
    notices: &'a mut Notices,
    pub plan: Plan,
    /// For each node that is to be copied, the element of the base that the copy will be in.
    pub destinations: Counterparts,
    /// The layers and alternative layers of the other document that are still to be planned.
    pub layers: Vec<NodeId>,
}

pub(super) fn plan(base: &Tree, input: &Input<'_>, texts: Texts, notices: &mut Notices) -> Plan {
    let (other, outlines) = (input.tree(), Outlines::of(base, input.tree()));
    let plan = Plan { counterparts: outlines.counterparts(), additions: Vec::new(), attributes: Vec::new() };
    let destinations = Counterparts::new(other);
    let mut planner = Planner { base, other, input, texts, notices, plan, destinations, layers: Vec::new() };
    for &(element, _) in &outlines.other.elements {
        match planner.plan.counterparts.get(element) {
            Some(host) => {
                planner.compare_attributes(element, host);
                planner.compare_children(element, host);
            }
            None if planner.destinations.get(element).is_some() => {}
            None => planner.leave_out(element),
        }
    }
    planner.compare_spans(outlines.base.elements.iter().map(|&(element, _)| element));
    planner.plan
}

/// What an element can have only one of: a kind, with its class or set where that counts.
type Single<'t> = (ElementKind, Option<&'t str>);

fn single(tree: &Tree, node: NodeId) -> Option<Single<'_>> {
    let kind = tree[node].kind?;
    if kind.is_text_or_phon() {
        Some((kind, Some(tree.text_class(node))))
    } else if kind.max_occurrences().is_some() {
        Some((kind, None))
    } else if kind.max_occurrences_per_set().is_some() || is_subtoken_layer(tree, node) {
        Some((kind, tree.attribute(node, Attribute::Set)))
    } else {
        None
    }
}

/// The element itself, or for a correction what that holds now.
fn live(tree: &Tree, node: NodeId) -> Vec<NodeId> {
    if !tree.is(node, ElementKind::Correction) {
        return vec![node];
    }
    tree.live_branch(node).map(|branch| tree.live_children(branch).collect()).unwrap_or_default()
}

/// Whether the element is structure, or a correction of structure.
fn is_structural(tree: &Tree, node: NodeId) -> bool {
    is_structure(tree, node)
        || tree.is_correction_or_branch(node) && tree.children(node).any(|child| is_structural(tree, child))
}

pub(super) fn is_span_layer(tree: &Tree, node: NodeId) -> bool {
    is_stand_off(tree, node) && !is_subtoken_layer(tree, node)
}

/// An element of the base that has a counterpart.
struct Host<'t> {
    node: NodeId,
    known: Known,
    singles: HashSet<Single<'t>>,
    classes_of_children: OnceCell<HashSet<&'t str>>,
    /// Text goes before the first child that is none, and an annotation before the first structure or layer.
    after_texts: Option<NodeId>,
    after_annotations: Option<NodeId>,
    /// The child that has the counterpart of the other's latest structure.
    latest_structure: Option<NodeId>,
}

impl<'t> Host<'t> {
    fn new(base: &'t Tree, node: NodeId) -> Self {
        let is_annotation = |&child: &NodeId| !is_structure(base, child) && !is_span_layer(base, child);
        Self {
            node,
            known: Known::of(base, base.children(node).filter(is_annotation)),
            singles: base.live_children(node).filter_map(|child| single(base, child)).collect(),
            classes_of_children: OnceCell::new(),
            after_texts: base.children(node).find(|&child| !base[child].kind.is_some_and(ElementKind::is_text_or_phon)),
            after_annotations: base.children(node).find(|&it| is_structural(base, it) || is_stand_off(base, it)),
            latest_structure: None,
        }
    }

    /// The place for a child that stands as it did among the structure.
    fn slot_in_order(&self, base: &Tree) -> Slot {
        Slot { parent: self.node, before: self.latest_structure.map_or(self.after_annotations, |it| base[it].next) }
    }

    fn slot_for_annotation(&self, base: &Tree, kind: Option<ElementKind>) -> Slot {
        if kind.is_some_and(ElementKind::is_text_or_phon) {
            Slot { parent: self.node, before: self.after_texts }
        } else if base[self.node].kind.is_some_and(ElementKind::ends_as_last_child) {
            // As the last child of a quote, it would take away the space after that.
            Slot { parent: self.node, before: self.after_annotations }
        } else {
            self.slot_in_order(base)
        }
    }
}

impl<'a> Planner<'a> {
    pub(super) fn signature(&self, node: NodeId) -> String {
        Signer { tree: self.other, counterparts: Some(&self.plan.counterparts) }.signature(node)
    }

    pub(super) fn notice(&mut self, kind: NoticeKind, node: NodeId) {
        self.notices.add(kind, self.input, node);
    }

    pub(super) fn add(&mut self, node: NodeId, place: Place, moved: Vec<(NodeId, NodeId)>) {
        let destination = match place {
            Place::Child(slot) | Place::Alternative(slot) | Place::Suggestion(slot) | Place::Comment(slot) => {
                slot.parent
            }
            Place::Layer(holder) | Place::AlternativeLayer(holder) => holder,
        };
        for inner in self.other.subtree(node) {
            self.destinations.set(inner, destination);
        }
        self.plan.additions.push(Addition { node, place, moved });
    }

    /// Takes an annotation and all in it as being one that the base has.
    pub(super) fn agree(&mut self, node: NodeId, counterpart: NodeId) {
        self.pair(node, counterpart);
        let details = [Attribute::Annotator, Attribute::Datetime, Attribute::Confidence, Attribute::Offset];
        let is_lost = |&attribute: &Attribute| {
            let value = self.other.attribute(node, attribute);
            value.is_some() && value != self.base.attribute(counterpart, attribute)
        };
        if details.iter().any(is_lost) {
            self.notice(NoticeKind::Agreement, node);
        }
    }

    fn pair(&mut self, node: NodeId, counterpart: NodeId) {
        if self.plan.counterparts.get(node).is_none() {
            self.plan.counterparts.set(node, counterpart);
            for (child, its) in compared_children(self.other, node).zip(compared_children(self.base, counterpart)) {
                self.pair(child, its);
            }
        }
    }

    /// Counts structure that has no counterpart, and its annotations. Its spans may yet find their words.
    fn leave_out(&mut self, element: NodeId) {
        let other = self.other;
        self.notice(NoticeKind::UnmatchedStructure, element);
        for child in other.children(element).filter(|&child| !is_structure(other, child)) {
            if is_span_layer(other, child) {
                self.layers.push(child);
            } else if !other.is(child, ElementKind::TextContent) || other.text_class(child) != CURRENT {
                self.notice(NoticeKind::UnmatchedAnnotation, child);
            }
        }
    }

    fn compare_attributes(&mut self, element: NodeId, host: NodeId) {
        let (base, other) = (self.base, self.other);
        let own_to_each = [Attribute::Id, Attribute::Set, Attribute::Typegroup, Attribute::XmlSpace, Attribute::Auth];
        for attribute in other.attributes(element).filter_map(|written| Attribute::from_name(written.name)) {
            let (theirs, ours) = (other.attribute(element, attribute), base.attribute(host, attribute));
            if theirs == ours
                || theirs.is_none()
                || own_to_each.contains(&attribute)
                || Declaration::CREDIT.contains(&attribute)
            {
                continue;
            }
            // An ID may differ where its target is the same.
            if ours.is_some() && attribute.rules().value_type == ValueType::Reference {
                let target = theirs.and_then(|id| self.plan.counterparts.get(other.by_id(id)?));
                if target.is_some() && target == ours.and_then(|id| base.by_id(id)) {
                    continue;
                }
            }
            let is_in_same_set = || other.attribute(element, Attribute::Set) == base.attribute(host, Attribute::Set);
            let fits = base[host].kind.is_some_and(|kind| kind.takes(attribute))
                && attribute.xlink_name().is_none()
                && (attribute != Attribute::Class || is_in_same_set());
            if ours.is_none() && fits {
                self.plan.attributes.push((element, attribute));
            } else {
                self.notices.add_named(NoticeKind::AttributeConflict, self.input, element, || attribute.to_string());
            }
        }
    }

    fn compare_children(&mut self, element: NodeId, host: NodeId) {
        let (base, other) = (self.base, self.other);
        let (takes_structure, mut host) = (self.takes_all_structure(element, host), Host::new(base, host));
        for child in other.children(element) {
            if is_span_layer(other, child) {
                self.layers.push(child);
            } else if !is_structural(other, child) {
                self.compare_annotation(child, &mut host);
            } else if takes_structure {
                self.add(child, Place::Child(host.slot_in_order(base)), Vec::new());
            } else {
                self.compare_structure(child, &mut host);
            }
        }
    }

    /// Whether the base has just the text of what the other document has divided further, as into words.
    fn takes_all_structure(&self, element: NodeId, host: NodeId) -> bool {
        let (base, other) = (self.base, self.other);
        let structure = |tree, node| Tree::live_children(tree, node).filter(move |&child| is_structure(tree, child));
        if self.texts == Texts::Suggested || structure(base, host).next().is_some() {
            return false;
        }
        let text = |tree, node| TextExtractor::text_of(tree, TextOptions::new()).text(node).map(|it| comparable(&it));
        structure(other, element).next().is_some()
            && structure(other, element).all(|child| self.can_be_copied_to(child, host))
            && text(base, host) == text(other, element)
    }

    fn can_be_copied_to(&self, structure: NodeId, host: NodeId) -> bool {
        let accepts = self.base[host].kind.zip(self.other[structure].kind).is_some_and(|(host, it)| host.accepts(it));
        accepts && self.other.subtree(structure).all(|node| self.plan.counterparts.get(node).is_none())
    }

    fn compare_structure(&mut self, node: NodeId, host: &mut Host<'_>) {
        let (base, other) = (self.base, self.other);
        let structure: Vec<_> = live(other, node).into_iter().filter(|&it| is_structure(other, it)).collect();
        if other.is(node, ElementKind::Correction) {
            self.compare_structural_correction(node, &structure, host);
        } else if self.texts == Texts::Brought && self.plan.counterparts.get(node).is_none() {
            // What has no text, as a hidden word has not, can be added without changing the base's.
            let has_text = TextExtractor::text_of(other, TextOptions::new()).text(node).is_some();
            if !has_text
                && other[node].kind.is_some_and(|it| it.max_occurrences().is_none())
                && self.can_be_copied_to(node, host.node)
            {
                self.add(node, Place::Child(host.slot_in_order(base)), Vec::new());
            }
        }
        if let Some(counterpart) = structure.last().and_then(|&last| self.plan.counterparts.get(last)) {
            let in_host = base.self_and_ancestors(counterpart).find(|&above| base[above].parent == Some(host.node));
            host.latest_structure = in_host.or(host.latest_structure);
        }
    }

    /// A correction that the base lacks goes around the base's own structure, if that stands together.
    fn compare_structural_correction(&mut self, correction: NodeId, structure: &[NodeId], host: &mut Host<'_>) {
        if let Some(counterpart) = host.known.take(&self.signature(correction), Standing::Settled) {
            return self.agree(correction, counterpart);
        }
        let moved: Vec<_> = structure.iter().filter_map(|&it| Some((it, self.plan.counterparts.get(it)?))).collect();
        let stands_together = moved.windows(2).all(|pair| self.base[pair[0].1].next == Some(pair[1].1));
        let slot = match moved.first() {
            Some(&(_, first)) => self.base[first].parent.map(|parent| Slot { parent, before: Some(first) }),
            None => Some(host.slot_in_order(self.base)),
        };
        match slot {
            Some(slot) if self.texts == Texts::Brought && moved.len() == structure.len() && stands_together => {
                self.add(correction, Place::Child(slot), moved);
                // The structure in it is not copied, so what it holds must find its own way.
                for inner in structure.iter().flat_map(|&it| self.other.subtree(it)) {
                    self.destinations.unset(inner);
                }
            }
            _ => self.notice(NoticeKind::UnmatchedAnnotation, correction),
        }
    }

    fn compare_annotation(&mut self, node: NodeId, host: &mut Host<'a>) {
        let (base, other, kind) = (self.base, self.other, self.other[node].kind);
        if self.is_known(node, &mut host.known, Standing::Settled) || self.is_known_alternative(node, &mut host.known) {
            return;
        }
        if base[host.node].kind.zip(kind).is_some_and(|(host, kind)| !host.accepts(kind)) {
            return self.notice(NoticeKind::UnmatchedAnnotation, node);
        }
        let moved = self.held_by_base(node, &mut host.known, |counterpart| base[counterpart].parent == Some(host.node));
        let freed: HashSet<_> = moved.iter().filter_map(|&(_, counterpart)| single(base, counterpart)).collect();
        let live = live(other, node);
        let is_taken =
            |&it: &NodeId| single(other, it).is_some_and(|it| host.singles.contains(&it) && !freed.contains(&it));
        let clashes = live.iter().any(is_taken) || live.iter().any(|&it| self.upsets_text(it, host, &freed));

        let slot = host.slot_for_annotation(base, kind);
        if !clashes {
            // A correction takes the place of what it corrects.
            let before = moved.first().map(|&(_, counterpart)| counterpart).or(slot.before);
            return self.add_with_moved(node, Place::Child(Slot { before, ..slot }), moved);
        }
        if self.is_known(node, &mut host.known, Standing::Proposed) {
            return;
        }
        let fits_alternative = |&it: &NodeId| other[it].kind.is_none_or(|kind| ElementKind::Alternative.accepts(kind));
        let place = match kind {
            Some(kind) if kind.is_text_or_phon() => Place::Suggestion(Slot { before: host.after_annotations, ..slot }),
            Some(kind) if kind.holds_content() => {
                // An earlier merge may have made it a comment already.
                if host.known.take(&self.signature(node).replacen(kind.tag(), COMMENT, 1), Standing::Settled).is_some()
                {
                    return;
                }
                Place::Comment(slot)
            }
            _ if live.iter().all(fits_alternative) => Place::Alternative(slot),
            _ => return self.notice(NoticeKind::UnmatchedAnnotation, node),
        };
        self.notice(NoticeKind::Disagreement, node);
        self.add(node, place, Vec::new());
    }

    pub(super) fn add_with_moved(&mut self, node: NodeId, place: Place, moved: Vec<(NodeId, NodeId)>) {
        for &(held, counterpart) in &moved {
            self.agree(held, counterpart);
        }
        self.add(node, place, moved);
    }

    /// Whether the base has the annotation with this standing, in which case the two are paired.
    pub(super) fn is_known(&mut self, node: NodeId, known: &mut Known, standing: Standing) -> bool {
        let counterpart = known.take(&self.signature(node), standing);
        counterpart.inspect(|&counterpart| self.agree(node, counterpart)).is_some()
    }

    /// Whether `node` is an alternative that holds just one annotation, which the base has.
    fn is_known_alternative(&mut self, node: NodeId, known: &mut Known) -> bool {
        let other = self.other;
        match other[node].first_child {
            Some(child) if other.is(node, ElementKind::Alternative) && other[child].next.is_none() => {
                self.is_known(child, known, Standing::Proposed) || self.is_known(child, known, Standing::Settled)
            }
            _ => false,
        }
    }

    /// What a correction has as its new, current or original annotations and the base has too, where that can be moved.
    pub(super) fn held_by_base(
        &self,
        correction: NodeId,
        known: &mut Known,
        can_move: impl Fn(NodeId) -> bool,
    ) -> Vec<(NodeId, NodeId)> {
        let other = self.other;
        if !other.is(correction, ElementKind::Correction) {
            return Vec::new();
        }
        let mut held = live(other, correction);
        // The base's text stays what it is, so it cannot become an original.
        let originals =
            other.child_of_kind(correction, ElementKind::Original).into_iter().flat_map(|it| other.live_children(it));
        held.extend(originals.filter(|&it| !other[it].kind.is_some_and(ElementKind::is_text_or_phon)));
        let pairs =
            held.into_iter().filter_map(|node| Some((node, known.take(&self.signature(node), Standing::Settled)?)));
        pairs.filter(|&(_, counterpart)| can_move(counterpart)).collect()
    }

    /// Whether a `t` cannot become the text of `host`, since the children of that say otherwise.
    fn upsets_text(&self, node: NodeId, host: &Host<'a>, freed: &HashSet<Single<'_>>) -> bool {
        let is_moved = single(self.other, node).is_some_and(|it| freed.contains(&it));
        if !self.other.is(node, ElementKind::TextContent) || is_moved {
            return false;
        }
        let (class, mut children) = (self.other.text_class(node), String::new());
        if host.classes_of_children.get_or_init(|| classes_of_children(self.base, host.node)).contains(class) {
            TextExtractor::for_consistency(self.base, class).append_children(host.node, &mut children);
        }
        let own = || comparable(&TextExtractor::for_consistency(self.other, class).content(node));
        self.texts == Texts::Suggested || !children.trim().is_empty() && comparable(&children) != own()
    }
}
