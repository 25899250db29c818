//! The game IDs of Simon Tatham's Solo.

use crate::base::forms::tatham::GameId;
use crate::base::{Error, ErrorKind, Place};
use crate::families::csp::formats::number;
use crate::families::csp::{Level, MAX_SIDE, Shape, Value};

pub fn is_id(id: &GameId) -> bool {
    id.is_of("solo", |id, description| {
        let ([rows, cols], rest) = id.size();
        let has_boxes = id.parameters.contains('x') && (4..=MAX_SIDE).contains(&(rows * cols));
        // Other games of the collection have sizes like these too, but only a few cells.
        let is_plain = !description.contains(',') && 2 * cell_count(description) > (rows * cols).pow(2);
        rest.contains('j') || has_boxes && (is_plain || rest.contains('k'))
    })
}

/// Each clue or run of blanks, as a slice.
fn entries(description: &str) -> impl Iterator<Item = &str> {
    let runs = description.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let slices = runs.scan(0, |start, run| {
        Some(description.get(std::mem::replace(start, *start + run.len())..*start).unwrap_or("?"))
    });
    slices.filter(|&entry| entry != "_")
}

fn blanks(entry: &str) -> Option<usize> {
    entry.bytes().next().filter(u8::is_ascii_lowercase).map(|letter| usize::from(letter - b'a') + 1)
}

fn cell_count(description: &str) -> usize {
    entries(description).map(|entry| blanks(entry).unwrap_or(1)).sum()
}

pub fn parse(text: &str, id: &GameId, notes: &mut Vec<String>) -> Result<Level, Error> {
    let (([rows, cols], rest), fault) =
        (id.size(), |part, cause: String| Place::of_slice(text, part).error(cause));
    // What follows a d is the difficulty, whose letters mean something else.
    let flags = rest.split('d').next().unwrap_or_default();
    let variants = [('k', "Killer Sudoku"), ('j', "Jigsaw Sudoku"), ('x', "Sudoku X, with diagonals")];
    if let Some((_, variant)) = variants.iter().find(|(flag, _)| flags.contains(*flag)) {
        return Err(fault(id.parameters, format!("this is {variant}, which Pleat does not solve"))
            .with_kind(ErrorKind::Unsupported));
    }
    let (side, description) = (rows * cols, id.description(text, notes)?);
    if rows.min(cols) < 2 || side > MAX_SIDE {
        return Err(fault(
            id.parameters,
            format!("expected the sides of a box, in a grid of up to {MAX_SIDE} by {MAX_SIDE}"),
        ));
    } else if cell_count(description) != side * side {
        return Err(fault(
            description,
            format!("this ID has {} cells in place of {}", cell_count(description), side * side),
        ));
    }
    let mut clues = Vec::new();
    for entry in entries(description) {
        match blanks(entry) {
            Some(run) => clues.resize(clues.len() + run, 0),
            None => clues.push(number(text, entry, "a value", 1..=side)? as Value),
        }
    }
    Ok(Level { clues, ..Level::blank(Shape::Sudoku([rows, cols])) })
}
