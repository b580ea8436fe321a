//! The generated structs and the queries.

use std::time::Duration;

use folia_core::{
    Document, Element, Handle, ProcessorType, TextOptions,
    elements::*,
    spec::{AnnotationType, AnnotatorType, Attribute, Category, ElementKind},
};

use crate::support::{own_documents, parse, sample, words, xml};

fn texts<'d>(elements: impl Iterator<Item = impl Into<Element<'d>>>) -> Vec<String> {
    elements.map(|element| element.into().text().into_owned()).collect()
}

#[test]
fn a_statement_has_its_roles() {
    let document = sample();
    let statement = document.select::<Statement>().next().unwrap();
    assert_eq!(statement.source().unwrap().text(), "The pilots");
    assert_eq!(statement.rel().unwrap().text(), "expect");
    assert_eq!(statement.hd().unwrap().text(), "thick fog");
    assert_eq!(
        (statement.id(), statement.class(), statement.confidence()),
        (Some("forecast"), Some("belief"), Some(0.8))
    );
    assert_eq!((statement.set(), statement.roles().count()), (Some("attribution"), 3));
    assert_eq!(statement.text(), "The pilots expect thick fog");
}

#[test]
fn a_predicate_has_its_semantic_roles() {
    let document = sample();
    let predicate = document.select::<Predicate>().next().unwrap();
    let roles: Vec<_> = predicate.semroles().map(|role| format!("{}={}", role.class().unwrap(), role.text())).collect();
    assert_eq!(roles, ["agent=Tugs", "theme=ferries"]);
    assert_eq!(texts(predicate.words()), ["Tugs", "guide", "ferries"]);
    assert_eq!(predicate.parent().unwrap().attribute(Attribute::Set), Some("roles"));
}

#[test]
fn observations_and_domains_are_read() {
    let document = sample();
    let observation = document.select::<Observation>().next().unwrap();
    assert_eq!((observation.class(), &*observation.text()), (Some("split-verb"), "guide in"));
    assert_eq!(observation.child::<Description>().unwrap().text(), "The particle is apart from its verb.");
    let domains = document.by_id("p1").unwrap().annotations::<DomainAnnotation>();
    assert!(
        domains
            .map(|domain| (domain.class().unwrap(), domain.confidence().unwrap()))
            .eq([("shipping", 0.95), ("weather", 0.6)])
    );
}

#[test]
fn a_word_knows_its_annotations_spans_and_ancestors() {
    let document = sample();
    let pilots = document.by_id("s1.w2").unwrap().cast::<Word>().unwrap();
    let pos = pilots.annotation::<PosAnnotation>().unwrap();
    assert_eq!(
        (pos.class(), pos.feature("Number"), pos.processor().unwrap().name()),
        (Some("NOUN"), Some("Plur"), "sample-tagger")
    );
    assert_eq!(pilots.annotations::<Element>().count(), 2);
    assert_eq!(pilots.spans::<Statement>().map(Statement::id).collect::<Vec<_>>(), [Some("forecast")]);
    assert_eq!(pilots.ancestor::<Sentence>().unwrap().id(), Some("s1"));
    assert!(pilots.ancestors().map(|above| above.kind().tag()).eq(["s", "p", "text"]));
    let spans = document.by_id("s2.w3").unwrap().spans::<Element>();
    assert!(spans.map(Element::kind).eq([ElementKind::Predicate, ElementKind::Observation]));
}

#[test]
fn defaults_aliases_and_inheritance_apply() {
    let declarations = r#"<token-annotation annotator="ucto" annotatortype="auto" datetime="2020-01-01T00:00:00"/><utterance-annotation/>
        <pos-annotation set="long-name" alias="short"><annotator processor="p2"/></pos-annotation><pos-annotation set="other"/>"#;
    let body = r#"<part speaker="A" src="a.wav"><w begintime="0:01:02.5" space="no" tag="a  b"><pos set="other" class="X"/><pos set="short" class="N"/></w></part>"#;
    let document = parse(&format!("{declarations}<part-annotation/>"), body);
    let word = document.select::<Word>().next().unwrap();
    assert_eq!(
        (word.speaker(), word.src(), word.written_attribute(Attribute::Speaker)),
        (Some("A"), Some("a.wav"), None)
    );
    assert_eq!(
        (word.annotator(), word.annotatortype(), word.datetime()),
        (Some("ucto"), Some(AnnotatorType::Auto), Some("2020-01-01T00:00:00"))
    );
    assert_eq!(
        (word.begintime(), word.space(), word.textclass()),
        (Some(Duration::from_millis(62_500)), false, "current")
    );
    assert!(word.tag().eq(["a", "b"]));
    let pos = word.annotation_in::<PosAnnotation>("long-name").unwrap();
    assert_eq!(word.annotation_in::<PosAnnotation>("short"), Some(pos));
    assert_eq!(
        (pos.set(), pos.annotator(), pos.annotatortype()),
        (Some("long-name"), Some("two"), Some(AnnotatorType::Manual))
    );
}

