//! Checks that every kind of stream gives what loading does, for any bytes.
//!
//! The `document` fuzz target includes this file too.

use std::collections::{BTreeSet, HashSet};

use folia_core::{
    Code, Document, Element, Error, Handle, ReadOptions, Report, Severity, Stream, TextOptions,
    elements::{Division, Entity, Feature, PosAnnotation, Sentence, TextContent, Word},
    spec::{Category, ElementKind},
    typed::ElementType,
};

/// The faults that a stream may miss, since finding them takes elements that it does not hold together.
const BEYOND_A_STREAM: [Code; 9] = [
    Code::DuplicateId,
    Code::UnknownReference,
    Code::ForwardReference,
    Code::WrongTarget,
    Code::InconsistentText,
    Code::WrongOffset,
    Code::NoReferenceText,
    Code::RepeatedElement,
    Code::MissingElement,
];

pub(crate) fn options() -> ReadOptions {
    ReadOptions::new().lenient(true).max_entity_expansion(100_000).max_unpacked(1_000_000, 1)
}

pub(crate) fn assert_streams_agree(bytes: &[u8]) {
    let loaded = options().read(bytes).ok();
    let case = Case { bytes, loaded: loaded.as_ref() };
    case.elements::<Division>();
    case.elements::<Sentence>();
    case.elements::<Word>();
    case.elements::<PosAnnotation>();
    case.elements::<TextContent>();
    case.elements::<Feature>();
    case.elements::<Entity>();
    case.pieces(|_| false);
    case.pieces(|kind| kind == ElementKind::Sentence);
    case.text(TextOptions::new());
    case.text(TextOptions::new().original(true).tokenised(true).hidden(true));
    case.text(TextOptions::new().class("ocr"));
    case.mixed_calls();
    case.strict();
}

struct Case<'a> {
    bytes: &'a [u8],
    /// None if the bytes are no document.
    loaded: Option<&'a Document>,
}

/// What an element is, as far as that is the same in a stream.
fn describe(element: Element<'_>) -> String {
    let is_about_words = |kind: ElementKind| {
        kind.category() == Some(Category::Span)
            || kind.is_layer()
            || kind.is_role()
            || kind == ElementKind::WordReference
    };
    let text = if is_about_words(element.kind()) || element.kind() == ElementKind::Correction {
        None
    } else {
        Some(element.text())
    };
    let ancestors: Vec<_> = element.ancestors().map(|above| (above.kind(), above.xml_id())).collect();
    format!("{} on line {:?} in {ancestors:?}: {text:?}", element.xml(), element.line())
}

/// Describes a streamed element, after asking for what reaches outside it. That may differ, but must not panic.
fn examine(element: Element<'_>) -> String {
    let _ = (element.spans::<Element>().count(), element.referent(), element.ancestors().map(Element::text).count());
    describe(element)
}

fn error_codes(report: &Report) -> BTreeSet<Code> {
    let errors = report.diagnostics().iter().filter(|diagnostic| diagnostic.severity() == Severity::Error);
    errors.map(|error| error.code()).collect()
}

/// The pieces of a loaded element, by the rules that `Stream::next_piece` states.
fn pieces_of(element: Element<'_>, keep_whole: fn(ElementKind) -> bool, searched: &HashSet<Handle>) -> String {
    let is_in_layer = element.parent().is_some_and(|parent| parent.kind().is_layer());
    let kind = element.kind();
    if !(kind.category() == Some(Category::Structure) || kind.is_layer()) || is_in_layer || keep_whole(kind) {
        describe(element)
    } else if searched.contains(&element.handle()) {
        element.children().map(|child| pieces_of(child, keep_whole, searched)).collect()
    } else {
        String::new()
    }
}

impl Case<'_> {
    /// Compares what `step` makes of a whole stream with what `expected` makes of the loaded document.
    fn compare(
        &self,
        mut step: impl FnMut(&mut Stream<'_>) -> Result<Option<String>, Error>,
        expected: impl FnOnce(&Document) -> String,
    ) {
        let streamed = options().stream(self.bytes).and_then(|mut stream| {
            let mut all = String::new();
            while let Some(more) = step(&mut stream)? {
                all += &more;
            }
            Ok((all, stream))
        });
        let input = || String::from_utf8_lossy(self.bytes).replace("          ", "");
        assert_eq!(streamed.is_ok(), self.loaded.is_some(), "{streamed:?} for {}", input());
        let (Ok((all, mut stream)), Some(loaded)) = (streamed, self.loaded) else { return };
        assert_eq!(all, expected(loaded), "{}", input());
        let header = |it: &Document| format!("{:?}", (it.id(), it.metadata(), it.declarations().len()));
        assert_eq!(header(stream.header()), header(loaded), "{}", input());

        let report = stream.report();
        assert!(report.is_valid() || !loaded.report().is_valid(), "{report:?} for {}", input());
        if loaded.report().omitted() + report.omitted() == 0 {
            let missed = &error_codes(loaded.report()) - &error_codes(&report);
            assert!(missed.iter().all(|code| BEYOND_A_STREAM.contains(code)), "{missed:?} in {}", input());
        }
    }

    fn elements<T: ElementType>(&self) {
        self.compare(
            |stream| Ok(stream.next::<T>()?.map(|element| examine(element.into()))),
            |loaded| loaded.select::<T>().map(|element| describe(element.into())).collect(),
        );
    }

    fn pieces(&self, keep_whole: fn(ElementKind) -> bool) {
        self.compare(
            |stream| Ok(stream.next_piece(keep_whole)?.map(examine)),
            |loaded| {
                let searched = loaded.select::<Element>().map(Element::handle).collect();
                loaded.bodies().map(|body| pieces_of(body, keep_whole, &searched)).collect()
            },
        );
    }

    fn text(&self, options: TextOptions<'_>) {
        self.compare(
            |stream| Ok(stream.next_text(options)?.map(str::to_owned)),
            |loaded| loaded.text_with(options).unwrap_or_default().into_owned(),
        );
    }

    /// What a stream gives when it is asked for something else each time is not laid down, but its verdict is.
    fn mixed_calls(&self) {
        let mut turn = self.bytes.len();
        let step = |stream: &mut Stream<'_>| {
            turn += 1;
            let has_more = match turn % 5 {
                0 => stream.next::<Word>()?.map(|word| examine(word.into())).is_some(),
                1 | 3 => stream.next_piece(|_| false)?.map(examine).is_some(),
                2 => stream.next_text(TextOptions::new())?.is_some(),
                _ => stream.next::<Sentence>()?.map(|sentence| examine(sentence.into())).is_some(),
            };
            Ok(has_more.then(String::new))
        };
        self.compare(step, |_| String::new());
    }

    /// A stream that holds each body whole and is not lenient refuses what loading does.
    fn strict(&self) {
        let streamed = options().lenient(false).stream(self.bytes).and_then(|mut stream| {
            while stream.next::<Element>()?.is_some() {}
            Ok(())
        });
        let errors = self.loaded.map(|loaded| error_codes(loaded.report()));
        match (streamed, errors) {
            (Ok(()), errors) => assert!(errors.unwrap().iter().all(|code| BEYOND_A_STREAM.contains(code))),
            (Err(error), errors) => assert!(errors.is_none_or(|errors| !errors.is_empty()), "{error}"),
        }
    }
}
