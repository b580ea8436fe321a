//! The file's own indentation and line ends, which new elements follow.

use crate::{
    spec::rules::Holds,
    store::{Flags, NodeId, Store},
    xml::gap,
};

#[derive(Clone, Default)]
pub(crate) struct Style {
    pub newline: &'static str,
    /// One level of indentation.
    pub unit: String,
}

impl Style {
    pub(crate) fn of(store: &Store) -> Self {
        let first_line_end =
            memchr::memchr2(b'\r', b'\n', store.source.as_bytes()).map_or("", |at| &store.source[at..]);
        let newline = ["\r\n", "\r"].into_iter().find(|newline| first_line_end.starts_with(newline)).unwrap_or("\n");
        // The body is where most is added, and its own indentation is often not that of the header.
        let top = store.children(NodeId::ROOT).last().unwrap_or(NodeId::ROOT);
        let step = |node: NodeId| store.indentation(node)?.strip_prefix(store.indentation(store[node].parent?)?);
        let mut samples =
            store.subtree(top).take(20).skip(1).chain(store.subtree(NodeId::ROOT).take(20)).filter_map(step).peekable();
        let unit = if samples.peek().is_none() { "  " } else { samples.find(|step| !step.is_empty()).unwrap_or("") };
        Self { newline, unit: unit.to_owned() }
    }
}

impl Store {
    /// The element's indentation, if it starts a line.
    pub(crate) fn indentation(&self, node: NodeId) -> Option<&str> {
        gap::indentation(self.text(self[node].lead(&self.source))).or((node == NodeId::ROOT).then_some(""))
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

    pub(crate) fn is_within_mixed(&self, node: NodeId) -> bool {
        [node].into_iter().chain(self.ancestors(node)).any(|node| self.is_mixed(node))
    }
}
