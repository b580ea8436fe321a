//! Classes against set definitions.

use folia_core::{Code, ErrorKind, SetLibrary, Severity};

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

#[test]
fn each_notation_gives_labels() {
    let sets = SetLibrary::open(fixture("sets")).unwrap();
    for file in ["pos.xml", "pos.ttl", "pos.rdf"] {
        let set = format!("https://example.org/sets/{file}");
        let classes = ["PROPN", "VERB", "many", "unknown"].map(|class| sets.class_label(&set, class).unwrap());
        assert_eq!(classes, [Some("Proper noun"), None, None, None], "{file}");
        let subsets = ["number", "tense", "unknown"].map(|subset| sets.subset_label(&set, subset).unwrap());
        assert_eq!(subsets, [Some("Number"), None, None], "{file}");
        let features = ["number", "tense"].map(|subset| sets.feature_label(&set, subset, "many").unwrap());
        assert_eq!(features, [Some("Two & more"), None], "{file}");
    }
}

fn library(files: &[(&str, &str)]) -> (tempfile::TempDir, SetLibrary) {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    let sets = SetLibrary::open(folder.path()).unwrap();
    (folder, sets)
}

#[test]
fn a_label_of_a_set_that_cannot_be_had_is_an_error() {
    let (_folder, sets) = library(&[("cut.xml", "<set><class")]);
    let kinds = ["cut.xml", "absent.xml"].map(|set| sets.class_label(set, "a").unwrap_err().kind());
    assert_eq!(kinds, [ErrorKind::Malformed, ErrorKind::Io]);
}

#[test]
fn the_longest_matching_path_wins() {
    let names = ["tags.xml", "a/tags.xml", "b/tags.xml", "v2/b/tags.xml", "é x/tags.xml", "a/pos.xml", "b/pos.xml"];
    let contents = names.map(|name| format!(r#"<set><class id="c" label="{name}"/></set>"#));
    let files: Vec<_> = names.into_iter().zip(contents.iter().map(String::as_str)).collect();
    let (_folder, sets) =
        library(&[&files[..], &[("a/copy.xml", &contents[0]), ("b/copy.xml", &contents[0])]].concat());
    for (url, expected) in [
        ("a/tags.xml", Some("a/tags.xml")),
        ("v1/b/tags.xml?raw=true", Some("b/tags.xml")),
        ("v2/b/tags.xml", Some("v2/b/tags.xml")),
        ("%C3%A9%20x/tags.xml", Some("é x/tags.xml")),
        ("c/tags.xml", Some("tags.xml")),
        ("c/copy.xml", Some("tags.xml")),
        ("c/pos.xml", None),
    ] {
        assert_eq!(sets.class_label(&format!("https://example.org/{url}"), "c").ok().flatten(), expected, "{url}");
    }
}

#[test]
fn sets_with_one_file_name_do_not_share_a_file() {
    let document = parse(
        "pos=https://example.org/a/tags.xml pos=https://example.org/b/tags.xml",
        r#"<pos set="https://example.org/a/tags.xml" class="N"/><pos set="https://example.org/b/tags.xml" class="V"/>"#,
    );
    let files = [("a/tags.xml", r#"<set><class id="N"/></set>"#), ("b/tags.xml", r#"<set><class id="V"/></set>"#)];
    assert_eq!(codes(&document.validate_deep(&library(&files).1)), []);
    assert_eq!(codes(&document.validate_deep(&library(&files[..1]).1)), [Code::UnavailableSet]);
}

#[test]
fn a_constraint_on_the_set_holds_for_every_annotation() {
    let legacy = r#"<set><class id="N"/><subset id="g"><class id="m"/></subset><constrain id="g"/></set>"#;
    let turtle = r#"@prefix fsd: <http://folia.science.ru.nl/setdefinition#> .
        @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        <#set> a skos:Collection ; skos:member <#N>, <#g> ; fsd:constrain <#g> .
        <#N> skos:notation "N" . <#m> skos:notation "m" .
        <#g> a skos:Collection ; skos:notation "g" ; skos:member <#m> ."#;
    for definition in [legacy, turtle] {
        let (_folder, sets) = library(&[("tags", definition)]);
        let check = |body| parse("pos=https://example.org/tags", body).validate_deep(&sets);
        assert_eq!(codes(&check(r#"<pos class="N"><feat subset="g" class="m"/></pos>"#)), []);
        let report = check(r#"<pos class="N"/>"#);
        assert_eq!(report.diagnostics()[0].message(), "in the set `tags`, every annotation needs a feature in `g`");
    }
}
