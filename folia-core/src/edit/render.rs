//! Writes a draft to the source, and makes its nodes.

use super::{Draft, Part, tags::push_attribute};
use crate::{
    Document, Error,
    spec::rules::Holds,
    store::{Flags, Node, NodeId},
    text::normalise::shape,
    xml::escape,
};

impl Document {
    /// With an `indentation`, its children get lines of their own, unless whitespace there would be content.
    pub(super) fn render(
        &mut self,
        draft: &Draft,
        parent: NodeId,
        before: Option<NodeId>,
        lead: &str,
        indentation: Option<&str>,
    ) -> Result<NodeId, Error> {
        let (node, name) = (self.store.next_id(), [self.prefix(parent), &draft.name].concat());
        let (lead_start, tag) = self.write_head(lead, &start_tag(draft, &name))?;
        self.store.nodes.push(Node::new(lead_start, tag, None, Flags::ADDED | Flags::IN_FOLIA));
        self.edit.previous.push(None);
        self.store[node].kind = draft.kind;
        self.link(parent, before, node);
        if draft.parts.is_empty() {
            return Ok(node);
        }

        let is_mixed = draft.kind.is_some_and(|kind| kind.rules().holds != Holds::Nothing) || self.store.is_mixed(node);
        let (indentation, newline) = (indentation.filter(|_| !is_mixed), self.edit.style.newline);
        let inner = indentation.map(|outer| [outer, &self.edit.style.unit].concat());
        let mut gap = String::new();
        for part in &draft.parts {
            gap.extend(inner.iter().flat_map(|inner| [newline, inner]));
            match part {
                Part::Content(content) => escape::text(content, newline, &mut gap),
                Part::ForeignXml(xml) => gap.push_str(xml),
                Part::Element(child) => {
                    _ = self.render(child, node, None, &std::mem::take(&mut gap), inner.as_deref())?
                }
                Part::Moved(child) => self.move_in(*child, node, &std::mem::take(&mut gap), inner.as_deref())?,
                // `prepare` has made each of these a `wref`.
                Part::Word(_) => {}
            }
        }
        gap.extend(indentation.into_iter().flat_map(|outer| [newline, outer]));
        self.store[node].foot = self.write_source(&[&gap, "</", &name, ">"])?;
        if let Some(plain) = shape(&gap).filter(|_| self.store[node].first_child.is_none() && !gap.contains(['&', '<']))
        {
            self.store[node].flags.add(plain);
        }
        Ok(node)
    }

    /// Puts a detached element in `parent`, and shifts its lines to its new depth.
    fn move_in(&mut self, top: NodeId, parent: NodeId, lead: &str, indentation: Option<&str>) -> Result<(), Error> {
        let shift =
            self.store.indentation(top).zip(indentation).map(|(old, new)| (format!("\n{old}"), format!("\n{new}")));
        self.set_lead(top, lead)?;
        self.link(parent, None, top);
        let Some((old, new)) = shift else { return Ok(()) };
        // Only the last line of a gap is indentation; the others may be inside a comment.
        let shifted = |gap: &str| {
            let line = gap.rfind('\n').filter(|&at| gap[at..].trim_ascii().is_empty())?;
            Some([&gap[..line], &new, gap[line..].strip_prefix(&old)?].concat())
        };
        for node in self.store.subtree(top).collect::<Vec<_>>() {
            let is_free = |document: &Self, holder| !document.store.is_within_mixed(holder);
            if let Some(lead) = shifted(self.lead(node))
                .filter(|_| node != top && self.store[node].parent.is_some_and(|it| is_free(self, it)))
            {
                self.set_lead(node, &lead)?;
            }
            if let Some(tail) = shifted(self.tail(node)).filter(|_| is_free(self, node)) {
                self.set_tail(node, &tail)?;
            }
        }
        Ok(())
    }
}

fn start_tag(draft: &Draft, name: &str) -> String {
    let mut tag = format!("<{name}");
    draft.attributes.iter().for_each(|(name, value)| push_attribute(name, value, &mut tag));
    tag + if draft.parts.is_empty() { "/>" } else { ">" }
}
