//! The names by which columns and choices of sets refer to annotation types.

use folia_core::spec::{AnnotationType, Category, ElementKind};

use crate::NameError;

/// How many letters may differ for a known name to be suggested.
const MOST_TYPOS: usize = 2;

fn is_inline_or_span(of: &AnnotationType) -> bool {
    matches!(of.category(), Category::Inline | Category::Span)
}

/// The inline or span type with this name or tag. `others` are the further names that the caller understands.
pub(super) fn annotation_type(name: &str, others: &[&'static str]) -> Result<AnnotationType, NameError> {
    let named = AnnotationType::from_name(name).or_else(|| ElementKind::from_tag(name)?.annotation_type());
    if let Some(of) = named.filter(is_inline_or_span) {
        return Ok(of);
    }
    let mut known = others.to_vec();
    known.extend(AnnotationType::ALL.iter().copied().filter(is_inline_or_span).map(AnnotationType::name));
    let mut message = format!("`{name}` is not one of {}", known.join(", "));
    if let Some(nearest) = known.iter().min_by_key(|known| strsim::osa_distance(known, name))
        && strsim::osa_distance(nearest, name) <= MOST_TYPOS
    {
        message += &format!("; did you mean `{nearest}`?");
    }
    Err(NameError(message))
}
