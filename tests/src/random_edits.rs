//! Seeded random edits. Each one either changes nothing, or gives a document that means what its XML means.

use fastrand::Rng;
use folia_core::{Builder, Document, Element, Error, Handle, Processor, elements::*, spec::*};

use crate::support::{lenient, meaning, own_documents};

const STRINGS: &[&str] =
    &["a", "b", "no", "yes", "0", "1", "0.5", "w1", "s1", "p1", "current", "preserve", " é <&\"'>\r\n]]", "", "a b"];
const COMMON: &[Attribute] = {
    use Attribute::*;
    &[Id, Idref, Set, Class, Processor, Annotator, Space, XmlSpace, Offset, Ref, Textclass, Auth, XlinkHref, N]
};

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn builder(rng: &mut Rng, kind: ElementKind, words: &[Handle], depth: usize) -> Builder {
    let mut new = kind
        .required_attributes()
        .fold(Builder::new(kind), |new, attribute| new.attribute(attribute, pick(rng, &STRINGS[..2])));
    if kind.annotation_type().is_some_and(|it| it.requires_set() && rng.bool()) {
        new = new.attribute(Attribute::Set, pick(rng, &STRINGS[..2]));
    }
    if rng.u8(..5) == 0 {
        new = new.attribute(pick(rng, COMMON), pick(rng, STRINGS));
    }
    if kind.accepts(ElementKind::WordReference) && !words.is_empty() {
        new = new.words([pick(rng, words), pick(rng, words)]);
    }
    match kind.category() {
        Some(Category::Content | Category::Textmarkup) => new = new.content(pick(rng, STRINGS)),
        Some(Category::Structure) if kind.accepts(ElementKind::TextContent) && rng.bool() => {
            new = new.text(pick(rng, STRINGS))
        }
        _ => {}
    }
    let accepted: Vec<_> = kind.accepted_data().collect();
    let extra = (depth < 2 && !accepted.is_empty() && rng.u8(..3) == 0).then(|| pick(rng, &accepted));
    let children = kind.required_children().chain(kind.expected_children()).chain(extra);
    children.fold(new, |new, child| new.child(builder(rng, child, words, depth + 1)))
}

fn edit(rng: &mut Rng, document: &mut Document, depth: usize) -> Result<(), Error> {
    let all: Vec<_> = document.select_all::<Element>().map(Element::handle).collect();
    let words: Vec<_> = document.select_all::<Word>().map(|word| word.handle().untyped()).collect();
    let target = if words.is_empty() || rng.u8(..4) > 0 { pick(rng, &all) } else { pick(rng, &words) };
    let kind = document.get(target).unwrap().kind();
    let accepted: Vec<_> = kind.accepted_data().chain([kind]).collect();
    let (child_kind, string) = (pick(rng, &accepted), pick(rng, STRINGS));
    let (child, twin) = (builder(rng, child_kind, &words, 0), builder(rng, kind, &words, 0));
    match rng.u8(..if depth < 2 { 17 } else { 14 }) {
        0 | 1 => document.append(target, child).map(drop),
        2 => document.insert_before(target, twin).map(drop),
        3 => document.insert_after(target, twin).map(drop),
        4 => document.replace(target, twin).map(drop),
        5 => document.remove(target),
        6 => document.set_attribute(target, pick(rng, COMMON), string),
        7 => document.remove_attribute(target, pick(rng, COMMON)),
        8 => document.set_text(target, string),
        9 => document.correct_text(target, string, Correction::builder()).map(drop),
        10 => document.correct(target, twin, Correction::builder()).map(drop),
        11 => {
            let spans: Vec<_> = AnnotationType::ALL
                .iter()
                .filter(|it| it.category() == Category::Span)
                .map(|it| it.element())
                .collect();
            let kind = pick(rng, &spans);
            document.add_span(builder(rng, kind, &words, 0)).map(drop)
        }
        12 => document.set_processor(Processor::new(string)).map(drop),
        13 => document.set_metadata(pick(rng, STRINGS), string),
        14 => document.transaction(|it| it.set_text(target, string).and_then(|()| it.update_text_above(target))),
        _ => document.transaction(|document| {
            // A transaction goes on after a step that is refused.
            let _ = edit(rng, document, depth + 1);
            edit(rng, document, depth + 1)
        }),
    }
}

/// `FOLIA_SEEDS=100 cargo test random_edits` looks further.
#[test]
fn edited_documents_mean_what_they_write() {
    let seeds = std::env::var("FOLIA_SEEDS").map_or(1, |seeds| seeds.parse().unwrap());
    let starts = own_documents().into_iter().filter(|it| it.report().diagnostics().is_empty());
    let (mut made, mut refused) = (0, 0);
    for (index, start) in starts.enumerate() {
        for seed in (0..seeds).map(|seed| seed * 1000 + index as u64) {
            let (mut rng, mut document) = (Rng::with_seed(seed), start.clone());
            let mut before = (document.to_xml(), meaning(&document));
            for step in 0..12 {
                let result = edit(&mut rng, &mut document, 0);
                let after = (document.to_xml(), meaning(&document));
                let context = format!("seed {seed}, step {step}, from\n{}\nto\n{}", before.0, after.0);
                if result.is_ok() {
                    let reread = lenient(&after.0);
                    assert!(
                        reread.report().diagnostics().is_empty(),
                        "{}\n{context}",
                        reread.report().diagnostics()[0]
                    );
                    snapbox::assert_data_eq!(
                        format!("{}{context}", after.1),
                        snapbox::IntoData::raw(meaning(&reread) + &context)
                    );
                    made += 1;
                } else {
                    assert!(after == before, "{context}");
                    refused += 1;
                }
                before = after;
            }
        }
    }
    assert!(made > refused / 2 && refused > made / 4, "{made} made, {refused} refused");
}
