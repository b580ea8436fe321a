//! The rules of FoLiA, a fixture for each, and the spec's own examples.

use std::fs;

use folia_core::{Code, Document, Element, Error, ReadOptions, Severity, spec::AnnotationType};

use crate::support::{codes, files_in, fixture, lenient, xml};

#[test]
fn each_fixture_has_its_verdict_codes_and_text() {
    let expected = fs::read_to_string(fixture("rules/expected.jsonl")).unwrap();
    assert_eq!(expected.lines().count() + 1, files_in(&fixture("rules")).len());
    for line in expected.lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let document = ReadOptions::new().open(fixture(&format!("rules/{}.xml", case["name"].as_str().unwrap())));
        assert_eq!(document.is_ok(), case["valid"], "{case}: {document:?}");

        let report = document.as_ref().map_or_else(Error::report, Document::report);
        for (key, severity) in [("errors", Severity::Error), ("warnings", Severity::Warning)] {
            let found = report.diagnostics().iter().filter(|diagnostic| diagnostic.severity() == severity);
            let found: Vec<_> = found.map(|diagnostic| diagnostic.code().as_str()).collect();
            assert_eq!(case[key].as_array().cloned().unwrap_or_default(), found, "{key} of {case}");
        }
        if let Some(text) = case["text"].as_str() {
            assert_eq!(document.unwrap().text(), text, "{case}");
        }
    }
}

#[test]
fn every_example_in_the_spec_is_faultless_and_uses_its_type() {
    for annotation in AnnotationType::ALL {
        let document = Document::parse(annotation.example()).unwrap();
        assert_eq!(document.report().diagnostics(), [], "{annotation}");
        assert!(document.select_all::<Element>().any(|element| element.kind() == annotation.element()), "{annotation}");
        assert!(annotation.explanation().len() > 100, "{annotation}");
    }
}

#[test]
fn one_mistake_gives_one_diagnostic() {
    let words = r#"<w xml:id="a"><t offset="0">Thick</t></w><w><t offset="6">fog</t></w>"#;
    let spans = r#"<entities><entity><wref id="a"/></entity><entity><wref id="a"/></entity></entities>"#;
    let good = xml(
        "text token sentence paragraph entity",
        &format!("<p><t>Thick fog</t><s><t>Thick fog</t>{words}{spans}</s></p>"),
    );
    assert_eq!(codes(lenient(&good).report()), []);
    for (right, wrong, code) in [
        (">Thick<", ">Thicc<", Code::InconsistentText),
        ("<s><t>Thick", "<s><t>Thiick", Code::InconsistentText),
        (
            r#"<w xml:id="a"><t offset="0">Thick</t></w>"#,
            r#"<word xml:id="a"><t>Thick</t></word>"#,
            Code::UnknownElement,
        ),
        (r#"<t offset="0">Thick</t>"#, "Thick", Code::StrayText),
        (">Thick<", "><", Code::EmptyContent),
        ("<token-annotation/>", "", Code::UndeclaredType),
        ("<token-annotation/>", "<tokens-annotation/>", Code::UnknownElement),
        ("provenance>", "provenence>", Code::UnknownElement),
        (r#"xml:id="a""#, r#"id="a""#, Code::UnknownAttribute),
        ("<w>", r#"<w processor="nobody">"#, Code::UnknownProcessor),
        (r#"<w><t offset="6">fog"#, r#"<w space="false"><t>f</t></w><w><t>og"#, Code::InvalidValue),
        (r#"xml:id="a""#, r#"xml:id="b""#, Code::UnknownReference),
        ("<s><t>Thick fog</t>", "<s>", Code::NoReferenceText),
    ] {
        assert_eq!(codes(lenient(good.replace(right, wrong)).report()), [code], "{wrong}");
    }
}

#[test]
fn a_wrong_element_in_the_header_is_one_mistake_whatever_it_holds() {
    let good = xml("token", "");
    for (right, wrong, code) in [
        ("annotations>", "annotation>", Code::UnknownElement),
        ("</metadata>", "<desc>a</desc></metadata>", Code::MisplacedElement),
        (
            "</metadata>",
            "<title>a<b xmlns='u'/><foreign-data><c/></foreign-data></title></metadata>",
            Code::MisplacedElement,
        ),
        ("</metadata>", "<meta id='a'>a <em>b</em></meta></metadata>", Code::MisplacedElement),
        ("</metadata>", "<submetadata xml:id='m'><metta>a</metta></submetadata></metadata>", Code::UnknownElement),
        ("<token-annotation/>", "<token-annotation><desc>a</desc></token-annotation>", Code::MisplacedElement),
        ("<token-annotation/>", "<comment>a</comment>", Code::UnknownElement),
        ("</provenance>", "<comment>a</comment></provenance>", Code::MisplacedElement),
        ("</provenance>", "a</provenance>", Code::StrayText),
    ] {
        assert_eq!(codes(lenient(good.replace(right, wrong)).report()), [code], "{wrong}");
    }
}

#[test]
fn independent_faults_are_all_reported_in_order_and_many_are_counted() {
    let body = r#"<p confidence="2"/><p><t>a</t><s><t>b</t></s></p><row/>"#;
    let document = lenient(xml("text paragraph sentence", body));
    assert_eq!(codes(document.report()), [Code::InvalidValue, Code::InconsistentText, Code::MisplacedElement]);

    let error = ReadOptions::new()
        .max_diagnostics(3)
        .parse(xml("paragraph", &r#"<p confidence="2"/>"#.repeat(10)))
        .unwrap_err();
    assert_eq!((error.diagnostics().len(), error.report().errors(), error.report().omitted()), (3, 10, 7));
    assert!(error.to_string().ends_with("and 7 more errors"));
}

#[test]
fn ids_are_found_and_checked_however_far_apart() {
    let words: String = (0..9000).map(|index| format!(r#"<w xml:id="w{index}"/>"#)).collect();
    let span = r#"<entities><entity><wref id="w0"/><wref id="w4000"/><wref id="w8999"/></entity></entities>"#;
    assert_eq!(codes(lenient(xml("token entity", &format!("{words}{span}"))).report()), []);
    for repeat in ["d", "p1", "w0", "w4000", "w8999"] {
        let document = lenient(xml("token", &format!("{words}\n<w xml:id='{repeat}'/>")));
        assert_eq!(codes(document.report()), [Code::DuplicateId]);
        assert!(document.report().diagnostics()[0].places().iter().map(|place| place.line()).eq([2, 1]));
    }
}

#[test]
fn a_long_line_is_shown_through_a_window() {
    let source = xml("paragraph", &format!(r#"{0}<p n="é" confidence="2"/>{0}"#, r#"<p n="é"/>"#.repeat(5000)));
    let document = lenient(&source);
    let place = &document.report().diagnostics()[0].places()[0];
    assert_eq!(place.column(), source[..source.find("confidence").unwrap()].chars().count() + 1);
    assert_eq!(&place.excerpt()[place.highlight()], r#"confidence="2""#);
    assert!(place.excerpt().starts_with('…') && place.excerpt().ends_with('…') && place.excerpt().len() < 200);
}
