//! Many files at once: bad ones among them, their order, and where their results go.

mod support;

use std::io::Read;

use support::{Folder, VOYAGE, document, words};

fn sentence(texts: &str) -> String {
    document(&[], &format!("<s>{}</s>", words(texts)))
}

#[cfg(unix)]
#[test]
fn bad_files_get_a_message_each_and_the_rest_are_done() {
    let folder = Folder::new()
        .with("in/a.xml", sentence("first"))
        .with("in/empty.xml", "")
        .with("in/html.xml", "<html/>")
        .with("in/truncated.xml", &VOYAGE[..VOYAGE.find("</w>").unwrap()])
        .with("in/z.xml", sentence("last"));
    // Permissions would not stop a test that runs as root.
    std::os::unix::fs::symlink("nowhere", folder.path("in/unreadable.xml")).unwrap();
    for (command, expected) in [
        ("convert --to tsv --columns text", "text\nfirst\nlast\n"),
        ("convert --to tsv --columns text --stream", "text\nfirst\nlast\n"),
        ("convert --to csv -o out --stream", ""),
        ("text", "first\nlast\n"),
        ("stats --top 0", "documents"),
    ] {
        let run = folder.run(&format!("{command} in"));
        assert!(
            run.code == 2 && (run.out == expected || command.starts_with("stats") && run.out.starts_with(expected)),
            "{run:?}"
        );
        assert_eq!(run.messages.lines().filter(|line| line.starts_with("error")).count(), 4, "{}", run.messages);
        for name in ["empty", "html", "truncated", "unreadable"] {
            assert_eq!(run.messages.matches(&format!("in/{name}.xml")).count(), 1, "{}", run.messages);
        }
        assert!(run.messages.ends_with("\n6 files: 2 done, 4 failed\n"), "{}", run.messages);
    }
    assert_eq!(folder.list("out"), ["a.csv", "z.csv"]);
}

#[test]
fn jobs_do_not_change_the_output() {
    let folder = (0..40).fold(Folder::new(), |folder, index| {
        let content = match index % 4 {
            0 => document(&[], &format!("<s><w><t>w{index}</t></w></s>").repeat(3000)),
            1 => VOYAGE.to_owned(),
            2 => "<".to_owned(),
            _ => sentence("a b"),
        };
        folder.with(&format!("in/{index}.xml"), content)
    });
    for command in ["convert --to conllu", "convert --to tsv", "convert --to jsonl --stream", "stats"] {
        let alone = folder.run(&format!("{command} --jobs 1 in"));
        assert!(alone.code == 1 && alone.messages.ends_with("40 files: 30 done, 10 failed\n"), "{}", alone.messages);
        assert!(folder.run(&format!("{command} --jobs 7 in")) == alone, "{command}");
    }
}

#[test]
fn several_inputs_share_one_header() {
    let folder = Folder::new().with("a.xml", sentence("a")).with("b.xml", sentence("b")).with("list", "b.xml\r\n");
    let run = folder.run("convert --to csv --columns file,text a.xml --files-from list");
    assert_eq!(run.out, "file,text\na.xml,a\nb.xml,b\n");
    assert_eq!(run.messages, "");
}

#[test]
fn an_output_folder_keeps_the_structure_and_no_result_replaces_another() {
    let names = ["in/a.folia.xml", "in/a.xml", "in/b.v2.xml", "in/sub/a.folia.xml"];
    let folder =
        names.iter().zip(["p", "q", "r", "s"]).fold(Folder::new(), |it, (name, text)| it.with(name, sentence(text)));
    assert_eq!(folder.run("convert --to tsv --columns text in -o out").code, 0);
    let results = folder.list("out");
    assert_eq!(results, ["a.folia.xml.tsv", "a.xml.tsv", "b.v2.tsv", "sub/a.tsv"]);
    assert!(results.iter().map(|it| folder.read(&format!("out/{it}"))).eq([
        "text\np\n",
        "text\nq\n",
        "text\nr\n",
        "text\ns\n"
    ]));
}

#[test]
fn a_detour_in_a_path_is_no_part_of_the_structure() {
    let folder = Folder::new().with("x/a.xml", sentence("a")).with("y/b.xml", sentence("b"));
    folder.run("convert --to tsv x/a.xml x/../y/b.xml -o out");
    assert_eq!(folder.list("out"), ["x/a.tsv", "y/b.tsv"]);
}

#[test]
fn a_csv_file_has_the_mark_that_spreadsheets_need() {
    let folder = Folder::new().with("a.xml", sentence("é"));
    folder.run("convert --to csv --columns text a.xml -o a.csv");
    assert_eq!(folder.read("a.csv"), "\u{feff}text\né\n");
}

#[test]
fn a_converter_never_overwrites_its_input() {
    let folder = Folder::new().with("a.xml", VOYAGE).with("a.txt", "Text.");
    for (to, name, content) in [("tsv", "a.xml", VOYAGE), ("folia", "a.txt", "Text.")] {
        for output in [format!("./{name}"), format!("new/../{name}")] {
            let run = folder.run(&format!("convert --to {to} {name} -o {output}"));
            assert_eq!(
                (run.code, run.messages),
                (2, format!("error: {name}: skipped, since the result would overwrite it\n"))
            );
            assert_eq!(folder.read(name), content);
        }
    }
}

#[test]
fn a_failed_conversion_leaves_the_old_file_whole() {
    let long = document(&[], &"<s><w><t>word</t></w></s>".repeat(20_000));
    let folder = Folder::new().with("cut.xml", &long[..long.len() - 20]).with("out.conllu", "old");
    assert_eq!(folder.run("convert --to conllu --stream cut.xml -o out.conllu").code, 1);
    assert_eq!(folder.read("out.conllu"), "old");
    assert_eq!(folder.list(""), ["cut.xml", "out.conllu"]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::new().with("a.xml", document(&[], &"<s><w><t>word</t></w></s>".repeat(20_000)));
    let mut child = folder.command("convert --to conllu a.xml a.xml").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""));
}
