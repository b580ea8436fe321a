//! The messages for XML that cannot be read on from.

use quick_xml::errors::{Error as XmlError, IllFormedError, SyntaxError as XmlSyntax};

use crate::{
    Code, ReadOptions,
    diagnostic::{Fatal, Finding, wording::quoted},
    store::{Span, Store},
    xml::{
        attributes::{RawAttribute, SyntaxError},
        entities::ReferenceError,
        namespaces::XLINK,
    },
};

const CUT_SHORT: &str = "is the file cut short?";
const BARE_AMPERSAND: &str = "`&` must be written `&amp;`, unless it starts a reference that ends in `;`";

fn malformed(finding: Finding) -> Fatal {
    finding.fatal(Code::MalformedXml)
}

#[cold]
pub(super) fn at(span: Span, message: &str) -> Fatal {
    malformed(Finding::new(span, message))
}

/// The character at or around `offset`.
fn character_at(source: &str, offset: usize) -> Span {
    let start = (0..=offset.min(source.len())).rev().find(|&at| source.is_char_boundary(at)).unwrap_or(0);
    Span::new(start, start + source[start..].chars().next().map_or(0, char::len_utf8))
}

#[cold]
pub(super) fn syntax(source: &str, error: &SyntaxError) -> Fatal {
    at(character_at(source, error.at), error.message)
}

#[cold]
pub(super) fn token(error: &XmlError, source: &str, offset: usize) -> Fatal {
    let here = character_at(source, offset);
    let unclosed = |what: &str| Finding::new(here, format!("this {what} is never closed")).help(CUT_SHORT);
    malformed(match error {
        XmlError::Syntax(XmlSyntax::InvalidBangMarkup) => {
            Finding::new(here, "`<!` must start a comment, CDATA or a DOCTYPE")
        }
        XmlError::Syntax(XmlSyntax::UnclosedTag) => unclosed("tag"),
        XmlError::Syntax(XmlSyntax::UnclosedComment) => unclosed("comment"),
        XmlError::Syntax(XmlSyntax::UnclosedCData) => unclosed("CDATA section"),
        XmlError::Syntax(XmlSyntax::UnclosedDoctype) => unclosed("DOCTYPE"),
        XmlError::Syntax(XmlSyntax::UnclosedPI) => unclosed("processing instruction"),
        XmlError::Syntax(XmlSyntax::UnclosedXmlDecl) => unclosed("XML declaration"),
        XmlError::Syntax(_) => Finding::new(here, "a quote in this tag is never closed")
            .help("add the quote, unless the file is cut short"),
        XmlError::IllFormed(IllFormedError::UnclosedReference) => Finding::new(here, BARE_AMPERSAND),
        XmlError::IllFormed(IllFormedError::DoubleHyphenInComment) => Finding::new(here, "a comment cannot hold `--`"),
        other => Finding::new(here, other.to_string()),
    })
}

#[cold]
pub(super) fn reference(error: ReferenceError, span: Span, options: &ReadOptions) -> Fatal {
    let written = |name: &str| quoted(&format!("&{name};"));
    let finding = |message: String| Finding::new(span, message);
    match error {
        ReferenceError::Unclosed => at(span, BARE_AMPERSAND),
        ReferenceError::Character(name) => at(span, &format!("{} is no character that XML can hold", written(&name))),
        ReferenceError::Undeclared(name) => malformed(
            finding(format!("the entity {} is not declared", written(&name)))
                .help("XML knows only `&amp;`, `&lt;`, `&gt;`, `&quot;` and `&apos;`; write the character itself"),
        ),
        ReferenceError::Markup(name) => at(span, &format!("{} holds markup, which cannot stand here", written(&name))),
        ReferenceError::Unbalanced(name) => at(span, &format!("the markup in {} is not complete", written(&name))),
        ReferenceError::External(name) => {
            finding(format!("{} stands for another file, which is never opened", written(&name)))
                .help("put that file's content here")
                .fatal(Code::ExternalEntity)
        }
        ReferenceError::TooDeep => {
            finding("this entity refers to itself, or through too many others".into()).fatal(Code::EntityLimit)
        }
        ReferenceError::TooLarge => {
            finding(format!("entities expand to more than the limit of {} bytes", options.max_entity_expansion))
                .fatal(Code::EntityLimit)
        }
    }
}

#[cold]
pub(super) fn end_tag(store: &Store, open: Option<Span>, name: &str, end: usize) -> Fatal {
    let span = Span::new(store.source[..end].rfind("</").unwrap_or(0), end);
    let found = quoted(&format!("</{name}>"));
    let Some(open) = open else { return at(span, &format!("{found} closes nothing")) };
    let expected = quoted(&format!("</{}>", store.text(open)));
    malformed(Finding::new(span, format!("expected {expected}, found {found}")).also(open, "this is still open"))
}

#[cold]
pub(super) fn early_end(store: &Store, open: Option<Span>) -> Fatal {
    let end = store.source.trim_ascii_end().len();
    let here = Span::new(end, end);
    match open {
        Some(name) => {
            let message = format!("the file ends inside {}", quoted(&format!("<{}>", store.text(name))));
            malformed(Finding::new(here, message).also(name, "this is still open").help(CUT_SHORT))
        }
        None if store.source.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}').is_empty() => {
            at(here, "the file is empty")
        }
        None => at(here, "the file has no root element"),
    }
}

#[cold]
pub(super) fn outside_root(store: &Store, span: Span) -> Fatal {
    at(
        span,
        if store.nodes.is_empty() {
            "this is not XML: it has text before any element"
        } else {
            "text cannot follow the root element"
        },
    )
}

#[cold]
pub(super) fn late_declaration(source: &str, span: Span) -> Fatal {
    let help = match source[..span.start as usize].trim_start_matches('\u{feff}').trim_ascii() {
        "" => "remove the blank lines or spaces before it",
        _ => "move it to the very start; if this file is several documents joined together, split it",
    };
    malformed(Finding::new(span, "the XML declaration must be the first thing in the file").help(help))
}

#[cold]
pub(super) fn bad_name(source: &str, name: Span) -> Fatal {
    match name.of(source) {
        "" => malformed(
            Finding::new(character_at(source, name.start as usize), "a name is missing here")
                .help("in text, write `<` as `&lt;`"),
        ),
        written => at(name, &format!("{} is not an XML name", quoted(written))),
    }
}

#[cold]
pub(super) fn unbound_prefix(prefix: &str, name: Span) -> Fatal {
    let binding = format!("xmlns:{prefix}=\"{}\"", if prefix == "xlink" { XLINK } else { "…" });
    let finding = Finding::new(name, format!("the prefix {} is not bound to a namespace", quoted(prefix)));
    malformed(finding.help(format!("add {} to the root element", quoted(&binding))))
}

#[cold]
pub(super) fn repeated_attribute(first: &RawAttribute, second: &RawAttribute) -> Fatal {
    malformed(Finding::new(second.span(), "this attribute is given twice").also(first.span(), "first here"))
}

#[cold]
pub(super) fn too_deep(name: Span, limit: usize) -> Fatal {
    Finding::new(name, format!("elements are nested deeper than the limit of {limit}")).fatal(Code::DepthLimit)
}

#[cold]
pub(super) fn too_many_attributes(name: Span, limit: usize) -> Fatal {
    Finding::new(name, format!("this element has more attributes than the limit of {limit}"))
        .fatal(Code::AttributeLimit)
}
