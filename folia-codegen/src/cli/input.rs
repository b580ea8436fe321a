//! A YAML file that the program has read, in our format or the official one.

use std::path::Path;

use super::{Failure, Status};
use crate::{
    BUNDLED, BUNDLED_NAME, Spec, SpecError,
    error::Problem,
    import::Official,
    model::Model,
    resolve,
    source::{self, SpecFile},
};

pub(super) struct Input {
    pub name: String,
    pub text: String,
}

impl Input {
    pub(super) fn read(path: &Path) -> Result<Self, Failure> {
        let text = source::read(path).map_err(|error| Failure(Status::Trouble, error))?;
        Ok(Self { name: path.display().to_string(), text })
    }

    pub(super) fn or_bundled(path: Option<&Path>) -> Result<Self, Failure> {
        let bundled =
            || Self { name: BUNDLED_NAME.to_owned(), text: BUNDLED.trim_start_matches('\u{feff}').to_owned() };
        path.map_or_else(|| Ok(bundled()), Self::read)
    }

    pub(super) fn spec(&self) -> Result<Spec, SpecError> {
        Spec::parse(&self.text, &self.name)
    }

    /// The spec both as it is written and as it resolves.
    pub(super) fn file_and_model(&self) -> Result<(SpecFile, Model), SpecError> {
        let file = self.placed(source::parse(&self.text))?;
        let model = self.placed(resolve::resolve(&file))?;
        Ok((file, model))
    }

    /// The official file that this is, if it is one.
    pub(super) fn official(&self) -> Result<Option<Official>, SpecError> {
        self.placed(source::is_official(&self.text))?.then(|| self.placed(source::deserialize(&self.text))).transpose()
    }

    fn placed<T>(&self, result: Result<T, Vec<Problem>>) -> Result<T, SpecError> {
        result.map_err(|problems| SpecError::new(&self.name, &self.text, problems))
    }
}
