//! Saving a file so that after any failure the old one is still whole.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::FileError;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// Replaces the file at `path`, or the one that a link there leads to.
pub fn save(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, |file| file.write_all(bytes), File::sync_all)
        .map_err(|source| FileError::Unsaved { path: path.to_owned(), source })
}

fn replace(
    path: &Path,
    write: impl Fn(&mut File) -> io::Result<()>,
    sync: fn(&File) -> io::Result<()>,
) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        // A pipe or a device is written to, never replaced.
        Some(old) if !old.is_file() => return write(&mut File::create(path)?),
        Some(old) if old.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let path = behind_links(path)?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let write_out = |file: &mut File| write(file).and_then(|()| sync(file).or_else(unless_unsupported));
    let mut copy =
        tempfile::Builder::new().prefix(".pleat-").make_in(folder, |copy| File::create_new(copy))?;
    if let Some(old) = &old {
        // Some mounts have no permissions to set.
        let _ = copy.as_file().set_permissions(old.permissions());
    }
    write_out(copy.as_file_mut())?;

    if old.as_ref().is_some_and(has_other_names) {
        // A rename would leave the other names with the old content, so the file is written in place. The
        // whole copy stays beside it until that is done.
        let before = fs::read(&path)?;
        return write_out(&mut File::create(&path)?).inspect_err(|_| {
            drop(copy);
            let _ = fs::write(&path, before);
        });
    }
    copy.persist(&path)?;
    // This makes the rename outlast a power cut. Windows cannot open a folder, and the file is saved anyway.
    let _ = File::open(folder).and_then(|folder| sync(&folder));
    Ok(())
}

/// Where a chain of symbolic links ends, even if no file is there yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = path.parent().unwrap_or(Path::new("")).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(ErrorKind::InvalidInput.into())
}

/// Some network and FUSE mounts cannot sync, and say so in several ways.
fn unless_unsupported(error: io::Error) -> io::Result<()> {
    // ENOTTY, and ENOTSUP on macOS; ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED on Windows.
    let codes: &[i32] = if cfg!(windows) { &[1, 50] } else { &[25, 45] };
    let is_unsupported = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code));
    if is_unsupported { Ok(()) } else { Err(error) }
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_old_file() -> (tempfile::TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("level.txt");
        save(&path, b"old").unwrap();
        (folder, path)
    }

    #[test]
    fn a_save_that_fails_halfway_keeps_the_old_file_and_leaves_no_litter() {
        let (folder, path) = with_old_file();
        let write = |file: &mut File| file.write_all(b"ne").and(Err(ErrorKind::StorageFull.into()));
        let source = replace(&path, write, File::sync_all).unwrap_err();
        assert!(FileError::Unsaved { path: path.clone(), source }.to_string().ends_with("the disk is full"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_mount_that_cannot_sync_takes_a_save_but_a_failing_disk_does_not() {
        let (_folder, path) = with_old_file();
        let write = |file: &mut File| file.write_all(b"new");
        assert!(replace(&path, write, |_| Err(io::Error::other("bad sector"))).is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        replace(&path, write, |_| Err(ErrorKind::Unsupported.into())).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
    }

    #[cfg(unix)]
    #[test]
    fn links_of_every_kind_survive_a_save() {
        let (folder, real) = with_old_file();
        let [soft, hard, dangling] = ["soft", "hard", "dangling"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("level.txt", &soft).unwrap();
        std::os::unix::fs::symlink("unborn.txt", &dangling).unwrap();
        fs::hard_link(&real, &hard).unwrap();
        save(&soft, b"new").unwrap();
        save(&dangling, b"new").unwrap();
        for path in [real, hard, folder.path().join("unborn.txt")] {
            assert_eq!(fs::read(path).unwrap(), b"new");
        }
        assert!(soft.is_symlink() && dangling.is_symlink());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 5);
    }
}
