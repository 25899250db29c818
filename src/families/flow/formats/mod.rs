//! The text formats of Flow boards. docs/formats.md describes each.

pub mod grids;
pub mod native;
pub mod paths;
mod published;
mod sheets;

use super::Level;
use crate::base::Error;
use crate::family::{Confidence, Source};

/// One line of this length is a Sudoku, even if each of its digits happens to stand twice.
const SUDOKU_CELLS: usize = 81;

pub fn recognize(source: &Source) -> Confidence {
    if published::reader(source.text).is_some() {
        Confidence::Certain
    } else if matches!(&source.sheet().rows[..], [row] if row.line.trim().len() == SUDOKU_CELLS && row.words.len() == 1)
    {
        Confidence::No
    } else if grids::is_likely(source.text) && plain(source).is_some() {
        Confidence::Strong
    } else {
        sheets::recognize(source)
    }
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    if let Some(read) = published::reader(source.text) {
        return read(source.text, notes);
    }
    match plain(source) {
        Some(levels) => sheets::refuse_variants(source, notes).map(|()| levels),
        None => sheets::parse(source, notes),
    }
}

/// The boards, if the text is a plain grid with '.' for a blank. There any character can be a dot, even one that
/// parts cells elsewhere.
fn plain(source: &Source) -> Option<Vec<Level>> {
    let levels = grids::parse(source.text).ok()?;
    let (sheet, dots) = (source.sheet(), || levels.iter().flat_map(Level::pairs));
    // With few pairs a sign means a hole or a bridge. With many it is one symbol among all.
    let has_sign = dots().any(|pair| "#+".contains(pair.symbol)) && dots().count() < 26;
    let has_walled_row = sheet.rows.iter().any(|row| row.line.trim_start().starts_with('#'));
    let has_empty_cells = sheet.rows.iter().any(|row| row.words.contains(&"")) && dots().count() < 26;
    (!has_sign && !has_walled_row && !has_empty_cells && !sheet.is_staggered()).then_some(levels)
}
