//! Reads the entities and the attribute lists that a DOCTYPE declares. Nothing external is opened.

use std::ops::Range;

use foldhash::HashMap;

use super::{
    attribute_lists::{AttributeLists, AttributeType, line_ends},
    attributes::SyntaxError,
    chars::{is_instruction_target, is_name_char, is_ncname, is_qualified_name},
    cursor::Cursor,
    entities::{DEEPEST, Entities, ReferenceError, character_reference, normalise_line_ends},
};
use crate::source::Span;

pub(crate) struct Doctype {
    pub entities: Entities,
    pub attribute_lists: AttributeLists,
    /// The text of each parameter entity; an external one has none.
    parameter_entities: HashMap<String, Option<String>>,
    /// How many more bytes entities may expand to.
    pub budget: usize,
    /// How many parameter entities are being read.
    depth: usize,
}

pub(crate) enum DoctypeError {
    Syntax(SyntaxError),
    Reference(ReferenceError, Span),
}

impl From<SyntaxError> for DoctypeError {
    fn from(error: SyntaxError) -> Self {
        Self::Syntax(error)
    }
}

/// A text, with each default of an attribute replaced by `#IMPLIED` as it is read.
struct WithoutDefaults<'a> {
    original: &'a str,
    copied: usize,
    out: String,
}

impl<'a> WithoutDefaults<'a> {
    fn new(original: &'a str, start: usize) -> Self {
        Self { original, copied: start, out: String::new() }
    }

    fn replace(&mut self, range: Range<usize>, replacement: &str) {
        self.out.extend([&self.original[self.copied..range.start], replacement]);
        self.copied = range.end;
    }

    /// The changed text, if it had any default.
    fn finish(self) -> Option<String> {
        if self.out.is_empty() { None } else { Some(self.out + &self.original[self.copied..]) }
    }
}

impl Doctype {
    /// Reads the DOCTYPE at `span`, which includes its `>`. If it gives attributes defaults, the second result is its
    /// text without them.
    pub(crate) fn read(source: &str, span: Span, budget: usize) -> Result<(Self, Option<String>), DoctypeError> {
        let mut doctype = Self {
            entities: Entities::default(),
            attribute_lists: AttributeLists::default(),
            parameter_entities: HashMap::default(),
            budget,
            depth: 0,
        };
        let text = &source[..span.end as usize];
        let mut cursor = Cursor::new(text, span.start as usize);
        let mut copy = WithoutDefaults::new(text, span.start as usize);
        cursor.expect("<!DOCTYPE", "`DOCTYPE` must be in capitals")?;
        cursor.expect_space()?;
        cursor.name()?;
        external_id(&mut cursor)?;
        if cursor.eat("[") {
            while !cursor.eat("]") {
                doctype.declaration(&mut cursor, &mut copy)?;
            }
        }
        cursor.expect(">", "the DOCTYPE should end here")?;
        Ok((doctype, copy.finish()))
    }

    fn declaration(&mut self, cursor: &mut Cursor<'_>, copy: &mut WithoutDefaults<'_>) -> Result<(), DoctypeError> {
        if cursor.eat("<!ENTITY") {
            self.entity(cursor)?;
        } else if cursor.eat("<!ATTLIST") {
            self.attribute_list(cursor, copy)?;
        } else if cursor.eat("%") {
            self.parameter_reference(cursor, copy)?;
        } else if cursor.eat("<!--") {
            comment(cursor)?;
        } else if cursor.eat("<?") {
            instruction(cursor)?;
        } else if cursor.eat("<!ELEMENT") || cursor.eat("<!NOTATION") {
            skip_declaration(cursor)?;
        } else {
            return Err(cursor.error("a declaration such as `<!ENTITY …>` is expected here").into());
        }
        Ok(())
    }

