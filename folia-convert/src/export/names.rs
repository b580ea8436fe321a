//! The names by which arguments refer to annotation types.

use folia_core::spec::{AnnotationType, Category, ElementKind};

/// The inline or span type with this name or tag. `others` are the further names that the argument takes.
pub(super) fn annotation_type(name: &str, others: &[&'static str]) -> Result<AnnotationType, String> {
    let types =
        || AnnotationType::ALL.iter().copied().filter(|it| matches!(it.category(), Category::Inline | Category::Span));
    let named = AnnotationType::from_name(name).or_else(|| ElementKind::from_tag(name)?.annotation_type());
    types().find(|&it| Some(it) == named).ok_or_else(|| {
        let known: Vec<_> = others.iter().copied().chain(types().map(AnnotationType::name)).collect();
        let nearest = known.iter().min_by_key(|known| strsim::osa_distance(known, name));
        let hint = nearest.filter(|nearest| strsim::osa_distance(nearest, name) <= 2);
        let hint = hint.map(|nearest| format!("; did you mean `{nearest}`?")).unwrap_or_default();
        format!("`{name}` is not one of {}{hint}", known.join(", "))
    })
}
