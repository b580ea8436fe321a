//! Packed inputs and outputs, what a folder search passes over, and what writing must never destroy.

mod support;

use std::fs;

use folia_core::{
    Error, ReadOptions,
    files::{Packing, SaveOptions, Unpacked},
};
use support::{Folder, document, words};

const CONLLU: &str = "1\tAhoy\tahoy\tINTJ\t_\t_\t0\troot\t_\t_\n\n";

fn sentence(texts: &str) -> String {
    document(&[], &format!("<s>{}</s>", words(texts)))
}

fn pack(folder: &Folder, name: &str, content: &str) {
    SaveOptions::new().save(folder.path(name), |out| Ok::<_, Error>(out.write_all(content.as_bytes())?)).unwrap();
}

fn unpack(folder: &Folder, name: &str) -> (Option<Packing>, String) {
    let content = Unpacked::new(fs::File::open(folder.path(name)).unwrap(), &ReadOptions::new()).unwrap();
    (content.packing(), std::io::read_to_string(content).unwrap())
}

#[test]
fn every_packing_is_found_read_and_written_for_every_format() {
    for extension in ["gz", "bz2", "xz", "zst"] {
        let folder = Folder::new().with("in/a.xml", sentence("plain"));
        pack(&folder, &format!("in/b.xml.{extension}"), &sentence("packed"));
        pack(&folder, &format!("in/c.conllu.{extension}"), CONLLU);
        pack(&folder, &format!("in/d.txt.{extension}"), "Fog.");
        let run = folder.run("text in");
        assert_eq!((run.code, &*run.out, &*run.messages), (0, "plain\npacked\n", ""));

        assert_eq!(folder.run("convert --to folia in -o out").code, 0);
        assert_eq!(folder.run("text out").out, "Ahoy\nFog.\n");
        let name = format!("back.conllu.{extension}");
        assert_eq!(folder.run(&format!("convert --to conllu out/c.folia.xml -o {name}")).code, 0);
        assert_eq!(unpack(&folder, &name), (Packing::of_name(&name), CONLLU.to_owned()));
    }
}

#[test]
fn packed_text_that_is_cut_short_too_large_or_followed_by_more_gets_a_message() {
    let folder = Folder::new();
    pack(&folder, "a.txt.gz", &"Fog. ".repeat(100_000));
    let whole = fs::read(folder.path("a.txt.gz")).unwrap();
    for (input, options, code, message) in [
        (whole[..whole.len() - 9].to_vec(), "", 1, "error[bad-archive]"),
        (whole.clone(), "--max-unpacked 1000", 1, "error[archive-limit]"),
        ([&whole[..], b"more"].concat(), "", 0, "the bytes after the packed data are ignored"),
        (b"PK\x03\x04".to_vec(), "", 1, "the file is packed with zip"),
    ] {
        let run = folder.pipe(&input, &format!("convert --to folia {options} -"));
        assert!(run.code == code && run.messages.contains(message), "{}", run.messages);
    }
}

#[test]
fn what_looks_like_input_is_never_passed_over_in_silence() {
    let named = [".hidden.xml", "b.xml.lz4", "corpus.tar.gz", "corpus.zip", "packed.gz", "unmarked"];
    let others = ["._a.xml", ".git/b.xml", "notes.txt", "table.tsv.gz"];
    let folder = named.iter().fold(Folder::new(), |folder, name| folder.with(&format!("in/{name}"), sentence("no")));
    let folder = others.iter().fold(folder, |folder, name| folder.with(&format!("in/{name}"), "other"));
    let run = folder.with("in/a.xml", sentence("yes")).run("text in");
    assert_eq!((run.code, &*run.out, run.messages.lines().count()), (0, "yes\n", named.len()), "{}", run.messages);
    for (line, name) in run.messages.lines().zip(named) {
        assert!(line.starts_with("warning: in") && line.contains(&format!("{name}: passed over, since")), "{line}");
    }

    let many = (0..25).fold(Folder::new(), |folder, index| folder.with(&format!("in/{index}.zip"), ""));
    let run = many.run("text in");
    assert!(run.code == 2 && run.messages.contains("in: 5 further files passed over"), "{}", run.messages);
}

#[cfg(unix)]
mod unix {
    use std::{
        io::Write,
        os::unix::{fs::symlink, process::ExitStatusExt},
        process::{Command, Stdio},
        time::Duration,
    };

    use super::*;

