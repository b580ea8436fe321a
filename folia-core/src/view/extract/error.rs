//! The errors of reading your own types out of elements.

use std::fmt::Display;

use crate::{
    Code, Element, Error, ErrorKind,
    diagnostic::{Message, wording::quoted},
};

impl Error {
    /// An [`Extraction`](ErrorKind::Extraction) error for an element that lacks something. It gives the element's place
    /// and ID with the message.
    ///
    /// ```
    /// use folia_core::{Document, Error, FromElement, elements::Word};
    ///
    /// struct Numbered(u32);
    ///
    /// impl FromElement for Numbered {
    ///     type Element = Word<'static>;
    ///
    ///     fn from_element(word: Word<'_>) -> Result<Self, Error> {
    ///         let n = word.n().ok_or_else(|| Error::missing_data(word, "this word has no number"))?;
    ///         n.parse().map(Self).map_err(|error| Error::unparsable_data(word, error))
    ///     }
    /// }
    ///
    /// # let document = Document::parse(folia_core::spec::AnnotationType::Token.example())?;
    /// let error = document.extract::<Numbered>().find_map(Result::err).unwrap();
    /// assert!(error.to_string().contains("error[missing-data]: this word has no number"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn missing_data<'d>(element: impl Into<Element<'d>>, message: impl Display) -> Self {
        at_element(element.into(), Code::MissingData, message.to_string())
    }

    /// As [`missing_data`](Self::missing_data), for an element that has the data in a form that cannot be read.
    pub fn unparsable_data<'d>(element: impl Into<Element<'d>>, message: impl Display) -> Self {
        at_element(element.into(), Code::UnparsableData, message.to_string())
    }
}

fn at_element(element: Element<'_>, code: Code, mut message: String) -> Error {
    if let Some(id) = element.id() {
        message += &format!(" (ID {})", quoted(id));
    }
    let message = Message::new(element.tree().start_tag(element.node), message);
    Error::of_message(ErrorKind::Extraction, code, &message, &element.tree().source)
}
