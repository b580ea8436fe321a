//! The tokens that are neither tags nor plain text: references, CDATA, declarations and processing instructions.

use std::ops::Range;

use quick_xml::events::Event;

use super::{Parser, malformed};
use crate::{
    error::FatalError,
    input::too_large,
    source::Span,
    tree::Tree,
    xml::{
        chars::{is_ncname, is_space},
        declaration, doctype,
        entities::ReferenceError,
    },
};

impl Parser {
    /// Handles all but tags and text. Gives `false` for a reference to an entity that holds elements.
    #[cold]
    pub(super) fn rare_token(&mut self, tree: &mut Tree, event: &Event<'_>, end: usize) -> Result<bool, FatalError> {
        let source = &*tree.source;
        let space = source.as_bytes()[self.position..end].iter().take_while(|&&byte| is_space(byte)).count();
        let span = Span::new(self.position + space, end);
        let is_blank = |text: &str| !self.open.is_empty() && text.bytes().all(is_space);
        match event {
            Event::GeneralRef(name) => {
                let (mut expander, mut text) = (tree.entities.expander(self.tags.entity_budget), String::new());
                match expander.reference(name, &mut text) {
                    Err(ReferenceError::Markup(_)) if !self.open.is_empty() => return Ok(false),
                    result => result.map_err(|error| malformed::reference(error, span, &self.tags.options))?,
                }
                self.tags.entity_budget = expander.budget;
                if !is_blank(&text) {
                    self.characters(tree, span)?;
                }
            }
            Event::CData(data) if !is_blank(data) => self.characters(tree, span)?,
            Event::Decl(_) if ["", "\u{feff}"].contains(&&source[..span.start as usize]) => {
                declaration::check(source).map_err(|error| malformed::syntax(source, &error))?;
            }
            Event::Decl(_) => return Err(malformed::late_declaration(source, span)),
            Event::PI(instruction)
                if !is_ncname(instruction.target()) || instruction.target().eq_ignore_ascii_case("xml") =>
            {
                return Err(malformed::at(span, "a processing instruction must start with a name other than `xml`"));
            }
            Event::DocType(_) if self.has_doctype || !tree.nodes.is_empty() => {
                return Err(malformed::at(span, "a document has one DOCTYPE at most, before its root"));
            }
            Event::DocType(_) => {
                tree.entities = doctype::read(source, span).map_err(|error| malformed::syntax(source, &error))?;
                self.has_doctype = true;
            }
            _ => {}
        }
        Ok(true)
    }

    /// Nodes can only point at the source, so the entities in the rest of it are replaced by what they hold.
    #[cold]
    pub(super) fn write_out_entities(&mut self, tree: &mut Tree) -> Result<(), FatalError> {
        let (rest, mut expanded) = (&tree.source[self.position..], String::new());
        let mut expander = tree.entities.expander(self.tags.entity_budget);
        let start = self.position + rest.find('&').unwrap_or(0);
        let here = Span::new(start, start + tree.source[start..].find(';').map_or(0, |at| at + 1));
        let replaced = expander
            .write_out(rest, &mut expanded)
            .map_err(|error| malformed::reference(error, here, &self.tags.options))?;
        if (self.position + expanded.len()) as u64 > self.tags.options.max_size {
            return Err(too_large(self.tags.options.max_size));
        }
        self.tags.entity_budget = expander.budget;
        let shifted =
            |(at, reference): (Range<usize>, _)| (self.position + at.start..self.position + at.end, reference);
        tree.written_out.extend(replaced.into_iter().map(shifted));
        tree.source.file_text_mut().replace_range(self.position.., &expanded);
        Ok(())
    }
}
