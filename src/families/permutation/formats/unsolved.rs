//! Sliding-tile puzzles, which Pleat does not solve. They are refused by name, since their numbers could pass for a flood's.

use crate::base::Error;
use crate::base::forms::Sheet;

/// Each number once, and one gap.
pub fn tile_puzzle(sheet: &Sheet) -> Option<Error> {
    let mut rows =
        sheet.rows.iter().take(12).skip_while(|row| sheet.rows.len() > 1 && row.cells().len() < 3).peekable();
    let is_one_line = rows.peek()?.cells().len() >= 9 && sheet.rows.len() == 1;
    let cells: Vec<&str> = rows.flat_map(|row| row.cells()).collect();
    let sizes = if is_one_line || sheet.rows.len() > 5 { vec![9, 16, 25, 36] } else { vec![cells.len()] };
    let is_permutation = |&size: &usize| {
        let tiles = cells.get(..size).unwrap_or_default();
        let has = |number: usize| tiles.iter().any(|tile| tile.parse() == Ok(number));
        size >= 8
            && !tiles.is_empty()
            && (1..size).all(has)
            && (!is_one_line || size == cells.len() && !has(size))
    };
    let tiles = sizes.into_iter().find(is_permutation)? - 1;
    // The first row of a Sudoku has each number once too.
    let is_whole = is_one_line || sheet.rows.iter().all(|row| row.cells().len() <= tiles.div_ceil(2));
    is_whole.then(|| {
        Error::unsupported(format!(
            "this is the {tiles}-puzzle, a sliding-tile puzzle with one gap, which Pleat does not solve"
        ))
    })
}
