//! `docs`, and the rustdoc that has the same facts.

use std::{
    collections::{HashMap, HashSet},
    fs,
};

use crate::support::{Folder, Run, assert_has, extended_spec, files_in};

fn manual(format: &str) -> Folder {
    let folder = Folder::with(&[("spec.yml", &extended_spec())]);
    folder.codegen(&["docs", "--format", format, "-o", "docs", "--spec", "spec.yml"]).exits(0);
    folder
}

/// The line of a fact, and any list below it.
fn fact<'a>(page: &'a str, label: &str) -> &'a str {
    let start = page.split_once(&format!("- **{label}:**")).unwrap_or_else(|| panic!("no {label} in {page}")).1;
    start.split("\n-").next().unwrap().split("\n\n").next().unwrap()
}

#[test]
fn every_type_has_a_page_with_every_label() {
    let folder = Folder::with(&[]);
    folder.codegen(&["docs", "--format", "markdown", "-o", "docs"]).exits(0);
    let files = files_in(&folder.path("docs"), "md");
    let pages: Vec<_> = files.iter().filter(|path| path.to_str().unwrap().ends_with("_annotation.md")).collect();
    assert_eq!(pages.len(), 59);
    let labels = "Annotation Category, Declaration, Version History, Element, API Class, Layer Element, \
        Span Role Elements, Required Attributes, Optional Attributes, Accepted Data, Valid Context";
    for page in pages.iter().map(|path| fs::read_to_string(path).unwrap()) {
        assert!(labels.split(", ").all(|label| !fact(&page, label).trim().is_empty()), "{page}");
        assert_ne!(fact(&page, "Valid Context").trim(), "none");
        assert_has(&page, &["\n## Explanation\n", "\n## Example\n\n```xml\n"]);
    }
}

#[test]
fn derived_facts_are_complete() {
    let folder = manual("markdown");
    let page = |name: &str| folder.read(&format!("docs/{name}_annotation.md"));
    let (domain, predicate, statement) = (page("domain"), page("predicate"), page("statement"));
    assert_has(fact(&domain, "Valid Context"), &["[`<w>`](token_annotation.md)", "`<p>`"]);
    assert_has(fact(&domain, "Declaration"), &["is mandatory"]);
    assert_has(fact(&domain, "Required Attributes"), &["[`class`]"]);
    assert!(
        !fact(&domain, "Required Attributes").contains("[`set`]")
            && !fact(&domain, "Optional Attributes").contains("[`class`]")
    );
    assert_eq!(fact(&predicate, "Layer Element"), " [`<semroles>`](semrole_annotation.md#element-semroles)");
    assert_has(fact(&statement, "Accepted Data"), &["`<wref>`", "`<feat>`", "`<hd>`", "`<source>`", "`<rel>`"]);
    assert_has(&page("table"), &["<a id=\"element-row\"></a>\n\n### `<row>`"]);
    assert_has(fact(&page("metaphor"), "Span Role Elements"), &["#element-vehicle) (required)"]);
    assert_has(fact(&page("token"), "Accepted Data"), &["(register_annotation.md)", "`<metaphors>`"]);
}

#[test]
fn prose_is_plain_text_with_code_and_lists() {
    let markdown = manual("markdown").read("docs/metaphor_annotation.md");
    assert_has(
        &markdown,
        &[r"\*emphasis\*, a\_link\_, \[a reference\]", r"\<b> \&", "\n1\\. This", "which is required\n- a "],
    );
    let rst = manual("rst").read("docs/metaphor_annotation.rst");
    assert_has(
        &rst,
        &[r"\|a substitution\|", r":ref:`<w> <token_annotation>`\ s:\:", "\n\\ 1. This", "which is required\n* a "],
    );
}

#[test]
fn rustdoc_has_the_same_facts() {
    let rust = Folder::with(&[]).codegen(&["rust"]).exits(0).out;
    let docs = rust.split("pub struct Predicate<").next().unwrap().rsplit("    }\n").next().unwrap();
    assert_has(
        docs,
        &["**Layer Element:** [`<semroles>`](SemanticRolesLayer)", "**API Class:** `Predicate`", "# Example"],
    );
}

#[test]
fn only_generated_files_are_replaced_or_removed() {
    let folder = manual("rst");
    folder.write("docs/conf.py", "mine");
    folder.write("docs/notes.rst", "mine");
    folder.codegen(&["docs", "--format", "rst", "-o", "docs"]).exits(0);
    assert!(!folder.path("docs/metaphor_annotation.rst").exists());
    folder.write("docs/index.rst", "mine");
    assert_has(
        &folder.codegen(&["docs", "--format", "rst", "-o", "docs"]).exits(2).err,
        &["index.rst", "will not replace"],
    );
    assert_eq!(["conf.py", "notes.rst", "index.rst"].map(|name| folder.read(&format!("docs/{name}"))), ["mine"; 3]);
}

/// Follows every link within a built manual, down to its anchor.
fn assert_no_dead_links(folder: &Folder) {
    let pages = files_in(&folder.path("html"), "html").into_iter();
    let pages: HashMap<_, _> = pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect();
    let anchors: HashSet<_> = pages
        .iter()
        .flat_map(|(path, page)| page.split(" id=\"").filter_map(move |rest| Some((path, rest.split_once('"')?.0))))
        .collect();
    let mut followed = 0;
    for (path, page) in &pages {
        let links = page
            .split("<a ")
            .skip(1)
            .filter_map(|tag| tag.split('>').next()?.split("href=\"").nth(1)?.split('"').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(
                target.exists() && (anchor.is_empty() || anchors.contains(&(&target, anchor))),
                "{link} in {}",
                path.display()
            );
            followed += 1;
        }
    }
    assert!(followed > 5000, "only {followed} links");
}

#[test]
#[ignore = "needs mdBook"]
fn the_markdown_builds_with_mdbook() {
    let folder = manual("markdown");
    let run = Run::of(folder.command("mdbook").args(["build", "docs", "--dest-dir"]).arg(folder.path("html"))).exits(0);
    assert!(!run.err.contains("WARN"), "{}", run.err);
    assert_no_dead_links(&folder);
}

#[test]
#[ignore = "needs Sphinx"]
fn the_rst_builds_with_sphinx() {
    let folder = manual("rst");
    let mut blocks = String::from(":orphan:\n\nMarked\n======\n");
    for marker in ["specification(statement)", "specification_element(Row)", "toc", "attributes_doc(core)", "version"] {
        blocks += &format!("\n.. foliaspec:begin:{marker}\n.. foliaspec:end\n");
    }
    folder.write("docs/marked.rst", blocks);
    folder.codegen(&["refresh", "docs/marked.rst"]).exits(0);
    Run::of(folder.command("sphinx-build").args(["-W", "-n", "-q", "docs", "html"])).exits(0);
    assert_no_dead_links(&folder);
}
