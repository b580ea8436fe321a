//! Turns dependencies, which join groups of words, into CoNLL-U's edges between single words.

use folia_core::{Element, spec::ElementKind};

use super::{
    Context,
    piece::{Piece, Role},
    sets::declaration_index,
};

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub head: usize,
    /// The index of its dependency among the piece's spans; none where it only holds a group of words together.
    pub span: Option<usize>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub edge: Option<Edge>,
    pub governs: bool,
    pub governs_enhanced: bool,
}

/// The declarations of the dependencies for HEAD and for DEPS.
#[derive(Clone, Copy)]
pub(super) struct DependencySets {
    /// None takes all that are not enhanced.
    pub basic: Option<usize>,
    pub enhanced: Option<usize>,
}

#[derive(Default)]
pub(super) struct Trees {
    /// By token; empty if the piece has no dependencies.
    nodes: Vec<Node>,
    /// The edges for DEPS, sorted by their dependent: enhanced ones, and those that do not fit in a tree.
    further: Vec<(usize, Edge)>,
}

/// Fills `tokens` with the words of a role.
fn words_of<'d>(dependency: Element<'d>, role: ElementKind, piece: &Piece<'d>, tokens: &mut Vec<usize>) {
    tokens.clear();
    if let Some(role) = dependency.children().find(|child| child.kind() == role) {
        role.words().for_each(|word| tokens.extend(piece.position(word)));
    }
    tokens.dedup();
}

impl Trees {
    pub(super) fn build(&mut self, piece: &Piece<'_>, sets: DependencySets, context: &mut Context<'_>) {
        self.nodes.clear();
        self.further.clear();
        self.nodes.resize(if piece.spans.is_empty() { 0 } else { piece.tokens.len() }, Node::default());
        let (mut heads, mut dependents, mut groups) = (Vec::new(), Vec::new(), Vec::new());
        for (index, &span) in piece.spans.iter().enumerate() {
            let declaration = declaration_index(span);
            let is_enhanced = sets.enhanced.is_some() && declaration == sets.enhanced;
            if !(is_enhanced || context.sets.takes(span) && sets.basic.is_none_or(|it| Some(it) == declaration)) {
                continue;
            }
            words_of(span, ElementKind::Headspan, piece, &mut heads);
            words_of(span, ElementKind::DependencyDependent, piece, &mut dependents);
            match heads.first().zip(dependents.first()).filter(|&(&head, &dependent)| can_join(piece, head, dependent))
            {
                Some((&head, &dependent)) => self.add(piece, dependent, Edge { head, span: Some(index) }, is_enhanced),
                None => context.losses.note_unplaced(span),
            }
            for group in [&heads, &dependents].into_iter().filter(|_| !is_enhanced) {
                groups.extend(group.iter().skip(1).map(|&word| (group[0], word)));
            }
        }
        // The first word stands for its group, and takes those of the others that have no head of their own.
        for (head, word) in groups {
            let is_free = self.nodes[word].edge.is_none() && self.nodes[head].edge.is_none_or(|edge| edge.head != word);
            if is_free && can_join(piece, head, word) && is_in_tree(piece, head) && is_in_tree(piece, word) {
                self.add(piece, word, Edge { head, span: None }, false);
            }
        }
        self.further.sort_by_key(|&(dependent, _)| dependent);
    }

    fn add(&mut self, piece: &Piece<'_>, dependent: usize, edge: Edge, is_enhanced: bool) {
        let fits = is_in_tree(piece, edge.head) && is_in_tree(piece, dependent) && self.nodes[dependent].edge.is_none();
        if fits && !is_enhanced {
            self.nodes[dependent].edge = Some(edge);
            self.nodes[edge.head].governs = true;
        } else {
            self.further.push((dependent, edge));
            self.nodes[edge.head].governs_enhanced |= is_enhanced;
        }
    }

    pub(super) fn node(&self, token: usize) -> Node {
        self.nodes.get(token).copied().unwrap_or_default()
    }

    pub(super) fn further(&self, token: usize) -> &[(usize, Edge)] {
        let later = &self.further[self.further.partition_point(|&(dependent, _)| dependent < token)..];
        &later[..later.iter().take_while(|&&(dependent, _)| dependent == token).count()]
    }
}

fn is_in_tree(piece: &Piece<'_>, token: usize) -> bool {
    matches!(piece.tokens[token].role, Role::Word | Role::Part)
}

fn can_join(piece: &Piece<'_>, head: usize, dependent: usize) -> bool {
    let is_node = |token: usize| piece.tokens[token].role != Role::Multiword;
    head != dependent
        && is_node(head)
        && is_node(dependent)
        && piece.passages[piece.passage_of(head)].tokens.contains(&dependent)
}
