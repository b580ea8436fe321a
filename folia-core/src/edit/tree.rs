//! Links nodes in and out, and keeps the whitespace and comments around them in their places.

use super::Draft;
use crate::{
    Document, Error, ErrorKind,
    input::too_large,
    store::{Flags, NodeId, Span},
    xml::gap,
};

impl Document {
    /// Appends to the source.
    pub(super) fn write_source(&mut self, parts: &[&str]) -> Result<Span, Error> {
        let start = self.store.source.len();
        if (start + parts.iter().map(|part| part.len()).sum::<usize>()) as u64 > self.options.max_size {
            return Err(Error::new(ErrorKind::Refused, too_large(self.options.max_size).into_report(&self.store)));
        }
        self.edit.is_edited = true;
        self.store.source_mut().extend(parts.iter().copied());
        Ok(Span::new(start, self.store.source.len()))
    }

    pub(crate) fn lead(&self, node: NodeId) -> &str {
        self.store.text(self.store[node].lead(&self.store.source))
    }

    pub(super) fn tail(&self, node: NodeId) -> &str {
        self.store.text(self.store[node].tail(&self.store.source))
    }

    pub(crate) fn set_lead(&mut self, node: NodeId, lead: &str) -> Result<(), Error> {
        let tag = self.store.start_tag(node);
        if !self.lead(node).ends_with(lead) {
            let tag = self.store.text(tag).to_owned();
            return self.set_head(node, lead, &tag);
        }
        // The tag stays where it is in the source, and so keeps its line number.
        self.touch(node);
        self.store[node].set_head(tag.start - lead.len() as u32, tag);
        Ok(())
    }

    /// Gives the element this text before its end tag. `<tag/>` gets an end tag.
    pub(super) fn set_tail(&mut self, node: NodeId, tail: &str) -> Result<(), Error> {
        self.touch(node);
        self.store[node].flags.set(Flags::PLAIN | Flags::ASCII, false);
        let end_tag = self.store[node].end_tag(&self.store.source);
        if !end_tag.is_empty() && self.tail(node).ends_with(tail) {
            self.edit.is_edited = true;
            self.store[node].foot.start = end_tag.start - tail.len() as u32;
            return Ok(());
        }
        if end_tag.is_empty() {
            let tag = self.store.text(self.store.start_tag(node));
            self.set_tag(node, &format!("{}>", tag[..tag.len() - "/>".len()].trim_ascii_end()))?;
        }
        let name = self.store.name(node).to_owned();
        self.store[node].foot = self.write_source(&[tail, "</", &name, ">"])?;
        Ok(())
    }

    pub(crate) fn last_child(&self, parent: NodeId) -> Option<NodeId> {
        self.edit.previous[self.store[parent].first_child?.index()]
    }

    pub(super) fn previous_sibling(&self, node: NodeId) -> Option<NodeId> {
        self.edit.previous[node.index()].filter(|&previous| self.store[previous].next.is_some())
    }

    fn set_next(&mut self, parent: NodeId, previous: Option<NodeId>, next: Option<NodeId>) {
        self.touch(previous.unwrap_or(parent));
        match previous {
            Some(previous) => self.store[previous].next = next,
            None => self.store[parent].first_child = next,
        }
    }

    pub(super) fn link(&mut self, parent: NodeId, before: Option<NodeId>, node: NodeId) {
        let last = self.last_child(parent);
        let previous = before.map_or(last, |before| self.previous_sibling(before));
        self.touch(node);
        (self.store[node].parent, self.store[node].next) = (Some(parent), before);
        self.set_next(parent, previous, Some(node));
        self.set_previous(node, previous.or(last));
        self.set_previous(before.or(self.store[parent].first_child).unwrap_or(node), Some(node));
    }

