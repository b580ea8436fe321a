//! JSON Lines: an object for each sentence.

use std::{
    borrow::Cow,
    collections::BTreeMap,
    io::{self, Write},
};

use folia_core::{
    Element,
    spec::{AnnotationType, Attribute, Category, ElementKind},
};
use serde::Serialize;

use super::{
    Context, Writer, has_space_after,
    piece::{Passage, Piece, Role},
    sets::Several,
};

#[derive(Serialize)]
struct Token<'d> {
    id: Option<&'d str>,
    text: Option<Cow<'d, str>>,
    start: Option<usize>,
    end: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    phon: Option<Cow<'d, str>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    hidden: bool,
    annotations: Vec<Annotation<'d>>,
}

#[derive(Serialize)]
struct Annotation<'d> {
    #[serde(rename = "type")]
    name: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    set: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    confidence: Option<f64>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    features: BTreeMap<&'d str, Values<'d>>,
}

/// The classes of the features in one subset. A single one is written without a list.
#[derive(Default)]
struct Values<'d>(Vec<&'d str>);

impl Serialize for Values<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let [only] = self.0[..] { only.serialize(serializer) } else { self.0.serialize(serializer) }
    }
}

/// A span, or a role in one.
#[derive(Serialize)]
struct Span<'d> {
    #[serde(flatten)]
    annotation: Annotation<'d>,
    text: Option<Cow<'d, str>>,
    /// Indices among the tokens of this line.
    tokens: Vec<usize>,
    /// The IDs of its words on other lines.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    elsewhere: Vec<&'d str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    annotations: Vec<Annotation<'d>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    roles: Vec<Span<'d>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    spans: Vec<Span<'d>>,
}

impl<'d> Annotation<'d> {
    fn of(element: Element<'d>) -> Self {
        let kind = element.kind();
        let own_type = kind.annotation_type().filter(|_| !kind.is_role());
        let mut features = BTreeMap::<_, Values<'_>>::new();
        element.features().for_each(|(subset, class)| features.entry(subset).or_default().0.push(class));
        Self {
            name: own_type.map_or(kind.tag(), AnnotationType::name),
            id: element.xml_id(),
            set: own_type.and_then(|_| element.attribute(Attribute::Set)),
            class: element.written_attribute(Attribute::Class),
            confidence: element.written_attribute(Attribute::Confidence).and_then(|it| it.trim().parse().ok()),
            features,
        }
    }

    fn all_of(owner: Element<'d>, context: &Context<'_>) -> Vec<Self> {
        owner.annotations::<Element<'_>>().filter(|&it| context.sets.takes(it)).map(Self::of).collect()
    }
}

/// Finds each token in its sentence's text, after the one before.
struct Aligner<'t> {
    rest: &'t str,
    characters: usize,
}

impl Aligner<'_> {
    fn find(&mut self, token: &str) -> Option<(usize, usize)> {
        // After a miss nothing is found, so that no text is searched twice.
        let (before, after) = std::mem::take(&mut self.rest).split_once(token)?;
        let start = self.characters + before.chars().count();
        (self.rest, self.characters) = (after, start + token.chars().count());
        Some((start, self.characters))
    }
}

/// The line that is being made. A run of words reaches it a word at a time, so its lists are kept as JSON.
#[derive(Default)]
struct Line {
    /// The fields before the text.
    start: Vec<u8>,
    text: String,
    characters: usize,
    needs_space: bool,
    token_count: usize,
    tokens: Vec<u8>,
    annotations: Vec<u8>,
    spans: Vec<u8>,
}

fn push_item(item: &impl Serialize, list: &mut Vec<u8>) -> io::Result<()> {
    if !list.is_empty() {
        list.push(b',');
    }
    Ok(serde_json::to_writer(list, item)?)
}

impl Line {
    /// Adds a word to the text of a run, and gives its offsets.
    fn append(&mut self, word: Element<'_>, text: &str) -> (usize, usize) {
        let needs_space = std::mem::replace(&mut self.needs_space, has_space_after(word));
        self.text.extend([if needs_space { " " } else { "" }, text]);
        let start = self.characters + usize::from(needs_space);
        self.characters = start + text.chars().count();
        (start, self.characters)
    }
}

#[derive(Default)]
pub(super) struct Jsonl {
    line: Line,
    /// For each span of the piece, its first token and its index, in that order.
    spans: Vec<(usize, usize)>,
}

