//! Gives a new file the owner, permissions and extended attributes of the one that it replaces.

use std::{fs::File, io};

/// Whether the file has hard links.
#[cfg(unix)]
pub(super) fn has_other_names(file: &File) -> io::Result<bool> {
    Ok(std::os::unix::fs::MetadataExt::nlink(&file.metadata()?) > 1)
}

#[cfg(not(unix))]
pub(super) fn has_other_names(_: &File) -> io::Result<bool> {
    Ok(false)
}

/// Fails unless `new` gets all of it. Only what differs is set, since some file systems can set nothing.
pub(super) fn copy(old: &File, new: &File) -> io::Result<()> {
    let wanted = old.metadata()?;
    // The owner and group come first, so that the permissions never hold for others than they are meant for.
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let present = new.metadata()?;
        if (present.uid(), present.gid()) != (wanted.uid(), wanted.gid()) {
            fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
        }
    }
    #[cfg(all(unix, feature = "xattr"))]
    extended_attributes::copy(old, new)?;
    if new.metadata()?.permissions() != wanted.permissions() {
        new.set_permissions(wanted.permissions())?;
    }
    Ok(())
}

#[cfg(all(unix, feature = "xattr"))]
mod extended_attributes {
    use std::{ffi::OsString, fs::File, io};

    use xattr::FileExt;

    /// These vouch for the old content, and the system renews or drops them at any write.
    const BOUND_TO_CONTENT: [&str; 3] = ["security.capability", "security.evm", "security.ima"];

    pub(super) fn copy(old: &File, new: &File) -> io::Result<()> {
        let wanted = names(old)?;
        // A new file inherits the default ACL of its folder, which the old file need not have.
        for name in names(new)? {
            if !wanted.contains(&name) {
                new.remove_xattr(name)?;
            }
        }
        for name in wanted {
            if let Some(value) = old.get_xattr(&name)?
                && new.get_xattr(&name)?.as_ref() != Some(&value)
            {
                new.set_xattr(name, &value)?;
            }
        }
        Ok(())
    }

    fn names(file: &File) -> io::Result<Vec<OsString>> {
        match file.list_xattr() {
            Ok(names) => Ok(names.filter(|name| BOUND_TO_CONTENT.iter().all(|bound| name != bound)).collect()),
            Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
            Err(error) => Err(error),
        }
    }
}
