//! How CoNLL-U is held in FoLiA, which reading and writing must agree on.
//!
//! Each column becomes ordinary annotation. Where that would not be written back as it came, the word also has the
//! column *verbatim*, in a feature such as `conllu:MISC`. Imported documents are kept by users, so the names here can be
//! added to but not changed.

mod layout;
pub(crate) mod mwe;
pub(crate) mod reader;
pub(crate) mod spelling;

use folia_core::{Element, spec::ElementKind};
pub(crate) use layout::{Field, Layout, Standard};

/// The ID of the processor that marks a document as made from CoNLL-U.
pub(crate) const SOURCE_PROCESSOR: &str = "source.conllu";
/// The key under which that processor has the columns of a file in CoNLL-U Plus.
pub(crate) const COLUMNS_KEY: &str = "global.columns";

// FoLiA's own set of universal tags has no subsets for FEATS and lacks `ADV`, so a treebank cannot be valid in it.
pub(crate) const UPOS_SET: &str = "conllu-upos";
pub(crate) const XPOS_SET: &str = "conllu-xpos";
pub(crate) const LEMMA_SET: &str = "conllu-lemma";
pub(crate) const DEPENDENCY_SET: &str = "conllu-deprel";
pub(crate) const ENHANCED_SET: &str = "conllu-enhanced";
pub(crate) const MWE_SET: &str = "parseme-mwe";

/// The sets that UPOS and DEPREL have in some imported documents, and in those of other converters.
pub(crate) const UNIVERSAL_POS_SET: &str =
    "https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl";
pub(crate) const UNIVERSAL_DEPENDENCY_SET: &str =
    "https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl";

/// A multiword token is a `w`, since it is what the text has. Its words are morphemes in this set.
pub(crate) const PART_SET: &str = "conllu-multiword";
pub(crate) const WORD_PART: &str = "word";
/// The class for an empty node between the words of a multiword token, where no `hiddenw` can stand.
pub(crate) const EMPTY_PART: &str = "empty";

/// The `n` of the comment that repeats the sentence's text, and so follows it through edits.
pub(crate) const TEXT_COMMENT: &str = "text";
pub(crate) const TEXT_PREFIX: &str = "# text = ";

/// What a column holds when it has no value.
pub(crate) const BLANK: &str = "_";
pub(crate) const NO_SPACE: &str = "SpaceAfter=No";
pub(crate) const ROOT: &str = "root";
pub(crate) const ENHANCED_ROOT: &str = "0:root";

const VERBATIM_PREFIX: &str = "conllu:";

/// The subset of the feature that holds a column verbatim.
pub(crate) fn verbatim_subset(column: &str) -> String {
    [VERBATIM_PREFIX, column].concat()
}

/// The name of the column that a feature in this subset holds.
pub(crate) fn verbatim_column(subset: &str) -> Option<&str> {
    subset.strip_prefix(VERBATIM_PREFIX)
}

/// Whether `element` is one of the words of a multiword token.
pub(crate) fn is_part(element: Element<'_>) -> bool {
    element.kind() == ElementKind::Morpheme && element.is_in_set(PART_SET)
}
