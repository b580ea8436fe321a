//! How CoNLL-U is held in FoLiA, which reading and writing must agree on.
//!
//! Each column becomes ordinary annotation. Where that would not be written back as it came, the word also has the
//! column as it was, in a feature such as `conllu:MISC`.

pub(crate) mod reader;

use reader::{BLANK, COLUMNS};

/// The ID of the processor that marks a document as made from CoNLL-U.
pub(crate) const SOURCE_PROCESSOR: &str = "source.conllu";

pub(crate) const UPOS_SET: &str =
    "https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl";
pub(crate) const XPOS_SET: &str = "conllu-xpos";
pub(crate) const LEMMA_SET: &str = "conllu-lemma";
pub(crate) const DEPENDENCY_SET: &str =
    "https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl";
pub(crate) const ENHANCED_SET: &str = "conllu-enhanced";

/// A multiword token is a `w`, since it is what the text has. Its words are morphemes in this set.
pub(crate) const PART_SET: &str = "conllu-multiword";
pub(crate) const WORD_PART: &str = "word";
/// The class for an empty node between the words of a multiword token, where no `hiddenw` can stand.
pub(crate) const EMPTY_PART: &str = "empty";

/// The `n` of the comment that repeats the sentence's text, and so follows it through edits.
pub(crate) const TEXT_COMMENT: &str = "text";
pub(crate) const TEXT_PREFIX: &str = "# text = ";

pub(crate) const NO_SPACE: &str = "SpaceAfter=No";
pub(crate) const ROOT: &str = "root";
pub(crate) const ENHANCED_ROOT: &str = "0:root";

const VERBATIM_PREFIX: &str = "conllu:";

/// The subset of the feature that holds a column as it was.
pub(crate) fn verbatim_subset(column: usize) -> String {
    [VERBATIM_PREFIX, COLUMNS[column]].concat()
}

pub(crate) fn verbatim_column(subset: &str) -> Option<usize> {
    let name = subset.strip_prefix(VERBATIM_PREFIX)?;
    COLUMNS.iter().position(|column| *column == name)
}

/// Appends a value with single spaces in it, since parsers also split columns at two spaces.
#[inline]
pub(crate) fn push_value(value: &str, out: &mut String) {
    if value.bytes().all(|byte| byte > b' ') {
        return out.push_str(if value.is_empty() { BLANK } else { value });
    }
    let mut words = value.split_ascii_whitespace();
    out.push_str(words.next().unwrap_or(BLANK));
    out.extend(words.flat_map(|word| [" ", word]));
}

/// Appends a name or value for a list such as FEATS, with `_` for what would end it.
pub(crate) fn push_item(item: &str, out: &mut String) {
    let is_separator = |byte: u8| byte <= b' ' || byte == b'|' || byte == b'=';
    if item.bytes().any(is_separator) {
        out.extend(item.chars().map(|c| if u8::try_from(c).is_ok_and(is_separator) { '_' } else { c }));
    } else {
        out.push_str(item);
    }
}

/// Appends FEATS: sorted by name, with the values of one name joined by commas.
pub(crate) fn push_features(features: &mut Vec<(&str, &str)>, out: &mut String) {
    fn folded(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().map(|byte| byte.to_ascii_lowercase())
    }
    features.sort_by(|(a, _), (b, _)| folded(a).cmp(folded(b)));
    features.dedup();
    let mut previous = None;
    for &(name, value) in &*features {
        if previous == Some(name) {
            out.push(',');
        } else {
            out.extend(previous.map(|_| '|'));
            push_item(name, out);
            out.push('=');
        }
        push_item(value, out);
        previous = Some(name);
    }
    if previous.is_none() {
        out.push_str(BLANK);
    }
}
