//! Bad input is refused, and input just under each limit works, on a stack of 2 MB.

use folia_core::{Code, Document, Element, ErrorKind, Form, ReadOptions, Stream, TextOptions, elements::*};

use crate::{
    reading::{bzip2, gzip},
    support::{SAMPLE, failure, lenient, xml},
    writing::indented,
};

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// Documents in which each kind of nesting reaches `depth` levels, or one less.
fn nested(depth: usize) -> Vec<String> {
    let declarations = "text division style quote sentence token correction syntax morphological";
    let shapes = [
        ("@", "<div>", "<t>a</t>", "</div>", 1),
        ("@", "<div><t>a</t>", "", "</div>", 1),
        ("<s>@<w><t>b</t></w></s>", "<quote>", "<w><t>a</t></w>", "</quote>", 3),
        ("<s>@<w><t>b</t></w></s>", "<quote><s>", "<w><t>a</t></w>", "</s></quote>", 3),
        ("<t>@</t>", "<t-style>", "a", "</t-style>", 1),
        ("<s><t>a b</t>@<w><t>b</t></w></s>", "<correction><new>", "<w><t>a</t></w>", "</new></correction>", 3),
        ("<w>@</w>", "<correction><new>", "<t>a</t>", "</new></correction>", 2),
        ("<w xml:id='w'><t>a</t></w><syntax>@</syntax>", "<su>", "<wref id='w'/>", "</su>", 2),
        ("<foreign-data>@</foreign-data>", "<a xmlns='u'>", "", "</a>", 1),
    ];
    let body = |(frame, open, inside, close, fixed): (&str, &str, &str, &str, usize)| {
        let times = (depth - 2 - fixed) / close.matches('<').count();
        xml(declarations, &frame.replace('@', &format!("{}{inside}{}", open.repeat(times), close.repeat(times))))
    };
    let processors: String = (3..depth).map(|index| format!("<processor xml:id='n{index}' name='n'>")).collect();
    let provenance = format!("{processors}{}</provenance>", "</processor>".repeat(depth - 3));
    shapes.into_iter().map(body).chain([xml("", "").replace("</provenance>", &provenance)]).collect()
}

#[test]
fn nesting_works_up_to_the_limit_and_no_further() {
    on_small_stack(|| {
        for source in nested(1000) {
            let mut document = Document::parse(&source).unwrap();
            assert!(
                document.text().len() <= 3
                    && document
                        .text_with(TextOptions::new().original(true).hidden(true))
                        .is_none_or(|it| it.len() <= 3)
            );
            assert_eq!(Document::parse(indented(&document.clone())).unwrap().text(), document.text());
            assert_eq!(document.to_form(Form::Explicit).unwrap().text(), document.text());
            assert!(Stream::new(source.as_bytes()).unwrap().next_text(TextOptions::new()).is_ok());
            let deepest = document.select::<Element>().max_by_key(|it| it.ancestors().count()).unwrap().handle();
            let _ = document.append(deepest, Part::builder().child(Part::builder()));
            assert!(document.validate().is_valid());
            // A fault at the bottom is described from the top.
            assert!(lenient(source.replacen(">a<", ">c<", 1)).report().errors() <= 1);
        }
        for source in nested(1002).into_iter().chain(nested(100_000)) {
            assert_eq!(failure(Document::parse(source)), Code::DepthLimit);
        }
    });
}

#[test]
fn a_flood_of_attributes_is_refused() {
    let with = |count: usize| {
        xml(
            "paragraph",
            &format!("<p xmlns:n='u'{}/>", (1..count).map(|index| format!(" n:a{index}=''")).collect::<String>()),
        )
    };
    assert!(Document::parse(with(1000)).is_ok());
    assert_eq!(failure(Document::parse(with(1001))), Code::AttributeLimit);
}

#[test]
fn entity_expansion_is_bounded() {
    let with = |first: &str, levels: usize, body: &str| {
        let entities: String = (1..=levels)
            .map(|level| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10)))
            .collect();
        Document::parse(format!("<!DOCTYPE FoLiA [<!ENTITY e0 '{first}'>{entities}]>{}", xml("text paragraph", body)))
    };
    assert_eq!(with(&"a".repeat(9_900), 3, "<t>&e3;</t>").unwrap().text().len(), 9_900_000);
    assert_eq!(failure(with(&"a".repeat(10_000), 3, "<t>&e3;</t>")), Code::EntityLimit);
    assert_eq!(failure(with(&"a".repeat(10_000), 0, &"<p n='&e0;'/>".repeat(1001))), Code::EntityLimit);
    assert_eq!(failure(with("", 12, "<t>&e12;</t>")), Code::EntityLimit);
    assert_eq!(failure(with(&format!("<p/>{}", " ".repeat(1000)), 12, "&e12;")), Code::EntityLimit);
    assert_eq!(failure(with("<p>&e0;</p>", 0, "&e0;")), Code::EntityLimit);
    assert_eq!(failure(with("<p>", 0, "&e0;</p>")), Code::MalformedXml);
}

