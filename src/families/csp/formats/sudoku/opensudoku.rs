//! The collections and exports of OpenSudoku.

use super::VARIANTS;
use crate::base::Error;
use crate::families::csp::{Level, Shape, Value};
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::{Field, Reader, Role, xml};

pub const FORMAT: Format = Format { name: "a file of OpenSudoku", variants: VARIANTS, parse: read };

const CELLS: usize = 81;
/// What an export says of how a game was played.
const STATE_KEYS: [&str; 7] =
    ["state", "time", "lastplayed", "commandstack", "usernote", "mistakecounter", "sourceurl"];

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let Some(root) = xml::root(reader).filter(|&root| root == "opensudoku") else { return Ok(Vec::new()) };
    reader.claim(Confidence::Certain);
    let mut levels = Vec::new();
    xml::read(reader, |reader, mut element| {
        if element.name == "game" {
            let data = element.take(reader, "data", Role::Cell)?;
            let Some(clues) = clues(data.trim()) else {
                return Err(reader.fault(data, "expected a game whose data has 81 cells"));
            };
            reader.begin_puzzle(element.name, CELLS)?;
            levels.push(opened(Level { clues, ..Level::blank(Shape::Sudoku([3, 3])) }));
        }
        if !element.text.is_empty() {
            element.attributes.push(Field { key: element.name, value: element.text });
        }
        for field in element.attributes {
            if field.is(&STATE_KEYS) {
                reader.mark_field(field, Role::Comment);
            } else {
                reader.pass_over(field);
            }
        }
        Ok(())
    })?;
    if levels.is_empty() { Err(reader.fault(root, "the collection holds no game")) } else { Ok(levels) }
}

/// The data is 81 digits. In an export it is a version, and then the value, the notes and whether the player may
/// edit it for each cell, all between bars.
fn clues(data: &str) -> Option<Vec<Value>> {
    let mut clues = Vec::new();
    if let Some(rest) = data.strip_prefix("version:") {
        let after_version = rest.trim_start().get(1..)?;
        let cells = after_version.trim_start().trim_start_matches("&#10;");
        let fields: Vec<&str> =
            cells.split('|').filter(|field| !field.is_empty()).take(4 * CELLS + 1).collect();
        // Newer versions have two kinds of notes.
        let width = [3, 4].into_iter().find(|width| width * CELLS == fields.len())?;
        for cell in fields.chunks(width) {
            let value: Value = cell[0].parse().ok()?;
            match cell[width - 1] {
                "0" if value <= 9 => clues.push(value),
                "1" => clues.push(0),
                _ => return None,
            }
        }
    } else {
        for digit in data.chars().take(CELLS + 1) {
            clues.push(if digit == '.' { 0 } else { digit.to_digit(10)? as Value });
        }
    }
    if clues.len() == CELLS { Some(clues) } else { None }
}
