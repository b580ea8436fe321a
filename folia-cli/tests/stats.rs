//! `folia stats`

mod support;

use serde_json::{Value, json};
use support::{Folder, VOYAGE, document, output};

fn tagged(tags: &[&str]) -> String {
    let words: String = tags.iter().map(|tag| format!("<w><t>a</t><pos class='{tag}'/></w>")).collect();
    let alternative = "<w><t>b</t><alt><pos class='V'/></alt></w>";
    document(&["pos set='tags'", "alternative"], &format!("<s>{words}{alternative}</s>"))
}

#[test]
fn a_table_adds_up_the_documents() {
    let older = tagged(&["N", "A"]).replace("2.0.0", "2.0");
    let folder = Folder::new().with("a.xml", tagged(&["V", "N", "N"])).with("b.xml", older);
    let expected = "\
documents             2
  version 2.0         1
  version 2.0.0       1
sentences             2
words                 7

alternative           2

pos                   5  tags
  N                   3   60.0%
  A                   1   20.0%
  (distinct classes)  3

sentence              2

text                  7  https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/text.foliaset.ttl
  current             7  100.0%

token                 7
";
    let run = folder.run("stats --top 2 .");
    assert_eq!((run.code, &*run.out, &*run.messages), (0, expected, ""));
}

#[test]
fn json_counts_each_set_apart() {
    let stats: Value = serde_json::from_str(&output(VOYAGE, "stats --format json")).unwrap();
    assert_eq!([&stats["documents"], &stats["sentences"], &stats["words"]], [1, 3, 7]);
    assert_eq!(stats["versions"], json!({"2.0.0": 1}));
    let pos = |set, class| json!({"type": "pos", "set": set, "count": 2, "distinct_classes": 1, "classes": [{"class": class, "count": 2}]});
    let found: Vec<_> = stats["annotations"].as_array().unwrap().iter().filter(|it| it["type"] == "pos").collect();
    assert_eq!(found, [&pos("coarse", "PROPN"), &pos("https://example.org/sets/fine", "NNP")]);
}

#[test]
fn control_characters_are_escaped() {
    let input = tagged(&["a&#x9b;&#10;b"]).replace("'tags'", "'t&#x9b;'").replace("2.0.0", "2&#x9b;");
    for (format, shown) in [("human", r"a\u{9b}\nb"), ("json", r"a\u009b\nb")] {
        let out = output(&input, &format!("stats --format {format}"));
        assert!(out.contains(shown) && !out.contains('\u{9b}'), "{out}");
    }
}
