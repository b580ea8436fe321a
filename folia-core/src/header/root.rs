//! The root element and the version that it states.

use super::HeaderReader;
use crate::{
    Code,
    diagnostic::{Fatal, Finding, wording::quoted},
    spec::{NAMESPACE, VERSION},
    store::{Flags, NodeId, Store, XmlAttribute},
    xml::chars::split_name,
};

/// A missing version is the lowest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Version([u32; 3]);

impl Version {
    /// The version, and whether it is written without a suffix or a fourth number.
    fn parse(text: &str) -> Option<(Self, bool)> {
        let (numbers, suffix) =
            text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
        let numbers = if suffix.is_empty() {
            numbers
        } else {
            numbers.strip_suffix('.').filter(|it| it.split('.').count() >= 3).unwrap_or(numbers)
        };
        let parts: Vec<u32> = numbers.split('.').map(|part| part.parse().ok()).collect::<Option<_>>()?;
        let version = Self(std::array::from_fn(|index| parts.get(index).copied().unwrap_or(0)));
        let is_suffix = suffix.is_empty() || parts.len() >= 3 || suffix.starts_with(['-', '+']);
        (parts.len() <= 4 && is_suffix).then_some((version, parts.len() <= 3 && suffix.is_empty()))
    }

    /// The version of the spec.
    pub(crate) fn latest() -> Self {
        Self::parse(VERSION).unwrap_or_default().0
    }

    /// From 1.5 on, inconsistent text and wrong offsets are errors.
    pub(crate) fn binds_text(self) -> bool {
        self >= Self([1, 5, 0])
    }

    /// Before 2.0 few declarations were needed.
    #[inline]
    pub(crate) fn is_legacy(self) -> bool {
        self.0[0] < 2
    }
}

pub(crate) fn check_root_name(store: &Store) -> Result<(), Fatal> {
    let ((prefix, name), span) = (split_name(store.name(NodeId::ROOT)), store.tag_parts(NodeId::ROOT).0);
    let finding = if name != "FoLiA" {
        Finding::new(
            span,
            format!("this is not FoLiA: the root element is {}, not `<FoLiA>`", quoted(&format!("<{name}>"))),
        )
    } else if !store[NodeId::ROOT].flags.has(Flags::IN_FOLIA) {
        let found = store.bindings(NodeId::ROOT).find(|&(bound, _)| bound == prefix);
        let found = found.map_or("no namespace".into(), |(_, uri)| format!("the namespace {}", quoted(uri)));
        Finding::new(span, format!("the root element is in {found}")).help(format!("write `xmlns=\"{NAMESPACE}\"`"))
    } else {
        return Ok(());
    };
    Err(finding.fatal(Code::NotFolia))
}

impl HeaderReader<'_> {
    pub(super) fn root(&mut self) {
        let root = NodeId::ROOT;
        let [_, version, _, _, external] =
            self.attributes(root, ["xml:id", "version", "generator", "form", "external"], 1);
        if let Some(external) = external {
            let finding =
                || Finding::new(external.raw.span(), "`external` is no longer part of FoLiA").help("remove it");
            self.sink.warning(Code::UnknownAttribute, root, finding);
        }
        let Some(XmlAttribute { value, raw, .. }) = version else {
            return self.sink.warning(Code::MissingVersion, root, || {
                Finding::new(
                    self.store.tag_parts(root).0,
                    "the document has no version, so it is read as older than 1.5",
                )
                .help("`folia fix` adds one")
            });
        };
        let odd = |how| {
            Finding::new(raw.span(), format!("{} is {how}", quoted(value)))
                .help(format!("write up to three numbers, as in `{VERSION}`"))
        };
        let Some((version, is_plain)) = Version::parse(value) else {
            self.header.version = Version::latest();
            return self.sink.error(Code::InvalidVersion, root, || odd("not a version"));
        };
        self.header.version = version;
        if !is_plain {
            self.sink.warning(Code::InvalidVersion, root, || odd("a version that other tools may refuse"));
        } else if version > Version::latest() {
            self.sink.warning(Code::NewerVersion, root, || {
                Finding::new(raw.span(), format!("the document is FoLiA {value}, and is checked as {VERSION}"))
            });
        }
    }
}
