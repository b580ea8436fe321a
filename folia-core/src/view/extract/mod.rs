//! Reads your own types out of elements, as serde does out of JSON. The `derive` feature has the macros.

mod class;
mod error;
#[doc(hidden)]
pub mod support;

use std::time::Duration;

pub use class::{Class, ClassName};

use crate::{Error, spec::values, typed::ElementType};

/// A type that can be read out of an element.
///
/// Derive it, name the element's tag, and say where each field comes from:
///
/// | On a field | It is read from |
/// |---|---|
/// | `id` | the `xml:id` |
/// | `text`, `phon` | the current text or phonetic content; `text = "ocr"` takes another class |
/// | `attribute = "confidence"` | an attribute, by the name of its accessor, with defaults applied |
/// | `feature = "head"` | the classes of the features in a subset |
/// | `annotation = "pos"` | the class of each inline annotation; add `set = "…"` to choose a set |
/// | `role = "hd"`, `child = "w"` | the text of each role or child |
/// | `words` | the text of each word that a span covers or a structure holds |
/// | `span = "entity"` | the class of each span over a word; it also takes `set` |
///
/// A field's type is a [`FromValue`]. With the last four it may be another `FromElement`, which gets the whole element.
/// `Option` allows none, `Vec` takes all, and a bare type takes the first. What the spec does not allow on the element is
/// a compile error. A struct that names no element reads any.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// use folia_core::{Document, FromElement};
///
/// #[derive(FromElement)]
/// #[folia(element = "statement")]
/// struct Quote {
///     #[folia(role = "source")]
///     who: Option<String>,
///     #[folia(role = "hd")]
///     what: String,
/// }
///
/// # let xml = folia_core::spec::AnnotationType::Statement.example();
/// for quote in Document::parse(xml)?.extract::<Quote>() {
///     let Quote { who, what } = quote?;
///     println!("{}: {what}", who.as_deref().unwrap_or("someone"));
/// }
/// # }
/// # Ok::<(), folia_core::Error>(())
/// ```
pub trait FromElement: Sized {
    /// The element that it is read from.
    type Element: ElementType;

    /// Reads one. Missing or unparsable data gives an error that names the element and its line.
    ///
    /// An implementation by hand makes such errors with [`Error::missing_data`] and [`Error::unparsable_data`].
    fn from_element(element: <Self::Element as ElementType>::View<'_>) -> Result<Self, Error>;
}

/// A type that can be read from one string: text, a class or an attribute's value.
///
/// ```
/// struct Shouted(String);
///
/// impl folia_core::FromValue for Shouted {
///     fn from_value(value: &str) -> Result<Self, String> {
///         Ok(Self(value.to_uppercase()))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a string",
    note = "use `String`, a number, `bool`, `Duration` or an enum that derives `Class`, or implement `FromValue`"
)]
pub trait FromValue: Sized {
    /// The set that an annotation must be in, unless the field names one.
    const SET: Option<&'static str> = None;

    /// Reads the value, or else says what was expected, as in "a number".
    fn from_value(value: &str) -> Result<Self, String>;
}

impl FromValue for String {
    fn from_value(value: &str) -> Result<Self, String> {
        Ok(value.to_owned())
    }
}

impl FromValue for bool {
    fn from_value(value: &str) -> Result<Self, String> {
        values::flag(value).ok_or_else(|| "`yes` or `no`".to_owned())
    }
}

impl FromValue for Duration {
    fn from_value(value: &str) -> Result<Self, String> {
        values::timestamp(value).ok_or_else(|| "a time such as `00:01:30.250`".to_owned())
    }
}

macro_rules! from_str {
    ($($name:ty)*) => {$(
        impl FromValue for $name {
            fn from_value(value: &str) -> Result<Self, String> {
                value.trim().parse().map_err(|_| format!("a value of type `{}`", stringify!($name)))
            }
        }
    )*};
}
from_str!(char f32 f64 i8 i16 i32 i64 isize u8 u16 u32 u64 usize);