/// `first` is the number that the passage's first token has in its line.
fn span<'d>(
    element: Element<'d>,
    piece: &Piece<'d>,
    passage: &Passage<'_>,
    first: usize,
    context: &Context<'_>,
) -> Span<'d> {
    let (here, elsewhere): (Vec<_>, Vec<_>) =
        piece.covered(element).into_iter().partition(|it| passage.tokens.contains(it));
    let inner = |is_wanted: fn(ElementKind) -> bool| {
        let children = element.live_children().filter(|child| is_wanted(child.kind()));
        children.map(|child| span(child, piece, passage, first, context)).collect()
    };
    Span {
        annotation: Annotation::of(element),
        text: element.text_with(context.text),
        tokens: here.into_iter().map(|token| first + token - passage.tokens.start).collect(),
        elsewhere: elsewhere.into_iter().filter_map(|token| piece.tokens[token].element.xml_id()).collect(),
        annotations: Annotation::all_of(element, context),
        roles: inner(ElementKind::is_role),
        spans: inner(|kind| !kind.is_role() && kind.category() == Some(Category::Span)),
    }
}

impl Writer for Jsonl {
    fn carries(&self, of: AnnotationType) -> Option<Several> {
        use AnnotationType::{Hiddentoken, Paragraph, Phon, Sentence, Text, Token, Utterance};
        let is_carried = matches!(of.category(), Category::Inline | Category::Span)
            || matches!(of, Text | Phon | Token | Hiddentoken | Sentence | Utterance | Paragraph);
        is_carried.then_some(Several::All)
    }

    fn reads(&self, kind: ElementKind) -> bool {
        matches!(kind, ElementKind::Word | ElementKind::Hiddenword | ElementKind::Sentence | ElementKind::Utterance)
            || kind.category() == Some(Category::Span)
            || kind.is_role()
    }

    fn needs_words(&self) -> bool {
        false
    }

    fn prepare(&mut self, piece: &Piece<'_>, context: &mut Context<'_>) {
        self.spans.clear();
        for (index, &span) in piece.spans.iter().enumerate().filter(|&(_, &span)| context.sets.takes(span)) {
            match span.words().find_map(|word| piece.position(word)) {
                Some(first) => self.spans.push((first, index)),
                None => context.losses.note_unplaced(span),
            }
        }
        self.spans.sort_unstable();
    }

    fn start(&mut self, context: &Context<'_>) -> io::Result<()> {
        let (place, start) = (&context.place, &mut self.line.start);
        let paragraph = Some(&*place.paragraph).filter(|name| !name.is_empty());
        for (key, value) in [("file", Some(context.file)), ("id", Some(&place.sentence)), ("paragraph", paragraph)] {
            write!(start, "\"{key}\":")?;
            serde_json::to_writer(&mut *start, &value)?;
            start.push(b',');
        }
        Ok(())
    }

    fn add(
        &mut self,
        piece: &Piece<'_>,
        passage: &Passage<'_>,
        context: &Context<'_>,
        _: &mut dyn Write,
    ) -> io::Result<()> {
        let line = &mut self.line;
        let own_text = if passage.is_run { None } else { passage.holder.text_with(context.text) };
        let mut aligner = Aligner { rest: own_text.as_deref().unwrap_or_default(), characters: 0 };
        if !passage.is_run {
            line.text.push_str(aligner.rest);
            Annotation::all_of(passage.holder, context)
                .iter()
                .try_for_each(|it| push_item(it, &mut line.annotations))?;
        }
        for token in &piece.tokens[passage.tokens.clone()] {
            let (word, hidden) = (token.element, token.role == Role::Hidden);
            let text = word.text_with(context.text);
            let shown = text.as_deref().filter(|_| !hidden);
            let offsets =
                shown.and_then(|it| if passage.is_run { Some(line.append(word, it)) } else { aligner.find(it) });
            let (start, end) = offsets.unzip();
            let (id, class) = (word.xml_id(), word.written_attribute(Attribute::Class));
            let (phon, annotations) =
                (Some(word.phon()).filter(|it| !it.is_empty()), Annotation::all_of(word, context));
            push_item(&Token { id, text, start, end, class, phon, hidden, annotations }, &mut line.tokens)?;
        }

        let [from, to] =
            [passage.tokens.start, passage.tokens.end].map(|at| self.spans.partition_point(|it| it.0 < at));
        let own = &mut self.spans[from..to];
        // Later passages search only past these, so they can go back into the order of the document.
        own.sort_unstable_by_key(|&(_, index)| index);
        for &(_, index) in &*own {
            push_item(&span(piece.spans[index], piece, passage, line.token_count, context), &mut line.spans)?;
        }
        line.token_count += passage.tokens.len();
        Ok(())
    }

    fn end(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let Line { start, text, tokens, annotations, spans, .. } = std::mem::take(&mut self.line);
        let text = serde_json::to_vec(&text)?;
        let parts: [&[u8]; 11] = [
            b"{",
            &start,
            b"\"text\":",
            &text,
            b",\"tokens\":[",
            &tokens,
            b"],\"annotations\":[",
            &annotations,
            b"],\"spans\":[",
            &spans,
            b"]}\n",
        ];
        parts.iter().try_for_each(|part| out.write_all(part))
    }
}
