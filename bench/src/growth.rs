//! Ten times the input should take about ten times the time and memory, whatever its shape.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
};

use crate::{
    Result,
    corpus::{FOOTER, header},
    measure::{Cost, command, measure},
};

#[derive(clap::Args)]
pub struct Arguments {
    /// Only the shapes with this in their name
    #[arg(default_value = "")]
    only: String,
}

struct Shape {
    name: &'static str,
    /// The larger of the two sizes.
    size: usize,
    write: fn(&mut dyn Write, usize) -> io::Result<()>,
    is_valid: bool,
}

const SHAPES: [Shape; 7] = [
    Shape { name: "words under one parent", size: 1_000_000, write: |out, size| flat(out, size, "\n"), is_valid: true },
    Shape { name: "non-ASCII offsets", size: 100_000, write: |out, size| offsets(out, size, 0), is_valid: true },
    Shape { name: "words in one span", size: 100_000, write: |out, size| spans(out, size, size), is_valid: true },
    Shape { name: "spans in a last layer", size: 100_000, write: |out, size| spans(out, size, 1), is_valid: true },
    Shape { name: "declarations, processors", size: 10_000, write: declarations, is_valid: true },
    Shape { name: "one line", size: 1_000_000, write: |out, size| flat(out, size, ""), is_valid: true },
    Shape { name: "a fault in every word", size: 100_000, write: |out, size| offsets(out, size, 1), is_valid: false },
];

const COMMANDS: [&str; 8] = [
    "validate",
    "text",
    "fmt",
    "fix",
    "convert --to conllu",
    "convert --to jsonl",
    "convert --stream --to tsv",
    "job annotate",
];

fn word(index: usize) -> String {
    format!("<w xml:id=\"w{index}\"><t>word{index}</t></w>")
}

fn flat(out: &mut dyn Write, size: usize, newline: &str) -> io::Result<()> {
    write!(out, "{}", header("", "").replace('\n', newline))?;
    (0..size).try_for_each(|index| write!(out, "{}{newline}", word(index)))
}

fn offsets(out: &mut dyn Write, size: usize, error: usize) -> io::Result<()> {
    write!(out, "{}<p><t>", header("", ""))?;
    (0..size).try_for_each(|index| write!(out, "{}λέξη{index:06}", if index == 0 { "" } else { " " }))?;
    writeln!(out, "</t>")?;
    (0..size).try_for_each(|index| writeln!(out, "<w><t offset=\"{}\">λέξη{index:06}</t></w>", index * 11 + error))?;
    writeln!(out, "</p>")
}

fn spans(out: &mut dyn Write, size: usize, length: usize) -> io::Result<()> {
    write!(out, "{}", header("", ""))?;
    (0..size)
        .step_by(10)
        .try_for_each(|first| writeln!(out, "<s>{}</s>", (first..first + 10).map(word).collect::<String>()))?;
    writeln!(out, "<entities>")?;
    for first in (0..size).step_by(length) {
        writeln!(out, "<entity class=\"x\">")?;
        (first..first + length).try_for_each(|index| writeln!(out, "<wref id=\"w{index}\" t=\"word{index}\"/>"))?;
        writeln!(out, "</entity>")?;
    }
    writeln!(out, "</entities>")
}

fn declarations(out: &mut dyn Write, size: usize) -> io::Result<()> {
    let each = |line: fn(usize) -> String| (0..size).map(line).collect::<String>();
    let declarations =
        each(|it| format!("<sense-annotation set=\"s{it}\"><annotator processor=\"p{it}\"/></sense-annotation>\n"));
    write!(out, "{}", header(&declarations, &each(|it| format!("<processor xml:id=\"p{it}\" name=\"n{it}\"/>\n"))))?;
    out.write_all(
        each(|it| format!("<s><w><t>a</t><sense set=\"s{it}\" processor=\"p{it}\" class=\"x\"/></w></s>\n")).as_bytes(),
    )
}

pub fn run(arguments: &Arguments, folia: &Path) -> Result<()> {
    let (scratch, bench) = (tempfile::tempdir()?, std::env::current_exe()?);
    for shape in SHAPES.iter().filter(|shape| shape.name.contains(&arguments.only)) {
        let files =
            [(shape.size / 10, scratch.path().join("small.xml")), (shape.size, scratch.path().join("large.xml"))];
        for (size, path) in &files {
            let mut out = BufWriter::new(File::create(path)?);
            (shape.write)(&mut out, *size)?;
            out.write_all(FOOTER.as_bytes())?;
            out.flush()?;
        }
        println!("{:36}{:>8}{:>8}{:>10}", format!("{} ({})", shape.name, shape.size), "CPU s", "x CPU", "x memory");
        for arguments in COMMANDS {
            let (program, status) = (
                if arguments.starts_with("job") { &bench } else { folia },
                i32::from(["validate", "fmt"].contains(&arguments) && !shape.is_valid),
            );
            let least = |file: &Path| -> Result<Cost> {
                let costs = (0..3)
                    .map(|_| measure(&mut command(program, arguments, file), status))
                    .collect::<Result<Vec<_>>>()?;
                Ok(costs.into_iter().min_by(|a, b| a.cpu.total_cmp(&b.cpu)).ok_or("no run")?)
            };
            let (small, large) = (least(&files[0].1)?, least(&files[1].1)?);
            println!(
                "  {arguments:34}{:8.2}{:8.1}{:10.1}",
                large.cpu,
                large.cpu / small.cpu,
                large.memory / small.memory
            );
        }
    }
    Ok(())
}
