//! The spacing that a word had before a correction deleted the word after it.
//!
//! The word has taken over the spacing of the deleted one, and FoLiA has no attribute for what it had. So an XML comment
//! in the word says that.

use crate::{
    tree::{NodeId, Tree},
    xml::gap,
};

pub(crate) const HAD_SPACE: &str = "<!-- before the deletion: space=\"yes\" -->";
pub(crate) const HAD_NO_SPACE: &str = "<!-- before the deletion: space=\"no\" -->";

/// Whether the word had a space after it, if a deletion has changed that.
pub(crate) fn former_spacing(tree: &Tree, word: NodeId) -> Option<bool> {
    tree.gaps(word).flat_map(gap::comments).find_map(|comment| match comment {
        HAD_SPACE => Some(true),
        HAD_NO_SPACE => Some(false),
        _ => None,
    })
}
