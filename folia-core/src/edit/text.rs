//! Edits to text, and keeping the text and offsets above it in step.

use super::{Draft, Part};
use crate::{
    Code, Document, Error, Handle, Severity, TextOptions,
    diagnostic::Fault,
    spec::{Attribute, ElementKind, Family},
    store::{Flags, NodeId},
    text::{Reading, normalise::comparable},
    typed::ElementType,
    validate::reference_text::ReferenceText,
    xml::{escape, gap},
};

impl Document {
    /// Sets the current text of an element, or the content of a `t`, `ph`, `desc` or the like.
    ///
    /// It is refused if the text has markup, which would be lost, or if the text of an ancestor or an offset then no
    /// longer fits; [`update_text_above`](Self::update_text_above) mends those.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// let (mut document, body) = Document::create("d", Text::builder().text("Mist"))?;
    /// document.set_text(body, "Fog & rain")?;
    /// assert!(document.to_xml().contains("<t>Fog &amp; rain</t>"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set_text<T: ElementType>(&mut self, element: Handle<T>, text: &str) -> Result<(), Error> {
        let node = self.node_of(element)?;
        let draft = Draft::of(ElementKind::TextContent).with(Part::Content(text.to_owned()));
        self.check_strings(&draft)?;
        let holds_content = self.store[node].kind.is_some_and(ElementKind::holds_content);
        let own = if holds_content { Some(node) } else { Reading::text_of(&self.store, TextOptions::new()).own(node) };
        self.transaction(|document| match own {
            Some(own) => document.change_content(own, text),
            None => document.insert(node, document.store[node].first_child, draft).map(drop),
        })
    }

    /// Brings the current text of every ancestor in line with its children, and moves the offsets into it to match.
    /// Use it in a [`transaction`](Self::transaction), after the edit that changed or removed `element`.
    ///
    /// Only the characters that differ change. It is refused if they reach across markup, or if that text did not agree
    /// with its children to begin with.
    ///
    /// A word that a correction has replaced loses its offset if that no longer fits, since FoLiA checks it against
    /// the present text.
    ///
    /// ```
    /// use folia_core::{Document, elements::{Correction, Sentence, Text, Word}};
    ///
    /// let words = ["Hoist", "sials"].map(|text| Word::builder().text(text));
    /// let (mut document, _) = Document::create("d", Text::builder().child(Sentence::builder().text("Hoist sials").children(words)))?;
    /// let typo = document.select::<Word>().last().unwrap().handle();
    /// document.transaction(|document| {
    ///     document.correct_text(typo, "sails", Correction::builder())?;
    ///     document.update_text_above(typo)
    /// })?;
    /// assert_eq!(document.text(), "Hoist sails");
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn update_text_above<T: ElementType>(&mut self, element: Handle<T>) -> Result<(), Error> {
        let node = element.node_in(self).map_or_else(|| self.node_of(element), Ok)?;
        let is_structure = |&above: &NodeId| {
            self.store[above].kind.is_some_and(|kind| kind.is(Family::Structure))
                && !self.store[above].flags.has(Flags::REMOVED)
        };
        let ancestors: Vec<_> = [node].into_iter().chain(self.store.ancestors(node)).filter(is_structure).collect();
        self.transaction(|document| {
            ancestors.iter().try_for_each(|&ancestor| document.take_text_from_children(ancestor))?;
            ancestors.iter().try_for_each(|&ancestor| document.move_offsets(ancestor))
        })
    }

    fn take_text_from_children(&mut self, node: NodeId) -> Result<(), Error> {
        let reading = Reading::text_of(&self.store, TextOptions::new());
        let Some(own) = reading.own(node) else { return Ok(()) };
        let mut children = String::new();
        reading.append_children(node, &mut children);
        if children.trim().is_empty() || comparable(&children) == comparable(&reading.content(own)) {
            return Ok(());
        }
        if self.was_inconsistent(node) {
            let message =
                "this text differed from that of its children before the edit, so there is no telling what to keep";
            return Err(self.refusal_at(own, message, "give it its text with `set_text`"));
        }
        self.splice(own, &children)
    }

    fn was_inconsistent(&self, node: NodeId) -> bool {
        let fault = |severity| Fault { severity, code: Code::InconsistentText, node };
        self.store[node].flags.has(Flags::FAULTY_TEXT) || self.edit.excused.contains(&fault(Severity::Warning))
    }

    fn move_offsets(&mut self, reference: NodeId) -> Result<(), Error> {
        if !self.store[reference].flags.has(Flags::OWN_TEXT) {
            return Ok(());
        }
        let mut offsets = self.offsets_around(reference);
        let store = &self.store;
        let is_current_text = |node: NodeId| {
            store[node].kind == Some(ElementKind::TextContent) && !store[node].flags.has(Flags::OTHER_CLASS)
        };
        offsets
            .retain(|it| it.reference(store) == Some(reference) && is_current_text(it.content) && it.is_checked(store));
        let Some(text) = offsets.first().and_then(|&first| ReferenceText::new(store, reference, first, &mut None))
        else {
            return Ok(());
        };
        let mut changes = Vec::new();
        for offset in offsets {
            match text.aligned(offset).or_else(|| text.fits(offset).then_some(offset.offset)) {
                Some(right) if right == offset.offset => {}
                None if self.element(offset.owner).is_some_and(|owner| !owner.is_authoritative()) => {
                    changes.push((offset.content, None))
                }
                right => changes.extend(
                    right.or_else(|| text.locate(offset)).map(|right| (offset.content, Some(right.to_string()))),
                ),
            }
        }
        for (content, offset) in changes {
            self.edit_tag(content, &[(Attribute::Offset.name(), offset.as_deref())])?;
        }
        Ok(())
    }

    fn change_content(&mut self, node: NodeId, content: &str) -> Result<(), Error> {
        if let Some(markup) =
            self.store.children(node).find(|&child| self.store[child].kind.is_some_and(ElementKind::is_markup))
        {
            return Err(self.refusal_at(
                markup,
                "new text would take the place of this markup",
                "`replace` the whole `<t>`",
            ));
        }
        self.set_content(node, content)?;
        self.note_text_change(node, true);
        Ok(())
    }

    /// Replaces the character data of an element, and keeps its comments and children.
    pub(super) fn set_content(&mut self, node: NodeId, content: &str) -> Result<(), Error> {
        let remarks =
            |gap: &str| gap::items(gap).filter(|&(_, is_remark)| is_remark).map(|(item, _)| item).collect::<String>();
        for child in self.store.children(node).collect::<Vec<_>>() {
            self.set_lead(child, &remarks(self.lead(child)))?;
        }
        let mut tail = String::new();
        escape::text(content, self.edit.style.newline, &mut tail);
        self.set_tail(node, &(tail + &remarks(self.tail(node))))
    }
}
