//! What `folia convert`, `folia text` and `folia stats` keep, and what they say of the rest.

mod exported;
mod support;

use exported::{columns, data, either_way, lines, messages};
use serde_json::{Value, json};
use support::{Folder, VOYAGE, document, output, run_on, tabbed, words};

#[test]
fn words_in_structure_that_is_not_authoritative_are_part_of_the_text() {
    let quoted = data("quoted-sentence-auth-no.xml");
    let outermost = quoted.replace(" auth=\"no\"", "").replace("<s xml:id=\"s1\"", "<s xml:id=\"s1\" auth=\"no\"");
    let in_body =
        quoted.replace("<text xml:id=\"d.body\">", "<text><div auth=\"no\">").replace("</text>", "</div></text>");
    for input in [&quoted, &outermost, &in_body] {
        assert_eq!(either_way(input, "text --unit word"), "She\nsaid\nCome\nhome\n");
        assert_eq!(either_way(input, "text --unit sentence"), "She said Come home\n");
        assert_eq!(either_way(input, "convert --to tsv --columns text"), "text\nShe\nsaid\nCome\nhome\n");
        assert_eq!(columns(&either_way(input, "convert --to conllu"), 1..2), ["She", "said", "Come", "home"]);
        assert_eq!(lines(input, "")[0]["tokens"][3]["start"], 14);
        assert_eq!(serde_json::from_str::<Value>(&output(input, "stats --format json")).unwrap()["words"], 4);
    }
}

#[test]
fn text_outside_the_units_is_a_warning_with_its_amount_and_first_place() {
    let input = data("untokenised-paragraph.xml");
    for (command, unit) in [
        ("convert --to conllu", "sentences"),
        ("convert --to cupt", "sentences"),
        ("convert --to tsv", "sentences"),
        ("convert --to csv --columns pos", "sentences"),
        ("convert --to jsonl", "sentences"),
        ("text --unit sentence", "sentences"),
        ("text --unit word", "words"),
    ] {
        let loss = format!("<stdin>:17 (p2): left out text that is outside {unit}: 27 characters in 1 element");
        assert_eq!(messages(&input, command), format!("warning: {loss}; --all-text keeps it\n"));
        let strict = run_on(&input, &format!("{command} --strict"));
        assert!(strict.code == 1 && strict.messages.starts_with(&format!("error: {loss}")), "{strict:?}");
        assert_eq!(strict.out, output(&input, command));
        assert_eq!(messages(&input, &format!("{command} --strict --all-text")), "");
    }
    assert_eq!(messages(&input, "text --unit paragraph --strict"), "");
    assert_eq!(run_on(VOYAGE, "convert --to jsonl --strict").code, 0);
}

#[test]
fn all_text_makes_a_unit_of_what_is_outside_one() {
    let input = data("untokenised-paragraph.xml");
    let sentence = "This paragraph was never split.";
    assert_eq!(either_way(&input, "text --unit sentence --all-text"), format!("Hi\n{sentence}\n"));
    let table = either_way(&input, "convert --to tsv --all-text --columns sentence,text");
    assert_eq!(table, tabbed(&format!("sentence;text\ns1;Hi\np2;{sentence}\n")));
    let conllu = either_way(&input, "convert --to conllu --all-text");
    assert!(conllu.contains(&format!("# newpar id = p2\n# sent_id = p2\n# text = {sentence}\n1\t{sentence}\t_")));
    let line = &lines(&input, " --all-text")[1];
    assert_eq!([&line["id"], &line["text"], &line["tokens"]], [&json!("p2"), &json!(sentence), &json!([])]);

    let body = format!(
        "<div><head><s>{}</s><s><t>Two.</t></s></head><p>{}<s>{}</s></p></div>",
        words("a b"),
        words("c e"),
        words("f")
    );
    let input = document(&["division", "head", "paragraph"], &body);
    assert_eq!(either_way(&input, "text --unit paragraph --all-text"), "a b Two.\nc e f\n");
    assert_eq!(either_way(&input, "text --unit sentence --all-text"), "a b\nTwo.\nc e\nf\n");
    assert_eq!(either_way(&input, "text --unit word --all-text"), "a\nb\nTwo.\nc\ne\nf\n");
}

#[test]
fn text_without_words_is_found_wherever_it_stands() {
    let corrected = "<correction><new><t>four</t></new><original><t>for</t></original></correction>";
    for (declaration, body) in [
        ("part", format!("<s>{}<part><t>four</t></part></s>", words("a"))),
        ("list", format!("<s>{}</s><list><item><t>four</t></item></list>", words("a"))),
        ("table", format!("<table><row><cell>{}</cell><cell><t>four</t></cell></row></table>", words("a"))),
        ("figure", format!("<s>{}</s><figure><caption><t>four</t></caption></figure>", words("a"))),
        ("correction", format!("<s>{}</s><p>{corrected}</p>", words("a"))),
    ] {
        let input = document(&[declaration, "paragraph"], &body);
        for command in ["convert --to conllu", "text --unit word"] {
            assert!(messages(&input, command).contains(": 4 characters in 1 element"), "{body}");
            assert!(either_way(&input, &format!("{command} --all-text")).contains("four"), "{body}");
        }
    }
}

