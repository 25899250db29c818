//! Sliding-tile puzzles, which Pleat does not solve. They are refused by name, since their numbers could pass for a flood's.

use crate::base::Error;
use crate::family::{Confidence, Format, Opened};
use crate::text::grid::{self, Board, Form};
use crate::text::{Reader, is_number};

pub const TILE_PUZZLE: Format = Format { name: "a sliding-tile puzzle", variants: &[], parse: read };

const FORM: Form = Form {
    blanks: &["0", "_"],
    is_folded: |lines, width| lines == 1 && [9, 16, 25, 36].contains(&width),
    ..Form::new(|cell| cell.len() <= 1 || cell.len() == 2 && is_number(cell), 12)
};

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let mut tiles = None;
    // Whatever else is wrong with the text is for other formats to say.
    _ = grid::read(reader, &FORM, &mut |reader, board| {
        tiles = tile_count(board).map(|count| (count, board.rows[0][0]));
        Err(reader.fault(board.rows[0][0], "only the first board is looked at"))
    });
    let Some((count, start)) = tiles else { return Ok(Vec::new()) };
    reader.claim(Confidence::Strong);
    Err(reader.unsupported(start, format_args!("the {count}-puzzle, a sliding-tile puzzle with one gap")))
}

/// The number of tiles, if the board has each number once and one gap. Its goal may stand right under it.
fn tile_count(board: &Board) -> Option<usize> {
    let cells: Vec<&str> = board.cells().collect();
    let is_permutation = |&size: &usize| {
        let has = |number: usize| cells[..size].iter().any(|tile| tile.parse() == Ok(number));
        // One line with each number once could be a row of a Sudoku.
        (8..=cells.len()).contains(&size) && (1..size).all(has) && !(board.is_folded && has(size))
    };
    let size = [cells.len(), board.width().pow(2)].into_iter().find(is_permutation)?;
    if board.rows.len() > 1 { Some(size - 1) } else { None }
}
