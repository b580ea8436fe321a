//! Reads the names, keywords and quoted values of a DOCTYPE one by one.

use super::{
    attributes::SyntaxError,
    chars::{is_name_char, is_qualified_name},
};

pub(super) struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn error(&self, message: &'static str) -> SyntaxError {
        SyntaxError { at: self.at, message }
    }

    /// Whether only whitespace is left.
    pub(super) fn is_at_end(&mut self) -> bool {
        self.skip_space();
        self.rest().is_empty()
    }

    /// Moves past any whitespace, and tells whether there was some.
    pub(super) fn skip_space(&mut self) -> bool {
        let length = self.rest().len() - self.rest().trim_ascii_start().len();
        self.at += length;
        length > 0
    }

    pub(super) fn expect_space(&mut self) -> Result<(), SyntaxError> {
        if self.skip_space() { Ok(()) } else { Err(self.error("a space is expected here")) }
    }

    /// Moves past any whitespace, and then past `word` if that is next. Tells whether it was.
    pub(super) fn eat(&mut self, word: &str) -> bool {
        self.skip_space();
        let is_next = self.rest().starts_with(word);
        if is_next {
            self.at += word.len();
        }
        is_next
    }

    pub(super) fn expect(&mut self, word: &str, message: &'static str) -> Result<(), SyntaxError> {
        if self.eat(word) { Ok(()) } else { Err(self.error(message)) }
    }

    /// Moves past the next `end`, and gives what came before it.
    pub(super) fn until(&mut self, end: &str) -> Result<&'a str, SyntaxError> {
        let Some((before, _)) = self.rest().split_once(end) else { return Err(self.error("this is never closed")) };
        self.at += before.len() + end.len();
        Ok(before)
    }

    pub(super) fn name(&mut self) -> Result<&'a str, SyntaxError> {
        let name = self.rest().split(|c| !is_name_char(c) && c != ':').next().unwrap_or_default();
        if !is_qualified_name(name) {
            return Err(self.error("a name is expected here"));
        }
        self.at += name.len();
        Ok(name)
    }

    /// Moves past a value in quotes, and gives what is between them.
    pub(super) fn literal(&mut self) -> Result<&'a str, SyntaxError> {
        for quote in ["\"", "'"] {
            if self.eat(quote) {
                return self.until(quote);
            }
        }
        Err(self.error("a value in quotes is expected here"))
    }
}
