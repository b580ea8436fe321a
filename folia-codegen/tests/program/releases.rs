//! `import` and `diff` on the official releases.

use serde_json::Value;

use crate::support::{BUNDLED, Folder, release, versions};

#[test]
#[ignore = "needs the official releases"]
fn the_bundled_spec_is_faithful() {
    let folder = Folder::with(&[("spec.yml", BUNDLED)]);
    folder.codegen(&["diff", "spec.yml", &release("2.5.3")]).exits(0);
    let run = folder.codegen(&["import", &release("2.5.3")]).exits(0);
    assert!(run.out == BUNDLED, "folia-spec.yml is not laid out as `import` prints it");
    assert_eq!(run.err, "");
}

#[test]
#[ignore = "needs the official releases"]
fn every_release_is_understood_and_survives_an_import() {
    let folder = Folder::with(&[]);
    for release in versions().iter().map(|version| release(version)) {
        let run = folder.codegen(&["import", &release]).exits(0);
        assert!(!run.err.contains(&format!("warning: {release}")), "{}", run.err);
        folder.write("spec.yml", run.out);
        folder.codegen(&["diff", "spec.yml", &release]).exits(0);
    }
}

#[test]
#[ignore = "needs the official releases"]
fn the_last_release_adds_only_etymology() {
    let run = Folder::with(&[]).codegen(&["diff", "--format", "json", &release("2.5.1"), &release("2.5.3")]).exits(1);
    let report: Value = serde_json::from_str(&run.out).unwrap();
    let types: Vec<_> = report["groups"].as_array().unwrap().iter().map(|group| &group["annotation_type"]).collect();
    assert_eq!(types, ["etymology"]);
    assert_eq!([&report["breaks_documents"], &report["breaks_rust"]], [false; 2]);
}

#[test]
#[ignore = "needs the official releases"]
fn an_upgrade_from_the_oldest_release_gives_the_newest_grammar() {
    let folder = Folder::with(&[]);
    folder.write("old.yml", folder.codegen(&["import", &release("2.0.0")]).exits(0).out);
    folder.write("new.yml", folder.codegen(&["import", &release("2.5.3"), "--spec", "old.yml"]).exits(0).out);
    folder.codegen(&["check", "--spec", "new.yml"]).exits(0);
    folder.codegen(&["diff", "new.yml", &release("2.5.3")]).exits(0);
}
