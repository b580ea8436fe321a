//! Finds out what a path to be written stands for.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// Each path is the one that the symbolic links lead to.
pub(super) enum Target {
    /// A pipe, a device or an open descriptor, which cannot be replaced.
    Direct {
        path: PathBuf,
        file: File,
    },
    New(PathBuf),
    /// The file is open for writing, and as yet unchanged.
    Existing {
        path: PathBuf,
        file: File,
    },
}

impl Target {
    pub(super) fn of(given: &Path) -> io::Result<Self> {
        // The system follows the links first, so that it can refuse a loop, or a link that it does not trust.
        let metadata = match fs::metadata(given) {
            Ok(metadata) => Some(metadata),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let mut path = given.to_owned();
        for _ in 0..MOST_LINKS {
            if let Some(file) = descriptor::open(&path)? {
                return Ok(Self::Direct { path, file });
            }
            let Ok(next) = fs::read_link(&path) else { break };
            path.pop();
            path.push(next);
        }
        let Some(metadata) = metadata else { return Ok(Self::New(path)) };
        // Renaming would get round a file that is read-only, so opening it must work. A folder gives its own error.
        let file = File::options().write(true).open(given)?;
        Ok(if metadata.is_file() { Self::Existing { path, file } } else { Self::Direct { path, file } })
    }

    pub(super) fn path(&self) -> &Path {
        match self {
            Self::Direct { path, .. } | Self::New(path) | Self::Existing { path, .. } => path,
        }
    }
}

#[cfg(unix)]
mod descriptor {
    use std::{
        fs::{self, File},
        io::{self, Write},
        os::{fd::AsFd, unix::fs::PermissionsExt},
        path::Path,
    };

    const OWNER_MAY_WRITE: u32 = 0o200;

    /// The open descriptor that `path` names, as `/proc/self/fd/1` and `/dev/fd/3` do.
    ///
    /// Such a path looks like a link to a file, but whoever opened that file has chosen where in it output goes.
    pub(super) fn open(path: &Path) -> io::Result<Option<File>> {
        let Some(number) = path.file_name().and_then(|name| name.to_str()?.parse::<u32>().ok()) else {
            return Ok(None);
        };
        let Some(folder) = std::path::absolute(path)?.parent().and_then(|it| fs::canonicalize(it).ok()) else {
            return Ok(None);
        };
        let is_in_proc = folder.starts_with("/proc") && folder.ends_with("fd");
        if !is_in_proc && folder != Path::new("/dev/fd") {
            return Ok(None);
        }
        let is_own = !is_in_proc || fs::canonicalize("/proc/self").is_ok_and(|own| folder.starts_with(own));
        let duplicate = match number {
            0 if is_own => io::stdin().as_fd().try_clone_to_owned()?,
            1 if is_own => {
                io::stdout().flush()?;
                io::stdout().as_fd().try_clone_to_owned()?
            }
            2 if is_own => io::stderr().as_fd().try_clone_to_owned()?,
            _ => return reopen(path).map(Some),
        };
        Ok(Some(duplicate.into()))
    }

    /// Safe Rust can duplicate only the standard descriptors. Appending to any other at least overwrites nothing.
    fn reopen(path: &Path) -> io::Result<File> {
        if fs::symlink_metadata(path)?.permissions().mode() & OWNER_MAY_WRITE == 0 {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the descriptor is not open for writing"));
        }
        File::options().append(true).open(path)
    }
}

#[cfg(not(unix))]
mod descriptor {
    /// Only Unix has paths for descriptors.
    pub(super) fn open(_: &std::path::Path) -> std::io::Result<Option<std::fs::File>> {
        Ok(None)
    }
}
