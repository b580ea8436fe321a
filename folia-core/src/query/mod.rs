//! Views of elements, and the questions that they answer.

mod annotations;
mod attributes;
mod corrections;
mod element;
mod handle;
mod select;
mod spans;
mod text;

pub use element::Element;
pub use handle::Handle;
pub use select::Select;
pub(crate) use spans::SpanIndex;
