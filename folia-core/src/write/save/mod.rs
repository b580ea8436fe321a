//! Saves a file whole or not at all, and leaves all but its content as it was.

mod access;
mod target;
mod temporary;

use std::{
    env,
    fs::File,
    io::{self, Write},
    path::Path,
};

use crate::{
    Error,
    packing::{Packing, pack, unsupported_packing},
};
use target::Target;
pub use temporary::abandon_saves;
use temporary::{Readers, Temporary};

/// Saves any content as [`Document::save`](crate::Document::save) saves a document.
///
/// | The path names | What happens |
/// |---|---|
/// | A file, or none yet | The content goes to a hidden file beside it, which takes its place in one step. It gets the owner, group and mode of the old file, and with the `xattr` feature its extended attributes, which on Linux include its ACL |
/// | A symbolic link, even a dangling one | The link stays, and its target is saved |
/// | A file that a new one cannot stand in for, as when it has hard links or is another user's | The content is completed in a hidden file, and then copied into the old one |
/// | A pipe, a device, or an open descriptor such as `/dev/stdout` | The content is written to it as it comes |
///
/// ```
/// use folia_core::{Error, files::SaveOptions};
///
/// # let path = std::env::temp_dir().join(format!("folia-words-{}.txt", std::process::id()));
/// SaveOptions::new().save(&path, |out| Ok::<_, Error>(writeln!(out, "fog")?))?;
/// assert_eq!(std::fs::read_to_string(&path)?, "fog\n");
/// # std::fs::remove_file(path)?;
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct SaveOptions {
    packing: PackingChoice,
    splits_hard_links: bool,
}

#[derive(Clone, Copy, Debug, Default)]
enum PackingChoice {
    #[default]
    ByName,
    Given(Option<Packing>),
}

impl SaveOptions {
    /// Settings that pack a file as its name says, and keep its hard links.
    pub fn new() -> Self {
        Self::default()
    }

    /// Packs the content in this way, or with none not at all, whatever the file is called.
    #[must_use]
    pub fn packing(self, packing: Option<Packing>) -> Self {
        Self { packing: PackingChoice::Given(packing), ..self }
    }

    /// Whether the file's other names get the new content too, as they do by default. If not, they keep the old.
    #[must_use]
    pub fn keep_hard_links(self, keep: bool) -> Self {
        Self { splits_hard_links: !keep, ..self }
    }

    /// Saves what `write` writes, and gives its result. If that is an error, the file is left as it was.
    ///
    /// The output is buffered here.
    pub fn save<T, E: From<Error>>(
        &self,
        path: impl AsRef<Path>,
        write: impl FnOnce(&mut dyn Write) -> Result<T, E>,
    ) -> Result<T, E> {
        let path = path.as_ref();
        let in_file = |error: io::Error| E::from(Error::from(error).in_file(path));
        let (mut output, packing) = self.open(path).map_err(in_file)?;
        let value = pack(packing, output.file(), write).map_err(in_file)??;
        self.finish(output).map_err(in_file)?;
        Ok(value)
    }

    fn open(&self, path: &Path) -> io::Result<(Output, Option<Packing>)> {
        let target = Target::of(path)?;
        let packing = match self.packing {
            PackingChoice::ByName => packing_by_name(path, target.path())?,
            PackingChoice::Given(packing) => packing,
        };
        let output = match target {
            Target::Direct { file, .. } => Output::Direct(file),
            Target::New(path) => Output::New(Temporary::beside(&path, Readers::AsUsual)?),
            Target::Existing { path, file: old } => match Temporary::beside(&path, Readers::OwnerOnly) {
                Ok(temporary) => Output::Replacing { temporary, old },
                // A file can be writable in a folder that is not.
                Err(error) if is_refusal(&error) => {
                    let temporary = Temporary::in_folder(&env::temp_dir(), &path, Readers::OwnerOnly)?;
                    Output::Overwriting { temporary, old }
                }
                Err(error) => return Err(error),
            },
        };
        Ok((output, packing))
    }

    fn finish(&self, output: Output) -> io::Result<()> {
        match output {
            Output::Direct(_) => Ok(()),
            Output::New(temporary) => temporary.rename(),
            Output::Overwriting { temporary, old } => temporary.copy_into(old),
            Output::Replacing { temporary, old } => {
                let keeps_links = !self.splits_hard_links && access::has_other_names(&old)?;
                if keeps_links {
                    return temporary.copy_into(old);
                }
                match access::copy(&old, &temporary.file).and_then(|()| temporary.rename()) {
                    Err(error) if self.splits_hard_links && access::has_other_names(&old)? => Err(error),
                    Err(error) if is_refusal(&error) => temporary.copy_into(old),
                    result => result,
                }
            }
        }
    }
}

/// Where the content is being written, and what becomes of it then.
enum Output {
    Direct(File),
    New(Temporary),
    Replacing { temporary: Temporary, old: File },
    Overwriting { temporary: Temporary, old: File },
}

impl Output {
    fn file(&mut self) -> &mut File {
        match self {
            Self::Direct(file) => file,
            Self::New(temporary) | Self::Replacing { temporary, .. } | Self::Overwriting { temporary, .. } => {
                &mut temporary.file
            }
        }
    }
}

/// Whether the system does not allow a step, as opposed to failing in it. A file that is mounted by itself is busy, and
/// an owner from outside a container is invalid input.
fn is_refusal(error: &io::Error) -> bool {
    use io::ErrorKind::{
        CrossesDevices, InvalidInput, PermissionDenied, ReadOnlyFilesystem, ResourceBusy, Unsupported,
    };
    matches!(
        error.kind(),
        PermissionDenied | ReadOnlyFilesystem | ResourceBusy | CrossesDevices | Unsupported | InvalidInput
    )
}

/// `target` is where the links in `path` lead. Its name decides, unless it says nothing of the content.
fn packing_by_name(path: &Path, target: &Path) -> io::Result<Option<Packing>> {
    if let Some(format) = unsupported_packing(target).or(unsupported_packing(path)) {
        let message = format!("{format} is not written; end the name in .gz, .bz2, .xz or .zst to pack one file");
        return Err(io::Error::new(io::ErrorKind::Unsupported, message));
    }
    let is_named_plain = target.extension().is_some() && target.extension() == path.with_extension("").extension();
    match Packing::of_name(target) {
        None if !is_named_plain => Ok(Packing::of_name(path)),
        packing => Ok(packing),
    }
}
