//! Runs the program in a folder of its own.

#![allow(dead_code, reason = "each test file uses a part")]

use std::{
    fs,
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
};

use tempfile::TempDir;

pub(crate) const VOYAGE: &str = include_str!("../data/voyage.folia.xml");

#[derive(Debug, PartialEq)]
pub(crate) struct Run {
    pub code: i32,
    pub out: String,
    pub messages: String,
}

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The files below a folder, hidden ones too.
    pub(crate) fn list(&self, name: &str) -> Vec<String> {
        let top = self.path(name);
        let entries = walkdir::WalkDir::new(&top).sort_by_file_name().into_iter().map(Result::unwrap);
        let files = entries.filter(|entry| entry.file_type().is_file());
        files.map(|it| it.path().strip_prefix(&top).unwrap().to_string_lossy().replace('\\', "/")).collect()
    }

    /// The command, with `arguments` split at spaces.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_folia"));
        command.current_dir(self.0.path()).args(arguments.split_whitespace()).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Run {
        self.pipe(b"", arguments)
    }

    pub(crate) fn pipe(&self, input: &[u8], arguments: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The program may refuse its arguments and read nothing.
            scope.spawn(move || drop(stdin.write_all(input)));
            child.wait_with_output().unwrap()
        });
        let [out, messages] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap(), out, messages }
    }
}

/// Runs the program on `input`, which messages call `<stdin>`.
pub(crate) fn run_on(input: impl AsRef<[u8]>, arguments: &str) -> Run {
    Folder::new().pipe(input.as_ref(), &format!("{arguments} -"))
}

/// The output of a run that succeeds.
pub(crate) fn output(input: impl AsRef<[u8]>, arguments: &str) -> String {
    let run = run_on(input, arguments);
    assert_eq!(run.code, 0, "{}", run.messages);
    run.out
}

/// A document that declares text, tokens, sentences and `declarations`, each given as `pos set="a"`.
pub(crate) fn document(declarations: &[&str], body: &str) -> String {
    let declare = |declaration: &&str| {
        let (name, attributes) = declaration.split_once(' ').unwrap_or((declaration, ""));
        format!("<{name}-annotation {attributes}/>")
    };
    let declarations: String = ["text", "token", "sentence"].iter().chain(declarations).map(declare).collect();
    let body = if body.starts_with("<speech") { body.to_owned() } else { format!("<text>{body}</text>") };
    let root = r#"FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="2.0.0""#;
    format!("<{root}>\n<metadata><annotations>{declarations}</annotations></metadata>\n{body}\n</FoLiA>\n")
}

/// Words whose IDs are their texts.
pub(crate) fn words(texts: &str) -> String {
    texts.split(' ').map(|text| format!(r#"<w xml:id="{text}"><t>{text}</t></w>"#)).collect()
}

/// Rows that are written with `;` for a tab.
pub(crate) fn tabbed(rows: &str) -> String {
    rows.replace(';', "\t")
}
