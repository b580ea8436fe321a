//! Builds the FoLiA for one sentence of CoNLL-U.

use folia_core::{
    Builder, Document, Element, Error, Handle,
    elements::{Comment, LemmaAnnotation, PosAnnotation},
    spec::{Attribute, ElementKind},
};

use super::{
    graphs::{Edge, Graphs},
    plain::has_visible_characters,
};
use crate::conllu::{
    self,
    reader::{BLANK, DEPREL, FEATS, FORM, Id, LEMMA, MISC, Row, Sentence, UPOS, XPOS},
};

pub(super) fn with_id(element: Builder, id: Option<&str>) -> Builder {
    id.into_iter().fold(element, |element, id| element.attribute(Attribute::Id, id))
}

pub(super) fn append(
    document: &mut Document,
    parent: Handle,
    id: Option<&str>,
    sentence: &Sentence<'_>,
) -> Result<(), Error> {
    let (rows, graphs) = (&sentence.rows[..], Graphs::of(&sentence.rows));
    let comments = sentence.comments.iter().map(|line| comment(line));
    let builder = with_id(Builder::new(ElementKind::Sentence), id).children(comments).children(tokens(rows, &graphs));
    let added = document.append(parent, builder)?;

    let nodes = handles(document, added, |kind| {
        matches!(kind, ElementKind::Word | ElementKind::Hiddenword | ElementKind::Morpheme)
    });
    let text_line = keep_forms(document, rows, &nodes)?;
    let comments = handles(document, added, |kind| kind == ElementKind::Comment);
    if let Some((&comment, _)) = comments.iter().zip(&sentence.comments).find(|(_, line)| **line == text_line) {
        document.set_attribute(comment, Attribute::N, conllu::TEXT_COMMENT)?;
    }
    for (set, edges) in [(conllu::DEPENDENCY_SET, &graphs.basic.edges), (conllu::ENHANCED_SET, &graphs.enhanced.edges)]
    {
        if !edges.is_empty() {
            let dependencies = edges.iter().map(|edge| dependency(set, edge, &nodes));
            document.append(added, Builder::new(ElementKind::DependenciesLayer).children(dependencies))?;
        }
    }
    Ok(())
}

