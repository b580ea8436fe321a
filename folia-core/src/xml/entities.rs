//! Turns written character data and attribute values into what they stand for.

use std::borrow::Cow;

use foldhash::HashMap;

use super::chars::{is_legal, is_qualified_name};

/// How deep entities may refer to each other, which also ends every cycle.
pub(super) const DEEPEST: usize = 40;

#[derive(Debug)]
pub(crate) enum ReferenceError {
    Unclosed,
    Character(String),
    Undeclared(String),
    External(String),
    /// The entity holds markup, where only text can stand.
    Markup(String),
    Unbalanced(String),
    /// The entity holds `]]>`, and stands in text.
    CdataEnd(String),
    TooDeep,
    TooLarge,
    TooManyDefaults,
}

/// The entities that a document declares; an external one has no text.
#[derive(Clone, Default)]
pub(crate) struct Entities(HashMap<String, Option<String>>);

/// The character for what stands between `&#` and `;`.
pub(crate) fn character_reference(digits: &str) -> Option<char> {
    let (digits, radix) = match digits.strip_prefix('x') {
        Some(hexadecimal) => (hexadecimal, 16),
        None => (digits, 10),
    };
    // Rust would take a sign, which XML does not.
    if digits.starts_with('+') {
        return None;
    }
    let code = u32::from_str_radix(digits, radix).ok()?;
    char::from_u32(code).filter(|&c| is_legal(c))
}

fn predefined(name: &str) -> Option<&'static str> {
    quick_xml::escape::resolve_xml_entity(name)
}

pub(crate) fn normalise_line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

impl Entities {
    /// The first declaration of a name counts.
    pub(crate) fn declare(&mut self, name: &str, text: Option<String>) {
        self.0.entry(name.to_owned()).or_insert(text);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn expander(&self, budget: usize) -> Expander<'_> {
        Expander { entities: self, budget, depth: 0, in_attribute: false }
    }

    /// Gives `visit` each run in `written`, which the parser has accepted and which holds no elements.
    /// A run is the character data, CDATA included, up to a comment or a processing instruction.
    pub(crate) fn for_each_run(&self, mut written: &str, mut visit: impl FnMut(&str)) {
        if memchr::memchr3(b'<', b'&', b'\r', written.as_bytes()).is_none() {
            if !written.is_empty() {
                visit(written);
            }
            return;
        }
        let mut run = String::new();
        while !written.is_empty() {
            let (text, rest) = written.split_at(written.find('<').unwrap_or(written.len()));
            // The parser has resolved these references once, so this cannot fail.
            let _ = self.expander(usize::MAX).text(&normalise_line_ends(text), &mut run);
            let between = |start, end| rest.strip_prefix(start)?.split_once(end);
            if let Some((data, after)) = between("<![CDATA[", "]]>") {
                run.push_str(&normalise_line_ends(data));
                written = after;
                continue;
            }
            written = match between("<!--", "-->").or_else(|| between("<?", "?>")) {
                Some((_, after)) => after,
                None => "",
            };
            if !run.is_empty() {
                visit(&run);
                run.clear();
            }
        }
        if !run.is_empty() {
            visit(&run);
        }
    }
}

/// Expands references for as long as its budget of bytes lasts.
pub(crate) struct Expander<'a> {
    entities: &'a Entities,
    pub budget: usize,
    depth: usize,
    in_attribute: bool,
}

impl<'a> Expander<'a> {
    pub(crate) fn attribute(&mut self, written: &str) -> Result<String, ReferenceError> {
        let mut value = String::with_capacity(written.len());
        self.in_attribute = true;
        self.text(&normalise_line_ends(written), &mut value)?;
        Ok(value)
    }

    fn text(&mut self, mut text: &str, out: &mut String) -> Result<(), ReferenceError> {
        loop {
            let (literal, rest) = text.split_at(text.find('&').unwrap_or(text.len()));
            if self.in_attribute {
                out.extend(literal.chars().map(|c| if c < ' ' { ' ' } else { c }));
            } else {
                out.push_str(literal);
            }
            let Some(rest) = rest.strip_prefix('&') else { return Ok(()) };
            let (name, after) = rest.split_once(';').ok_or(ReferenceError::Unclosed)?;
            self.reference(name, out)?;
            text = after;
        }
    }

    /// Appends what `&name;` stands for.
    pub(crate) fn reference(&mut self, name: &str, out: &mut String) -> Result<(), ReferenceError> {
        if let Some(digits) = name.strip_prefix('#') {
            out.push(character_reference(digits).ok_or_else(|| ReferenceError::Character(name.into()))?);
        } else if let Some(text) = predefined(name) {
            out.push_str(text);
        } else {
            let replacement = self.enter(name)?;
            if replacement.contains('<') {
                return Err(ReferenceError::Markup(name.into()));
            }
            if !self.in_attribute && replacement.contains("]]>") {
                return Err(ReferenceError::CdataEnd(name.into()));
            }
            self.text(replacement, out)?;
            self.leave();
        }
        Ok(())
    }

    /// The text of an entity, which is paid for from the budget. Call [`leave`](Self::leave) when it has been expanded.
    pub(super) fn enter(&mut self, name: &str) -> Result<&'a str, ReferenceError> {
        let replacement = match self.entities.0.get(name) {
            Some(text) => text.as_deref().ok_or_else(|| ReferenceError::External(name.into()))?,
            None if is_qualified_name(name) => return Err(ReferenceError::Undeclared(name.into())),
            None => return Err(ReferenceError::Unclosed),
        };
        self.budget = self.budget.checked_sub(replacement.len()).ok_or(ReferenceError::TooLarge)?;
        self.depth += 1;
        if self.depth > DEEPEST { Err(ReferenceError::TooDeep) } else { Ok(replacement) }
    }

    pub(super) fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Whether the DOCTYPE gives an entity of this name its text.
    pub(super) fn is_internal(&self, name: &str) -> bool {
        predefined(name).is_none() && matches!(self.entities.0.get(name), Some(Some(_)))
    }
}
