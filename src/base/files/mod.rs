//! Reading files within a size limit.

mod atomic;
pub mod native;
pub mod solutions;
pub mod text;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::error_kind;
pub use atomic::save;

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
    let limit = MAX_FILE_MEGABYTES << 20;
    let mut bytes = Vec::new();
    reader.take(limit + 1).read_to_end(&mut bytes).map_err(FileError::Unreadable)?;
    match bytes.len() as u64 {
        0 => Err(FileError::Empty),
        length if length > limit => Err(FileError::TooLarge),
        _ => Ok(bytes),
    }
}

/// The path's extension in lower case, or "" if it has none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The file's name without its extension.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