fn handles(document: &Document, top: Handle, is_wanted: impl Fn(ElementKind) -> bool) -> Vec<Handle> {
    let inside = document.get(top).into_iter().flat_map(|top| top.select::<Element<'_>>());
    inside.filter(|element| is_wanted(element.kind())).map(Element::handle).collect()
}

/// How a value comes out in a column.
fn written(value: &str) -> String {
    let mut out = String::new();
    conllu::push_value(value, &mut out);
    out
}

/// Keeps the forms that FoLiA's normalising of text would change. Gives the `# text` line that the words make.
fn keep_forms(document: &mut Document, rows: &[Row<'_>], nodes: &[Handle]) -> Result<String, Error> {
    let (mut line, mut space) = (conllu::TEXT_PREFIX.to_owned(), "");
    for (row, &handle) in rows.iter().zip(nodes) {
        let Some(node) = document.get(handle) else { continue };
        let form = written(&node.text());
        if node.kind() == ElementKind::Word {
            line.extend([std::mem::replace(&mut space, if has_space_after(row) { " " } else { "" }), &form]);
        }
        if form != row.columns[FORM] {
            document.add_feature(handle, &conllu::verbatim_subset(FORM), row.columns[FORM])?;
        }
    }
    Ok(line)
}

/// A comment loses its `# `. One that starts in another way is kept whole.
fn comment(line: &str) -> Builder<Comment<'static>> {
    let content = line.strip_prefix("# ").filter(|rest| has_visible_characters(rest) && !rest.starts_with('#'));
    Comment::builder().content(content.unwrap_or(line))
}

fn has_space_after(row: &Row<'_>) -> bool {
    !row.columns[MISC].split('|').any(|item| item.trim() == conllu::NO_SPACE)
}

/// The children of the sentence, which hold one element for each row, in order.
fn tokens(rows: &[Row<'_>], graphs: &Graphs<'_>) -> Vec<Builder> {
    let (mut tokens, mut rows) = (Vec::new(), rows.iter().enumerate());
    while let Some((index, row)) = rows.next() {
        let kind = if let Id::Empty(..) = row.id { ElementKind::Hiddenword } else { ElementKind::Word };
        let mut token = node(kind, row, graphs.verbatim(index, row));
        if let Id::Range(_, last) = row.id {
            let mut parts = Builder::new(ElementKind::MorphologyLayer);
            for (index, row) in rows.by_ref() {
                let class = if let Id::Empty(..) = row.id { conllu::EMPTY_PART } else { conllu::WORD_PART };
                let part = node(ElementKind::Morpheme, row, graphs.verbatim(index, row));
                parts =
                    parts.child(part.attribute(Attribute::Set, conllu::PART_SET).attribute(Attribute::Class, class));
                if row.id == Id::Word(last) {
                    break;
                }
            }
            token = token.child(parts);
        }
        tokens.push(token);
    }
    tokens
}

/// `verbatim` lists the columns that are already known not to come back from the annotation.
fn node(kind: ElementKind, row: &Row<'_>, mut verbatim: Vec<usize>) -> Builder {
    let value = |column: usize| Some(row.columns[column]).filter(|&value| value != BLANK);
    let (mut node, form) = (Builder::new(kind), row.columns[FORM]);
    // An underscore in running text is a word like any other.
    if has_visible_characters(form) && (form != BLANK || kind == ElementKind::Word) {
        node = node.text(form);
    }
    let mut features = features(row.columns[FEATS]);
    let has_tag = value(UPOS).or(value(XPOS)).is_some();
    let mut made = String::new();
    conllu::push_features(&mut if has_tag { features.clone() } else { Vec::new() }, &mut made);
    verbatim.extend((made != row.columns[FEATS]).then_some(FEATS));
    for (tag, set) in [(value(UPOS), conllu::UPOS_SET), (value(XPOS), conllu::XPOS_SET)] {
        let pos = tag.map(|tag| PosAnnotation::builder(tag).set(set));
        node =
            node.children(pos.map(|pos| features.drain(..).fold(pos, |pos, (name, value)| pos.feature(name, value))));
    }
    node = node.children(value(LEMMA).map(|lemma| LemmaAnnotation::builder(lemma).set(conllu::LEMMA_SET)));
    let is_changed =
        |&column: &usize| row.columns[column].contains(' ') && written(row.columns[column]) != row.columns[column];
    verbatim.extend([LEMMA, UPOS, XPOS, DEPREL].into_iter().filter(is_changed));

    let is_unspaced = kind == ElementKind::Word && !has_space_after(row);
    if is_unspaced {
        node = node.attribute(Attribute::Space, "no");
    }
    verbatim.extend((row.columns[MISC] != if is_unspaced { conllu::NO_SPACE } else { BLANK }).then_some(MISC));
    verbatim.sort_unstable();
    verbatim.dedup();
    verbatim.into_iter().fold(node, |node, column| node.feature(conllu::verbatim_subset(column), row.columns[column]))
}

/// Each name in FEATS with each of its values.
fn features(column: &str) -> Vec<(&str, &str)> {
    let named = column.split('|').filter_map(|item| item.split_once('='));
    let pairs = named.flat_map(|(name, values)| values.split(',').map(move |value| (name, value)));
    pairs.filter(|(name, value)| !name.is_empty() && !value.is_empty()).collect()
}

fn dependency(set: &str, edge: &Edge<'_>, nodes: &[Handle]) -> Builder {
    let roles = [(ElementKind::Headspan, edge.head), (ElementKind::DependencyDependent, edge.dependent)];
    let roles = roles.map(|(role, row)| Builder::new(role).words::<Element<'_>>(nodes.get(row)));
    let dependency = Builder::new(ElementKind::Dependency).attribute(Attribute::Set, set).children(roles);
    if edge.relation == BLANK { dependency } else { dependency.attribute(Attribute::Class, edge.relation) }
}
