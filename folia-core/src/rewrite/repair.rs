//! The repairs that have one right answer.

use super::{Pass, Repair, Rewrite};
use crate::{
    Code, Error,
    diagnostic::wording::quoted,
    parse::Parsed,
    spec::{Attribute, VERSION},
    tree::NodeId,
};

/// The latest version, and the latest before each point at which the rules became stricter.
const VERSIONS_TO_TRY: [&str; 3] = [VERSION, "1.5", "1.4"];

pub(crate) fn repaired(original: &Parsed) -> Result<(Parsed, Vec<Repair>), Error> {
    let mut rewrite = Rewrite::new(original)?;
    rewrite.run(|pass| pass.add_header())?;
    rewrite.run(|pass| pass.repair_spacing())?;
    rewrite.run_until_done(|pass| {
        pass.repair_offsets()?;
        pass.repair_target_texts()?;
        pass.repair_names()?;
        pass.repair_declarations()?;
        pass.repair_annotators()
    })?;
    if rewrite.copy.tree.root_attribute("version").is_none() {
        rewrite = with_version(rewrite)?;
    }
    Ok(rewrite.finish())
}

/// States the latest version under which the document has no further errors.
fn with_version(rewrite: Rewrite<'_>) -> Result<Rewrite<'_>, Error> {
    for version in VERSIONS_TO_TRY {
        let mut trial = rewrite.fork();
        trial.run(|pass| {
            pass.log(NodeId::ROOT, format!("set the version to {version}, the latest that the document meets"));
            pass.editor.edit_tag(NodeId::ROOT, &[("version", Some(version))])
        })?;
        if trial.copy.report.errors() <= rewrite.copy.report.errors() {
            trial.run(|pass| pass.repair_names())?;
            return Ok(trial);
        }
    }
    Ok(rewrite)
}

impl Pass<'_> {
    fn repair_target_texts(&mut self) -> Result<(), Error> {
        for node in self.faulty(&[Code::StaleTargetText]) {
            if self.editor.refresh_target_text(node)? {
                let text = quoted(self.editor.tree.written(node, Attribute::TargetText).unwrap_or(""));
                self.log(node, format!("set `t` on `<wref>` to {text}"));
            }
        }
        Ok(())
    }
}
