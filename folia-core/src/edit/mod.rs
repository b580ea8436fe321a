//! Changing a document.
//!
//! An edit appends its XML to the source and relinks nodes, noting in a journal how to undo that. The validator then
//! goes over what changed, and any fault that the document did not have before rolls the edit back.

mod builder;
mod commit;
mod corrections;
mod declare;
mod header;
mod journal;
mod layout;
mod prepare;
mod render;
mod spans;
mod splice;
mod steps;
mod tags;
mod text;
mod tree;

pub use builder::Builder;
pub(crate) use builder::{AttributeValue, Draft, Part};
use commit::Check;
pub(crate) use journal::EditState;
pub(crate) use layout::Style;

use crate::{
    Document, Error, ErrorKind, Handle,
    elements::{Alternative, Feature},
    spec::{Attribute, ElementKind, NAMESPACE, VERSION},
    store::NodeId,
    typed::{Accepts, ElementType, InlineAnnotation},
    xml::escape,
};

/// Editing. Every method either succeeds or leaves the document as it was, and none lets in a new error or warning.
impl Document {
    /// Makes a document with this ID and body, which is a [`Text`](crate::elements::Text) or a
    /// [`Speech`](crate::elements::Speech). [`Builder`] has an example.
    pub fn create<B: ElementType>(id: &str, body: Builder<B>) -> Result<(Self, Handle<B>), Error> {
        let mut xml = format!("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<FoLiA xmlns=\"{NAMESPACE}\" xml:id=\"");
        escape::attribute(id, '"', &mut xml);
        let generator = concat!("folia-core-", env!("CARGO_PKG_VERSION"));
        xml += &format!("\" version=\"{VERSION}\" generator=\"{generator}\">\n");
        xml += "  <metadata type=\"native\">\n    <annotations/>\n  </metadata>\n</FoLiA>\n";
        let mut document = Self::parse(xml).map_err(|error| Error::new(ErrorKind::Refused, error.report().clone()))?;
        document.report = Default::default();
        let body = document.transaction(|document| document.insert(NodeId::ROOT, None, body.draft))?;
        let body = Handle::new(&document, body);
        Ok((document, body))
    }

    /// Makes several edits as one: either all hold, or none.
    ///
    /// The rules that tie elements together are checked at the end, so the document may be inconsistent in between.
    /// That is the way to change a word together with its sentence's text, or to remove it together with its spans.
    ///
    /// ```
    /// use folia_core::{Document, elements::{Sentence, Text, Word}};
    ///
    /// let (mut document, body) = Document::create("example", Text::builder())?;
    /// let sentence = document.append(body, Sentence::builder().text("Cast off"))?;
    /// assert!(document.append(sentence, Word::builder().text("Cast")).is_err());
    /// document.transaction(|document| {
    ///     document.append(sentence, Word::builder().text("Cast"))?;
    ///     document.append(sentence, Word::builder().text("off"))
    /// })?;
    /// # Ok::<(), folia_core::Error>(())
    /// ```
    pub fn transaction<R>(&mut self, edits: impl FnOnce(&mut Self) -> Result<R, Error>) -> Result<R, Error> {
        let mut savepoint = self.savepoint();
        let result = edits(savepoint.document)?;
        savepoint.commit()?;
        Ok(result)
    }

