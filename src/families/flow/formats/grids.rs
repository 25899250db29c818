//! Flow boards as people type them or keep them in spreadsheets, with any usual blank, numbers and holes.

use super::dots::{Census, HOLES, pair_up};
use crate::base::{Cell, Error, Rgb, color_names};
use crate::families::flow::Level;
use crate::families::flow::rules::level::MAX_SIDE;
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::grid::{self, Board, Form};
use crate::text::{Reader, Remedy, Role, Variant, characters, is_named, is_number};

pub const FORMAT: Format = Format { name: "a grid", variants: VARIANTS, parse: read };

pub const VARIANTS: &[Variant] = &[
    Variant::new(&["bridges"], "Flow with bridges, which Pleat does not solve"),
    Variant::new(&["warp", "warps", "wrap", "wraps", "torus"], "Flow with warps, which Pleat does not solve"),
    Variant::new(&["hex", "hexes", "hexagons", "hexagonal"], "Flow on hexagons, which Pleat does not solve"),
    Variant::new(&["walls"], "Flow with walls between cells, which Pleat does not solve"),
    Variant {
        followed_by: &["at", "between", "is", "on", "in"],
        ..Variant::new(&["bridge", "wall"], "Flow with a bridge or a wall, which Pleat does not solve")
    },
];

const FORM: Form =
    Form { blanks: &[".", "0", "-", "_"], max_rows: grid::MAX_ROWS, ..Form::new(is_cell, MAX_SIDE) };
/// One line of this length is a Sudoku, even if each of its digits happens to stand twice.
const SUDOKU_CELLS: usize = 81;

fn color_of(label: &str) -> Option<Rgb> {
    if (3..10).contains(&label.len()) { Rgb::named(&color_names::usual_spelling(label)) } else { None }
}

fn is_cell(cell: &str) -> bool {
    match cell.len() {
        0..=2 => true,
        3 if is_number(cell) => true,
        _ => characters(cell).nth(1).is_none() || color_of(cell).is_some(),
    }
}

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    grid::read_each(reader, &FORM, |reader, board| {
        let census = Census::of(board.cells());
        let level = level(reader, board, census.blank);
        if !reader.has_claimed() {
            reader.claim(confidence(board, &census, level.is_ok()));
        }
        if let Some(row) = board.staggered_row {
            let cause =
                "every second row is indented, as for hexagons, and Pleat does not solve Flow on those";
            reader.doubt(row, Remedy::NameFamily, cause);
        }
        level.map(opened)
    })
}

fn confidence(board: &Board, census: &Census, is_valid: bool) -> Confidence {
    let is_one_row = board.rows.len() == 1;
    // Arrows and the like draw something else.
    let has_signs = board.cells().any(|cell| cell.contains(['<', '>', '=', '/', ':', '(']));
    if is_one_row && board.width() == SUDOKU_CELLS || !board.cells().all(is_cell) {
        Confidence::No
    } else if is_valid && (census.is_telling() || board.has_two_sides) {
        Confidence::Strong
    } else if is_valid {
        Confidence::Possible
    } else if census.is_telling()
        && !has_signs
        && (!is_one_row || census.blank == "." && census.symbol_count() < 4)
    {
        Confidence::Likely
    } else {
        Confidence::No
    }
}

fn level(reader: &mut Reader, board: &mut Board, blank: &str) -> Result<Level, Error> {
    if let Err(limit) = Level::check_size(board.rows.len(), board.width()) {
        return Err(reader.fault(board.rows[0][0], limit));
    }
    board.check(reader)?;
    account_for_margins(reader, board);
    let mut dots = Vec::new();
    let mut holes = Vec::new();
    for (row, cells) in board.rows.iter().enumerate() {
        for (col, &symbol) in cells.iter().enumerate() {
            if HOLES.contains(&symbol) {
                holes.push(Cell::new(row, col));
            } else if symbol == "+" {
                return Err(reader.unsupported(symbol, "Flow with a bridge, marked by a +"));
            } else if ![".", "", blank].contains(&symbol) {
                dots.push((Cell::new(row, col), symbol));
            }
        }
    }
    if holes.len() == 2 {
        reader.note("The two # were read as holes, and not as a pair.");
    }
    let mut level = pair_up(reader.text, [board.rows.len(), board.width()], &dots, color_of)?;
    level.name = std::mem::take(&mut board.name);
    if let Some(fill) = board.take(reader, &["fill", "mustfill", "fillall"], Role::Rule) {
        level.must_fill = is_named(fill.value, &["true", "yes", "on", "1"]);
        if !level.must_fill && !is_named(fill.value, &["false", "no", "off", "0"]) {
            return Err(reader.fault(fill.value, "expected true or false"));
        }
    }
    level.with_holes(holes).map_err(Error::malformed)
}

