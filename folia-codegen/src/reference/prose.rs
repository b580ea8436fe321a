//! Reads the prose of a spec: paragraphs and `- ` lists of plain text, with code between backticks.

use super::{Block, Inline, Item, Line, Target};
use crate::model::Model;

pub(crate) fn blocks(model: &Model, text: &str) -> Vec<Block> {
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    let mut blocks = Vec::new();
    for paragraph in lines.split(|line| line.is_empty()) {
        let (mut opening, mut items) = (None, Vec::new());
        for part in paragraph.chunk_by(|_, next| !next.starts_with("- ")).map(|part| part.join(" ")) {
            match part.strip_prefix("- ") {
                Some(item) => items.push(Item::from(line(model, item))),
                None => opening = Some(Block::Paragraph(line(model, &part))),
            }
        }
        blocks.extend(opening.into_iter().chain((!items.is_empty()).then_some(Block::List(items))));
    }
    blocks
}

/// Code that is just a tag, such as `<w>`, links to that element.
pub(crate) fn line(model: &Model, text: &str) -> Line {
    let text = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
    let (mut line, mut rest) = (Vec::new(), text.as_str());
    while let Some((before, after)) = rest.split_once('`')
        && let Some((code, after)) = after.split_once('`')
    {
        let tag = code.strip_prefix('<').and_then(|code| code.strip_suffix('>'));
        let element = tag.and_then(|tag| model.elements.iter().position(|it| it.tag == tag.trim_end_matches('/')));
        line.extend([
            Inline::text(before),
            Inline { target: element.map(Target::Element), ..Inline::code(code.trim()) },
        ]);
        rest = after;
    }
    line.push(Inline::text(rest));
    line.retain(|inline| !inline.text.is_empty());
    line
}