    /// Adds `child` as the last child of `parent`. Its declaration, ID and processor are taken care of.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let mut document = Document::parse(AnnotationType::Pos.example())?;
    /// let word = document.select::<Word>().next().unwrap().handle();
    /// document.append(word, LemmaAnnotation::builder("sail").set("lemmas"))?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn append<P: Accepts<C>, C>(&mut self, parent: Handle<P>, child: Builder<C>) -> Result<Handle<C>, Error> {
        let parent = self.node_of(parent)?;
        // A quote or a branch ends as its last child does, so an annotation goes first there.
        let goes_first = child.draft.kind.is_some_and(|kind| !kind.composes_text() && !kind.is_layer())
            && self.ends_as_last_child(parent);
        let before = self
            .store
            .children(parent)
            .take_while(|_| goes_first)
            .find(|&it| self.store[it].kind.is_some_and(ElementKind::composes_text));
        self.insert_one(parent, before, child)
    }

    /// Adds `new` just before `sibling`, or before the correction that starts with it.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// let (mut document, body) = Document::create("d", Text::builder())?;
    /// let fog = document.append(body, Word::builder().text("fog"))?;
    /// document.insert_before(fog, Word::builder().text("Thick"))?;
    /// document.insert_after(fog, Word::builder().text("ahead"))?;
    /// assert_eq!(document.text(), "Thick fog ahead");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn insert_before<S: ElementType, C>(
        &mut self,
        sibling: Handle<S>,
        new: Builder<C>,
    ) -> Result<Handle<C>, Error> {
        let (sibling, parent) =
            self.out_of_corrections(sibling, |document, it| document.previous_sibling(it).is_none())?;
        self.insert_one(parent, Some(sibling), new)
    }

    /// Adds `new` just after `sibling`, or after the correction that ends with it.
    pub fn insert_after<S: ElementType, C>(&mut self, sibling: Handle<S>, new: Builder<C>) -> Result<Handle<C>, Error> {
        let (sibling, parent) = self.out_of_corrections(sibling, |document, it| document.store[it].next.is_none())?;
        self.insert_one(parent, self.store[sibling].next, new)
    }

    /// Puts `new` in the place of `old`. What refers to `old` goes on to `new` only if you give `new` the same ID.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let mut document = Document::parse(AnnotationType::Pos.example())?;
    /// let old = document.select::<PosAnnotation>().next().unwrap().handle();
    /// let new = document.replace(old, PosAnnotation::builder("X"))?;
    /// assert!(document.get(old).is_none() && document.get(new).is_some());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn replace<O: ElementType, C>(&mut self, old: Handle<O>, new: Builder<C>) -> Result<Handle<C>, Error> {
        let (old, parent) = self.child_and_parent(old)?;
        self.transaction(|document| {
            document.retire(old);
            let new = document.insert(parent, Some(old), new.draft)?;
            document.detach(old)?;
            Ok(Handle::new(document, new))
        })
    }

    /// Takes an element out with all that it holds. This is refused while a span or reference points at any of that,
    /// or while the text of an ancestor needs it.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let mut document = Document::parse(AnnotationType::Entity.example())?;
    /// let entity = document.select::<Entity>().next().unwrap();
    /// let word = entity.words().next().unwrap().handle();
    /// let entity = entity.handle();
    /// assert!(document.remove(word).is_err());
    /// document.remove(entity)?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn remove<T: ElementType>(&mut self, element: Handle<T>) -> Result<(), Error> {
        let (node, _) = self.child_and_parent(element)?;
        self.transaction(|document| document.delete(node))
    }

    /// Sets an attribute. A new set or processor is declared.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let mut document = Document::parse(AnnotationType::Pos.example())?;
    /// let word = document.select::<Word>().next().unwrap().handle();
    /// document.set_attribute(word, Attribute::Confidence, "0.5")?;
    /// assert_eq!(document.get(word).unwrap().confidence(), Some(0.5));
    /// document.remove_attribute(word, Attribute::Confidence)?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set_attribute<T: ElementType>(
        &mut self,
        element: Handle<T>,
        attribute: Attribute,
        value: &str,
    ) -> Result<(), Error> {
        let node = self.node_of(element)?;
        self.transaction(|document| document.change_attribute(node, attribute, Some(value)))
    }

    /// Removes an attribute, if the element has it.
    pub fn remove_attribute<T: ElementType>(&mut self, element: Handle<T>, attribute: Attribute) -> Result<(), Error> {
        let node = self.node_of(element)?;
        self.transaction(|document| document.change_attribute(node, attribute, None))
    }

    /// Adds a `feat` to an element.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let mut document = Document::parse(AnnotationType::Pos.example())?;
    /// let pos = document.select::<PosAnnotation>().next().unwrap().handle();
    /// document.add_feature(pos, "register", "nautical")?;
    /// assert_eq!(document.get(pos).unwrap().feature("register"), Some("nautical"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn add_feature<T>(
        &mut self,
        element: Handle<T>,
        subset: &str,
        class: &str,
    ) -> Result<Handle<Feature<'static>>, Error>
    where
        T: Accepts<Feature<'static>>,
    {
        self.append(element, Feature::builder(subset, class))
    }

    /// Adds an inline annotation in an `alt` of its own, as a reading that does not count.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let mut document = Document::parse(AnnotationType::Pos.example())?;
    /// let word = document.select::<Word>().next().unwrap().handle();
    /// document.add_alternative(word, PosAnnotation::builder("X").confidence(0.1))?;
    /// assert_eq!(document.get(word).unwrap().alternatives().count(), 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn add_alternative<T, A>(
        &mut self,
        element: Handle<T>,
        annotation: Builder<A>,
    ) -> Result<Handle<Alternative<'static>>, Error>
    where
        T: Accepts<Alternative<'static>>,
        A: InlineAnnotation,
    {
        self.append(element, Alternative::builder().with_child(annotation))
    }
}
