//! What derived code calls. The bounds on the sources are what make a wrong field a compile error.

use std::borrow::Cow;

use super::{FromElement, FromValue};
use crate::{
    Element, Error, TextOptions,
    diagnostic::wording::quoted,
    elements::Feature,
    spec::Attribute,
    typed::{Accepts, AttributeName, ElementType, HasAttribute, HasRole, InlineAnnotation, SpanAnnotation, Token},
};

/// One thing that a source found: an element, and the string that stands for it.
pub struct Found<'d> {
    element: Element<'d>,
    value: Value<'d>,
}

enum Value<'d> {
    Given(Cow<'d, str>),
    Text,
    Class,
}

/// Stands in for the element type of a source that finds only strings, such as an attribute.
pub struct Plain;

/// A field's type, which can be read from what a source of `E` finds.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be read from `{E}`",
    note = "use a type that implements `FromValue`, or a struct that derives `FromElement` for this element"
)]
pub trait Item<E>: Sized {
    const SET: Option<&'static str> = None;

    fn read(found: Found<'_>, field: &str) -> Result<Self, Error>;
}

impl<E, T: FromValue> Item<E> for T {
    const SET: Option<&'static str> = T::SET;

    fn read(Found { element, value }: Found<'_>, field: &str) -> Result<Self, Error> {
        let value = match value {
            Value::Given(value) => value,
            Value::Text => element.text(),
            Value::Class => element.attribute(Attribute::Class).ok_or_else(|| missing(element, field, "class"))?.into(),
        };
        T::from_value(&value).map_err(|expected| {
            let message =
                format!("`{}` gives {} for `{field}`, which must be {expected}", element.kind(), quoted(&value));
            Error::unparsable_data(element, message)
        })
    }
}

/// [`Item::read`] for a derived struct.
pub fn nested<T: FromElement>(Found { element, .. }: Found<'_>, field: &str) -> Result<T, Error> {
    match element.cast::<T::Element>() {
        Some(view) => T::from_element(view),
        None => Err(Error::unparsable_data(element, format!("`{field}` cannot be read from `{}`", element.kind()))),
    }
}

pub fn missing(element: Element<'_>, field: &str, what: &str) -> Error {
    Error::missing_data(element, format!("`{}` has no {what} for `{field}`", element.kind()))
}

fn given<'d>(
    element: Element<'d>,
    values: impl IntoIterator<Item = impl Into<Cow<'d, str>>>,
) -> impl Iterator<Item = Found<'d>> {
    values.into_iter().map(move |value| Found { element, value: Value::Given(value.into()) })
}

fn texts<'d>(elements: impl Iterator<Item = impl Into<Element<'d>>>) -> impl Iterator<Item = Found<'d>> {
    elements.map(|element| Found { element: element.into(), value: Value::Text })
}

fn classes<'d>(
    elements: impl Iterator<Item = impl Into<Element<'d>>>,
    set: Option<&'static str>,
) -> impl Iterator<Item = Found<'d>> {
    let elements = elements.map(Into::into).filter(move |element| set.is_none_or(|set| element.is_in_set(set)));
    elements.map(|element| Found { element, value: Value::Class })
}

pub fn attribute<P: HasAttribute<A>, A: AttributeName>(element: Element<'_>) -> impl Iterator<Item = Found<'_>> {
    given(element, element.attribute(A::ATTRIBUTE))
}

pub fn text<'d>(element: Element<'d>, class: &str) -> impl Iterator<Item = Found<'d>> + use<'d> {
    given(element, element.text_with(TextOptions::new().class(class)))
}

pub fn phon<'d>(element: Element<'d>, class: &str) -> impl Iterator<Item = Found<'d>> + use<'d> {
    given(element, element.phon_with(TextOptions::new().class(class)))
}

pub fn feature<'d, P: Accepts<Feature<'static>>>(
    element: Element<'d>,
    subset: &'static str,
) -> impl Iterator<Item = Found<'d>> {
    given(element, element.features().filter(move |&(known, _)| known == subset).map(|(_, class)| class))
}

pub fn annotation<'d, P: Accepts<A>, A: InlineAnnotation>(
    element: Element<'d>,
    set: Option<&'static str>,
) -> impl Iterator<Item = Found<'d>> {
    classes(element.annotations::<A>(), set)
}

pub fn span<'d, P: Token, S: SpanAnnotation>(
    element: Element<'d>,
    set: Option<&'static str>,
) -> impl Iterator<Item = Found<'d>> {
    classes(element.spans::<S>(), set)
}

pub fn role<P: HasRole<R>, R: ElementType>(element: Element<'_>) -> impl Iterator<Item = Found<'_>> {
    texts(element.children_of::<R>())
}

/// A corrected child counts as it now is. Corrections themselves, and kinds that searches pass over, are taken as written.
pub fn child<P: Accepts<C>, C: ElementType>(element: Element<'_>) -> impl Iterator<Item = Found<'_>> {
    let as_written = C::KIND.is_some_and(|kind| kind.is_correction_or_branch() || !kind.rules().searched);
    let children: Vec<_> = if as_written {
        element.children_of::<C>().collect()
    } else {
        element.live_children().filter_map(Element::cast::<C>).collect()
    };
    texts(children.into_iter())
}

pub fn words(element: Element<'_>) -> impl Iterator<Item = Found<'_>> {
    texts(element.words())
}