    fn entity(&mut self, cursor: &mut Cursor<'_>) -> Result<(), SyntaxError> {
        cursor.expect_space()?;
        let is_parameter = cursor.eat("%");
        if is_parameter {
            cursor.expect_space()?;
        }
        let name_start = cursor.at;
        let name = cursor.name()?;
        if !is_ncname(name) {
            return Err(SyntaxError { at: name_start, message: "the name of an entity cannot have a colon" });
        }
        cursor.expect_space()?;
        let is_external = external_id(cursor)?;
        let text = if is_external { None } else { Some(replacement_text(cursor)?) };
        if is_parameter {
            self.parameter_entities.entry(name.to_owned()).or_insert(text);
        } else {
            self.entities.declare(name, text);
            if is_external && cursor.skip_space() && cursor.eat("NDATA") {
                cursor.expect_space()?;
                cursor.name()?;
            }
        }
        cursor.expect(">", "the entity declaration should end here")
    }

    /// Reads the declarations in a parameter entity, if it is an internal one. The cursor is just past the `%`.
    fn parameter_reference(
        &mut self,
        cursor: &mut Cursor<'_>,
        copy: &mut WithoutDefaults<'_>,
    ) -> Result<(), DoctypeError> {
        let start = cursor.at - "%".len();
        let name = cursor.until(";")?;
        if !is_ncname(name) {
            return Err(SyntaxError { at: start, message: "`%` must start a reference such as `%name;`" }.into());
        }
        let Some(Some(text)) = self.parameter_entities.get(name).cloned() else { return Ok(()) };
        let span = Span::new(start, cursor.at);
        // A fault inside the entity has no place in the file, so it is shown at the reference.
        let changed = self.declarations_in(&text).map_err(|error| match error {
            DoctypeError::Syntax(error) => DoctypeError::Syntax(SyntaxError { at: start, ..error }),
            DoctypeError::Reference(error, _) => DoctypeError::Reference(error, span),
        })?;
        if let Some(changed) = changed {
            copy.replace(start..cursor.at, &changed);
        }
        Ok(())
    }

    /// Reads the text of a parameter entity. Gives that text without its defaults, if it has any.
    fn declarations_in(&mut self, text: &str) -> Result<Option<String>, DoctypeError> {
        let beyond_limit = |error| DoctypeError::Reference(error, Span::default());
        self.budget = self.budget.checked_sub(text.len()).ok_or_else(|| beyond_limit(ReferenceError::TooLarge))?;
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(beyond_limit(ReferenceError::TooDeep));
        }
        let mut cursor = Cursor::new(text, 0);
        let mut copy = WithoutDefaults::new(text, 0);
        while !cursor.is_at_end() {
            self.declaration(&mut cursor, &mut copy)?;
        }
        self.depth -= 1;
        Ok(copy.finish())
    }

    fn attribute_list(&mut self, cursor: &mut Cursor<'_>, copy: &mut WithoutDefaults<'_>) -> Result<(), DoctypeError> {
        cursor.expect_space()?;
        let element = cursor.name()?;
        while cursor.skip_space() && !cursor.rest().starts_with('>') {
            let name = cursor.name()?;
            cursor.expect_space()?;
            let attribute_type = attribute_type(cursor)?;
            cursor.expect_space()?;
            let start = cursor.at;
            let default = self.default_value(cursor)?;
            if default.is_some() {
                let lines = line_ends(&copy.original[start..cursor.at]);
                copy.replace(start..cursor.at, &format!("#IMPLIED{lines}"));
            }
            self.attribute_lists.declare(element, name, attribute_type, default);
        }
        Ok(cursor.expect(">", "the attribute list should end here")?)
    }

    fn default_value(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<String>, DoctypeError> {
        if cursor.eat("#REQUIRED") || cursor.eat("#IMPLIED") {
            return Ok(None);
        }
        if cursor.eat("#FIXED") {
            cursor.expect_space()?;
        }
        let start = cursor.at;
        let written = cursor.literal()?;
        if written.contains('<') {
            return Err(SyntaxError { at: start, message: "`<` in an attribute's value must be written `&lt;`" }.into());
        }
        let mut expander = self.entities.expander(self.budget);
        let span = Span::new(start, cursor.at);
        let value = expander.attribute(written).map_err(|error| DoctypeError::Reference(error, span))?;
        self.budget = expander.budget;
        Ok(Some(value))
    }
}