#[test]
fn an_old_paragraph_that_was_split_only_in_part_is_a_warning() {
    let body = format!("<p xml:id='p'><t>a b. And more.</t><s>{}</s></p>", words("a b"));
    let input = document(&["paragraph"], &body).replace("2.0.0", "0.12");
    let warning =
        "warning: <stdin>:3 (p): left out text that an element has and its children lack: 9 characters in 1 element\n";
    for command in ["convert --to jsonl", "text --unit sentence", "text --unit paragraph"] {
        assert_eq!(messages(&input, command), warning);
    }
}

#[test]
fn a_word_that_lacks_the_class_of_text_is_counted() {
    let input = data("class-on-some-words.xml");
    let warning = "warning: <stdin>:13 (w2): 1 word has no text of class `modern`, only of `current`\n";
    for command in
        ["convert --to conllu", "convert --to tsv", "convert --to jsonl", "text --unit word", "text --unit sentence"]
    {
        assert_eq!(messages(&input, &format!("{command} --class modern")), warning);
        assert_eq!(run_on(&input, &format!("{command} --class modern --strict")).code, 1);
    }
    assert_eq!(run_on(&input, "text --class modern").messages, warning);
    let note = "note: <stdin>:12 (w1): not carried over: text of class `modern` (1); --class takes another\n";
    assert_eq!(messages(&input, "convert --to conllu"), note);

    let scanned = document(&["paragraph"], "<p><t>a</t></p><p xml:id='p'><t class='ocr'>b</t></p>");
    let warning = "warning: <stdin>:3 (p): 1 element has no text of class `current`, only of `ocr`\n";
    assert!(messages(&scanned, "convert --to jsonl --all-text").starts_with(warning));
    // The sentence's own text stands in for that of its words.
    let whole = document(&[], &format!("<s><t class='ocr'>a 6</t>{}</s>", words("a b")));
    assert_eq!(messages(&whole, "text --unit sentence --class ocr"), "");
}

#[test]
fn speakers_and_times_are_carried_over() {
    let input = data("speech-speaker-times.xml");
    let line = &lines(&input, "")[0];
    assert_eq!([&line["speaker"], &line["begintime"], &line["endtime"]], ["child", "00:00:01.000", "00:00:02.000"]);
    assert_eq!([&line["tokens"][0]["begintime"], &line["tokens"][0]["endtime"]], ["00:00:01.000", "00:00:01.400"]);
    let table = either_way(&input, "convert --to tsv --columns speaker,endtime,sentence.endtime");
    assert_eq!(table, tabbed("speaker;endtime;sentence.endtime\nchild;00:00:01.400;00:00:02.000\n"));
    let conllu = "\
# sent_id = u1
# text = more
# speaker = child
# begintime = 00:00:01.000
# endtime = 00:00:02.000
1;more;_;_;_;_;_;_;_;BeginTime=00:00:01.000|EndTime=00:00:01.400

";
    assert_eq!(either_way(&input, "convert --to conllu"), tabbed(conllu));
    assert_eq!(messages(&input, "convert --to conllu") + &messages(&input, "convert --to jsonl"), "");
    let note = "note: <stdin>:11 (u1): not carried over: speaker of <utt> (1); the column `speaker` has it\n";
    assert!(messages(&input, "convert --to tsv").contains(note));
    let note = "note: <stdin>:11 (u1): not carried over: endtime of <utt> (1); the column `sentence.endtime` has it\n";
    assert_eq!(messages(&input, "convert --to tsv --columns text,speaker,endtime"), note);
}

#[test]
fn a_speaker_is_inherited_from_wherever_it_is_given() {
    let input = data("interview.folia.xml");
    let table = either_way(&input, "convert --to tsv --columns text,speaker,class,confidence");
    assert_eq!(table, tabbed("text;speaker;class;confidence\nSaid;host;plain;0.75\nfog;old pilot;;\nWell;guest;;\n"));
    let conllu = output(&input, "convert --to conllu");
    assert!(conllu.contains("# speaker = host\n") && conllu.contains("\tSpeaker=old pilot\n"), "{conllu}");
    let lines = lines(&input, "");
    assert!(lines.iter().map(|line| &line["speaker"]).eq(["host", "guest", "guest"]));
    assert_eq!(
        [&lines[0]["tokens"][1]["speaker"], &lines[0]["tokens"][2]["speaker"]],
        [&Value::Null, &json!("old pilot")]
    );
    assert_eq!([&lines[0]["features"]["tone"], &lines[0]["tokens"][1]["features"]["stress"]], ["rising", "yes"]);
    assert_eq!([&lines[1]["phon"], &lines[1]["src"]], ["hm", "interview.wav"]);
    assert!(run_on(&input, "convert --to jsonl").messages.contains("(u1): not carried over: endtime of <utt> (1)"));
}

