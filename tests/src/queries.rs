//! The generated structs and the queries.

use std::time::Duration;

use folia_core::{
    Document, Element, ProcessorType, TextOptions,
    elements::*,
    spec::{AnnotationType, AnnotatorType, Attribute, Category, ElementKind},
};

use crate::support::{parse, sample, xml};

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
