//! Finds the spec to bundle.
//!
//! `folia-spec.yml` in this folder is a symbolic link to the one at the top of the repository. `cargo package` stores
//! the file that it points to, and Git without symbolic links checks it out as one line that holds the target's path.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let mut path = folder.join("folia-spec.yml");
    let content = fs::read_to_string(&path)?;
    if content.trim().lines().count() == 1 {
        path = folder.join(content.trim());
    }
    println!("cargo::rerun-if-changed={}", path.display());
    println!("cargo::rustc-env=FOLIA_BUNDLED_SPEC={}", path.display());
    Ok(())
}