#[test]
fn what_defaults_and_parameter_entities_add_is_bounded() {
    let with = |declarations: &str, body: &str| {
        let source = format!("<!DOCTYPE FoLiA [{declarations}]>{}", xml("paragraph", body));
        ReadOptions::new().max_entity_expansion(10_000).parse(source)
    };
    let default = format!("<!ATTLIST p n CDATA '{}'>", "a".repeat(95));
    assert!(with(&default, &"<p/>".repeat(100)).is_ok());
    assert_eq!(failure(with(&default, &"<p/>".repeat(101))), Code::EntityLimit);

    let blank = format!("<!ENTITY % e '{}'>", " ".repeat(100));
    assert!(with(&format!("{blank}{}", "%e;".repeat(100)), "").is_ok());
    assert_eq!(failure(with(&format!("{blank}{}", "%e;".repeat(101)), "")), Code::EntityLimit);
    assert_eq!(failure(with("<!ENTITY % e '&#37;e;'>%e;", "")), Code::EntityLimit);
}

#[test]
fn external_entities_are_never_opened() {
    let secret = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&secret, "<!ENTITY e 'secret'>").unwrap();
    let path = secret.path().display();
    let read = |doctype: String| failure(Document::parse(doctype + &xml("text", "<t>&e;</t>")));
    assert_eq!(read(format!("<!DOCTYPE FoLiA [<!ENTITY e SYSTEM '{path}'>]>")), Code::ExternalEntity);
    assert_eq!(read(format!("<!DOCTYPE FoLiA SYSTEM '{path}'>")), Code::MalformedXml);
    assert_eq!(read(format!("<!DOCTYPE FoLiA [<!ENTITY % p SYSTEM '{path}'> %p;]>")), Code::MalformedXml);
}

#[test]
fn an_archive_may_not_unpack_without_end() {
    let padded = |megabytes: usize, pack: fn(&[u8]) -> Vec<u8>| {
        [pack(SAMPLE.as_bytes()), pack(&vec![b' '; 1_000_000]).repeat(megabytes)].concat()
    };
    let options = ReadOptions::new().max_unpacked(4_000_000, 200);
    for pack in [gzip, bzip2] {
        assert!(options.read(&padded(3, pack)[..]).is_ok());
        assert_eq!(failure(options.read(&padded(5000, pack)[..])), Code::ArchiveLimit);
    }
    // A large file must not get to unpack to 200 times its size first.
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, padded(5000, gzip)).unwrap();
    assert_eq!(failure(options.clone().max_size(20_000_000).open(&file)), Code::ArchiveLimit);
    assert!(options.max_unpacked(0, 2000).read(&padded(5, gzip)[..]).is_ok());
}

#[test]
fn every_truncation_is_an_error() {
    let source = SAMPLE
        .replace("<FoLiA", "<!DOCTYPE FoLiA [<!ENTITY e 'é'>]><!-- c --><FoLiA")
        .replace("notice", "<![CDATA[🚢]]>&e;<?p?>");
    let plain = source.trim_end().as_bytes();
    let utf16: Vec<_> = source.trim_end().encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, step) in [(plain.to_vec(), 1), (gzip(plain), 1), (bzip2(plain), 1), (utf16, 7)] {
        assert!(Document::read(&bytes[..]).is_ok());
        for length in (0..bytes.len()).step_by(step) {
            let error = Document::read(&bytes[..length]).unwrap_err();
            assert_eq!(
                (error.kind(), error.diagnostics()[0].places().is_empty()),
                (ErrorKind::Malformed, false),
                "{length}: {error}"
            );
        }
    }
}

#[test]
fn control_characters_never_come_out_raw() {
    for body in [
        "<p confidence='\u{9b}31m&#10;\u{202e}'/>",
        "<p>\u{1b}[2J</p>",
        "<p>\u{85}\u{7f}\u{9d}</p>",
        "<t>a\u{9b}</t><p><t>b\u{9b}</t></p>",
    ] {
        let error = Document::parse(xml("text paragraph", body)).unwrap_err();
        let diagnostic = &error.diagnostics()[0];
        let places = diagnostic.places().iter().flat_map(|place| [place.excerpt(), place.label()]);
        let said: String = places
            .chain(diagnostic.notes().iter().map(String::as_str))
            .chain(diagnostic.help())
            .chain([diagnostic.message()])
            .collect();
        assert!(said.contains("\\u{00") && !said.contains(|c: char| c.is_control() || c == '\u{202e}'), "{said:?}");
    }
}
