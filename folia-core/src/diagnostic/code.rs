//! The stable codes of diagnostics.

use std::fmt;

macro_rules! codes {
    ($($variant:ident $name:literal $summary:literal,)*) => {
        /// What a diagnostic is about. The names are stable, so programs can match on them.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $summary] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name in messages and JSON, such as `unknown-reference`.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    BadArchive "bad-archive" "The packed data is damaged or cut short, or in a format that is not read, such as tar or zip.",
    BadEncoding "bad-encoding" "The bytes are not in the declared encoding, or that encoding is unknown.",
    MalformedXml "malformed-xml" "The file is not well-formed XML.",
    ExternalEntity "external-entity" "An entity stands for another file, which is never opened.",
    NotFolia "not-folia" "The root is not `FoLiA` in FoLiA's namespace.",
    SizeLimit "size-limit" "The document is larger than the limit, or than memory allows.",
    ArchiveLimit "archive-limit" "The archive unpacks to far more than its own size.",
    DepthLimit "depth-limit" "Elements are nested deeper than the limit.",
    AttributeLimit "attribute-limit" "An element has more attributes than the limit.",
    EntityLimit "entity-limit" "Entities expand to more than the limit, or refer to themselves.",

    MissingVersion "missing-version" "The root has no version.",
    InvalidVersion "invalid-version" "The version is not one to three numbers.",
    NewerVersion "newer-version" "The document is of a later FoLiA than the spec.",
    BodyCount "body-count" "The document has no body, or several.",
    InvalidMetadata "invalid-metadata" "Metadata holds what its `type` or `src` rules out.",
    RepeatedMeta "repeated-meta" "A metadata key is given twice.",

    UnknownElement "unknown-element" "FoLiA has no element with this tag.",
    ForeignElement "foreign-element" "An element from another namespace stands outside `foreign-data`.",
    FoliaInForeignData "folia-in-foreign-data" "An element inside `foreign-data` is in FoLiA's namespace.",
    MisplacedElement "misplaced-element" "The parent does not accept this element, or not at this place.",
    RepeatedElement "repeated-element" "The parent has too many of this element, or too many of one set or class.",
    MissingElement "missing-element" "A required or expected child is missing.",
    StrayText "stray-text" "Character data stands where only elements may.",
    EmptyContent "empty-content" "An element that is there to hold text has none.",
    AmbiguousRelation "ambiguous-relation" "`relation` stands in a version 1 document, where it meant today's `rel`.",

    UnknownAttribute "unknown-attribute" "The element cannot have this attribute.",
    MissingAttribute "missing-attribute" "A required attribute is missing.",
    EmptyAttribute "empty-attribute" "An attribute is empty, and so is read as absent.",
    InvalidValue "invalid-value" "A value is not of the attribute's type.",
    ConflictingAttributes "conflicting-attributes" "Two attributes do not go together.",
    InvalidId "invalid-id" "An `xml:id` is not an XML name without colons.",
    DuplicateId "duplicate-id" "Two elements have the same `xml:id`.",

    UndeclaredType "undeclared-type" "An annotation type is used without a declaration.",
    UndeclaredSet "undeclared-set" "The set is not declared for this annotation type.",
    AmbiguousSet "ambiguous-set" "The type has several sets, and the element names none.",
    MissingSet "missing-set" "A declaration has no set, though its type or a class needs one.",
    ConflictingAlias "conflicting-alias" "An alias names two sets, or a set has two aliases.",
    MixedSets "mixed-sets" "One layer holds spans of several sets.",
    UngroupedAnnotation "ungrouped-annotation" "A span has inline annotation without `groupannotations`.",
    UnknownProcessor "unknown-processor" "The provenance has no processor with this ID.",
    UnlistedProcessor "unlisted-processor" "The processor is not an annotator of the element's declaration.",
    AmbiguousProcessor "ambiguous-processor" "The declaration has several annotators, and the element names none.",
    ConflictingAnnotator "conflicting-annotator" "`annotator` disagrees with the processor that applies.",

    UnknownReference "unknown-reference" "No element has the ID that is referred to.",
    ForwardReference "forward-reference" "A `wref` comes before its target.",
    WrongTarget "wrong-target" "A reference points at the wrong kind of element.",
    TargetOutOfScope "target-out-of-scope" "A `wref` points outside the element that holds its layer.",
    TargetOrder "target-order" "The `wref`s of a span are repeated or not in text order.",
    StaleTargetText "stale-target-text" "`t` on a `wref` is not the text of its target.",

    InvalidCorrection "invalid-correction" "The branches of a correction do not go together.",
    IgnoredText "ignored-text" "A `t` is hidden by a correction before it.",
    InconsistentText "inconsistent-text" "An element's text differs from that of its children.",
    WrongOffset "wrong-offset" "The text does not stand at its offset.",
    NoReferenceText "no-reference-text" "An offset has no text to count in.",

    UnavailableSet "unavailable-set" "The definition of a set is not there or cannot be read, so the set goes unchecked.",
    UnknownClass "unknown-class" "The set or subset does not define this class.",
    MissingClass "missing-class" "An annotation in a closed set has no class.",
    UnknownSubset "unknown-subset" "The set does not define the subset of this feature.",
    BrokenConstraint "broken-constraint" "The class and features do not meet a constraint of the set.",

    DroppedTarget "dropped-target" "A stream gives a span without some of its words, which it does not hold.",
    InvalidEdit "invalid-edit" "An edit cannot be made as it was asked for.",
    MissingData "missing-data" "An element lacks what a field of a derived struct needs.",
    UnparsableData "unparsable-data" "A value is not of the type of the field that it is read into.",
    DifferentText "different-text" "Documents that are to be merged do not have the same text.",
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