/// A spreadsheet's empty cells are blanks, so its margins look like more of the board. An empty row between a title
/// and a square is taken for a spacer. Any other margin counts, and the user is told if the board is square without it.
fn account_for_margins(reader: &mut Reader, board: &mut Board) {
    let height = board.rows.len();
    let width = board.width();
    let is_empty_row = |row: &usize| board.rows[*row].iter().all(|cell| cell.is_empty());
    let is_empty_column = |col: &usize| board.rows.iter().all(|row| row[*col].is_empty());
    let margin = if height > width {
        (0..height).take_while(is_empty_row).count() + (0..height).rev().take_while(is_empty_row).count()
    } else {
        (0..width).take_while(is_empty_column).count() + (0..width).rev().take_while(is_empty_column).count()
    };
    if !board.name.is_empty() && height == width + 1 && is_empty_row(&0) {
        reader.note("The empty row under the title was not read as part of the board.");
        board.rows.remove(0);
    } else if height != width && margin >= height.abs_diff(width) {
        reader.note(&format!(
            "The board has {height} rows of {width}, counting the empty cells at the edge of the sheet."
        ));
    }
}

/// A bare grid, with its size on top if it would otherwise be taken for a flood level.
pub fn write(level: &Level) -> String {
    let grid = level.grid();
    let rows = level.rows();
    let text = rows.join("\n") + "\n";
    let is_telling = Census::of(rows.iter().flat_map(|row| characters(row))).is_telling();
    if is_telling { text } else { format!("{} {}\n{text}", grid.cols, grid.rows) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flow::testing::{level, small_level};
    use crate::workbench::open;

    fn read_any(text: &str) -> Result<Option<Level>, Error> {
        let loaded = open::bytes(text.as_bytes(), "".as_ref(), Default::default())?;
        Ok(loaded[0].puzzle.get().cloned())
    }

    #[test]
    fn a_grid_reads_back_as_flow_however_crowded_it_is() {
        for level in (0..200).map(small_level).chain(["aabb", "[=/[=", "|.,/,.|"].map(level)) {
            let text = write(&level);
            assert_eq!(read_any(&text).expect(&text).expect(&text).rows(), level.rows());
        }
    }

    #[test]
    fn flood_levels_are_not_taken_for_flow_but_slips_are() {
        for text in ["abab", "ab\nba", "ab.c.c", "aaaaa.....\n.....bbbbb", "1 2\n2 1"] {
            assert_eq!(read_any(text), Ok(None), "{text}");
        }
        for text in ["R..\n...\n..G", "R.R.\n.R..\nB.B.", "A.B\n..\nA.B"] {
            assert!(read_any(text).unwrap_err().to_string().contains("looks like a Flow board"), "{text}");
        }
    }

    #[test]
    fn case_tells_symbols_apart_and_spacing_does_not() {
        for text in ["g.g\nG.G", "\n g . g \n\n# note\nG\t.\tG", "g,.,g\nG,.,G", "3 2\ng.g\n\nG.G\n0 0"] {
            assert_eq!(FORMAT.levels::<Level>(text).unwrap(), [level("g.g/G.G")], "{text}");
        }
    }

    #[test]
    fn faults_name_their_place() {
        for (text, fault) in [
            ("a.a\n.b.", "line 2, column 2: 'b' occurs only here"),
            ("a.a\n..a", "line 2, column 3: 'a' occurs a third time"),
            ("a.a\n..", "line 2, column 2: row 2 has 2 cells in place of 3"),
            ("3 1\na.a\n\n3 2\nb.b\n3 1\nc.c", "line 4, column 1: this board has 1 row in place of 2"),
            ("3 1\na.a\nb.b", "line 3, column 1: expected the size of the next board"),
            ("99999999999999999999 2\naa", "line 1, column 1: this board has 1 row"),
            ("2 1\n..", "the board has no dots"),
        ] {
            let error = FORMAT.levels::<Level>(text).unwrap_err().to_string();
            assert!(error.starts_with(fault), "{text}: {error}");
        }
    }
}
