//! Writing a document out.

mod indent;
mod save;

use std::{
    io::{self, BufWriter, Write},
    path::Path,
};

use crate::{
    Code, Document, Error, ReadOptions, Report,
    diagnostic::Finding,
    store::{NodeId, Span},
    xml::declaration,
};

/// Settings for writing a document.
///
/// ```
/// use folia_core::{Document, WriteOptions};
///
/// let xml = r#"<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="d" version="2.5"><metadata><annotations/></metadata><text/></FoLiA>"#;
/// let mut indented = Vec::new();
/// WriteOptions::new().indent(true).write(&Document::parse(xml)?, &mut indented)?;
/// assert!(indented.ends_with(b"\n  <metadata>\n    <annotations/>\n  </metadata>\n  <text/>\n</FoLiA>\n"));
/// # Ok::<(), folia_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct WriteOptions {
    indent: bool,
}

impl WriteOptions {
    /// The settings of [`Document::save`], which keep every byte that no edit changed.
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts each element on a line of its own, indented by two spaces a level, except where whitespace is content.
    #[must_use]
    pub fn indent(self, indent: bool) -> Self {
        Self { indent }
    }

    /// Writes the document in UTF-8. The output is buffered here.
    pub fn write(&self, document: &Document, out: impl Write) -> Result<(), Error> {
        document.expect_whole()?;
        let mut out = BufWriter::with_capacity(64 << 10, out);
        self.emit(document, &mut |text: &str| out.write_all(text.as_bytes()))?;
        Ok(out.flush()?)
    }

    /// Writes the document to a file, as [`Document::save`] does.
    pub fn save(&self, document: &Document, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        save::save(path, |out| self.write(document, out)).map_err(|error| error.in_file(path))
    }

    fn emit(&self, document: &Document, out: &mut impl FnMut(&str) -> io::Result<()>) -> io::Result<()> {
        let store = &document.store;
        let root = store[NodeId::ROOT].head;
        // The text was decoded when it was read, so the declaration must follow.
        let is_stale =
            |label: &Span| !["utf-8", "utf8"].iter().any(|name| label.of(store.text(root)).eq_ignore_ascii_case(name));
        let start = match declaration::encoding(store.text(root)).filter(is_stale) {
            Some(label) => {
                out(&store.text(root)[..label.start as usize])?;
                out("utf-8")?;
                root.start + label.end
            }
            None => root.start,
        };
        if self.indent {
            out(store.text(Span { start, end: root.end }))?;
            return indent::emit(store, out);
        }
        if !document.edit.is_edited && !document.is_partial {
            let mut copied = start as usize;
            for (replacement, reference) in &store.written_out {
                out(&store.source[copied..replacement.start])?;
                out(reference)?;
                copied = replacement.end;
            }
            return out(&store.source[copied..store.epilog.end as usize]);
        }
        let mut run = Span { start, end: root.end };
        for piece in store.pieces(NodeId::ROOT).skip(1).chain([store.epilog]).filter(|piece| !piece.is_empty()) {
            if piece.start != run.end {
                out(store.text(run))?;
                run.start = piece.start;
            }
            run.end = piece.end;
        }
        out(store.text(run))
    }
}

/// Writing. An untouched UTF-8 document gives the same bytes, and after an edit only the lines concerned differ.
impl Document {
    /// Writes the document to a file, packed if the name ends in `.gz` or `.bz2`.
    ///
    /// The file is replaced in one step, so a full disk or a kill leaves the old one whole. It keeps its permissions.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        WriteOptions::new().save(self, path)
    }

    /// Writes the document in UTF-8.
    pub fn write(&self, out: impl Write) -> Result<(), Error> {
        WriteOptions::new().write(self, out)
    }

    /// The document as XML.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let document = Document::parse(AnnotationType::Pos.example())?;
    /// assert_eq!(document.to_xml(), AnnotationType::Pos.example());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn to_xml(&self) -> String {
        let mut xml = String::with_capacity(self.store.source.len());
        // Appending to a string cannot fail.
        let _ = WriteOptions::new().emit(self, &mut |text| {
            xml.push_str(text);
            Ok(())
        });
        xml
    }

    /// Validates the document as it is now. The places are those in what [`write`](Self::write) gives.
    ///
    /// ```
    /// # use folia_core::{*, elements::*, spec::*};
    /// # let mut document = Document::parse(AnnotationType::Pos.example())?;
    /// document.set_metadata("title", "Fog")?;
    /// assert!(document.validate().is_valid());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn validate(&self) -> Report {
        self.reread().map_or_else(|error| error.report().clone(), |document| document.report)
    }

    pub(crate) fn reread(&self) -> Result<Self, Error> {
        ReadOptions { lenient: true, ..self.options.clone() }.parse(self.to_xml())
    }

    fn expect_whole(&self) -> Result<(), Error> {
        let message = match self.edit.depth {
            _ if self.is_partial => "a stream holds only a part of its document, so that cannot be written",
            0 => return Ok(()),
            _ => "a document cannot be written during a transaction, whose edits are not yet checked",
        };
        Err(self.refusal(Code::InvalidEdit, Finding::unplaced(message)))
    }
}
