//! Replaces a file in one step.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
    sync::atomic::{AtomicU32, Ordering},
};

use crate::Error;

const MOST_LINKS: usize = 40;

/// A hidden file beside the target, which is removed unless it took the target's place.
struct Temporary(PathBuf);

impl Drop for Temporary {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

pub(crate) fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<(), Error>) -> Result<(), Error> {
    let old = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, and a folder gives its own error.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return pack(path, &mut File::create(path)?, write);
    }
    // Renaming would get round a file that is read-only, so opening it must work.
    if old.is_some() {
        File::options().write(true).open(path)?;
    }
    // A symbolic link stays one, and its target is replaced.
    let follow = |link: &PathBuf| Some(link.with_file_name("").join(fs::read_link(link).ok()?));
    let target = std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS).last().unwrap_or_default();
    let (temporary, mut file) = create_beside(&target)?;
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root can give a file away, but anyone can keep a group that they are in.
            let _ = fchown(&file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&file, None, Some(old.gid())));
        }
        file.set_permissions(old.permissions())?;
    }
    pack(path, &mut file, write)?;
    file.sync_all()?;
    drop(file);
    Ok(fs::rename(&temporary.0, &target)?)
}

fn create_beside(target: &Path) -> io::Result<(Temporary, File)> {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    loop {
        let name = format!(".folia-{}-{}.tmp", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = target.with_file_name(name);
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            created => return created.map(|file| (Temporary(path), file)),
        }
    }
}

fn pack(path: &Path, file: &mut File, write: impl FnOnce(&mut dyn Write) -> Result<(), Error>) -> Result<(), Error> {
    match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
        #[cfg(feature = "compression")]
        Some("gz") => {
            let mut packer = flate2::write::GzEncoder::new(file, flate2::Compression::default());
            write(&mut packer)?;
            Ok(packer.try_finish()?)
        }
        #[cfg(feature = "compression")]
        Some("bz2") => {
            let mut packer = bzip2::write::BzEncoder::new(file, bzip2::Compression::best());
            write(&mut packer)?;
            Ok(packer.try_finish()?)
        }
        Some(other) if ["gz", "bz2", "xz", "zst", "zip"].contains(&other) => {
            let message = format!("cannot write .{other}; .gz and .bz2 are written, with the `compression` feature");
            Err(io::Error::new(io::ErrorKind::Unsupported, message).into())
        }
        _ => write(file),
    }
}
