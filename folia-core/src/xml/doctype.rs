//! Reads the entity declarations in a DOCTYPE. Its other declarations are passed over, and nothing external is opened.

use super::{
    attributes::SyntaxError,
    chars::{is_qualified_name, is_space},
    entities::{Entities, character_reference, normalise_line_ends},
};
use crate::source::Span;

/// `span` runs from `<!DOCTYPE` up to and including its `>`.
pub(crate) fn read(source: &str, span: Span) -> Result<Entities, SyntaxError> {
    let mut cursor = Cursor { text: &source[..span.end as usize], at: span.start as usize };
    let mut entities = Entities::default();
    cursor.expect("<!DOCTYPE", "`DOCTYPE` must be in capitals")?;
    cursor.name()?;
    cursor.external_id()?;
    if cursor.eat("[") {
        while !cursor.eat("]") {
            cursor.declaration(&mut entities)?;
        }
    }
    cursor.expect(">", "the DOCTYPE should end here")?;
    Ok(entities)
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    fn rest(&mut self) -> &'a str {
        self.at += self.text[self.at..].bytes().take_while(|&byte| is_space(byte)).count();
        &self.text[self.at..]
    }

    fn fail<T>(&self, message: &'static str) -> Result<T, SyntaxError> {
        Err(SyntaxError { at: self.at, message })
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = self.rest().starts_with(word);
        self.at += if found { word.len() } else { 0 };
        found
    }

    fn expect(&mut self, word: &str, message: &'static str) -> Result<(), SyntaxError> {
        if self.eat(word) { Ok(()) } else { self.fail(message) }
    }

    /// Moves past the next `end`, and gives what came before it.
    fn until(&mut self, end: &str) -> Result<&'a str, SyntaxError> {
        let Some((before, _)) = self.text[self.at..].split_once(end) else { return self.fail("this is never closed") };
        self.at += before.len() + end.len();
        Ok(before)
    }

    fn name(&mut self) -> Result<&'a str, SyntaxError> {
        let name = self.rest().split([' ', '\t', '\r', '\n', '[', '>', ';', '"', '\'']).next().unwrap_or_default();
        if !is_qualified_name(name) {
            return self.fail("a name is expected here");
        }
        self.at += name.len();
        Ok(name)
    }

    fn literal(&mut self) -> Result<&'a str, SyntaxError> {
        match ["\"", "'"].into_iter().find(|quote| self.eat(quote)) {
            Some(quote) => self.until(quote),
            None => self.fail("a value in quotes is expected here"),
        }
    }

    fn external_id(&mut self) -> Result<bool, SyntaxError> {
        let literals = if self.eat("PUBLIC") { 2 } else { usize::from(self.eat("SYSTEM")) };
        (0..literals).try_for_each(|_| self.literal().map(drop))?;
        Ok(literals > 0)
    }

    fn declaration(&mut self, entities: &mut Entities) -> Result<(), SyntaxError> {
        if self.eat("<!ENTITY") {
            self.entity(entities)
        } else if let Some((_, end)) =
            [("<!--", "-->"), ("<?", "?>"), ("%", ";")].iter().find(|(start, _)| self.eat(start))
        {
            self.until(end).map(drop)
        } else if ["<!ELEMENT", "<!ATTLIST", "<!NOTATION"].iter().any(|start| self.eat(start)) {
            while !self.eat(">") {
                match self.rest().find(['"', '\'', '>']) {
                    Some(0) => drop(self.literal()?),
                    Some(length) => self.at += length,
                    None => return self.fail("this is never closed"),
                }
            }
            Ok(())
        } else {
            self.fail("a declaration such as `<!ENTITY …>` is expected here")
        }
    }

    fn entity(&mut self, entities: &mut Entities) -> Result<(), SyntaxError> {
        let is_parameter = self.eat("%");
        let name = self.name()?;
        let value = if self.external_id()? { None } else { Some(self.replacement_text()?) };
        if value.is_none() && self.eat("NDATA") {
            self.name()?;
        }
        if !is_parameter {
            entities.declare(name, value);
        }
        self.expect(">", "the entity declaration should end here")
    }

    /// Character references are replaced now, and entity references when the entity is used.
    fn replacement_text(&mut self) -> Result<String, SyntaxError> {
        let at = self.at;
        let literal = normalise_line_ends(self.literal()?);
        let mut pieces = literal.split("&#");
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let resolved = piece.split_once(';').and_then(|(digits, rest)| Some((character_reference(digits)?, rest)));
            let (c, rest) = resolved.ok_or(SyntaxError { at, message: "this entity has a bad character reference" })?;
            text.push(c);
            text.push_str(rest);
        }
        Ok(text)
    }
}
