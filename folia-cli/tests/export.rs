//! `folia convert` from FoLiA.

mod exported;
mod support;

use exported::{either_way, lines};
use serde_json::json;
use support::{VOYAGE, document, output, run_on, tabbed, words};

#[test]
fn conllu_has_tags_features_a_tree_and_spacing() {
    let expected = "\
# newpar id = p1
# sent_id = s1
# text = Zoë Quay fears fog.
1;Zoë;Zoë;PROPN;NNP;case=nom|head=N;3;nsubj;_;_
2;Quay;_;PROPN;NNP;head=N;1;flat;_;_
3;fears;fear;_;_;_;0;root;_;_
4;fog;_;_;_;_;3;obj;_;SpaceAfter=No
5;.;_;_;_;_;3;dep;_;_

# sent_id = s3
# text = She waits
1;She;_;_;_;_;_;_;_;_
2;waits;_;_;_;_;_;_;_;_

";
    assert_eq!(either_way(VOYAGE, "convert --to conllu"), tabbed(expected));
    assert_eq!(
        run_on(VOYAGE, "convert --to conllu").messages,
        "\
warning: <stdin>:38 (s2): left out text that is outside words: 16 characters in 1 element; --all-text keeps it
note: <stdin>:24 (s1): not carried over: lang (1)
note: <stdin>:27 (w3): not carried over: confidence of <lemma> (1)
note: <stdin>:27 (w3): not carried over: correction (1)
note: <stdin>:29 (w5): attached 1 word without a head to the root, as `dep`
note: <stdin>:31 (s1): not carried over: entity (1)
note: <stdin>:43 (s3): not carried over: predicate (1)
note: <stdin>:43 (s3): not carried over: semrole (1)
note: <stdin>:47 (p1): not carried over: statement (1)
"
    );
}

