//! Reading files within a size limit, and saving them atomically.

pub mod native;
pub mod solutions;
pub mod text;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::error_kind;

/// Enough for the largest picture we accept, stored without compression.
const MAX_FILE_MEGABYTES: u64 = 512;

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("there is no such file")]
    Missing,
    #[error("this is a folder, not a file")]
    Folder,
    #[error("the file is empty")]
    Empty,
    #[error("the file is larger than the limit of {MAX_FILE_MEGABYTES} MB")]
    TooLarge,
    #[error("the file cannot be read: {0}")]
    Unreadable(io::Error),
    #[error("{} was not saved: {}", path.display(), save_fault(source))]
    Unsaved { path: PathBuf, source: io::Error },
}

error_kind!(FileError, Io);

/// The system's own wording would name our temporary file, which means nothing to the user.
fn save_fault(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        io::ErrorKind::StorageFull => "the disk is full".to_owned(),
        kind => kind.to_string(),
    }
}

/// Whether `path` is the dash that stands for standard input.
pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads a whole file that is neither empty nor past the limit.
pub fn read(path: &Path) -> Result<Vec<u8>, FileError> {
    if is_standard_input(path) {
        return read_whole(io::stdin());
    }
    let unreadable = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => FileError::Missing,
        _ => FileError::Unreadable(error),
    };
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if metadata.is_dir() {
        return Err(FileError::Folder);
    }
    if metadata.len() > MAX_FILE_MEGABYTES << 20 {
        return Err(FileError::TooLarge);
    }
    read_whole(File::open(path).map_err(unreadable)?)
}

/// A pipe reports no length, so the limit is enforced while reading too.
pub fn read_whole(reader: impl Read) -> Result<Vec<u8>, FileError> {
    let (limit, mut bytes) = (MAX_FILE_MEGABYTES << 20, Vec::new());
    reader.take(limit + 1).read_to_end(&mut bytes).map_err(FileError::Unreadable)?;
    match bytes.len() as u64 {
        0 => Err(FileError::Empty),
        length if length > limit => Err(FileError::TooLarge),
        _ => Ok(bytes),
    }
}

/// Replaces the file at `path` in one step: after any failure the old file is still whole.
pub fn save(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, |file| file.write_all(bytes))
        .map_err(|source| FileError::Unsaved { path: path.to_owned(), source })
}

fn replace(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    // Renaming onto a link would replace the link and leave the user's real file stale.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        // A pipe or a device is written to, never replaced.
        Some(old) if !old.is_file() => return write(&mut File::create(&path)?),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut draft = tempfile::Builder::new()
        .prefix(".pleat-")
        .make_in(folder.unwrap_or(Path::new(".")), |draft| File::create_new(draft))?;
    write(draft.as_file_mut())?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}

/// The path's extension in lower case, or "" if it has none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The file's name without its extension.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_save_that_fails_halfway_keeps_the_old_file_and_leaves_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("level.txt");
        save(&path, b"old").unwrap();

        let failed = replace(&path, |file| {
            file.write_all(b"ne")?;
            Err(io::ErrorKind::StorageFull.into())
        });

        assert_eq!(save_fault(&failed.unwrap_err()), "the disk is full");
        assert_eq!(read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn saving_through_a_link_updates_the_file_behind_it() {
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (folder.path().join("real"), folder.path().join("link"));
        save(&real, b"old").unwrap();
        std::os::unix::fs::symlink(&real, &link).unwrap();
        save(&link, b"new").unwrap();
        assert_eq!(read(&real).unwrap(), b"new");
    }
}
