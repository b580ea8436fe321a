//! Reads and checks the provenance.

use std::sync::Arc;

use foldhash::HashMap;

use super::{HeaderReader, owned};
use crate::{Code, Processor, ProcessorType, diagnostic::Message, tree::NodeId, validate::messages, xml::chars::trim};

const ATTRIBUTES: [&str; 14] = [
    "xml:id",
    "name",
    "type",
    "begindatetime",
    "enddatetime",
    "version",
    "document_version",
    "folia_version",
    "command",
    "host",
    "user",
    "src",
    "format",
    "resourcelink",
];

impl HeaderReader<'_> {
    pub(super) fn provenance(&mut self, node: NodeId) {
        self.attributes(node, [], &[]);
        for (child, name) in self.children(node) {
            if name == "processor" { self.nested_processors(child, None) } else { self.unexpected(child) }
        }
    }

    /// Reads the processor `top` and all below it.
    pub(super) fn nested_processors(&mut self, top: NodeId, parent: Option<Arc<Processor>>) {
        // This is a stack in place of recursion, since processors may nest deeply.
        let mut waiting = vec![(top, parent)];
        while let Some((node, parent)) = waiting.pop() {
            let processor = self.processor(node, parent);
            let nested: Vec<_> = self.children(node).filter(|&(_, name)| name == "processor").collect();
            if !nested.is_empty() {
                let shared = Arc::new(processor.clone());
                waiting.extend(nested.into_iter().rev().map(|(child, _)| (child, Some(shared.clone()))));
            }
            self.header.add_processor(processor);
        }
    }

    fn processor(&mut self, node: NodeId, parent: Option<Arc<Processor>>) -> Processor {
        let tree = self.tree;
        let attributes = self.attributes(node, ATTRIBUTES, &["xml:id", "name"]);
        let [id, name, processor_type, begin, end, ..] = attributes;
        self.check_datetime(node, begin);
        self.check_datetime(node, end);
        let types = ProcessorType::ALL.map(ProcessorType::as_str);
        if let Some(given) = processor_type
            && !types.contains(&given.value)
        {
            self.sink.error(Code::InvalidValue, node, || {
                messages::invalid_choice(given.raw.span(), "type", given.value, &types)
            });
        }
        let mut meta = Vec::new();
        let mut keys = HashMap::default();
        for (child, name) in self.children(node).filter(|&(_, name)| name != "processor") {
            if name != "meta" {
                self.unexpected(child);
                continue;
            }
            meta.extend(self.meta(child, &mut keys));
            if tree.character_data(child).is_empty() {
                self.sink.warning(Code::EmptyContent, child, || {
                    Message::new(tree.start_tag(child), "this `<meta>` of a processor is empty")
                });
            }
        }
        Processor {
            attributes: attributes.iter().flatten().map(|it| (it.name.to_owned(), it.value.to_owned())).collect(),
            meta,
            parent,
            id: id.map(|id| trim(id.value).to_owned()).unwrap_or_default(),
            name: owned(name).unwrap_or_default(),
            origin: Some(tree.origin()),
        }
    }
}