#[test]
fn what_is_not_authoritative_is_found_only_when_asked_for() {
    let correction = "<correction><new><w><t>fog</t></w></new><original><w><t>frog</t></w></original><suggestion><w><t>mist</t></w></suggestion></correction>";
    let word = r#"<w><t>ahead</t><correction><new><pos class="ADV"/></new><original><pos class="N"/></original></correction><alt><pos class="ADJ"/></alt></w>"#;
    let document =
        parse("text token pos=upos correction alternative", &format!(r#"{correction}{word}<w auth="no"><t>!</t></w>"#));
    assert_eq!(texts(document.select::<Word>()), ["fog", "ahead"]);
    assert_eq!(texts(document.select_all::<Word>()), ["fog", "frog", "mist", "ahead", "!"]);
    assert_eq!(texts(document.select::<Suggestion>()), ["mist"]);
    assert_eq!(document.text_with(TextOptions::new().original(true)).unwrap(), "frog ahead !");
    let ahead = document.select::<Word>().nth(1).unwrap();
    assert!(ahead.annotations::<PosAnnotation>().map(PosAnnotation::class).eq([Some("ADV")]));
    let alternative = ahead.alternatives().next().unwrap().annotation::<PosAnnotation>().unwrap();
    assert_eq!(
        (alternative.class(), alternative.is_authoritative(), ahead.corrections().count()),
        (Some("ADJ"), false, 1)
    );
}

#[test]
fn text_has_variants() {
    let words = r#"<hiddenw><t>you</t></hiddenw><w space="no"><t>Go</t><t class="ocr">G0</t><ph>ɡoʊ</ph></w><w><t>!</t><ph>‖</ph></w>"#;
    let corrected = r#"<s><w><correction><new><t>Now</t></new><original><t class="original">Nwo</t></original></correction></w></s>"#;
    let document = parse("text phon token hiddentoken sentence correction", &format!("<s>{words}</s>{corrected}"));
    let text = |options| document.text_with(options).unwrap();
    assert_eq!(document.text(), "Go! Now");
    assert_eq!(text(TextOptions::new().tokenised(true)), "Go ! Now");
    assert_eq!(text(TextOptions::new().hidden(true)), "you Go! Now");
    assert_eq!(text(TextOptions::new().original(true)), "Go! Nwo");
    assert_eq!(text(TextOptions::new().class("ocr")), "G0");
    let sentence = document.select::<Sentence>().next().unwrap();
    assert_eq!((&*sentence.phon(), sentence.own_text(TextOptions::new())), ("ɡoʊ‖", None));
}

#[test]
fn the_header_is_read() {
    let more = r#"<processor xml:id="p3" name="three"><meta id="k">v</meta><processor xml:id="p4" name="four" type="generator"/></processor></provenance>
        <meta id="a">1 &amp; 2</meta><foreign-data><x xmlns="u"/></foreign-data><submetadata xml:id="m"><meta id="b">3</meta></submetadata>"#;
    let document =
        Document::parse(xml("paragraph part", r#"<p metadata="m"><part/></p>"#).replace("</provenance>", more))
            .unwrap();
    assert_eq!((document.id(), document.version(), document.metadata().get("a")), ("d", Some("2.5.3"), Some("1 & 2")));
    assert!(document.metadata().foreign_data().eq([r#"<x xmlns="u"/>"#]));
    assert_eq!(document.select::<Part>().next().unwrap().metadata().unwrap().get("b"), Some("3"));
    assert!(document.processors().iter().map(|it| it.id()).eq(["p1", "p2", "p3", "p4"]));
    let nested = document.processor("p4").unwrap();
    assert_eq!((nested.parent_id(), nested.processor_type()), (Some("p3"), ProcessorType::Generator));
    assert!(document.processor("p3").unwrap().meta().eq([("k", "v")]));
}

#[test]
fn the_tables_agree_with_each_other() {
    assert_eq!((AnnotationType::ALL.len(), Category::ALL.len()), (59, 7));
    for &parent in ElementKind::ALL {
        assert_eq!(ElementKind::from_tag(parent.tag()), Some(parent));
        for &child in ElementKind::ALL {
            assert_eq!(
                parent.accepts(child),
                child.valid_contexts().any(|context| context == parent),
                "{child} in {parent}"
            );
        }
    }
    assert!(ElementKind::Dependency.required_children().eq([ElementKind::DependencyDependent, ElementKind::Headspan]));
    assert_eq!(
        (ElementKind::Description.max_occurrences(), ElementKind::DomainAnnotation.max_occurrences_per_set()),
        (Some(1), None)
    );
}

#[test]
fn any_element_has_an_id_and_a_class() {
    let document = sample();
    let statement = document.by_id("forecast").unwrap();
    assert_eq!((statement.id(), statement.class()), (Some("forecast"), Some("belief")));
    let children = document.by_id("s1.w2").unwrap().children();
    assert_eq!(children.filter_map(Element::class).take(2).collect::<Vec<_>>(), ["current", "NOUN"]);
    // The attribute `id` of a reference is not the reference's own ID.
    let reference = document.select::<WordReference>().next().unwrap();
    assert_eq!((reference.id(), reference.class(), reference.idref().is_some()), (None, None, true));
}

#[test]
fn neighbours_are_found_across_parents_and_corrections() {
    let correction = "<correction><new><w><t>b</t></w></new><original><w><t>x</t></w></original></correction>";
    let body = format!("<s><w><t>a</t></w>{correction}</s><s/><s><w auth='no'><t>y</t></w><w><t>c</t></w></s>");
    let document = parse("text token sentence correction", &body);
    let all: Vec<_> = document.select_all::<Word>().collect();
    assert_eq!(texts(std::iter::successors(Some(all[0]), |word| word.next::<Word>())), ["a", "b", "c"]);
    assert_eq!(texts(std::iter::successors(Some(all[4]), |word| word.previous::<Word>())), ["c", "b", "a"]);
    assert_eq!((all[2].previous::<Word>(), all[2].next::<Word>()), (Some(all[1]), Some(all[4])));

    let sentences: Vec<_> = document.select::<Sentence>().collect();
    assert_eq!((sentences[0].next::<Word>(), sentences[2].previous::<Word>()), (Some(all[4]), Some(all[1])));
    assert_eq!((all[0].next::<Sentence>(), all[0].previous::<Sentence>()), (Some(sentences[1]), None));
}

#[test]
fn elements_sort_in_document_order_and_handles_in_the_order_they_were_made() {
    let mut document = parse("text token", "<w><t>b</t></w><w><t>c</t></w>");
    let mut handles = words(&document);
    handles.push(document.insert_before(handles[0], Word::builder().text("a")).unwrap());
    assert!(handles.is_sorted());

    let mut views: Vec<_> = handles.iter().map(|&handle| document.get(handle).unwrap()).collect();
    views.sort();
    assert_eq!(texts(views.iter().copied()), ["a", "b", "c"]);
    assert!(views[0].parent().unwrap() < *views[0]);
    assert!(document.select_all::<Element>().is_sorted());
}

#[test]
fn a_handle_is_cast_only_to_the_type_of_its_element() {
    let document = sample();
    let word = words(&document)[0];
    let untyped: Handle = word.untyped();
    assert_eq!((untyped.cast::<Word>(), untyped.cast::<Sentence>()), (Some(word), None));
    assert_eq!(word.cast::<Element>(), Some(untyped));
}

#[test]
fn a_selection_is_narrowed_to_a_set_by_name_or_alias() {
    let declarations = r#"<token-annotation/><pos-annotation set="long" alias="short"/><pos-annotation set="other"/>"#;
    let body = r#"<w><pos set="short" class="A"/><pos set="other" class="B"/></w><w><pos set="long" class="C"/></w>"#;
    let document = parse(declarations, body);
    let classes =
        |set| document.select::<PosAnnotation>().in_set(set).flat_map(PosAnnotation::class).collect::<String>();
    assert_eq!(["long", "short", "other", "none"].map(classes), ["AC", "AC", "B", ""]);
}

#[test]
fn text_and_markup_come_in_order() {
    for (content, expected) in [
        ("a &amp; b", "[a & b]"),
        ("\n  a\n  <t-style> b <t-str>c</t-str></t-style>\n  d ", "[a ]t-style[b c][ d]"),
        ("a <br/> b<t-style/><desc>x</desc>c<!-- -->d", "[a]br[\n][b]t-style[][cd]"),
        ("e\u{301}<t-style>x</t-style><t-style>\u{301}</t-style>", "[é]t-style[x]t-style[\u{301}]"),
        ("e<t-style>\u{301}t</t-style>e\u{301}", "[é]t-style[t][é]"),
        ("<t-style>\u{1100}</t-style>\u{1161}<t-style>\u{11a8}</t-style>", "t-style[\u{ac01}]t-style[]"),
    ] {
        let document = parse("text style string linebreak description", &format!("<t>{content}</t>"));
        let text = document.select::<TextContent>().next().unwrap();
        let shown = text
            .text_pieces()
            .map(|piece| format!("{}[{}]", piece.markup().map_or("", |markup| markup.kind().tag()), piece.text()));
        assert_eq!(shown.collect::<String>(), expected);
        assert_eq!(text.text_pieces().map(|piece| piece.text().to_owned()).collect::<String>(), text.text());
    }
}

#[test]
fn the_pieces_of_every_element_add_up_to_its_text() {
    for document in own_documents() {
        for element in document.select_all::<Element>() {
            let joined: String = element.text_pieces().map(|piece| piece.text().to_owned()).collect();
            assert_eq!(joined, element.text(), "{element:?}");
        }
    }
}

#[test]
fn spans_are_found_by_exactly_their_words() {
    let span = |tag: &str, n: u8, ids: &str| {
        let references: String = ids.chars().map(|id| format!("<wref id='{id}'/>")).collect();
        format!("<{tag} n='{n}'>{references}</{tag}>")
    };
    let entities =
        [span("entity", 1, "ab"), span("entity", 2, "abc"), span("entity", 3, "ac"), span("entity", 4, "ab")];
    let body = format!(
        "<w xml:id='a'/><w xml:id='b'/><w xml:id='c'/><entities>{}</entities><chunking>{}</chunking>",
        entities.concat(),
        span("chunk", 5, "ab")
    );
    let document = parse("token entity chunking", &body);
    let word = |id: char| document.by_id(&id.to_string()).unwrap();
    let entities_over =
        |ids: &str| document.spans_over::<Entity>(ids.chars().map(word)).flat_map(Entity::n).collect::<String>();
    assert_eq!(["ab", "bab", "cba", "ac", "a", "bc", ""].map(entities_over), ["14", "14", "2", "3", "", "", ""]);
    assert_eq!(document.spans_over::<Element>(document.select::<Word>().take(2)).count(), 3);

    let other = document.clone();
    assert_eq!(other.spans_over::<Entity>([word('a'), word('b')]).count(), 0);
    assert_eq!(other.spans_over::<Entity>([other.by_id("a").unwrap(), word('b')]).count(), 0);
}

#[test]
fn the_enclosing_correction_is_the_nearest_below_any_structure() {
    let inner = "<correction n='inner'><new><pos class='N'><feat subset='a' class='b'/></pos></new></correction>";
    let body = format!(
        "<correction n='outer'><new><w><t>a</t>{inner}</w></new><original><w><t>b</t></w></original></correction><w/>"
    );
    let document = parse("text token correction pos=upos", &body);
    let around = |element: Element<'_>| element.enclosing_correction().map(|it| it.n().unwrap().to_owned());
    let words: Vec<_> = document.select_all::<Word>().map(|word| around(word.into())).collect();
    assert_eq!(words, [Some("outer".into()), Some("outer".into()), None]);
    assert_eq!(around(document.select::<Feature>().next().unwrap().into()).unwrap(), "inner");
    assert_eq!(around(document.select::<TextContent>().next().unwrap().into()), None);
}

#[test]
fn the_enums_parse_what_they_display() {
    fn round_trip<T: std::str::FromStr + std::fmt::Display + std::fmt::Debug + PartialEq>(all: &[T]) {
        for variant in all {
            assert_eq!(variant.to_string().parse().ok().as_ref(), Some(variant));
        }
    }
    round_trip(ElementKind::ALL);
    round_trip(Attribute::ALL);
    round_trip(AnnotationType::ALL);
    round_trip(Category::ALL);
    round_trip(&[AnnotatorType::Auto, AnnotatorType::Manual]);
    assert_eq!(format!("{:5}{}", ElementKind::Word, AnnotatorType::Manual), "<w>  manual");
    assert_eq!(("w".parse(), "alignment".parse()), (Ok(ElementKind::Word), Ok(ElementKind::Relation)));

    let messages = [
        "<entiti>".parse::<ElementKind>().unwrap_err().to_string(),
        "somebody".parse::<AnnotatorType>().unwrap_err().to_string(),
        "".parse::<AnnotationType>().unwrap_err().to_string(),
    ];
    let expected = [
        "unknown element `entiti`; did you mean `entity`?",
        "unknown `annotatortype` value `somebody`; expected one of `auto`, `manual`",
        "unknown annotation type ``",
    ];
    assert_eq!(messages, expected);
}
