//! What comes into the window and goes out of it, off the UI thread.

use std::path::{Path, PathBuf};

use image::RgbaImage;

use super::{Document, Failure};
use crate::base::{Error, ErrorKind};
use crate::family::{Puzzle, Solution};
use crate::vision::decode;
use crate::workbench::Registry;

/// How a transfer ended.
pub enum Transferred {
    Opened(Result<Document, Failure>),
    /// The open picture, read again with the user's corrections.
    Reread(Result<Document, Failure>),
    /// The name of a value network.
    Weights(Result<String, Error>),
    /// A solution of that puzzle, to be shortened.
    Solution(Result<Solution, Error>, Puzzle),
    Exported(Result<PathBuf, Error>),
}

/// Asks the clipboard itself, which finds a picture even when it comes with text.
pub fn from_clipboard(registry: &Registry) -> Result<Document, Failure> {
    let unreachable = |error| Failure::new("Could not reach the clipboard", Error::new(ErrorKind::Io, error));
    let mut clipboard = arboard::Clipboard::new().map_err(unreachable)?;
    if let Ok(picture) = clipboard.get_image() {
        from_pasted_picture([picture.width, picture.height], picture.bytes.into_owned(), registry)
    } else if let Some(path) = clipboard.get().file_list().unwrap_or_default().first() {
        Document::open(path, registry)
    } else if let Ok(text) = clipboard.get_text() {
        from_pasted_text(&text, registry)
    } else {
        Err(Failure::new("Could not paste", Error::usage("the clipboard holds no picture, file or level")))
    }
}

pub fn from_pasted_picture(
    [width, height]: [usize; 2],
    rgba: Vec<u8>,
    registry: &Registry,
) -> Result<Document, Failure> {
    let failed = "Could not read the pasted picture";
    let picture = RgbaImage::from_vec(width as u32, height as u32, rgba);
    let picture = picture.ok_or_else(|| Failure::new(failed, Error::malformed("it is damaged")))?;
    Document::from_picture(decode::flatten(picture.into()), "Pasted picture", failed, registry)
}

/// The text is a level, or the path of a file that was copied in a file manager.
pub fn from_pasted_text(text: &str, registry: &Registry) -> Result<Document, Failure> {
    let path = path_from_text(text.lines().next().unwrap_or_default());
    if path.is_absolute() {
        return Document::open(&path, registry);
    }
    Document::from_bytes(
        text.as_bytes(),
        Path::new("Pasted level"),
        "Could not read the pasted text",
        registry,
    )
}

/// A path as people type or paste it: perhaps quoted, from `~`, or as a `file://` address.
pub fn path_from_text(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    if let Some(address) = text.strip_prefix("file://") {
        let path = percent_encoding::percent_decode_str(address).decode_utf8_lossy();
        // On Windows the address has a slash before the drive letter.
        return PathBuf::from(path.strip_prefix('/').filter(|_| cfg!(windows)).unwrap_or(&path));
    }
    match (text.strip_prefix("~/"), dirs::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(text),
    }
}
