//! Turns written character data and attribute values into what they stand for.

use std::{borrow::Cow, ops::Range};

use foldhash::HashMap;
use quick_xml::{Reader, events::Event};

use super::chars::{is_legal, is_qualified_name};

/// How deep entities may refer to each other, which also ends every cycle.
const DEEPEST: usize = 40;

#[derive(Debug)]
pub(crate) enum ReferenceError {
    Unclosed,
    Character(String),
    Undeclared(String),
    External(String),
    /// The entity holds markup, where only text can stand.
    Markup(String),
    Unbalanced(String),
    TooDeep,
    TooLarge,
}

/// The entities that a document declares; an external one has no text.
#[derive(Clone, Default)]
pub(crate) struct Entities(HashMap<String, Option<String>>);

/// The character for what stands between `&#` and `;`.
pub(crate) fn character_reference(digits: &str) -> Option<char> {
    let (digits, radix) = digits.strip_prefix('x').map_or((digits, 10), |digits| (digits, 16));
    let code = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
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
            return if !written.is_empty() {
                visit(written)
            };
        }
        let mut run = String::new();
        while !written.is_empty() {
            let (text, rest) = written.split_at(written.find('<').unwrap_or(written.len()));
            // The parser has resolved these references once, so this cannot fail.
            let _ = self.expander(usize::MAX).text(&normalise_line_ends(text), &mut run);
            let between = |start, end| rest.strip_prefix(start).and_then(|inside: &str| inside.split_once(end));
            if let Some((data, after)) = between("<![CDATA[", "]]>") {
                run.push_str(&normalise_line_ends(data));
                written = after;
                continue;
            }
            written = between("<!--", "-->").or_else(|| between("<?", "?>")).map_or("", |(_, after)| after);
            if !run.is_empty() {
                visit(&std::mem::take(&mut run));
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
        self.text(&normalise_line_ends(written), &mut value).map(|()| value)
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
            self.text(replacement, out)?;
            self.depth -= 1;
        }
        Ok(())
    }

    fn enter(&mut self, name: &str) -> Result<&'a str, ReferenceError> {
        let replacement = match self.entities.0.get(name) {
            Some(text) => text.as_deref().ok_or_else(|| ReferenceError::External(name.into()))?,
            None if is_qualified_name(name) => return Err(ReferenceError::Undeclared(name.into())),
            None => return Err(ReferenceError::Unclosed),
        };
        self.budget = self.budget.checked_sub(replacement.len()).ok_or(ReferenceError::TooLarge)?;
        self.depth += 1;
        if self.depth > DEEPEST { Err(ReferenceError::TooDeep) } else { Ok(replacement) }
    }

    /// Copies `xml` with its declared entities written out, for entities that hold elements.
    /// Gives each replaced reference, and the place of its replacement in `out`.
    pub(crate) fn write_out(
        &mut self,
        xml: &str,
        out: &mut String,
    ) -> Result<Vec<(Range<usize>, String)>, ReferenceError> {
        let (mut reader, mut copied, mut replaced) = (Reader::from_str(xml), 0, Vec::new());
        reader.config_mut().allow_unmatched_ends = true;
        // The parser finds any fault in the XML again, and reports it in its place.
        while let Some(event) = reader.read_event().ok().filter(|event| *event != Event::Eof) {
            let Event::GeneralRef(name) = event else { continue };
            if predefined(&name).is_some() || !matches!(self.entities.0.get(&*name), Some(Some(_))) {
                continue;
            }
            let end = xml.len() - reader.get_ref().len();
            out.push_str(&xml[copied..end - name.len() - "&;".len()]);
            let (start, replacement) = (out.len(), self.enter(&name)?);
            if !is_balanced(replacement) {
                return Err(ReferenceError::Unbalanced(name.to_string()));
            }
            self.write_out(replacement, out)?;
            self.depth -= 1;
            replaced.push((start..out.len(), format!("&{};", &*name)));
            copied = end;
        }
        out.push_str(&xml[copied..]);
        Ok(replaced)
    }
}

fn is_balanced(xml: &str) -> bool {
    let (mut reader, mut depth) = (Reader::from_str(xml), 0usize);
    loop {
        match reader.read_event() {
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => depth -= 1,
            Ok(Event::Eof) => return depth == 0,
            Ok(_) => {}
            Err(_) => return false,
        }
    }
}
