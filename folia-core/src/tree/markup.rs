//! Reads names, attributes and character data back from the source, where they are kept.

use std::borrow::Cow;

use super::{NodeId, Tree};
use crate::{
    source::Span,
    spec::Attribute,
    xml::{
        attributes::{Attributes, RawAttribute},
        chars::{is_space, split_name},
        namespaces::XLINK,
    },
};

#[derive(Clone, Copy)]
pub(crate) struct XmlAttribute<'d> {
    pub name: &'d str,
    pub value: &'d str,
    pub raw: RawAttribute,
}

/// A step in a walk over the tree.
#[derive(Clone, Copy)]
pub(crate) enum Visit {
    Enter(NodeId),
    Leave(NodeId),
}

impl Tree {
    #[inline]
    pub(crate) fn start_tag(&self, id: NodeId) -> Span {
        self[id].start_tag(&self.source)
    }

    /// The line of the start tag in the file that was read.
    pub(crate) fn line(&self, id: NodeId) -> Option<usize> {
        self.source.position(self.start_tag(id).start as usize).map(|position| position.line)
    }

    /// The spans of the element's name and of its attributes.
    #[inline]
    pub(crate) fn tag_parts(&self, id: NodeId) -> (Span, Span) {
        self.parts_of_tag(self.start_tag(id))
    }

    #[inline]
    pub(crate) fn parts_of_tag(&self, tag: Span) -> (Span, Span) {
        let closer = if tag.bytes_of(&self.source).ends_with(b"/>") { 2 } else { 1 };
        let inside = Span { start: tag.start + 1, end: tag.end - closer };
        let length = inside.bytes_of(&self.source).iter().position(|&byte| is_space(byte)).unwrap_or(inside.len());
        let name_end = inside.start + length as u32;
        (Span { start: inside.start, end: name_end }, Span { start: name_end, end: inside.end })
    }

    /// The name as it is written, with any prefix.
    pub(crate) fn name(&self, id: NodeId) -> &str {
        self.text(self.tag_parts(id).0)
    }

    pub(crate) fn local_name(&self, id: NodeId) -> &str {
        split_name(self.name(id)).1
    }

