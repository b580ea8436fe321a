//! Classes against set definitions.

use folia_core::{Code, SetLibrary, Severity};

use crate::support::{codes, fixture, parse};

#[test]
fn the_three_notations_give_one_model() {
    let sets = SetLibrary::open(fixture("sets")).unwrap();
    let feat = |subset, class| format!(r#"<feat subset="{subset}" class="{class}"/>"#);
    for file in ["pos.xml", "pos.ttl", "pos.rdf"] {
        for (class, features, expected) in [
            ("NOUN", feat("number", "one") + &feat("head", "anything"), None),
            ("PROPN", String::new(), None),
            ("VERB", feat("tense", "past"), None),
            ("INTJ", feat("number", "one"), None),
            ("past", String::new(), Some(Code::UnknownClass)),
            ("NOUN", feat("number", "few"), Some(Code::UnknownClass)),
            ("VERB", feat("mood", "past"), Some(Code::UnknownSubset)),
            ("NOUN", String::new(), Some(Code::BrokenConstraint)),
            ("PROPN", feat("tense", "past"), Some(Code::BrokenConstraint)),
            ("INTJ", feat("number", "many"), Some(Code::BrokenConstraint)),
        ] {
            let document = parse(
                &format!("pos=https://example.org/sets/{file}"),
                &format!(r#"<pos class="{class}">{features}</pos>"#),
            );
            assert_eq!(codes(&document.validate_deep(&sets)), Vec::from_iter(expected), "{file} {class} {features}");
        }
    }
}

#[test]
fn a_set_is_open_mixed_empty_or_unavailable() {
    let folder = tempfile::tempdir().unwrap();
    for sort in ["open", "mixed", "empty", "odd"] {
        std::fs::write(folder.path().join(sort), format!(r#"<set type="{sort}"><class id="a"/></set>"#)).unwrap();
    }
    let sets = SetLibrary::open(folder.path()).unwrap();
    for (set, expected) in [
        ("open", None),
        ("_private", None),
        ("mixed", Some((Code::UnknownClass, Severity::Warning))),
        ("empty", Some((Code::UnknownClass, Severity::Error))),
        ("odd", Some((Code::UnavailableSet, Severity::Warning))),
        ("https://example.org/..", Some((Code::UnavailableSet, Severity::Warning))),
    ] {
        let report = parse(&format!("domain={set}"), r#"<domain class="b"/><domain class="b"/>"#).validate_deep(&sets);
        assert!(report.diagnostics().iter().map(|it| (it.code(), it.severity())).eq(expected), "{set}: {report:?}");
    }
    // What was loaded once is not read again.
    folder.close().unwrap();
    assert_eq!(codes(&parse("domain=empty", r#"<domain class="a"/>"#).validate_deep(&sets)), [Code::UnknownClass]);
}
