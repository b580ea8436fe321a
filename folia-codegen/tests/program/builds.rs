//! Building the workspace against other specs, with no Rust changed.

use std::{
    collections::HashSet,
    env, fs,
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use crate::{
    mistakes, schema,
    support::{BUNDLED, Folder, RELEASED_FORMAT_1, Run, assert_has, edited, extended_spec, release, versions},
};

const DOCUMENT: &str = include_str!("fixtures/invented-types.xml");

/// Builds against `spec.yml` in its folder. All builds share one target folder, so they take turns.
struct Build {
    folder: Folder,
    _turn: MutexGuard<'static, ()>,
}

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("other-specs")
}

impl Build {
    fn new() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        Self { folder: Folder::with(&[]), _turn: TURN.lock().unwrap_or_else(PoisonError::into_inner) }
    }

    fn cargo(&self, home: &Path, arguments: &[&str]) -> Run {
        let mut cargo = self.folder.command(env!("CARGO"));
        cargo.args(arguments).arg("--manifest-path").arg(home.join("Cargo.toml"));
        // Another spec changes nearly all of folia-core, so an incremental cache would only fill the disk.
        cargo.env("CARGO_INCREMENTAL", "0");
        Run::of(cargo.env("FOLIA_SPEC", self.folder.path("spec.yml")).env("CARGO_TARGET_DIR", target()))
    }

    fn build_program(&self, spec: &str) {
        self.folder.write("spec.yml", spec);
        self.cargo(workspace(), &["build", "--locked", "-p", "folia-cli"]).exits(0);
    }

    fn folia(&self, arguments: &[&str]) -> Run {
        let program = target().join("debug").join(format!("folia{}", env::consts::EXE_SUFFIX));
        Run::of(self.folder.command(program).args(arguments))
    }

    fn validate(&self, document: &str) -> Run {
        self.folder.write("document.xml", document);
        self.folia(&["validate", "--format", "json", "document.xml"])
    }
}

#[test]
#[ignore = "builds the workspace again, and needs xmllint and jing"]
fn invented_types_need_no_rust() {
    let build = Build::new();
    let folder = &build.folder;
    build.build_program(&extended_spec());
    folder.write("folia.rng", folder.codegen(&["rng", "--spec", "spec.yml"]).exits(0).out);
    let is_refused_by_schema = || !schema::rejected(folder, &["document.xml".to_owned()]).is_empty();
    let vehicle = "<vehicle><wref id=\"w2\"/></vehicle>";
    for (old, new, is_grammar) in [
        ("<register class=\"neutral\"", "<register", true),
        ("<t>Time</t>", "<t>Time</t><vehicle/>", true),
        ("<metaphors>", "<metaphors><register class=\"x\"/>", true),
        (vehicle, "", true),
        (vehicle, &vehicle.repeat(2), true),
        ("<t>flies</t>", "<t>flies</t><register class=\"slang\"/>", false),
        ("<metaphor-annotation set=\"metaphors\"/>", "", false),
    ] {
        build.validate(&edited(DOCUMENT, &[(old, new)])).exits(1);
        assert_eq!(is_refused_by_schema(), is_grammar, "{new}");
    }
    assert_has(&build.validate(DOCUMENT).exits(0).out, &["\"diagnostics\":[]"]);
    assert!(!is_refused_by_schema());
    assert_has(&build.folia(&["spec", "metaphor"]).exits(0).out, &["<metaphors>", "<vehicle>"]);

    let core = workspace().join("folia-core");
    let package = "[package]\nname = \"user\"\nedition = \"2024\"\n\n[profile.dev]\ndebug = \"line-tables-only\"\n";
    folder.write("user/Cargo.toml", format!("{package}\n[dependencies]\nfolia-core.path = {core:?}\n"));
    folder.write("user/Cargo.lock", fs::read(workspace().join("Cargo.lock")).unwrap());
    folder.write("user/src/main.rs", include_str!("fixtures/invented_types.rs"));
    let run = build.cargo(&folder.path("user"), &["run"]).exits(0);
    assert_eq!(run.out, "Some(\"registers\") Some(\"neutral\") Some(0.5)\nSome(\"motion\") \"flies\" \"Time\"\n");

    // The same path with other content must be built anew.
    build.build_program(BUNDLED);
    assert_has(&build.validate(DOCUMENT).exits(1).out, &["register"]);
}