    #[inline]
    fn raw_attributes(&self, id: NodeId) -> impl Iterator<Item = RawAttribute> + use<'_> {
        Attributes::new(&self.source, self.tag_parts(id).1).map_while(Result::ok)
    }

    pub(crate) fn attributes(&self, id: NodeId) -> impl Iterator<Item = XmlAttribute<'_>> {
        self.raw_attributes(id).map(|raw| XmlAttribute { name: self.text(raw.name), value: self.value(&raw), raw })
    }

    #[inline]
    pub(crate) fn value(&self, attribute: &RawAttribute) -> &str {
        if attribute.escaped { self.decoded_value(attribute.value.start) } else { self.text(attribute.value) }
    }

    fn decoded_value(&self, start: u32) -> &str {
        self.decoded.binary_search_by_key(&start, |(start, _)| *start).map_or("", |index| &self.decoded[index].1)
    }

    #[inline]
    pub(crate) fn find_named(&self, id: NodeId, name: &str) -> Option<RawAttribute> {
        self.raw_attributes(id).find(|raw| raw.name.bytes_of(&self.source) == name.as_bytes())
    }

    #[inline]
    pub(crate) fn find(&self, id: NodeId, attribute: Attribute) -> Option<RawAttribute> {
        let Some(wanted) = attribute.xlink_name() else { return self.find_named(id, attribute.name()) };
        self.raw_attributes(id).find(|raw| {
            let (prefix, local) = split_name(self.text(raw.name));
            local == wanted && !prefix.is_empty() && self.namespace(id, prefix) == Some(XLINK)
        })
    }

    /// The value that the element itself gives the attribute. An empty one counts as absent.
    #[inline]
    pub(crate) fn written(&self, id: NodeId, attribute: Attribute) -> Option<&str> {
        self.find(id, attribute).map(|raw| self.value(&raw)).filter(|value| !value.is_empty())
    }

    /// As [`written`](Self::written), for two attributes without a prefix in one pass.
    #[inline]
    pub(crate) fn written_pair(&self, id: NodeId, attributes: [Attribute; 2]) -> [Option<&str>; 2] {
        let mut values = [None; 2];
        for raw in self.raw_attributes(id).filter(|raw| !raw.value.is_empty()) {
            if let Some(index) =
                attributes.iter().position(|it| it.name().as_bytes() == raw.name.bytes_of(&self.source))
            {
                values[index] = Some(self.value(&raw));
            }
        }
        values
    }

    /// Where the attribute stands, or else the start tag.
    pub(crate) fn span_of(&self, id: NodeId, attribute: Attribute) -> Span {
        self.find(id, attribute).map_or_else(|| self.start_tag(id), |raw| raw.span())
    }

    /// The element's prefix with its colon, which is therefore bound to the element's namespace within it.
    pub(crate) fn prefix(&self, id: NodeId) -> &str {
        let name = self.name(id);
        &name[..name.len() - split_name(name).1.len()]
    }

    /// The value of an attribute of the root. An empty one counts as absent.
    pub(crate) fn root_attribute(&self, name: &str) -> Option<&str> {
        self.find_named(NodeId::ROOT, name).map(|raw| self.value(&raw)).filter(|value| !value.is_empty())
    }

    /// What is written between the tag before the element and its start tag.
    pub(crate) fn lead(&self, id: NodeId) -> &str {
        self.text(self[id].lead(&self.source))
    }

    /// What is written between the element's last child, or else its start tag, and its end tag.
    pub(crate) fn tail(&self, id: NodeId) -> &str {
        self.text(self[id].tail(&self.source))
    }

    /// What stands directly in the element around its children, as it is written.
    pub(crate) fn gaps(&self, id: NodeId) -> impl Iterator<Item = &str> {
        let leads = self.children(id).map(|child| self[child].lead(&self.source));
        leads.chain([self[id].tail(&self.source)]).map(|gap| self.text(gap))
    }

    /// The character data directly in the element.
    pub(crate) fn character_data(&self, id: NodeId) -> Cow<'_, str> {
        let tail = self.text(self[id].tail(&self.source));
        if self[id].first_child.is_none() && memchr::memchr3(b'<', b'&', b'\r', tail.as_bytes()).is_none() {
            return tail.into();
        }
        let mut data = String::new();
        self.gaps(id).for_each(|gap| self.entities.for_each_run(gap, |run| data.push_str(run)));
        data.into()
    }

    /// The heads and feet of `top` and all below it, in document order.
    pub(crate) fn pieces(&self, top: NodeId) -> impl Iterator<Item = Span> + use<'_> {
        self.walk(top).map(|visit| match visit {
            Visit::Enter(id) => self[id].head,
            Visit::Leave(id) => self[id].foot,
        })
    }

    /// Each node from `top` down, on the way in and on the way out.
    pub(crate) fn walk(&self, top: NodeId) -> impl Iterator<Item = Visit> + use<'_> {
        std::iter::successors(Some(Visit::Enter(top)), move |&visit| match visit {
            Visit::Enter(id) => Some(self[id].first_child.map_or(Visit::Leave(id), Visit::Enter)),
            Visit::Leave(id) if id == top => None,
            Visit::Leave(id) => self[id].next.map(Visit::Enter).or(self[id].parent.map(Visit::Leave)),
        })
    }

    /// The element as it is written, without what stands before its start tag.
    pub(crate) fn outer_xml(&self, id: NodeId) -> String {
        [self.start_tag(id)].into_iter().chain(self.pieces(id).skip(1)).map(|piece| self.text(piece)).collect()
    }

    /// What is written between the element's tags.
    pub(crate) fn inner_xml(&self, id: NodeId) -> String {
        let children = self.children(id).flat_map(|child| self.pieces(child));
        children.chain([self[id].tail(&self.source)]).map(|piece| self.text(piece)).collect()
    }
}
