//! The text formats of flood levels.

pub mod letters;
pub mod moves;
pub mod puz;

use super::Level;
use crate::files::text::{ParseError, content_lines};

/// Reads a level in any format, which is told from the content.
///
/// Anything the user should know about how the text was understood goes to `notes`.
pub fn parse(text: &str, notes: &mut Vec<String>) -> Result<Level, ParseError> {
    match content_lines(text).next() {
        None => Err(ParseError::whole("the file holds only blank lines and comments")),
        Some(line) if line.contains('|') => puz::parse(text),
        Some(_) => letters::parse(text, notes),
    }
}
