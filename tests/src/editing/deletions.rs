//! Taking a word out of the text, in each way that it can be done.

use folia_core::{elements::*, spec::*, *};

use super::*;

type Way = fn(&mut Document, Handle<Word<'static>>) -> Result<(), Error>;

const BY_CORRECTION: Way = |document, word| document.correct_many(&[word], [], Correction::builder()).map(drop);
const WAYS: [Way; 4] = [
    BY_CORRECTION,
    |document, word| document.remove(word),
    |document, word| document.detach(word),
    |document, word| {
        let suggestion = document.suggest(&[word], [], Correction::builder())?;
        document.accept(suggestion).map(drop)
    },
];

#[track_caller]
fn delete(document: &mut Document, index: usize, way: Way) {
    let word = words(document)[index];
    with_text_above(document, word, |document| way(document, word)).unwrap();
    assert_sound(document);
}

#[test]
fn the_text_closes_up_where_a_word_goes() {
    for (sentences, index, expected) in [
        (&["Hello|, world"][..], 1, "Hello world"),
        (&["Go|.", "Now"], 1, "Go Now"),
        (&["thick fog|."], 1, "thick."),
        (&["thick (|fog|) ahead"], 1, "thick fog) ahead"),
        (&["thick (|fog|) ahead"], 2, "thick () ahead"),
        (&["thick (|fog|) ahead"], 3, "thick (fog ahead"),
        (&["sea|-|fog"], 1, "seafog"),
        (&["Oh|, fog"], 0, ", fog"),
        (&["Fog", "Well", "Sail"], 1, "Fog Sail"),
        (&["Fog"], 0, ""),
    ] {
        for way in WAYS {
            let mut document = paragraph(sentences);
            delete(&mut document, index, way);
            assert_eq!(document.text(), expected);
            let own = document.select::<Paragraph>().next().unwrap().own_text(TextOptions::new());
            assert_eq!(own.unwrap_or_default(), expected);
        }
    }
}

#[test]
fn a_deletion_has_an_empty_new_and_can_be_taken_back_after_saving() -> Result<(), Error> {
    for text in ["Hello|, world", "thick fog|."] {
        let mut document = paragraph(&[text]);
        delete(&mut document, 1, BY_CORRECTION);
        assert_eq!(document.select::<New>().next().unwrap().children().count(), 0);
        let mut reread = Document::parse(document.to_xml())?;
        reread.resolve_all(Side::Original)?;
        assert_eq!(reread.text(), text.replace('|', ""));
        assert_sound(&reread);
    }
    Ok(())
}

#[test]
fn deleting_the_end_of_a_quote_or_of_a_correction_joins_no_words() {
    let words = r#"<w space="no"><t>Fog</t></w><w><t>!</t></w>"#;
    for inner in [format!("<quote>{words}</quote>"), format!("<correction><new>{words}</new></correction>")] {
        for way in WAYS {
            let body = format!("<s><t>Fog! he said</t>{inner}<w><t>he</t></w><w><t>said</t></w></s>");
            let mut document = parse("text token sentence quote correction", &body);
            delete(&mut document, 1, way);
            assert_eq!(document.text(), "Fog he said");
        }
    }
}

#[test]
fn another_class_of_text_stays_or_follows_and_keeps_its_spaces() {
    for (class, after_corrections) in [("ocr", ["A C D", "A D", "D"]), ("original", ["A B C D"; 3])] {
        let word = |text: &str| format!(r#"<w><t>{text}</t><t class="{class}">{}</t></w>"#, text.to_uppercase());
        let body = format!(
            r#"<s><t>a b c d</t><t class="{class}">A B C D</t>{}</s>"#,
            ["a", "b", "c", "d"].map(word).concat()
        );
        let own = |document: &Document| {
            document
                .select::<Sentence>()
                .next()
                .unwrap()
                .own_text(TextOptions::new().class(class))
                .unwrap()
                .into_owned()
        };
        let mut document = parse("text token sentence", &body);
        let kept = words(&document)[3];
        for ((index, text), other) in [(1, "a c d"), (1, "a d"), (0, "d")].into_iter().zip(after_corrections) {
            delete(&mut document, index, BY_CORRECTION);
            assert_eq!((&*document.text(), &*own(&document)), (text, other));
        }
        assert_eq!((words(&document), &*original_text(&document)), (vec![kept], "a b c d"));

        let mut document = parse("text token sentence", &body);
        delete(&mut document, 1, WAYS[1]);
        assert_eq!(own(&document), "A C D");
    }
}

#[test]
fn a_correction_with_only_a_suggestion_keeps_the_word() -> Result<(), Error> {
    let mut document = paragraph(&["thick fgo"]);
    let (word, suggestion) = (words(&document)[1], Suggestion::builder().child(Word::builder().text("fog")));
    let correction = document.correct_many(&[word], [], Correction::builder().child(suggestion))?;
    assert_eq!((&*document.text(), words(&document)[1]), ("thick fgo", word));
    assert_eq!(document.get(correction).unwrap().live().unwrap().kind(), ElementKind::Current);
    assert_sound(&document);
    Ok(())
}
