//! `#[derive(FromElement)]` and `#[derive(Class)]`.

use folia_core::{
    Class, Document, Error, ErrorKind, FromElement,
    elements::{PosAnnotation, Word},
};
use snapbox::{Data, assert_data_eq};

use crate::support::{fixture, parse, sample, words};

#[derive(Class, Debug, PartialEq)]
#[folia(set = "upos", rename_all = "UPPERCASE")]
enum Upos {
    Noun,
    #[folia(class = "DET")]
    Determiner,
    #[folia(other)]
    Other(String),
}

#[derive(Class, Debug, PartialEq)]
#[folia(rename_all = "kebab-case")]
enum Remark {
    SplitVerb,
}

#[derive(FromElement, Debug, PartialEq)]
#[folia(element = "statement")]
struct Quote {
    #[folia(role = "source")]
    who: Option<String>,
    #[folia(role = "hd")]
    what: String,
    #[folia(attribute = "class")]
    kind: String,
    #[folia(attribute = "confidence")]
    confidence: Option<f32>,
}

#[derive(FromElement, Debug, PartialEq)]
#[folia(element = "pos")]
struct Tag {
    #[folia(feature = "Number")]
    number: Vec<String>,
}

#[derive(FromElement, Debug, PartialEq)]
#[folia(element = "w")]
struct Token {
    #[folia(id)]
    id: String,
    #[folia(attribute = "space")]
    space: bool,
    #[folia(annotation = "pos")]
    pos: Upos,
    #[folia(annotation = "pos", set = "cgn")]
    cgn: Option<String>,
    #[folia(annotation = "pos")]
    tags: Vec<Tag>,
    #[folia(span = "observation")]
    remarks: Vec<Remark>,
}

#[derive(FromElement, Debug, PartialEq)]
struct Labelled {
    #[folia(attribute = "class")]
    class: String,
    #[folia(words)]
    words: Vec<String>,
    #[folia(text = "ocr")]
    ocr: Option<String>,
}

#[derive(FromElement)]
#[folia(element = "predicate")]
struct Frame {
    #[folia(child = "semrole")]
    roles: Vec<Labelled>,
}

#[test]
fn structs_are_read_from_elements() {
    let document = sample();
    let quote = Quote {
        who: Some("The pilots".into()),
        what: "thick fog".into(),
        kind: "belief".into(),
        confidence: Some(0.8),
    };
    assert_eq!(document.extract::<Quote>().map(Result::unwrap).collect::<Vec<_>>(), [quote]);
    let roles = document.extract::<Frame>().next().unwrap().unwrap().roles;
    assert_eq!(roles[1..], [Labelled { class: "theme".into(), words: vec!["ferries".into()], ocr: None }]);
}

#[test]
fn an_enum_reads_and_builds_the_classes_of_its_set() {
    let mut document = sample();
    let word = words(&document)[1];
    let pos = document.get(word).unwrap().annotation::<PosAnnotation>().unwrap().handle();
    document.insert_before(pos, PosAnnotation::builder("N").set("cgn")).unwrap();
    let alternative = document.add_alternative(word, PosAnnotation::builder(Upos::Determiner)).unwrap();
    let built = document.get(alternative).unwrap().annotation::<PosAnnotation>().unwrap();
    assert_eq!((built.set(), built.class()), (Some("upos"), Some("DET")));

    let tokens: Vec<_> = document.extract::<Token>().map(Result::unwrap).collect();
    let tags = vec![Tag { number: Vec::new() }, Tag { number: vec!["Plur".into()] }];
    assert_eq!(
        tokens[1],
        Token { id: "s1.w2".into(), space: true, pos: Upos::Noun, cgn: Some("N".into()), tags, remarks: Vec::new() }
    );
    assert_eq!(
        (&tokens[10].pos, &tokens[10].remarks[..], tokens[10].space),
        (&Upos::Other("ADP".into()), &[Remark::SplitVerb][..], false)
    );
}

#[derive(FromElement, Debug)]
#[folia(element = "w")]
struct Strict {
    #[folia(annotation = "pos")]
    _remark: Remark,
}

#[test]
fn missing_and_unparsable_data_name_the_element_and_its_line() {
    let open = |code: &str| Document::open(fixture(&format!("diagnostics/{code}.xml"))).unwrap();
    let missing = open("missing-data").extract::<Quote>().next().unwrap().unwrap_err();
    let unparsable = open("unparsable-data").extract::<Strict>().next().unwrap().unwrap_err();
    for error in [missing, unparsable] {
        assert_eq!(error.kind(), ErrorKind::Extraction);
        assert_data_eq!(
            format!("{error}\n"),
            Data::read_from(&fixture(&format!("diagnostics/{}.txt", error.diagnostics()[0].code())), None).raw()
        );
    }
}

#[derive(Debug, PartialEq)]
struct Numbered(u32);

impl FromElement for Numbered {
    type Element = Word<'static>;

    fn from_element(word: Word<'_>) -> Result<Self, Error> {
        let n = word.n().ok_or_else(|| Error::missing_data(word, "no number"))?;
        n.parse().map(Self).map_err(|_| Error::unparsable_data(word, format_args!("`{n}` is no number")))
    }
}

#[test]
fn a_type_that_is_read_by_hand_gives_errors_like_a_derived_one() {
    let document = parse("token", "<w n='1'/>\n<w xml:id='a'/>\n <w n='x&#10;'/>");
    let [first, missing, unparsable] = document.extract::<Numbered>().collect::<Vec<_>>().try_into().unwrap();
    assert_eq!(first.unwrap(), Numbered(1));
    let errors = [missing.unwrap_err(), unparsable.unwrap_err()];
    assert!(errors.iter().all(|error| error.kind() == ErrorKind::Extraction));
    assert_eq!(
        errors.map(|error| error.to_string()),
        ["2:1: error[missing-data]: no number (ID `a`)", "3:2: error[unparsable-data]: `x\\n` is no number"]
    );
}
