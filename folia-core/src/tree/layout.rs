//! The file's own indentation and line ends.

use super::{Flags, NodeId, Tree};
use crate::{
    spec::{Attribute, rules::Holds},
    xml::gap,
};

#[derive(Clone, Default)]
pub(crate) struct Layout {
    pub newline: &'static str,
    /// One level of indentation.
    pub unit: String,
}

impl Layout {
    pub(crate) fn of(tree: &Tree) -> Self {
        let first_line_end = memchr::memchr2(b'\r', b'\n', tree.source.as_bytes()).map_or("", |at| &tree.source[at..]);
        let newline = ["\r\n", "\r"].into_iter().find(|newline| first_line_end.starts_with(newline)).unwrap_or("\n");
        // The body is where most is added, and its own indentation is often not that of the header.
        let top = tree.children(NodeId::ROOT).last().unwrap_or(NodeId::ROOT);
        let step = |node: NodeId| tree.indentation(node)?.strip_prefix(tree.indentation(tree[node].parent?)?);
        let mut samples =
            tree.subtree(top).take(20).skip(1).chain(tree.subtree(NodeId::ROOT).take(20)).filter_map(step).peekable();
        let unit = if samples.peek().is_none() { "  " } else { samples.find(|step| !step.is_empty()).unwrap_or("") };
        Self { newline, unit: unit.to_owned() }
    }
}

impl Tree {
    /// The element's indentation, if it starts a line.
    pub(crate) fn indentation(&self, node: NodeId) -> Option<&str> {
        gap::indentation(self.lead(node)).or((node == NodeId::ROOT).then_some(""))
    }

    /// Whether whitespace in the element is content, or may be.
    #[inline]
    pub(crate) fn is_mixed(&self, node: NodeId) -> bool {
        match self[node].kind {
            Some(kind) => kind.rules().holds != Holds::Nothing,
            None => {
                let is_in_body = self[node].parent.is_some_and(|parent| self[parent].kind.is_some());
                is_in_body
                    || !self[node].flags.has(Flags::IN_FOLIA)
                    || matches!(self.local_name(node), "meta" | "foreign-data")
            }
        }
    }

    /// Whether some text in `top` may read differently under another `xml:space` from above.
    pub(crate) fn depends_on_xml_space(&self, top: NodeId) -> bool {
        let has_whitespace_rules = |node: NodeId| {
            self[node].kind.is_some_and(|kind| kind.rules().holds == Holds::Text) && !self[node].flags.has(Flags::PLAIN)
        };
        self[top].kind.is_some_and(|kind| kind.takes(Attribute::XmlSpace))
            && self.written(top, Attribute::XmlSpace).is_none()
            && self.subtree(top).any(has_whitespace_rules)
    }

    pub(crate) fn is_within_mixed(&self, node: NodeId) -> bool {
        self.self_and_ancestors(node).any(|node| self.is_mixed(node))
    }
}
