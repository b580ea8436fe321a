//! Matches the structure of two documents by the stretch of text that each element covers.
//!
//! Whitespace is left out of that text, so that documents which are tokenised differently can still be compared.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use crate::{
    Code, Error, ErrorKind, TextOptions,
    diagnostic::{Message, wording::quoted},
    parts::{CombineError, input::Input, is_structure, transfer::Counterparts},
    spec::ElementKind,
    text::{TextExtractor, normalise::comparable},
    tree::{CURRENT, NodeId, Tree},
};

/// The structure that counts, and its text.
pub(super) struct Outline {
    text: String,
    /// Each element with its stretch of the text, in document order.
    pub elements: Vec<(NodeId, Range<usize>)>,
    /// Each `t` or `ph` that the text is from, after where it starts there.
    contents: Vec<(usize, NodeId)>,
}

impl Outline {
    fn of(extractor: &TextExtractor<'_, '_>) -> Self {
        let mut outline = Self { text: String::new(), elements: Vec::new(), contents: Vec::new() };
        for body in extractor.tree.bodies() {
            outline.add(extractor, body);
        }
        outline
    }

    fn add(&mut self, extractor: &TextExtractor<'_, '_>, node: NodeId) {
        let (tree, start, index) = (extractor.tree, self.text.len(), self.elements.len());
        self.elements.push((node, start..start));
        for child in tree.live_children(node).filter(|&child| is_structure(tree, child)) {
            self.add(extractor, child);
        }
        if self.text.len() == start
            && tree[node].kind.is_some_and(|kind| extractor.reads(kind))
            && let Some(own) = extractor.own(node)
        {
            self.contents.push((start, own));
            self.text.extend(comparable(&extractor.content(own)).split(' '));
        }
        self.elements[index].1.end = self.text.len();
    }

    /// Says what the document has at a position in the text.
    fn word_at(&self, position: usize, extractor: &TextExtractor<'_, '_>) -> Option<(NodeId, String)> {
        if position >= self.text.len() {
            return None;
        }
        let &(mut start, content) = self.contents[..self.contents.partition_point(|&(at, _)| at <= position)].last()?;
        let text = comparable(&extractor.content(content));
        let word = text.split(' ').find(|word| {
            start += word.len();
            start > position
        })?;
        Some((content, word.to_owned()))
    }
}

pub(super) struct Outlines<'d> {
    pub base: Outline,
    pub other: Outline,
    extractors: [TextExtractor<'d, 'd>; 2],
}

impl<'d> Outlines<'d> {
    /// The text is the current one, or if a document has none, the first other class or phonetic content that both have.
    pub(super) fn of(base: &'d Tree, other: &'d Tree) -> Self {
        let in_class = |(kind, class): (ElementKind, &'d str)| {
            let extractors = [base, other].map(|tree| TextExtractor::new(tree, kind, TextOptions::new().class(class)));
            Self { base: Outline::of(&extractors[0]), other: Outline::of(&extractors[1]), extractors }
        };
        let current = in_class((ElementKind::TextContent, CURRENT));
        if !current.base.text.is_empty() && !current.other.text.is_empty() {
            return current;
        }
        let of_other: HashSet<_> = classes(other).collect();
        classes(base).find(|class| of_other.contains(class)).map_or(current, in_class)
    }

    /// Refuses another text by its first difference.
    pub(super) fn expect_same_text(&self, base: &Input<'_>, other: &Input<'_>) -> Result<(), CombineError> {
        if self.base.text == self.other.text {
            return Ok(());
        }
        let position = self.base.text.bytes().zip(self.other.text.bytes()).take_while(|(a, b)| a == b).count();
        let mut sides =
            [self.base.word_at(position, &self.extractors[0]), self.other.word_at(position, &self.extractors[1])];
        // Where one word is the start of the other, as `sail` is of `sails`, the difference seems to be a word later.
        let earlier = position.checked_sub(1).map(|position| {
            [self.base.word_at(position, &self.extractors[0]), self.other.word_at(position, &self.extractors[1])]
        });
        if let Some([Some(ours), Some(theirs)]) =
            earlier.filter(|[a, b]| a.as_ref().map(|it| &it.1) != b.as_ref().map(|it| &it.1))
        {
            sides = [Some(ours), Some(theirs)];
        }
        let [ours, theirs] =
            sides.each_ref().map(|side| side.as_ref().map_or("no more text".to_owned(), |it| quoted(&it.1)));
        let error = |input: &Input<'_>, outline: &Outline, side: &Option<(NodeId, String)>, message: String| {
            let last = outline.contents.last().map(|&(_, content)| content);
            let node = side.as_ref().map(|&(content, _)| content).or(last).unwrap_or(NodeId::ROOT);
            let tree = &input.given.tree;
            let message = Message::new(tree.start_tag(input.given_node(node)), message);
            Error::of_message(ErrorKind::Refused, Code::DifferentText, &message, &tree.source)
        };
        let in_other = format!("this is another text: it has {theirs} where the base has {ours}");
        Err(CombineError::in_input(other.number, error(other, &self.other, &sides[1], in_other))
            .against(base.number, error(base, &self.base, &sides[0], format!("the base has {ours} here"))))
    }

    /// Elements match if they are of one kind and cover the same text. Among several of those, the ID decides, and
    /// else the order.
    pub(super) fn counterparts(&self) -> Counterparts {
        let [base, other] = self.extractors.map(|extractor| extractor.tree);
        // A `speech` is the counterpart of a `text`.
        let key = |tree: &Tree, (node, range): &(NodeId, Range<usize>)| {
            (tree[*node].kind.filter(|kind| !kind.rules().body), range.clone())
        };
        let mut counterparts = Counterparts::new(other);
        let mut free: HashMap<_, _> = self.base.elements.iter().map(|it| (it.0, key(base, it))).collect();
        for element in &self.other.elements {
            if let Some(namesake) = other.id_of(element.0).and_then(|id| base.by_id(id))
                && free.get(&namesake) == Some(&key(other, element))
            {
                free.remove(&namesake);
                counterparts.set(element.0, namesake);
            }
        }
        let mut by_key: HashMap<_, Vec<_>> = HashMap::default();
        for (node, _) in self.base.elements.iter().rev() {
            if let Some(key) = free.remove(node) {
                by_key.entry(key).or_default().push(*node);
            }
        }
        for element in &self.other.elements {
            if counterparts.get(element.0).is_none()
                && let Some(counterpart) = by_key.get_mut(&key(other, element)).and_then(Vec::pop)
            {
                counterparts.set(element.0, counterpart);
            }
        }
        counterparts
    }
}

/// The kind and class of each `t` and `ph` of structure.
fn classes(tree: &Tree) -> impl Iterator<Item = (ElementKind, &str)> {
    tree.subtree(NodeId::ROOT).filter_map(|node| {
        let kind = tree[node].kind.filter(|kind| kind.is_text_or_phon())?;
        is_structure(tree, tree.host(node)?).then(|| (kind, tree.text_class(node)))
    })
}
