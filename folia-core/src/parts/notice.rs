//! What splitting, joining or merging left out or had to change.

use std::{collections::BTreeMap, fmt};

use super::input::Input;
use crate::{
    diagnostic::wording::{quoted, visible},
    tree::NodeId,
};

/// What a [`Notice`] counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum NoticeKind {
    /// The document has no element to split by, and is one part.
    NoUnit,
    /// A span has words in several parts, and is left out.
    CrossingSpan,
    /// A reference has its target in another part. It is kept, so that joining the parts mends it.
    CrossingReference,
    /// An element that runs over several parts loses its own text, which its children give too.
    SharedText,
    /// An offset is left out or changed, since the text that it counted in is not there.
    Offset,
    /// A correction is kept whole, so that its part has more units than were asked for.
    WholeCorrection,
    /// The document is taken to the latest version, since the others are of another time.
    Upgraded,
    /// An element gets a new ID, since its own is taken. References follow it.
    RenamedId,
    /// A body becomes a division, since it has text, annotations or attributes of its own, or is of another kind.
    EnclosedBody,
    /// Metadata disagrees with the result's, and is kept as submetadata.
    MetadataConflict,
    /// A declaration gives its set another format than the result's does.
    FormatConflict,
    /// An XML comment or a foreign element outside the body is left out.
    OutsideBody,
    /// Raw content cannot name its annotator or date, and the result's declaration has others.
    Credit,
    /// An annotation disagrees with the base's, and becomes an alternative, or for text a suggestion.
    Disagreement,
    /// The base has the same annotation but for its annotator, date, confidence or offset, and keeps its own.
    Agreement,
    /// Structure has no counterpart in the base, and is left out.
    UnmatchedStructure,
    /// An annotation is left out, since the base lacks what it is about or has no place for it.
    UnmatchedAnnotation,
    /// An attribute of structure is left out, since the base has another value or set.
    AttributeConflict,
}

impl NoticeKind {
    /// Whether the result lacks something that the input had, or that was asked for.
    pub fn is_loss(self) -> bool {
        !matches!(
            self,
            Self::Upgraded
                | Self::RenamedId
                | Self::EnclosedBody
                | Self::MetadataConflict
                | Self::Disagreement
                | Self::Agreement
        )
    }

    /// What is counted, and what became of it.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::NoUnit => ("document", "kept whole, for lack of an element to split by"),
            Self::CrossingSpan => ("span", "left out, for having words in several parts"),
            Self::CrossingReference => ("reference", "kept without the target, which is in another part or left out"),
            Self::SharedText => ("text", "left out of what runs over several parts; the children have the same words"),
            Self::Offset => ("offset", "not kept, for lack of the text to count in"),
            Self::WholeCorrection => ("correction", "kept whole, in a part with more units than were asked for"),
            Self::Upgraded => ("document", "upgraded, to go with a later version of FoLiA"),
            Self::RenamedId => ("ID", "taken already, and changed in all references too"),
            Self::EnclosedBody => ("body", "made a division, to keep what it says of itself"),
            Self::MetadataConflict => ("metadata field", "in conflict, and kept in submetadata"),
            Self::FormatConflict => ("set", "declared with another format, which is left out"),
            Self::OutsideBody => ("XML comment or foreign element", "outside the body left out"),
            Self::Credit => ("element", "without the annotator or date, which it cannot name itself"),
            Self::Disagreement => ("annotation", "in conflict with the base, and kept as an alternative or suggestion"),
            Self::Agreement => ("annotation", "in the base already, with the base's credit, confidence and offset"),
            Self::UnmatchedStructure => ("structure element", "left out, for lack of a counterpart in the base"),
            Self::UnmatchedAnnotation => ("annotation", "left out, for lack of a place in the base"),
            Self::AttributeConflict => ("attribute", "of structure left out, since the base says otherwise"),
        }
    }
}

/// Things of one kind in one input that did not reach the result as they were. `Display` says it in words.
///
/// ```
/// use folia_core::{Document, NoticeKind, spec::{AnnotationType, ElementKind}};
///
/// let document = Document::parse(AnnotationType::Dependency.example())?;
/// let parts = document.split(ElementKind::Word, 1)?;
/// let spans = parts.notices().iter().find(|notice| notice.kind() == NoticeKind::CrossingSpan).unwrap();
/// assert_eq!(spans.subject(), "<dependency>");
/// # Ok::<(), folia_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    kind: NoticeKind,
    input: usize,
    count: usize,
    line: Option<usize>,
    subject: String,
}

impl Notice {
    /// What is counted.
    pub fn kind(&self) -> NoticeKind {
        self.kind
    }

    /// The document that it is about, counted from 0. In a merge the base is 0, and the first other is 1.
    pub fn input(&self) -> usize {
        self.input
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The line of the first. In a document that has been edited, it is a line of what that now writes.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The first, by its tag in angle brackets, or else by its ID, key or name.
    pub fn subject(&self) -> &str {
        &self.subject
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((noun, fate), subject) = (self.kind.words(), visible(&quoted(&self.subject)));
        match (self.count, noun.strip_suffix('y')) {
            (1, _) => write!(f, "1 {noun} {fate}: {subject}"),
            (count, Some(stem)) => write!(f, "{count} {stem}ies {fate}; the first: {subject}"),
            (count, None) => write!(f, "{count} {noun}s {fate}; the first: {subject}"),
        }
    }
}

/// The notices so far, each with the node of its first, by input and kind.
#[derive(Clone, Default)]
pub(super) struct Notices(BTreeMap<(usize, NoticeKind), (NodeId, Notice)>);

impl Notices {
    /// Counts an element, which goes by its tag.
    pub(super) fn add(&mut self, kind: NoticeKind, input: &Input<'_>, node: NodeId) {
        self.add_named(kind, input, node, || format!("<{}>", input.tree().local_name(node)));
    }

    pub(super) fn add_named(
        &mut self,
        kind: NoticeKind,
        input: &Input<'_>,
        node: NodeId,
        subject: impl FnOnce() -> String,
    ) {
        let unplaced = || Notice { kind, input: input.number, count: 0, line: None, subject: String::new() };
        let (first, notice) = self.0.entry((input.number, kind)).or_insert_with(|| (node, unplaced()));
        if notice.count == 0 || node < *first {
            *first = node;
            notice.line = input.line(node);
            notice.subject = subject();
        }
        notice.count += 1;
    }

    pub(super) fn into_list(self) -> Vec<Notice> {
        self.0.into_values().map(|(_, notice)| notice).collect()
    }
}
