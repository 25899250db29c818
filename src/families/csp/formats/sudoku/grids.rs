//! Sudoku as a grid: typed, drawn in boxes, from a spreadsheet or from a program.

use std::ops::Range;

use super::VARIANTS;
use super::cells::{BLANKS, Collection, Draft, Layout};
use crate::base::{Error, count};
use crate::families::csp::{MAX_SIDE, Shape};
use crate::family::{Confidence, Format, Opened};
use crate::text::grid::{self, Board, Form};
use crate::text::{Reader, Role, characters, is_number};

pub const FORMAT: Format = Format { name: "a grid", variants: VARIANTS, parse: read };
pub const PENCIL_MARKS: Format =
    Format { name: "pencil marks", variants: VARIANTS, parse: read_pencil_marks };
pub const SPACES_AS_BLANKS: Format =
    Format { name: "a grid with spaces for blanks", variants: VARIANTS, parse: read_spaced };
/// The `.sdk` files of SadMan Sudoku.
pub const SADMAN: Format = Format { name: "an .sdk file", variants: VARIANTS, parse: read_sadman };

const FORM: Form = Form {
    is_cell: |cell| {
        characters(cell).nth(1).is_none() || BLANKS.contains(&cell) || cell.len() == 2 && is_number(cell)
    },
    // Larger ones are read far enough to be told of the limit.
    max_side: 64,
    max_rows: grid::MAX_ROWS,
    blanks: &[".", "0", "-1"],
    is_square: true,
    has_groups: true,
    is_folded: |lines, width| width > LONGEST_ROW && lines != width || lines == 1 && width == 16,
};
const PENCIL_MARKS_FORM: Form =
    Form { is_cell: is_ascending, has_groups: false, is_folded: |_, _| false, ..FORM };
/// That of the largest puzzle, with a spreadsheet's margins. A longer line is a whole puzzle.
const LONGEST_ROW: usize = MAX_SIDE + 5;
const BOX_ROW_KEYS: &[&str] = &["boxrows", "boxheight", "boxsize"];
const BOX_COLUMN_KEYS: &[&str] = &["boxcols", "boxcolumns", "boxwidth"];
const SPREADSHEET_SIDES: [usize; 6] = [4, 6, 9, 12, 16, 25];

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let mut collection = Collection::default();
    grid::read(reader, &FORM, &mut |reader, board| {
        let layout = if board.is_folded { Layout::Line } else { Layout::Grid };
        let draft = draft(reader, board, layout);
        collection.add(reader, draft, std::mem::take(&mut board.name), false)
    })?;
    Ok(collection.into_opened())
}

fn is_ascending(word: &str) -> bool {
    is_number(word) && word.as_bytes().is_sorted_by(|a, b| a < b) && !word.starts_with('0')
}

fn read_pencil_marks(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    // Without this, each text of digits would be laid out once more.
    let has_marks =
        |line: &str| line.split([' ', ',', '\t']).skip(1).any(|word| word.len() > 1 && is_ascending(word));
    if !reader.content_lines().take(20).any(has_marks) {
        return Ok(Vec::new());
    }
    let mut collection = Collection::default();
    grid::read(reader, &PENCIL_MARKS_FORM, &mut |reader, board| {
        let side = board.usual_width();
        let marked = board.cells().filter(|cell| cell.len() > 1).count();
        let is_own = [4, 6, 8, 9].contains(&side) && marked >= side && board.cells().all(is_ascending);
        if !is_own && !reader.has_claimed() {
            return Err(reader.fault(board.rows[0][0], "these are no pencil marks"));
        }
        let draft = draft(reader, board, Layout::PencilMarks);
        collection.add(reader, draft, std::mem::take(&mut board.name), false)
    })?;
    Ok(collection.into_opened())
}

/// Nine lines of digits and spaces, each as long as a row unless an editor has trimmed it.
fn read_spaced(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    const SIDE: usize = 9;
    let source = reader.source;
    let is_row =
        |line: &&str| line.trim_end().len() <= SIDE && line.bytes().all(|byte| b" 123456789".contains(&byte));
    let rows: Vec<&str> = source.lines().take(5 * SIDE).map(|line| line.text).filter(is_row).collect();
    // Digits with one space between each two are cells that stand apart.
    let has_run = rows.iter().any(|row| row.split(' ').any(|digits| digits.len() > 1));
    let has_gap = rows.iter().any(|row| row.trim().contains("  "));
    if rows.len() != SIDE || !has_run || !has_gap || rows.iter().all(|row| row.len() < SIDE) {
        return Ok(Vec::new());
    }
    let name = reader.begin_puzzle(rows[0], SIDE * SIDE)?;
    let mut cells = Vec::new();
    for row in rows {
        reader.mark(row, Role::Cell);
        cells.extend((0..SIDE).map(|col| row.get(col..=col).map_or(source.end_of(row), str::trim)));
    }
    let mut collection = Collection::default();
    collection.add(reader, Draft { cells, side: SIDE, layout: Layout::Grid, fault: None }, name, false)?;
    Ok(collection.into_opened())
}

