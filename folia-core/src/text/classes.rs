//! The classes of text that an element has.

use foldhash::HashSet;

use crate::{
    spec::ElementKind,
    tree::{CURRENT, Flags, NodeId, Tree},
};

/// The classes of which the element may have its own text: `current`, and then the others that it writes.
#[inline]
pub(crate) fn own_text_classes(tree: &Tree, node: NodeId) -> impl Iterator<Item = &str> {
    let others = if tree[node].flags.has(Flags::OTHER_TEXT) { other_classes(tree, node) } else { Vec::new() };
    [CURRENT].into_iter().chain(others)
}

fn other_classes(tree: &Tree, node: NodeId) -> Vec<&str> {
    let mut classes = Vec::new();
    let mut holders = vec![node];
    while let Some(holder) = holders.pop() {
        for child in tree.children(holder) {
            if tree.is(child, ElementKind::TextContent) && tree[child].flags.has(Flags::OTHER_CLASS) {
                classes.push(tree.text_class(child));
            } else if tree.is_correction_or_branch(child) {
                holders.push(child);
            }
        }
    }
    if classes.len() > 1 {
        let mut seen = HashSet::default();
        classes.retain(|&class| seen.insert(class));
    }
    classes
}