    /// Takes the element out of its parent. The comments and text before it stay, and its own line goes.
    pub(crate) fn detach(&mut self, node: NodeId) -> Result<(), Error> {
        let Some(parent) = self.store[node].parent else { return Ok(()) };
        let (lead, next) = (self.lead(node), self.store[node].next);
        let following = next.map_or_else(|| self.tail(parent), |next| self.lead(next));
        let shares_line = !following.contains(['\n', '\r']) && next.is_some();
        let gap = match lead.trim_ascii_end() {
            _ if self.store.is_within_mixed(parent) => gap::join(lead, following),
            _ if shares_line => [lead, following.trim_ascii_start()].concat(),
            kept => [kept, following].concat(),
        };
        match next {
            Some(next) => self.set_lead(next, &gap)?,
            None => self.set_tail(parent, &gap)?,
        }
        self.edit.is_edited = true;
        let (previous, before) = (self.previous_sibling(node), self.edit.previous[node.index()]);
        self.set_next(parent, previous, next);
        if let Some(heir) = next.or(self.store[parent].first_child) {
            self.set_previous(heir, before);
        }
        Ok(())
    }

    /// Writes an element that has only whitespace left as `<tag/>`.
    pub(crate) fn close_if_empty(&mut self, node: NodeId) -> Result<(), Error> {
        let is_empty =
            if self.store.is_within_mixed(node) { self.tail(node).is_empty() } else { gap::is_blank(self.tail(node)) };
        if is_empty && self.store[node].first_child.is_none() && !self.store[node].foot.is_empty() {
            let tag = self.store.text(self.store.start_tag(node));
            self.set_tag(node, &format!("{}/>", &tag[..tag.len() - ">".len()]))?;
            self.store[node].foot = Span::default();
        }
        Ok(())
    }

    /// Writes `draft` straight after the start tag of `parent`, before any text.
    pub(crate) fn place_first(&mut self, parent: NodeId, draft: &Draft) -> Result<(), Error> {
        let tail = self.tail(parent).to_owned();
        self.set_tail(parent, &tail)?;
        self.render(draft, parent, self.store[parent].first_child, "", None).map(drop)
    }

    /// Writes `draft` into `parent`, on a line of its own if its neighbours have theirs. Nothing is checked.
    pub(crate) fn place(&mut self, parent: NodeId, before: Option<NodeId>, draft: &Draft) -> Result<NodeId, Error> {
        let is_mixed = self.store.is_within_mixed(parent);
        let (newline, neighbour) = (self.edit.style.newline, before.or(self.last_child(parent)));
        let outer = self.store.indentation(parent).filter(|_| !is_mixed).map(str::to_owned);
        let indentation = match neighbour {
            Some(neighbour) => self.store.indentation(neighbour).filter(|_| !is_mixed).map(str::to_owned),
            None => outer.as_ref().map(|outer| format!("{outer}{}", self.edit.style.unit)),
        };
        let gap = before.map_or_else(|| self.tail(parent), |before| self.lead(before)).to_owned();
        // Text comes before the new element, and so does a comment that ends the line before it.
        let split = match before {
            _ if is_mixed => gap.len(),
            None => gap.trim_ascii_end().len(),
            Some(_) => gap::items(&gap)
                .scan(0, |at, (item, is_remark)| {
                    *at += item.len();
                    (is_remark || !item.contains(['\n', '\r'])).then_some(is_remark.then_some(*at))
                })
                .flatten()
                .last()
                .unwrap_or(0),
        };
        let (earlier, later) = gap.split_at(split);
        match (before, outer.filter(|_| neighbour.is_none())) {
            (Some(before), _) => self.set_lead(before, later)?,
            (None, Some(outer)) if gap::indentation(later).is_none() => {
                self.set_tail(parent, &[newline, &outer].concat())?
            }
            (None, _) => self.set_tail(parent, later)?,
        }
        let lead = indentation
            .as_ref()
            .map_or_else(|| earlier.to_owned(), |indentation| [earlier, newline, indentation].concat());
        self.render(draft, parent, before, &lead, indentation.as_deref())
    }
}