fn read_sadman(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let is_puzzle = |line: &str| line.eq_ignore_ascii_case("[puzzle]");
    let Some(heading) = source.find_line(is_puzzle) else { return Ok(Vec::new()) };
    reader.claim(Confidence::Certain);
    reader.mark(heading, Role::Ruling);
    let is_heading = |line: &str| line.starts_with('[') && line[1..].starts_with(char::is_alphabetic);
    // The other sections hold the state of the game.
    for line in source.content_lines_after(heading).skip_while(|line| !is_heading(line)) {
        if is_puzzle(line) {
            return Err(reader.fault(line, "a second puzzle begins here; put it in a file of its own"));
        }
        reader.mark(line, Role::Solution);
    }
    match read(reader)? {
        levels if levels.is_empty() => Err(reader.fault(heading, "this section holds no puzzle")),
        levels => Ok(levels),
    }
}

fn draft<'a>(reader: &mut Reader, board: &mut Board<'a>, layout: Layout) -> Draft<'a> {
    crop_sheet(&mut board.rows);
    let side = board.usual_width();
    let cells: Vec<&str> = board.cells().collect();
    let mut fault = board.check(reader).err();
    if let Some(Shape::Sudoku([rows, cols])) = Shape::sudoku(side) {
        // A key that gives the boxes another shape stays, and stops the answer.
        for (keys, usual) in [(BOX_ROW_KEYS, rows), (BOX_COLUMN_KEYS, cols)] {
            if board.fields.iter().any(|field| field.is(keys) && field.value.parse() == Ok(usual)) {
                board.take(reader, keys, Role::Size);
            }
        }
    }
    if board.is_folded && cells.len() != side * side {
        let cause = format!("this line has {} in place of {}", count(cells.len(), "cell"), side * side);
        fault = Some(reader.fault(cells[0], cause));
    } else if fault.is_none() && board.rows.len() != side {
        let cause = format!("this puzzle has {} in place of {side}", count(board.rows.len(), "row"));
        fault = Some(reader.fault(board.rows.get(side).map_or(cells[0], |extra| extra[0]), cause));
    }
    Draft { cells, side, layout, fault }
}

/// A spreadsheet's empty cells are blanks, so its margins show only by making the grid too large. They are cut
/// off where there is but one way to do so.
fn crop_sheet(rows: &mut Vec<Vec<&str>>) {
    let height = rows.len();
    let width = rows[0].len();
    let is_sudoku = height == width && Shape::sudoku(width).is_some();
    if rows.iter().any(|row| row.len() != width) || is_sudoku && width < 10 {
        return;
    }
    let Some(used_rows) = used_range(height, |row| rows[row].iter().any(|cell| !cell.is_empty())) else {
        return;
    };
    let Some(used_cols) = used_range(width, |col| rows.iter().any(|row| !row[col].is_empty())) else {
        return;
    };
    let span = used_rows.len().max(used_cols.len());
    let Some(side) = SPREADSHEET_SIDES.into_iter().find(|&side| side >= span) else { return };
    let only_start = |used: &Range<usize>, length: usize| {
        let latest = used.start.min(length.checked_sub(side)?);
        if used.end.saturating_sub(side) == latest { Some(latest) } else { None }
    };
    if let Some(top) = only_start(&used_rows, height)
        && let Some(left) = only_start(&used_cols, width)
        && (!is_sudoku || used_rows.len() == 9 && used_cols.len() == 9)
    {
        *rows = rows[top..top + side].iter().map(|row| row[left..left + side].to_vec()).collect();
    }
}

/// From the first to the last index below `length` that `is_used`.
fn used_range(length: usize, is_used: impl Fn(usize) -> bool) -> Option<Range<usize>> {
    let first = (0..length).find(|&index| is_used(index))?;
    let last = (0..length).rfind(|&index| is_used(index))?;
    Some(first..last + 1)
}