    /// Runs a shell script in which `$0` is the program.
    fn shell(folder: &Folder, script: &str) -> Command {
        let mut command = Command::new("sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_folia")]).current_dir(folder.path(""));
        command
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn an_output_that_names_a_descriptor_is_written_to_it() {
        let folder = Folder::new().with("a.xml", sentence("fog")).with("log", "earlier\n");
        symlink("/proc/self/fd/1", folder.path("out")).unwrap();
        symlink("/proc/self/fd/3", folder.path("third")).unwrap();
        let script = r#"set -e
            for turn in 1 2; do "$0" convert --to tsv --columns text a.xml -o out; done >> log
            "$0" convert --to tsv --columns text a.xml -o third 3>> log
            { echo before; "$0" fix a.xml -o out; echo after; } > new"#;
        assert!(shell(&folder, script).output().unwrap().status.success());
        assert_eq!(folder.read("log"), format!("earlier\n{}", "text\nfog\n".repeat(3)));
        assert_eq!(folder.read("new"), format!("before\n{}after\n", sentence("fog")));
        assert!(folder.path("out").is_symlink());
    }

    #[test]
    fn a_converter_saves_through_a_dangling_link_but_not_onto_another_result() {
        let folder = Folder::new().with("in/a.xml", sentence("a")).with("in/b.xml", sentence("b")).with("out/x", "");
        symlink("b.tsv", folder.path("out/a.tsv")).unwrap();
        let run = folder.run("convert --to tsv --columns text in -o out");
        assert!(run.code == 2 && run.messages.contains("belongs to another input"), "{}", run.messages);
        assert!(folder.path("out/a.tsv").is_symlink());
        assert_eq!(folder.read("out/b.tsv"), "text\na\n");
    }

    #[test]
    fn a_file_that_is_changed_in_place_is_packed_as_it_was_read() {
        let folder = Folder::new();
        pack(&folder, "real.xml.gz", &sentence("a"));
        pack(&folder, "misnamed.xml.xz", &sentence("a"));
        symlink("real.xml.gz", folder.path("link.xml")).unwrap();
        fs::rename(folder.path("misnamed.xml.xz"), folder.path("misnamed.xml")).unwrap();
        let indented = folder.run("fmt link.xml").out;
        assert_eq!(folder.run("fmt --in-place link.xml misnamed.xml").code, 0);
        assert_eq!(unpack(&folder, "real.xml.gz"), (Some(Packing::Gzip), indented.clone()));
        assert_eq!(unpack(&folder, "misnamed.xml"), (Some(Packing::Xz), indented));
    }

    #[test]
    fn hard_links_stay_but_no_input_is_overwritten_through_one() {
        let folder = Folder::new().with("in/a.xml", sentence("a"));
        fs::hard_link(folder.path("in/a.xml"), folder.path("in/b.xml")).unwrap();
        fs::hard_link(folder.path("in/a.xml"), folder.path("a.tsv")).unwrap();
        assert_eq!(folder.run("convert --to tsv --columns text in/a.xml -o a.tsv").code, 0);
        assert_eq!([folder.read("in/a.xml"), folder.read("a.tsv")], [sentence("a"), "text\na\n".to_owned()]);

        let indented = folder.run("fmt in/a.xml").out;
        assert_eq!(folder.run("fmt --in-place in").code, 0);
        assert_eq!([folder.read("in/a.xml"), folder.read("in/b.xml")], [&*indented; 2]);
        fs::write(folder.path("in/a.xml"), "still one file").unwrap();
        assert_eq!(folder.read("in/b.xml"), "still one file");
    }

    #[test]
    fn a_write_that_the_system_stops_half_way_leaves_the_old_file_and_no_other() {
        let long = document(&[], &"<s><w><t>word</t></w></s>".repeat(20_000));
        let folder = Folder::new().with("a.xml", &long).with("out", "old");
        for command in ["fmt --in-place a.xml", "convert --to conllu a.xml -o out"] {
            let output = shell(&folder, &format!(r#"ulimit -f 100; exec "$0" {command}"#)).output().unwrap();
            let messages = String::from_utf8(output.stderr).unwrap();
            assert!(output.status.code() == Some(2) && messages.contains("cannot write"), "{messages}");
            assert!(folder.read("a.xml") == long && folder.read("out") == "old");
            assert_eq!(folder.list(""), ["a.xml", "out"]);
        }
    }

    #[test]
    fn a_signal_during_a_write_leaves_no_temporary_file() {
        let long = document(&[], &"<s><w><t>word</t></w></s>".repeat(20_000));
        // The signal that is ignored must stay so, and the next one ends the program.
        for (setup, signals, ended_by) in [("", "TERM", 15), ("trap '' HUP;", "HUP TERM", 15), ("", "XCPU", 24)] {
            let folder = Folder::new().with("out", "old");
            let script = format!(r#"{setup} ulimit -c 0; exec "$0" convert --to conllu --stream - -o out"#);
            let mut child = shell(&folder, &script).stdin(Stdio::piped()).spawn().unwrap();
            let mut input = child.stdin.take().unwrap();
            input.write_all(&long.as_bytes()[..long.len() - 100]).unwrap();
            while folder.list("").len() < 2 {
                assert_eq!(child.try_wait().unwrap(), None);
                std::thread::sleep(Duration::from_millis(5));
            }
            let kill = format!("for signal in {signals}; do kill -s $signal {}; done", child.id());
            assert!(shell(&folder, &kill).status().unwrap().success());
            assert_eq!(child.wait().unwrap().signal(), Some(ended_by));
            assert_eq!((folder.list(""), folder.read("out")), (vec!["out".to_owned()], "old".to_owned()));
        }
    }
}
