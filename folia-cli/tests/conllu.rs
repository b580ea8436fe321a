//! CoNLL-U from FoLiA has the shape that Universal Dependencies and PARSEME ask for.

mod exported;
mod support;

use exported::{columns, data, either_way, messages};
use support::{VOYAGE, document, output, run_on, tabbed, words};

/// A sentence with these dependencies, each given as `head>dependent`. The IDs that start with `h` are hidden words.
fn parsed(ids: &str, edges: &str) -> String {
    let token = |id: &str| if id.starts_with('h') { format!("<hiddenw xml:id='{id}'/>") } else { words(id) };
    let dependency = |edge: &str| {
        let (head, dependent) = edge.split_once('>').unwrap();
        format!("<dependency class='r'><hd><wref id='{head}'/></hd><dep><wref id='{dependent}'/></dep></dependency>")
    };
    let tokens: String = ids.split(' ').map(token).collect();
    let dependencies: String = edges.split_whitespace().map(dependency).collect();
    format!("<s>{tokens}<dependencies>{dependencies}</dependencies></s>")
}

/// HEAD, DEPREL and DEPS of each row.
fn graph(body: &str) -> Vec<String> {
    columns(&output(document(&["hiddentoken", "dependency set='d'"], body), "convert --to conllu"), 6..9)
}

#[test]
fn a_word_without_a_head_is_attached_to_the_root() {
    let input = data("unattached.xml");
    assert_eq!(columns(&either_way(&input, "convert --to conllu"), 6..9), ["2 dep _", "0 root _", "2 punct _"]);
    let note = "note: <stdin>:5 (w1): attached 1 word without a head to the root, as `dep`\n";
    assert_eq!(messages(&input, "convert --to conllu"), note);
}

#[test]
fn a_parsed_sentence_is_one_tree() {
    assert_eq!(graph(&parsed("a b c e f", "a>b c>e e>f")), ["3 dep _", "1 r _", "0 root _", "3 r _", "4 r _"]);
    assert_eq!(graph(&parsed("a b c", "a>b b>c c>a")), ["0 root 0:root|3:r", "1 r 1:r", "2 r 2:r"]);
    assert_eq!(graph(&parsed("a b", "")), ["0 root _", "1 dep _"]);
    assert_eq!(graph(&format!("<s>{}</s>", words("a b"))), ["_ _ _", "_ _ _"]);
}

#[test]
fn deps_is_sorted_and_has_the_basic_edge() {
    let found = columns(&either_way(&data("three-heads.xml"), "convert --to conllu"), 8..9);
    assert_eq!(found, ["2:nsubj|3:nsubj|4:nsubj", "0:root", "2:conj", "2:conj"]);
    assert_eq!(graph(&parsed("a b", "a>b a>b")), ["0 root 0:root", "1 r 1:r"]);
    let two = parsed("a b", "a>b") + &parsed("c e f", "c>e c>f f>e");
    assert_eq!(graph(&two), ["0 root 0:root", "1 r 1:r", "0 root 0:root", "1 r 1:r|3:r", "1 r 1:r"]);
}

#[test]
fn deps_reaches_every_empty_node() {
    assert_eq!(graph(&parsed("a h b", "a>b")), ["0 root 0:root", "_ _ 1:dep", "1 r 1:r"]);
    assert_eq!(graph(&parsed("h a b", "h>a a>b")), ["_ _ 0:root", "0 root 0:root|0.1:r", "1 r 1:r"]);
    assert_eq!(graph(&parsed("h1 h2 a", "h1>h2 h2>h1")), ["_ _ 0:root|0.2:r", "_ _ 0.1:r", "0 root 0:root"]);
}

#[test]
fn features_and_their_values_are_sorted_whatever_their_case() {
    assert_eq!(columns(&either_way(&data("multival.xml"), "convert --to conllu"), 5..6), ["Case=Acc,Nom"; 2]);
    let features = [("b", "Z"), ("Case", "b,A"), ("Case2", "X"), ("Case", "C"), ("Case[psor]", "Y"), ("Case", "A")];
    let features: String =
        features.iter().map(|(name, value)| format!("<feat subset='{name}' class='{value}'/>")).collect();
    let input = document(&["pos set='p'"], &format!("<s><w><t>a</t><pos class='X'>{features}</pos></w></s>"));
    assert_eq!(columns(&output(input, "convert --to conllu"), 5..6), ["b=Z|Case2=X|Case=A,b,C|Case[psor]=Y"]);
}

#[test]
fn values_are_composed_and_tags_have_no_spaces() {
    let annotations =
        "<pos class='mass\u{a0}noun'><feat subset='a b' class='c|d'/></pos><lemma class='\u{a0}e\u{301}  1\u{a0}0'/>";
    let input = document(&["pos set='p'", "lemma set='l'"], &format!("<s><w xml:id='w'><t>a</t>{annotations}</w></s>"));
    let run = run_on(input, "convert --to conllu");
    assert_eq!(columns(&run.out, 2..6), ["é 1\u{a0}0 _ mass_noun a_b=c_d"]);
    assert!(run.messages.starts_with("note: <stdin>:3 (w): 1 word has `_` in a tag"), "{run:?}");
}

#[test]
fn a_paragraph_is_announced_by_its_first_sentence_that_has_words() {
    let input = document(&["paragraph"], &format!("<p xml:id='p'><s><t>No words.</t></s><s>{}</s></p>", words("a")));
    assert!(either_way(&input, "convert --to conllu").starts_with("# newpar id = p\n# sent_id = 2\n"));
}

#[test]
fn a_sentence_id_that_an_invalid_document_repeats_gets_its_number() {
    let input = document(&[], &"<s xml:id='s'><w><t>a</t></w></s>".repeat(2));
    let conllu = output(input, "convert --to conllu");
    assert!(conllu.lines().filter(|line| line.starts_with("# sent_id")).eq(["# sent_id = s", "# sent_id = s@2"]));
}

#[test]
fn cupt_has_the_entities_in_its_last_column() {
    let entities = r#"<entities>
        <entity class="VPC.full"><wref id="c"/><wref id="e"/></entity>
        <entity class="VID"><wref id="a"/><wref id="c"/></entity>
    </entities>"#;
    let input = document(&["entity set='mwe'"], &format!("<s xml:id='s'>{}{entities}</s>", words("a b c e")));
    let expected = "\
# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE
# sent_id = s
# source_sent_id = . . s
# text = a b c e
1;a;_;_;_;_;_;_;_;_;1:VID
2;b;_;_;_;_;_;_;_;_;*
3;c;_;_;_;_;_;_;_;_;1,2:VPC.full
4;e;_;_;_;_;_;_;_;_;2

";
    let cupt = either_way(&input, "convert --to cupt");
    assert_eq!(cupt, tabbed(expected).replace(',', ";"));
    assert_eq!(output(output(&cupt, "convert --to folia"), "convert --to cupt"), cupt);
    assert!(!run_on(VOYAGE, "convert --to cupt").messages.contains("entity"));
    // Nobody has looked for expressions in a document that declares no entities.
    assert_eq!(columns(&output(document(&[], &words("a")), "convert --to cupt"), 10..11), ["_"]);
}
