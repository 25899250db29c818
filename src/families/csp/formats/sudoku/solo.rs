//! The game IDs of Simon Tatham's Solo.

use super::VARIANTS;
use crate::base::Error;
use crate::families::csp::{Level, MAX_SIDE, Shape, Value};
use crate::family::{Format, Opened, opened};
use crate::text::tatham::{self, GameId};
use crate::text::{Reader, number};

pub const FORMAT: Format = Format {
    name: "a game ID of Solo",
    variants: VARIANTS,
    parse: |reader| tatham::read(reader, "solo", fits, parse),
};

const FLAGS: [(char, &str); 3] =
    [('k', "Killer Sudoku"), ('j', "Jigsaw Sudoku"), ('x', "Sudoku X, with diagonals")];

fn fits(id: &GameId, description: &str) -> bool {
    let ([rows, cols], flags) = id.size();
    let side = rows * cols;
    let has_boxes = id.parameters.contains('x') && (4..=MAX_SIDE).contains(&side);
    // Other games of the collection have sizes like these too, but only a few cells.
    let is_plain = has_boxes && !description.contains(',') && 2 * cell_count(description) > side * side;
    flags.contains('j') || is_plain || has_boxes && flags.contains('k')
}

/// Each clue or run of blanks, as a slice.
fn entries(description: &str) -> impl Iterator<Item = &str> {
    let runs = description.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let slices = runs.scan(0, |start, run| {
        Some(description.get(std::mem::replace(start, *start + run.len())..*start).unwrap_or(description))
    });
    slices.filter(|&entry| entry != "_")
}

fn blanks(entry: &str) -> Option<usize> {
    entry.bytes().next().filter(u8::is_ascii_lowercase).map(|letter| usize::from(letter - b'a') + 1)
}

fn cell_count(description: &str) -> usize {
    entries(description).map(|entry| blanks(entry).unwrap_or(1)).sum()
}

fn parse(reader: &mut Reader, id: &GameId) -> Result<Opened, Error> {
    let ([rows, cols], rest) = id.size();
    // What follows a d is the difficulty, whose letters mean something else.
    let flags = rest.split('d').next().unwrap_or_default();
    if let Some((_, variant)) = FLAGS.iter().find(|(flag, _)| flags.contains(*flag)) {
        return Err(reader.unsupported(id.parameters, variant));
    }
    let side = rows * cols;
    let description = id.require_description(reader)?;
    if rows.min(cols) < 2 || side > MAX_SIDE {
        let cause = format!("expected the sides of a box, in a grid of up to {MAX_SIDE} by {MAX_SIDE}");
        return Err(reader.fault(id.parameters, cause));
    } else if !description.is_ascii() || cell_count(description) != side * side {
        let cause = format!("this ID has {} cells in place of {}", cell_count(description), side * side);
        return Err(reader.fault(description, cause));
    }
    let mut clues = Vec::new();
    for entry in entries(description) {
        match blanks(entry) {
            Some(run) => clues.resize(clues.len() + run, 0),
            None => clues.push(number(reader.text, entry, "a value", 1..=side)? as Value),
        }
    }
    let name = reader.begin_puzzle(id.written, clues.len())?;
    Ok(opened(Level { name, clues, ..Level::blank(Shape::Sudoku([rows, cols])) }))
}
