//! Counts what documents hold.

mod show;

use std::{cmp::Reverse, collections::BTreeMap};

use foldhash::HashMap;
use folia_core::{
    Declaration, Document, Element,
    elements::Alternative,
    spec::{AnnotationType, Attribute, ElementKind},
};
use serde::Serialize;
pub(crate) use show::{json, table};

/// The annotations of one type and set.
#[derive(Default)]
struct Tally<Class> {
    count: usize,
    classes: HashMap<Class, usize>,
}

#[derive(Default)]
pub(crate) struct Counts {
    documents: usize,
    versions: BTreeMap<String, usize>,
    words: usize,
    sentences: usize,
    /// By the name of the type, and the set.
    annotations: BTreeMap<(&'static str, Option<String>), Tally<String>>,
}

#[derive(Serialize)]
pub(crate) struct Summary<'a> {
    pub documents: usize,
    versions: &'a BTreeMap<String, usize>,
    words: usize,
    sentences: usize,
    annotations: Vec<Annotations<'a>>,
}

#[derive(Serialize)]
struct Annotations<'a> {
    #[serde(rename = "type")]
    name: &'static str,
    set: Option<&'a str>,
    count: usize,
    distinct_classes: usize,
    /// The most frequent ones.
    classes: Vec<Class<'a>>,
}

#[derive(Serialize)]
struct Class<'a> {
    class: &'a str,
    count: usize,
}

/// The type of which `kind` is an annotation. Layers, roles and branches are only parts of one.
fn counted_type(kind: ElementKind) -> Option<AnnotationType> {
    kind.annotation_type().filter(|_| kind.category().is_some() && !kind.is_role())
}

impl Counts {
    /// Counts what is authoritative, and each `alt` but not what it holds.
    pub(crate) fn of(document: &Document) -> Self {
        let version = document.version().unwrap_or("none").to_owned();
        let mut counts = Self { documents: 1, versions: [(version, 1)].into(), ..Self::default() };
        // A declaration is known by its address, since hashing the URL of its set for every element would be slow.
        let mut tallies = HashMap::<_, (Option<&Declaration>, Tally<&str>)>::default();
        let alternatives = document.select::<Alternative>().map(Element::from);
        for element in document.select::<Element<'_>>().chain(alternatives) {
            let kind = element.kind();
            counts.words += usize::from(kind == ElementKind::Word);
            counts.sentences += usize::from(kind == ElementKind::Sentence);
            let Some(of) = counted_type(kind) else { continue };
            let declaration = element.declaration();
            let key = (of as usize, declaration.map(std::ptr::from_ref));
            let (_, tally) = tallies.entry(key).or_insert_with(|| (declaration, Tally::default()));
            tally.count += 1;
            if let Some(class) = element.attribute(Attribute::Class) {
                *tally.classes.entry(class).or_default() += 1;
            }
        }
        for ((of, _), (declaration, tally)) in tallies {
            let set = declaration.and_then(Declaration::set).map(str::to_owned);
            counts.add_tally((AnnotationType::ALL[of].name(), set), tally);
        }
        counts
    }

    fn add_tally(&mut self, key: (&'static str, Option<String>), more: Tally<impl Into<String>>) {
        let tally = self.annotations.entry(key).or_default();
        tally.count += more.count;
        more.classes.into_iter().for_each(|(class, count)| *tally.classes.entry(class.into()).or_default() += count);
    }

    pub(crate) fn add(&mut self, more: Self) {
        self.documents += more.documents;
        self.words += more.words;
        self.sentences += more.sentences;
        more.versions.into_iter().for_each(|(version, count)| *self.versions.entry(version).or_default() += count);
        more.annotations.into_iter().for_each(|(key, tally)| self.add_tally(key, tally));
    }

    /// With the `top` most frequent classes of each set.
    pub(crate) fn summary(&self, top: usize) -> Summary<'_> {
        let annotations = self.annotations.iter().map(|((name, set), tally)| {
            let mut classes: Vec<_> = tally.classes.iter().map(|(class, &count)| Class { class, count }).collect();
            classes.sort_unstable_by_key(|it| (Reverse(it.count), it.class));
            classes.truncate(top);
            Annotations {
                name,
                set: set.as_deref(),
                count: tally.count,
                distinct_classes: tally.classes.len(),
                classes,
            }
        });
        let Self { documents, ref versions, words, sentences, .. } = *self;
        Summary { documents, versions, words, sentences, annotations: annotations.collect() }
    }
}
