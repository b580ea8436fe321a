//! Enums for the classes of a set.

use std::borrow::Cow;

/// An enum whose variants are the classes of a set, for reading and for building.
///
/// When derived, a variant's class is its name, changed by `rename_all` (`lowercase`, `UPPERCASE`, `snake_case` or
/// `kebab-case`), or else what `class` gives. A variant marked `other` holds any further class as a `String`.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// use folia_core::{Class, Document, elements::{PosAnnotation, Text, Word}};
///
/// #[derive(Class, Debug, PartialEq)]
/// #[folia(set = "upos", rename_all = "UPPERCASE")]
/// enum Upos {
///     Noun,
///     #[folia(class = "INTJ")]
///     Interjection,
///     #[folia(other)]
///     Other(String),
/// }
///
/// let word = Word::builder().text("Ahoy").child(PosAnnotation::builder(Upos::Interjection));
/// let (document, _) = Document::create("example", Text::builder().child(word))?;
/// let pos = document.select::<PosAnnotation>().next().unwrap();
/// assert_eq!((pos.set(), pos.class()), (Some("upos"), Some("INTJ")));
/// assert_eq!(Upos::from_class("NOUN"), Some(Upos::Noun));
/// # }
/// # Ok::<(), folia_core::Error>(())
/// ```
pub trait Class: Sized {
    /// The set that the classes are from.
    const SET: Option<&'static str>;

    /// The class as XML has it.
    fn as_class(&self) -> &str;

    /// The variant for a class.
    fn from_class(class: &str) -> Option<Self>;
}

/// What a builder takes as a class: a string, or a [`Class`](trait@Class), which brings its set along.
#[derive(Clone, Debug)]
pub struct ClassName {
    pub(crate) class: String,
    pub(crate) set: Option<&'static str>,
}

impl<C: Class> From<C> for ClassName {
    fn from(class: C) -> Self {
        Self { class: class.as_class().to_owned(), set: C::SET }
    }
}

macro_rules! from_string {
    ($($string:ty),*) => {$(
        impl From<$string> for ClassName {
            fn from(class: $string) -> Self {
                Self { class: class.into(), set: None }
            }
        }
    )*};
}
from_string!(&str, String, &String, Cow<'_, str>);