#[test]
fn a_set_goes_in_upos_only_if_its_classes_fit() {
    let word = |tags: [&str; 2]| {
        format!(r#"<w><t>a</t><pos set="a" class="{}"/><pos set="b" class="{}"/></w>"#, tags[0], tags[1])
    };
    let input =
        document(&["pos set='a'", "pos set='b'"], &format!("<s>{}{}</s>", word(["SYM", "x"]), word(["NN", "y"])));
    let tags = |options: &str| {
        let out = either_way(&input, &format!("convert --to conllu{options}"));
        Vec::from_iter(out.lines().skip(2).take(2).map(|row| row.split('\t').collect::<Vec<_>>()[3..5].join(" ")))
    };
    assert_eq!(tags(""), ["_ SYM", "_ NN"]);
    assert_eq!(tags(" --set pos=b"), ["_ x", "_ y"]);
    assert_eq!(tags(" --set upos=b --set xpos=a"), ["x SYM", "y NN"]);
    assert_eq!(
        run_on(&input, "convert --to conllu").messages,
        "note: <stdin>:3: not carried over: pos in `b` (2); --set upos=SET or xpos=SET takes another\n"
    );
}

#[test]
fn dependencies_that_fit_no_tree_go_in_deps_or_are_counted() {
    let edge = |head, dependent| {
        format!(r#"<dependency class="r"><hd><wref id="{head}"/></hd><dep><wref id="{dependent}"/></dep></dependency>"#)
    };
    let edges = [edge("a", "b"), edge("c", "b"), edge("a", "h"), edge("a", "z")].concat();
    let body = format!(
        r#"<s><hiddenw xml:id="h"><t>you</t></hiddenw>{}</s><s>{}</s><dependencies>{edges}</dependencies>"#,
        words("a b c"),
        words("z")
    );
    let run = run_on(document(&["hiddentoken", "dependency set='d'"], &body), "convert --to conllu");
    let expected = "\
# sent_id = 1
# text = a b c
0.1;you;_;_;_;_;_;_;1:r;_
1;a;_;_;_;_;0;root;0:root;_
2;b;_;_;_;_;1;r;1:r|3:r;_
3;c;_;_;_;_;1;dep;1:dep;_

# sent_id = 2
# text = z
1;z;_;_;_;_;0;root;0:root;_

";
    assert_eq!(run.out, tabbed(expected));
    assert_eq!(
        run.messages,
        "warning: <stdin>:3: left out 1 span whose words are missing, or that the format cannot join\n\
         note: <stdin>:3 (c): attached 1 word without a head to the root, as `dep`\n"
    );
}

#[test]
fn a_table_has_default_columns_and_says_which_set_it_left_out() {
    let run = run_on(VOYAGE, "convert --to tsv");
    let expected =
        "id;text;pos;lemma\nw1;Zoë;NNP;Zoë\nw2;Quay;NNP;\nw3;fears;;fear\nw4;fog;;\nw5;.;;\nw6;She;;\nw7;waits;;\n";
    assert_eq!(run.out, tabbed(expected));
    let note = "note: <stdin>:25 (w1): not carried over: pos in `coarse` (2); --set pos=SET takes another\n";
    assert!(run.messages.contains(note), "{}", run.messages);
}

#[test]
fn a_set_is_chosen_by_name_alias_or_the_end_of_its_url() {
    for (set, first) in [("coarse", "PROPN"), ("f", "NNP"), ("fine", "NNP"), ("https://example.org/sets/fine", "NNP")] {
        let run = run_on(VOYAGE, &format!("convert --to tsv --columns pos --set pos={set}"));
        assert_eq!(run.out.lines().nth(1), Some(first));
        assert!(!run.messages.contains("--set"), "{}", run.messages);
    }
    let run = run_on(VOYAGE, "convert --to tsv --columns pos --set pos=other");
    assert_eq!(run.out, "pos\n\n\n\n\n\n\n\n");
    let warning = "warning: <stdin>: it has no `pos` set `other`, only `coarse`, `https://example.org/sets/fine`\n";
    assert!(run.messages.starts_with(warning), "{}", run.messages);
}

#[test]
fn columns_give_places_features_spans_and_roles() {
    let columns = "file,sentence,paragraph,pos.head,entity,semrole,statement,statement.source";
    let expected = "\
file;sentence;paragraph;pos.head;entity;semrole;statement;statement.source
-;s1;p1;N;B-person;O;B-fear;B-source
-;s1;p1;N;I-person;O;O;O
-;s1;p1;;O;O;O;O
-;s1;p1;;O;O;I-fear;O
-;s1;p1;;O;O;O;O
-;s3;p1;;O;B-agent;O;O
-;s3;p1;;O;O;I-fear;O
";
    assert_eq!(output(VOYAGE, &format!("convert --to tsv --columns {columns}")), tabbed(expected));
}

#[test]
fn nested_spans_are_listed_from_the_outside_in() {
    let tree = r#"<su class="S"><su class="NP"><wref id="a"/><wref id="b"/></su><wref id="c"/></su>"#;
    let input = document(&["syntax set='s'"], &format!("<s>{}<syntax>{tree}</syntax></s>", words("a b c")));
    assert_eq!(either_way(&input, "convert --to tsv --columns su"), "su\nB-S|B-NP\nI-S|I-NP\nI-S\n");
}

#[test]
fn tsv_is_exact_and_csv_runs_no_formula() {
    let lemmas = ["a&#9;b&#10;c&#13;\\", "=1+1", " @x", "-", "a,&quot;b", "a;=b"];
    let body: String = lemmas.iter().map(|it| format!(r#"<w><t>w</t><lemma class="{it}"/></w>"#)).collect();
    let input = document(&["lemma set='l'"], &format!("<s>{body}<w><t>w</t></w></s>"));
    let tsv = "lemma\na\\tb\\nc\\r\\\\\n=1+1\n @x\n-\na,\"b\na;=b\n\n";
    assert_eq!(output(&input, "convert --to tsv --columns lemma"), tsv);
    let csv = "lemma\n\"a\tb\nc\r\\\"\n'=1+1\n' @x\n'-\n\"a,\"\"b\"\n\"a;=b\"\n\"\"\n";
    assert_eq!(output(&input, "convert --to csv --columns lemma"), csv);
}

#[test]
fn jsonl_has_offsets_annotations_roles_and_nesting() {
    let lines = lines(VOYAGE, " --set pos=fine");
    let pos = json!({"type": "pos", "set": "https://example.org/sets/fine", "class": "NNP", "features": {"head": "N"}});
    assert_eq!(lines[0]["tokens"][1], json!({"id": "w2", "text": "Quay", "start": 4, "end": 8, "annotations": [pos]}));
    assert_eq!(lines[0]["tokens"][2]["annotations"][0]["confidence"], 0.5);
    assert_eq!(lines[0]["annotations"], json!([{"type": "lang", "set": "iso", "class": "eng"}]));
    let statement = &lines[0]["spans"][3];
    assert_eq!(
        [&statement["class"], &statement["tokens"], &statement["elsewhere"]],
        [&json!("fear"), &json!([0, 3]), &json!(["w7"])]
    );
    assert_eq!(statement["roles"][0], json!({"type": "source", "text": "Zoë", "tokens": [0]}));
    assert_eq!(
        lines[1],
        json!({"file": "-", "id": "s2", "paragraph": "p1", "text": "Not yet tokenised.", "tokens": [], "annotations": [], "spans": []})
    );
    let agent = json!({"type": "semrole", "set": "roles", "class": "agent", "text": "She", "tokens": [0]});
    let predicate =
        json!({"type": "predicate", "set": "frames", "class": "wait", "text": "She", "tokens": [0], "spans": [agent]});
    assert_eq!(lines[2]["spans"], json!([predicate]));
    assert_eq!(lines.len(), 3);
}

#[test]
fn a_stream_says_that_it_passed_spans_outside_their_sentence() {
    let mut expected = lines(VOYAGE, "");
    expected[0]["spans"].as_array_mut().unwrap().pop();
    assert_eq!(lines(VOYAGE, " --stream"), expected);
    let warning = "warning: <stdin>:47 (p1): left out 1 span over words that the stream had passed";
    assert!(run_on(VOYAGE, "convert --to jsonl --stream").messages.starts_with(warning));
    assert!(!run_on(VOYAGE, "convert --to tsv --columns entity --stream").messages.contains("passed"));
}

#[test]
fn words_outside_sentences_are_grouped_by_their_parent() {
    let body = format!(
        "<p xml:id='p'>{}<part>{}</part><s>{}</s>{}</p>\n<p>{}</p>\n<p>{}</p>",
        words("a"),
        words("b"),
        words("c"),
        words("e"),
        words("f g"),
        words("h")
    );
    let input = document(&["paragraph", "part"], &body);
    let expected = "text;sentence;paragraph\na;p;p\nb;p;p\nc;2;p\ne;p#2;p\nf;4;2\ng;4;2\nh;5;3\n";
    assert_eq!(either_way(&input, "convert --to tsv --columns text,sentence,paragraph"), tabbed(expected));
    assert!(either_way(&input, "convert --to conllu").contains("# newpar id = 2\n# sent_id = 4\n# text = f g\n1\tf\t"));
    let tokens = r#""text":"a b","tokens":[{"id":"a","text":"a","start":0,"end":1,"annotations":[]},{"id":"b","text":"b","start":2,"#;
    assert!(either_way(&input, "convert --to jsonl").contains(tokens));
}

#[test]
fn a_long_run_of_words_is_cut() {
    let out = either_way(&document(&[], &"<w><t>a</t></w>".repeat(25_000)), "convert --to conllu");
    assert_eq!(Vec::from_iter(out.split_terminator("\n\n").map(|it| it.lines().count() - 2)), [10_000, 10_000, 5_000]);
}

#[test]
fn speech_keeps_its_utterances_and_phonetic_content() {
    let body = "<speech><utt xml:id='u1'><w><ph>əˈhɔɪ</ph></w></utt><utt xml:id='u2'><w><t>aye</t></w></utt></speech>";
    let input = document(&["utterance", "phon"], body);
    let table = "sentence;text;phon\nu1;;əˈhɔɪ\nu2;aye;\n";
    assert_eq!(either_way(&input, "convert --to tsv --columns sentence,text,phon"), tabbed(table));
    assert!(either_way(&input, "convert --to conllu").starts_with("# sent_id = u1\n# text = əˈhɔɪ\n1\təˈhɔɪ\t"));
}

#[test]
fn a_class_of_text_can_be_chosen_and_an_empty_result_says_why() {
    let input = document(&[], "<s><w><t>sail</t><t class='ocr'>sai1</t></w></s>");
    assert_eq!(either_way(&input, "convert --to tsv --columns text --class ocr"), "text\nsai1\n");
    let why = |input: &str, options: &str| run_on(input, &format!("convert --to {options}")).messages;
    assert_eq!(
        why(&input, "conllu --class old"),
        "warning: <stdin>:3: 1 word has no text of class `old`, only of `current`, `ocr`\n"
    );
    assert_eq!(
        why(&document(&[], "<s><t>Sail.</t></s>"), "conllu"),
        "warning: <stdin>: nothing to convert: it has no words\n\
         warning: <stdin>:3: left out text that is outside words: 5 characters in 1 element; --all-text keeps it\n"
    );
    assert_eq!(why(&document(&[], ""), "jsonl"), "warning: <stdin>: nothing to convert: it has no sentences\n");
}

#[test]
fn annotation_of_what_the_format_has_no_place_for_is_named() {
    let input = document(&["paragraph", "lang set='l'"], &format!("<p><lang class='eng'/><s>{}</s></p>", words("a")));
    for options in ["", " --stream"] {
        assert_eq!(
            run_on(&input, &format!("convert --to jsonl{options}")).messages,
            "note: <stdin>:3: not carried over: lang of <p> (1)\n"
        );
    }
}

#[test]
fn an_invalid_document_is_converted_with_a_warning() {
    let run = run_on(document(&[], "<s><w><t>a</t><pos class='NN'/></w></s>"), "convert --to conllu");
    assert_eq!((run.code, run.out), (0, tabbed("# sent_id = 1\n# text = a\n1;a;_;_;NN;_;_;_;_;_\n\n")));
    assert_eq!(run.messages, "warning: <stdin>: the document is invalid (1 error); `folia validate` says why\n");
}

#[test]
fn a_stream_survives_a_header_that_comes_late() {
    let word = "<s><w><t>a</t><pos class='NN'/></w></s>";
    let input = document(&["pos set='p'"], word).replace("<metadata>", &format!("<text>{word}</text><metadata>"));
    assert_eq!(output(input, "convert --to conllu --stream").matches("1\ta\t_\t_\tNN\t").count(), 2);
}

#[test]
fn wrong_usage_is_refused() {
    for (options, message) in [
        ("tsv --columns lema", "did you mean `lemma`?"),
        ("tsv --columns pos.", "the name of a feature must follow the dot"),
        ("tsv --set pos", "write it as TYPE=SET"),
        ("tsv --set upos=a", "go with --to conllu"),
        ("conllu --columns id", "--columns goes with --to tsv and --to csv"),
        ("conllu --encoding latin1", "--from and --encoding go with --to folia"),
        ("tsv --columns sentence.lang", "`sentence.` must be followed by one of class, confidence, speaker"),
        ("conllu --feature-lists", "--feature-lists goes with --to jsonl"),
        ("folia --strict", "do not go with --to folia"),
        ("folia --stream", "do not go with --to folia"),
        ("folia --encoding klingon", "no such encoding"),
    ] {
        let run = run_on(VOYAGE, &format!("convert --to {options}"));
        assert!(run.code == 2 && run.out.is_empty() && run.messages.contains(message), "{options}: {run:?}");
    }
}
