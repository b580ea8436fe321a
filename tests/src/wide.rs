//! Elements with very many children or classes of text. Checks take other paths there to stay linear, and must give
//! the same results.

use folia_core::{Code, Report, Stream, elements::Paragraph};

use crate::support::{codes, lenient, xml};

const DECLARATIONS: &str =
    "text token sentence paragraph division quote correction linebreak whitespace table hiddentoken entity phon";

/// Enough that a quadratic check would hold the tests up for minutes.
const MANY: usize = 10_000;

/// `pattern` many times, each with its number for `#`.
fn many(pattern: &str) -> String {
    (0..MANY).map(|number| pattern.replace('#', &number.to_string())).collect()
}

fn report(body: &str) -> Report {
    lenient(xml(DECLARATIONS, body)).report().clone()
}

#[test]
fn siblings_without_text_add_no_delimiters() {
    let words = vec!["a"; MANY].join(" ");
    let sentences = format!("<s>{}</s>{}<br/>{}<s><t>b</t></s>", many("<w><t>a</t></w>"), many("<s/>"), many("<s/>"));
    assert_eq!(lenient(xml(DECLARATIONS, &format!("<p>{sentences}</p>"))).text(), format!("{words}\nb"));
    assert_eq!(codes(&report(&format!("<p><t>{words} b</t>{sentences}</p>"))), []);
    assert_eq!(codes(&report(&format!("<p><t>{words} c</t>{sentences}</p>"))), [Code::InconsistentText]);
}

#[test]
fn one_wrong_text_is_found_among_many_classes() {
    let texts = many("<t class='c#'>a</t>");
    let own_words = many("<w><t class='c#'>a</t></w>");
    for children in [
        own_words.clone(),
        format!("<w>{texts}</w>{}", many("<w/>")),
        format!("{}{own_words}", many("<br/>")),
        format!("<w>{}</w>", many("<correction><new><t class='c#'>a</t></new></correction>")),
        format!("<correction>{}<new>{own_words}</new></correction><w/>", many("<suggestion/>")),
        format!("<s>{own_words}</s><s/>"),
    ] {
        assert_eq!(codes(&report(&format!("<p>{texts}{children}</p>"))), []);
        let wrong = texts.replace("'c5000'>a", "'c5000'>b");
        let report = report(&format!("<p>{wrong}{children}</p>"));
        assert_eq!(codes(&report), [Code::InconsistentText]);
        assert!(report.diagnostics()[0].message().contains("`c5000`"));
    }
}

#[test]
fn an_element_is_checked_up_to_its_hundredth_inconsistent_class() {
    let cells = "<cell/>".repeat(200);
    let report = report(&format!("<div>{}<table><row>{cells}</row></table></div>", many("<t class='c#'>a</t>")));
    assert_eq!(codes(&report), [Code::InconsistentText; 100]);
}

#[test]
fn one_wrong_offset_is_found_among_many_classes() {
    let texts = many("<t class='c#'>a</t>");
    for children in [
        format!("<w>{}</w>", many("<t class='c#' offset='0'>a</t>")),
        format!("<w>{}</w>", many("<correction><new><t class='c#' offset='0' ref='s'>a</t></new></correction>")),
        many("<w><t class='c#' offset='0'>a</t></w>"),
    ] {
        let body = format!("<s xml:id='s'>{texts}{children}</s>");
        assert_eq!(codes(&report(&body)), []);
        assert_eq!(codes(&report(&body.replace("'c5000' offset='0'", "'c5000' offset='1'"))), [Code::WrongOffset]);
    }
}

#[test]
fn each_text_that_a_correction_hides_is_counted() {
    let corrections = many("<correction><new><t class='c#'>a</t></new></correction>");
    let report = report(&format!("<w>{corrections}{}</w>", many("<t class='c#'>b</t>")));
    assert_eq!((report.errors(), report.warnings(), codes(&report)[0]), (0, MANY, Code::IgnoredText));
}

#[test]
fn one_stale_text_is_found_among_many_references_to_a_large_word() {
    let word = format!("<w xml:id='w'>{}<t>b</t><correction/></w>", many("<t class='c#'>a</t>"));
    let spans = many("<entity><wref id='w' t='b'/></entity><entity textclass='c#'><wref id='w' t='a'/></entity>");
    let body = format!("{word}<entities>{spans}</entities>");
    assert_eq!(codes(&report(&body)), []);
    assert_eq!(codes(&report(&body.replace("'c5000'>a", "'c5000'>b"))), [Code::StaleTargetText]);
}

#[test]
fn a_stream_forgets_the_texts_of_the_elements_that_it_drops() {
    // The second paragraph gets the node numbers of the first, with other texts in another order.
    let paragraph = |id: &str, classes: &[usize]| {
        let texts: String = classes.iter().map(|class| format!("<t class='c{class}'>{id}{class}</t>")).collect();
        let word = format!("<w xml:id='{id}'>{texts}<t>{id}</t></w>");
        format!("<p>{texts}{word}<entities><entity><wref id='{id}' t='{id}'/></entity></entities></p>")
    };
    let mut classes: Vec<_> = (0..300).collect();
    let first = paragraph("a", &classes);
    classes.reverse();
    let source = xml(DECLARATIONS, &(first + &paragraph("b", &classes)));
    let mut stream = Stream::new(source.as_bytes()).unwrap();
    while stream.next::<Paragraph>().unwrap().is_some() {}
    assert_eq!(codes(&stream.report()), []);
}

fn random_children(random: &mut fastrand::Rng, depth: usize) -> String {
    let leaves = [
        "<w><t class='c'>a</t></w>",
        "<w space='no'><t class='c'>a</t></w>",
        "<w><t class='other'>b</t></w>",
        "<w><correction><new><t>b</t></new><original><t class='c'>a</t></original></correction></w>",
        "<hiddenw><t class='c'>a</t></hiddenw>",
        "<br/>",
        "<whitespace/>",
        "<s/>",
    ];
    let parents = [
        "<s>@</s>",
        "<s><t class='c'>a</t>@</s>",
        "<quote>@</quote>",
        "<correction><new>@</new><original>@</original></correction>",
        "<correction><original>@</original></correction>",
        "<table><row><cell>@</cell><cell>@</cell></row></table>",
    ];
    let mut children = String::new();
    for _ in 0..random.usize(..4) {
        if depth == 0 || random.bool() {
            children += random.choice(leaves).unwrap();
            continue;
        }
        for (index, piece) in random.choice(parents).unwrap().split('@').enumerate() {
            if index > 0 {
                children += &random_children(random, depth - 1);
            }
            children += piece;
        }
    }
    children
}

#[test]
fn a_class_is_judged_the_same_after_many_others() {
    let others: String = (0..20).map(|number| format!("<t class='x{number}'>x</t>")).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut reported = 0;
    for _ in 0..500 {
        let own = random.choice(["a", "a a", "aa", "a a a", "a | a"]).unwrap();
        let children = random_children(&mut random, 2);
        let [alone, after_others] = ["", &others].map(|before| {
            let report = report(&format!("<div>{before}\n<t class='c'>{own}</t>{children}</div>"));
            let mut diagnostics = report.diagnostics().to_vec();
            diagnostics.retain(|diagnostic| diagnostic.message().contains("class `c` of `<div>`"));
            diagnostics
        });
        assert_eq!(alone, after_others, "{own}: {children}");
        reported += alone.len();
    }
    assert!((100..400).contains(&reported), "{reported}");
}