fn attribute_type(cursor: &mut Cursor<'_>) -> Result<AttributeType, SyntaxError> {
    if cursor.eat("CDATA") {
        return Ok(AttributeType::Text);
    }
    // Where one keyword starts another, the longer comes first.
    for keyword in ["IDREFS", "IDREF", "ID", "ENTITY", "ENTITIES", "NMTOKENS", "NMTOKEN"] {
        if cursor.eat(keyword) {
            return Ok(AttributeType::Tokens);
        }
    }
    if cursor.eat("NOTATION") {
        cursor.expect_space()?;
    }
    cursor.expect("(", "the type of the attribute is expected here, such as `CDATA`")?;
    let start = cursor.at;
    let is_token = |token: &str| !token.is_empty() && token.chars().all(|c| is_name_char(c) || c == ':');
    if !cursor.until(")")?.split('|').map(str::trim_ascii).all(is_token) {
        return Err(SyntaxError { at: start, message: "the values must be names with `|` between them" });
    }
    Ok(AttributeType::Tokens)
}

/// Moves past `SYSTEM "…"` or `PUBLIC "…" "…"`, and tells whether either was there.
fn external_id(cursor: &mut Cursor<'_>) -> Result<bool, SyntaxError> {
    if cursor.eat("PUBLIC") {
        cursor.expect_space()?;
        let start = cursor.at;
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || " \r\n-'()+,./:=?;!*#@$_%".contains(c);
        if !cursor.literal()?.chars().all(is_allowed) {
            return Err(SyntaxError {
                at: start,
                message: "this has a character that a public identifier cannot have",
            });
        }
    } else if !cursor.eat("SYSTEM") {
        return Ok(false);
    }
    cursor.expect_space()?;
    cursor.literal()?;
    Ok(true)
}

/// Character references are replaced now, and entity references when the entity is used.
fn replacement_text(cursor: &mut Cursor<'_>) -> Result<String, SyntaxError> {
    let at = cursor.at;
    let error = |message| SyntaxError { at, message };
    let literal = normalise_line_ends(cursor.literal()?);
    if literal.contains('%') {
        return Err(error("`%` in an entity's value must be written `&#37;`"));
    }
    let mut pieces = literal.split('&');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once(';').unwrap_or_default();
        if let Some(digits) = name.strip_prefix('#') {
            text.push(character_reference(digits).ok_or(error("this entity has a bad character reference"))?);
            text.push_str(rest);
        } else if is_qualified_name(name) {
            text.extend(["&", piece]);
        } else {
            return Err(error("`&` in an entity's value must start a reference that ends in `;`"));
        }
    }
    Ok(text)
}

fn comment(cursor: &mut Cursor<'_>) -> Result<(), SyntaxError> {
    cursor.until("--")?;
    if !cursor.rest().starts_with('>') {
        return Err(SyntaxError { at: cursor.at - "--".len(), message: "a comment cannot hold `--`" });
    }
    cursor.at += ">".len();
    Ok(())
}

fn instruction(cursor: &mut Cursor<'_>) -> Result<(), SyntaxError> {
    let start = cursor.at - "<?".len();
    let target = cursor.until("?>")?.split([' ', '\t', '\r', '\n']).next().unwrap_or_default();
    if !is_instruction_target(target) {
        let message = "a processing instruction must start with a name other than `xml`";
        return Err(SyntaxError { at: start, message });
    }
    Ok(())
}

/// Moves past the declaration of an element or a notation, which says nothing about how the document reads.
fn skip_declaration(cursor: &mut Cursor<'_>) -> Result<(), SyntaxError> {
    cursor.expect_space()?;
    cursor.name()?;
    while !cursor.eat(">") {
        match cursor.rest().find(['"', '\'', '>']) {
            Some(0) => {
                cursor.literal()?;
            }
            Some(length) => cursor.at += length,
            None => return Err(cursor.error("this is never closed")),
        }
    }
    Ok(())
}