#[test]
#[ignore = "builds the workspace again"]
fn the_released_spec_file_builds_a_program_that_knows_its_types() {
    let build = Build::new();
    build.build_program(RELEASED_FORMAT_1);
    let spec: serde_yaml::Value = serde_yaml::from_str(RELEASED_FORMAT_1).unwrap();
    let sample = fs::read_to_string(workspace().join("samples/harbour.folia.xml")).unwrap();
    assert_has(&build.validate(&sample).exits(0).out, &["\"diagnostics\":[]"]);
    for name in spec["annotations"].as_mapping().unwrap().keys() {
        build.folia(&["spec", name.as_str().unwrap()]).exits(0);
    }
}

#[test]
#[ignore = "builds the workspace again, and needs the official releases"]
fn every_release_of_folia_2_builds() {
    let (build, mut built) = (Build::new(), HashSet::new());
    for version in versions().iter().filter(|version| version.starts_with("2.")) {
        let spec = build.folder.codegen(&["import", &release(version)]).exits(0).out;
        build.folder.write("spec.yml", spec);
        let rust = build.folder.codegen(&["rust", "--spec", "spec.yml"]).exits(0).out;
        let without_versions =
            rust.lines().filter(|line| !["@generated", "VERSION", "<FoLiA "].iter().any(|it| line.contains(it)));
        if built.insert(without_versions.collect::<String>()) {
            build.cargo(workspace(), &["check", "--locked", "-p", "folia-cli"]).exits(0);
        }
    }
    assert!(built.len() >= 10, "only {} different grammars", built.len());
}

#[test]
#[ignore = "builds the workspace again, and needs the official releases"]
fn an_older_release_rejects_newer_elements() {
    let build = Build::new();
    let spec = build.folder.codegen(&["import", &release("2.4.2")]).exits(0).out;
    build.build_program(&spec);
    let spec: serde_yaml::Value = serde_yaml::from_str(&spec).unwrap();
    for example in spec["annotations"].as_mapping().unwrap().values().filter_map(|it| it["example"].as_str()) {
        assert_has(&build.validate(example).exits(0).out, &["\"diagnostics\":[]"]);
    }
    let token_example = spec["annotations"]["token"]["example"].as_str().unwrap();
    for (word, tag) in
        [("<t>Bring</t><etymology class=\"x\"/>", "<etymology>"), ("<t>Bring<t-hspace/></t>", "<t-hspace>")]
    {
        let run = build.validate(&edited(token_example, &[("<t>Bring</t>", word)])).exits(1);
        assert_has(&run.out, &["unknown-element", tag]);
    }
}

#[test]
#[ignore = "builds the workspace again"]
fn a_mistake_in_the_spec_stops_the_build_with_its_place() {
    let build = Build::new();
    for mistake in mistakes::COMMON {
        let expected = mistake.write_to(&build.folder);
        let run = build.cargo(workspace(), &["check", "--locked", "-p", "folia-cli"]).exits(101);
        assert_has(&run.err, &expected.each_ref().map(String::as_str));
    }
}

#[test]
#[ignore = "builds the workspace again"]
fn awkward_names_that_pass_the_check_compile() {
    let names = ["type", "gen", "role", "parent", "kind", "str", "bool", "clone", "into"];
    let definitions: String =
        names.iter().map(|it| format!("  {it}: {{ name: x-{it}, group: x, summary: X. }}\n")).collect();
    let required = names.join(", ");
    let classes = ["Attributes", "Builder", "Clone", "Debug", "Deref", "Document", "Family", "Handle", "Into", "Sized"];
    let element =
        |class| format!("  - {{ tag: {class}, class: {class}, family: inline, required_attributes: [{required}] }}\n");
    let spec = edited(
        BUNDLED,
        &[
            ("\nattributes:\n", &format!("\nattributes:\n{definitions}")),
            (
                "\nelements:\n",
                &format!("\nelements:\n{}  - {{ tag: é.x, class: Odd }}\n", classes.map(element).concat()),
            ),
            ("\nroles:\n", "\nroles:\n  - { tag: match, class: Match, summary: \"*/ ``` [x]\" }\n"),
            ("hd: expected,", "match: required,"),
        ],
    );
    let build = Build::new();
    build.folder.write("spec.yml", spec);
    build.folder.codegen(&["check", "--spec", "spec.yml"]).exits(0);
    build.cargo(workspace(), &["check", "--locked", "-p", "folia-cli"]).exits(0);
}
