//! Counts what documents hold.

use std::{cmp::Reverse, collections::BTreeMap};

use foldhash::HashMap;
use folia_core::{
    Declaration, Document, Element,
    elements::Alternative,
    spec::{AnnotationType, Attribute, ElementKind},
};

/// How many words, sentences and annotations there are in some documents.
#[derive(Clone, Debug, Default)]
pub struct Counts {
    documents: usize,
    versions: BTreeMap<Option<String>, usize>,
    words: usize,
    sentences: usize,
    /// By the name of the type, and the set.
    sets: BTreeMap<(&'static str, Option<String>), SetCounts>,
}

/// The annotations of one type and set.
#[derive(Clone, Debug)]
pub struct SetCounts {
    annotation_type: AnnotationType,
    set: Option<String>,
    count: usize,
    classes: HashMap<String, usize>,
}

/// The type of which `kind` is an annotation. Layers, roles and branches are only parts of one.
fn counted_type(kind: ElementKind) -> Option<AnnotationType> {
    kind.annotation_type().filter(|_| kind.category().is_some() && !kind.is_role())
}

impl Counts {
    /// Counts what is authoritative, and each `alt` but not what it holds.
    pub fn of(document: &Document) -> Self {
        let version = document.version().map(str::to_owned);
        let mut counts = Self { documents: 1, versions: [(version, 1)].into(), ..Self::default() };
        // A declaration is known by its address, since hashing the URL of its set for every element would be slow.
        let mut sets = HashMap::<_, SetCounts>::default();
        let alternatives = document.select::<Alternative>().map(Element::from);
        for element in document.select::<Element<'_>>().chain(alternatives) {
            let kind = element.kind();
            counts.words += usize::from(kind == ElementKind::Word);
            counts.sentences += usize::from(kind == ElementKind::Sentence);
            let Some(annotation_type) = counted_type(kind) else { continue };
            let declaration = element.declaration();
            let key = (annotation_type, declaration.map(std::ptr::from_ref));
            let set = sets.entry(key).or_insert_with(|| SetCounts::new(annotation_type, declaration));
            set.add_one(element.attribute(Attribute::Class));
        }
        for set in sets.into_values() {
            counts.add_set(set);
        }
        counts
    }

    /// Adds the counts of more documents.
    pub fn add(&mut self, more: Self) {
        self.documents += more.documents;
        self.words += more.words;
        self.sentences += more.sentences;
        for (version, count) in more.versions {
            *self.versions.entry(version).or_default() += count;
        }
        for set in more.sets.into_values() {
            self.add_set(set);
        }
    }

    fn add_set(&mut self, more: SetCounts) {
        let key = (more.annotation_type.name(), more.set.clone());
        let Some(known) = self.sets.get_mut(&key) else {
            self.sets.insert(key, more);
            return;
        };
        known.count += more.count;
        for (class, count) in more.classes {
            *known.classes.entry(class).or_default() += count;
        }
    }

    /// How many documents were counted.
    pub fn documents(&self) -> usize {
        self.documents
    }

    /// Each version of FoLiA that documents state, with how many do. `None` stands for those that state none.
    pub fn versions(&self) -> impl Iterator<Item = (Option<&str>, usize)> {
        self.versions.iter().map(|(version, &count)| (version.as_deref(), count))
    }

    /// How many words there are.
    pub fn words(&self) -> usize {
        self.words
    }

    /// How many sentences there are.
    pub fn sentences(&self) -> usize {
        self.sentences
    }

    /// The annotations by type and set, in the order of their names.
    pub fn sets(&self) -> impl Iterator<Item = &SetCounts> {
        self.sets.values()
    }
}

impl SetCounts {
    fn new(annotation_type: AnnotationType, declaration: Option<&Declaration>) -> Self {
        let set = declaration.and_then(Declaration::set).map(str::to_owned);
        Self { annotation_type, set, count: 0, classes: HashMap::default() }
    }

    fn add_one(&mut self, class: Option<&str>) {
        self.count += 1;
        let Some(class) = class else { return };
        if let Some(count) = self.classes.get_mut(class) {
            *count += 1;
        } else {
            self.classes.insert(class.to_owned(), 1);
        }
    }

    /// The type of the annotations.
    pub fn annotation_type(&self) -> AnnotationType {
        self.annotation_type
    }

    /// The name of their set, if they have one.
    pub fn set(&self) -> Option<&str> {
        self.set.as_deref()
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Each class with how often it occurs. The most frequent comes first, and equals are in the order of their names.
    pub fn classes(&self) -> Vec<(&str, usize)> {
        let mut classes: Vec<_> = self.classes.iter().map(|(class, &count)| (class.as_str(), count)).collect();
        classes.sort_unstable_by_key(|&(class, count)| (Reverse(count), class));
        classes
    }
}
