//! Rewrites start tags, leaving the other attributes as they are written.

use super::Draft;
use crate::{
    Code, Document, Error,
    diagnostic::Finding,
    spec::Attribute,
    store::{NodeId, Span},
    xml::{attributes::Attributes, chars::split_name, escape, namespaces::XLINK},
};

pub(super) fn push_attribute(name: &str, value: &str, tag: &mut String) {
    tag.extend([" ", name, "=\""]);
    escape::attribute(value, '"', tag);
    tag.push('"');
}

impl Document {
    /// Appends a head to the source, and gives where it starts and where its tag is.
    pub(super) fn write_head(&mut self, lead: &str, tag: &str) -> Result<(u32, Span), Error> {
        let head = self.write_source(&[lead, tag])?;
        let span = Span { start: head.start + lead.len() as u32, end: head.end };
        if tag.contains(['&', '\t', '\n', '\r']) {
            let store = &mut self.store;
            for raw in Attributes::new(&store.source, store.parts_of_tag(span).1).flatten().filter(|raw| raw.escaped) {
                // These values were read once already, or written by `escape`.
                let value = store.entities.expander(usize::MAX).attribute(raw.value.of(&store.source));
                store.decoded.push((raw.value.start, value.unwrap_or_default().into()));
            }
        }
        Ok((head.start, span))
    }

    pub(super) fn set_head(&mut self, node: NodeId, lead: &str, tag: &str) -> Result<(), Error> {
        let (lead_start, tag) = self.write_head(lead, tag)?;
        self.touch(node);
        self.store[node].set_head(lead_start, tag);
        Ok(())
    }

    pub(super) fn set_tag(&mut self, node: NodeId, tag: &str) -> Result<(), Error> {
        let lead = self.lead(node).to_owned();
        self.set_head(node, &lead, tag)
    }

    /// Gives each named attribute its value, or with none removes it. A new one goes last.
    pub(crate) fn edit_tag(&mut self, node: NodeId, changes: &[(&str, Option<&str>)]) -> Result<(), Error> {
        let store = &self.store;
        let (whole, name) = (store.start_tag(node), store.tag_parts(node).0);
        let between = |start, end| store.text(Span { start, end });
        let (mut tag, mut copied) = (between(whole.start, name.end).to_owned(), name.end);
        let mut new: Vec<_> = changes.iter().filter_map(|&(name, value)| Some((name, value?))).collect();
        for attribute in store.attributes(node) {
            let (value, end) = (attribute.raw.value, attribute.raw.span().end);
            new.retain(|&(name, _)| name != attribute.name);
            match changes.iter().find(|(name, _)| *name == attribute.name) {
                Some((_, None)) => {}
                Some((_, Some(changed))) if *changed != attribute.value => {
                    let quote = between(value.end, end);
                    tag += between(copied, value.start);
                    escape::attribute(changed, if quote == "'" { '\'' } else { '"' }, &mut tag);
                    tag += quote;
                }
                _ => tag += between(copied, end),
            }
            copied = end;
        }
        new.into_iter().for_each(|(name, value)| push_attribute(name, value, &mut tag));
        tag += between(copied, whole.end);
        if tag == store.text(whole) { Ok(()) } else { self.set_tag(node, &tag) }
    }

    /// Changes the element's name, and keeps its prefix.
    pub(crate) fn rename(&mut self, node: NodeId, local_name: &str) -> Result<(), Error> {
        let (whole, name) = (self.store.start_tag(node), self.store.tag_parts(node).0);
        let (prefix, rest) = (self.prefix(node).to_owned(), self.store.text(Span { start: name.end, end: whole.end }));
        self.set_tag(node, &["<", &prefix, local_name, rest].concat())?;
        if !self.store[node].foot.is_empty() {
            let tail = self.tail(node).to_owned();
            self.store[node].foot = self.write_source(&[&tail, "</", &prefix, local_name, ">"])?;
        }
        Ok(())
    }

    /// The element's prefix with its colon, which is therefore bound to FoLiA's namespace within it.
    pub(super) fn prefix(&self, node: NodeId) -> &str {
        let name = self.store.name(node);
        &name[..name.len() - split_name(name).1.len()]
    }

    /// Gives the draft's XLink attributes the prefix that is bound at `scope`, or binds one.
    pub(super) fn bind_links(&self, draft: &mut Draft, scope: NodeId) {
        if !draft.attributes.iter().any(|(name, _)| name.starts_with("xlink:")) {
            return;
        }
        let means = |prefix: &str| self.store.bindings(scope).find(|&(bound, _)| bound == prefix).map(|(_, uri)| uri);
        let bound = self
            .store
            .bindings(scope)
            .map(|(prefix, _)| prefix)
            .find(|prefix| !prefix.is_empty() && means(prefix) == Some(XLINK));
        let free = || (0..).map(|number| format!("xlink{}", "_".repeat(number))).find(|prefix| means(prefix).is_none());
        let prefix = bound.map(str::to_owned).or_else(free).unwrap_or_default();
        for (name, _) in &mut draft.attributes {
            if let Some(local) = name.strip_prefix("xlink:") {
                *name = format!("{prefix}:{local}").into();
            }
        }
        draft.attributes.extend(bound.is_none().then(|| (format!("xmlns:{prefix}").into(), XLINK.to_owned())));
    }

    /// Gives the element the attributes of `draft`, and removes `attribute` unless it is among them.
    pub(super) fn change_tag(&mut self, node: NodeId, attribute: Attribute, mut draft: Draft) -> Result<(), Error> {
        self.check_strings(&draft)?;
        self.bind_links(&mut draft, node);
        let mut changes: Vec<_> =
            draft.attributes.iter().map(|(name, value)| (&**name, Some(value.as_str()))).collect();
        let old = self.store.find(node, attribute).map(|raw| self.store.text(raw.name).to_owned());
        changes.extend(old.as_deref().map(|name| (name, None)));
        self.edit_tag(node, &changes)
    }

    /// Refuses what XML cannot hold.
    pub(super) fn check_strings(&self, draft: &Draft) -> Result<(), Error> {
        let contents = draft
            .parts
            .iter()
            .filter_map(|part| if let super::Part::Content(content) = part { Some(content) } else { None });
        let mut strings = draft.attributes.iter().map(|(_, value)| value).chain(contents);
        let Some((string, c)) = strings.find_map(|string| Some((string, crate::xml::chars::first_illegal(string)?.1)))
        else {
            return Ok(());
        };
        let message = format!(
            "XML cannot hold the character U+{:04X} in {}",
            u32::from(c),
            crate::diagnostic::wording::quoted(string)
        );
        Err(self.refusal(Code::MalformedXml, Finding::unplaced(message).help("remove it")))
    }
}
