//! Expands `*` and `?` in paths, which the shells of Windows leave to the program.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, glob_with};

/// The paths that match, in order. A path that matches nothing is kept, so that it gets its own error.
pub(super) fn expand(path: &Path) -> Vec<PathBuf> {
    let Some(pattern) = path.to_str().filter(|pattern| pattern.contains(['*', '?'])) else {
        return vec![path.to_owned()];
    };
    // Brackets are ordinary characters in the names of Windows, where case does not count.
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    let mut matches = Vec::new();
    if let Ok(found) = glob_with(&pattern.replace('[', "[[]"), options) {
        matches.extend(found.map(|entry| entry.unwrap_or_else(|unreadable| unreadable.path().to_owned())));
    }
    if matches.is_empty() { vec![path.to_owned()] } else { matches }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::expand;

    #[test]
    fn stars_and_question_marks_match_and_brackets_are_literal() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("[1]")).unwrap();
        for name in ["b.xml", "a.XML", "c.txt", "[1]/d.xml"] {
            fs::write(folder.path().join(name), "").unwrap();
        }
        for (pattern, expected) in [
            ("*.xml", &["a.XML", "b.xml"][..]),
            ("?.txt", &["c.txt"]),
            ("[1]/*.xml", &["[1]/d.xml"]),
            ("*/d.xml", &["[1]/d.xml"]),
            ("*.conllu", &["*.conllu"]),
            ("missing.xml", &["missing.xml"]),
        ] {
            let expected: Vec<_> = expected.iter().map(|name| folder.path().join(name)).collect();
            assert_eq!(expand(&folder.path().join(pattern)), expected, "{pattern}");
        }
    }
}