#[test]
fn a_span_without_words_is_kept_with_no_tokens() {
    let input = data("empty-timesegment.xml");
    let pause = json!({
        "type": "timesegment", "set": "ts", "class": "pause", "begintime": "00:00:01.000", "endtime": "00:00:02.000",
        "text": null, "tokens": [],
    });
    assert_eq!(lines(&input, "")[0]["spans"], json!([pause]));
    assert_eq!(messages(&input, "convert --to jsonl"), "");
    assert!(messages(&input, "convert --to tsv --columns timesegment").contains("left out 1 span"));
    assert_eq!(lines(&data("interview.folia.xml"), "")[2]["spans"][0]["class"], "silence");
}

#[test]
fn the_default_set_is_the_first_that_words_use() {
    let input = data("default-set-unused.xml");
    assert_eq!(either_way(&input, "convert --to tsv --columns pos"), "pos\nNOUN\n");
    let as_lemmas = input.replace("<pos", "<lemma");
    assert_eq!(columns(&either_way(&as_lemmas, "convert --to conllu"), 2..3), ["NOUN"]);

    let spans = r#"<entities set="b"><entity set="b" class="E"><wref id="x"/></entity></entities>
        <dependencies><dependency set="b" class="r"><hd><wref id="x"/></hd><dep><wref id="y"/></dep></dependency></dependencies>"#;
    let sets = ["entity set='a'", "entity set='b'", "dependency set='a'", "dependency set='b'"];
    let input = document(&sets, &format!("<s>{}{spans}</s>", words("x y")));
    assert_eq!(output(&input, "convert --to tsv --columns entity"), "entity\nB-E\nO\n");
    assert_eq!(columns(&output(&input, "convert --to cupt"), 6..11), ["0 root _ _ 1:E", "1 r _ _ *"]);
    let streamed = run_on(&input, "convert --to tsv --columns entity --stream");
    assert!(streamed.messages.contains("not carried over: entity in `b` (1); --set entity=SET"), "{streamed:?}");
}

#[test]
fn a_quote_in_tsv_stays_and_gets_one_note() {
    let folder = Folder::new().with("a.xml", data("quote.xml")).with("b.xml", data("quote.xml"));
    let run = folder.run("convert --to tsv --columns text .");
    assert!(run.out.starts_with("text\nHe\nsaid\n\"\nhi\n"));
    assert_eq!(run.messages.lines().count(), 1);
    assert!(run.messages.contains("4 rows have a `\"`") && run.messages.contains("docs/commands.md"), "{run:?}");
    assert_eq!(folder.run("convert --to csv --columns text .").messages, "");
}

#[test]
fn features_can_always_be_lists() {
    let input = output(data("features.conllu"), "convert --to folia");
    let genders = |options: &str| {
        Vec::from_iter(
            lines(&input, options).iter().map(|it| it["tokens"][0]["annotations"][0]["features"]["Gender"].clone()),
        )
    };
    assert_eq!(genders(""), [json!("Com"), json!(["Com", "Neut"])]);
    assert_eq!(genders(" --feature-lists"), [json!(["Com"]), json!(["Com", "Neut"])]);
}

#[test]
fn notes_name_only_what_a_user_would_miss() {
    let body = "<p><s xml:id='s'><domain class='sea'/><w><t>a</t><pos class='X' confidence='1'/><domain class='sky'/></w></s></p>";
    let input = document(&["paragraph", "pos set='p'", "domain set='d'"], body);
    let note = "note: <stdin>:3 (s): not carried over: domain of <s> (1)\n";
    assert_eq!(messages(&input, "convert --to tsv --columns text,domain"), note);
    assert_eq!(messages(&input, "convert --to tsv --columns text,pos"), "");
    assert_eq!(messages(&document(&["paragraph"], &format!("<p><s>{}</s></p>", words("a"))), "convert --to tsv"), "");
}

#[test]
fn a_corpus_has_each_kind_once_with_its_number_of_files() {
    let untokenised = data("untokenised-paragraph.xml");
    let folder = Folder::new().with("a.xml", data("quote.xml"));
    let folder = ["b.xml", "c.xml", "d.xml"].iter().fold(folder, |folder, name| folder.with(name, &untokenised));
    let warning = "warning: 3 files, first b.xml:17 (p2): left out text that is outside sentences: 81 characters in 3 \
                   elements; --all-text keeps it\n";
    for command in ["convert --to conllu", "text --unit sentence"] {
        assert_eq!(folder.run(&format!("{command} a.xml b.xml c.xml d.xml")).messages, warning);
    }
}
