//! Finding the cells of each Sudoku in a sheet: on one line, or as a grid.

use std::collections::HashMap;

use crate::base::forms::boards::{are_labels, drop_labels};
use crate::base::forms::sheet::{characters, is_number};
use crate::base::forms::{Row, Sheet};
use crate::base::{Error, Place, count};
use crate::families::csp::formats::number;
use crate::families::csp::{Level, MAX_SIDE, Shape, Value};

const BLANKS: [&str; 11] = [".", "0", "_", "*", "-", "-1", "", "?", "·", "□", "00"];
/// A line with more cells than the widest grid holds a whole puzzle.
const SHORTEST_LINE: usize = MAX_SIDE + 1;

/// The cells of one puzzle, each a slice of the text. There may be too few or too many.
pub struct Draft<'a> {
    pub cells: Vec<&'a str>,
    side: usize,
    pub is_one_line: bool,
    pub has_pencil_marks: bool,
    /// The place among the sheet's rows of its first.
    pub row: usize,
    title: Option<&'a str>,
    /// Why it does not have the cells that it should.
    fault: Option<Error>,
}

fn is_blank(cell: &str, side: usize) -> bool {
    // Past 23 values, an x could be the last letter but one.
    BLANKS.contains(&cell) || side < 24 && cell.eq_ignore_ascii_case("x")
}

/// The words of a row that each hold a whole puzzle. Ids, ratings and the address of a link are not among them.
fn whole_puzzles<'a>(row: &Row<'a>, is_tiny: bool) -> Vec<&'a str> {
    let parts = row.words.iter().flat_map(|word| word.split([':', '=', '&', '#', '/', '\'', '[', ']', ' ']));
    let mut parts: Vec<&str> =
        parts.filter(|part| part.len() >= SHORTEST_LINE || is_tiny && part.len() == 16).collect();
    let longest = parts.iter().map(|part| part.chars().count()).max().unwrap_or(0);
    parts.retain(|part| 10 * part.chars().count() >= 9 * longest);
    parts
}

/// The cells of a row that is no whole puzzle in one word.
fn row_cells<'a>(row: &Row<'a>, has_pencil_marks: bool) -> Vec<&'a str> {
    let words = &row.words;
    let are_apart = words.iter().all(|word| word.len() <= 2) && words.len() > 9
        || words.len() >= 4 && words.iter().all(|word| word.chars().count() <= 1 || *word == "-1");
    if are_apart || has_pencil_marks {
        words.clone()
    } else {
        words.iter().flat_map(|word| characters(word)).filter(|&cell| cell != "/").collect()
    }
}

/// Whether the rows have a word for each cell, and some of those list several digits in order.
fn has_pencil_marks(rows: &[Row]) -> bool {
    let side = rows[0].words.len();
    let is_ascending =
        |word: &&str| is_number(word) && word.as_bytes().is_sorted_by(|a, b| a < b) && !word.starts_with('0');
    let words = || rows.iter().take(side).flat_map(|row| &row.words);
    [4, 6, 8, 9].contains(&side)
        && words().all(is_ascending)
        && words().filter(|word| word.len() > 1).count() >= side
}

/// The first puzzle, however faulty.
pub fn first_puzzle<'a>(sheet: &Sheet<'a>) -> Option<Draft<'a>> {
    drafts(sheet, &sheet.rows[..sheet.rows.len().min(2 * MAX_SIDE + 4)]).into_iter().next()
}

/// There is at least one, and each has the right number of cells.
pub fn puzzles<'a>(sheet: &Sheet<'a>) -> Result<Vec<Draft<'a>>, Error> {
    let drafts = drafts(sheet, &sheet.rows);
    match drafts.iter().find_map(|draft| draft.fault.clone()) {
        Some(fault) => Err(fault),
        None if drafts.is_empty() => Err(Error::malformed("the file holds no puzzle")),
        None => Ok(drafts),
    }
}

fn drafts<'a>(sheet: &Sheet<'a>, rows: &[Row<'a>]) -> Vec<Draft<'a>> {
    // A count, a size, or the size of a box and a number that means nothing, may stand first.
    let is_preamble = |row: &&Row| {
        row.words.len() <= 2
            && row.words.iter().all(|word| word.len() <= 2 && is_number(word) || *word == "9x9")
    };
    let rows =
        &rows[rows.iter().take(2).take_while(is_preamble).filter(|row| row.line.trim().len() <= 4).count()..];
    let Some(first) = rows.first() else { return Vec::new() };
    // Sixteen characters are a row of a large grid or the whole of a tiny one.
    let is_tiny_cell = |cell: &str| is_blank(cell, 4) || "1234".contains(cell);
    let is_tiny = rows.iter().take(16).all(|row| {
        whole_puzzles(row, true)
            .first()
            .is_some_and(|word| word.len() == 16 && characters(word).all(is_tiny_cell))
    });
    let is_line = |row: &Row| !whole_puzzles(row, is_tiny).is_empty() || row.words.len() >= SHORTEST_LINE;
    let has_pencil_marks = has_pencil_marks(rows);
    if rows.iter().take(2).any(is_line) || !has_pencil_marks && row_cells(first, false).len() >= SHORTEST_LINE
    {
        lines(sheet, rows, is_tiny)
    } else {
        grids(sheet, rows, has_pencil_marks)
    }
}

fn lines<'a>(sheet: &Sheet<'a>, rows: &[Row<'a>], is_tiny: bool) -> Vec<Draft<'a>> {
    let mut drafts: Vec<Draft> = Vec::with_capacity(rows.len());
    for (place, row) in rows.iter().enumerate() {
        let mut all: Vec<Vec<&str>> =
            whole_puzzles(row, is_tiny).into_iter().map(|word| characters(word).collect()).collect();
        if all.is_empty()
            && place == 0
            && row.words.iter().any(|word| word.len() > 2 && word.contains(char::is_alphabetic))
        {
            // The header of a table.
            continue;
        } else if all.is_empty() {
            all.push(row_cells(row, false));
        }
        for cells in all {
            let own_side = (cells.len() as f32).sqrt().round() as usize;
            let is_whole = own_side * own_side == cells.len() && Shape::sudoku(own_side).is_some();
            let side = drafts.first().filter(|_| !is_whole).map_or(own_side, |first| first.side);
            let fault = (cells.len() != side * side).then(|| {
                let culprit = cells.get(side * side).or(cells.last()).unwrap_or(&row.line);
                sheet.fault(
                    culprit,
                    format!("this line has {} in place of {}", count(cells.len(), "cell"), side * side),
                )
            });
            let (is_one_line, has_pencil_marks, title) = (true, false, None);
            drafts.push(Draft { cells, side, is_one_line, has_pencil_marks, row: place, title, fault });
        }
    }
    drafts
}

fn grids<'a>(sheet: &Sheet<'a>, rows: &[Row<'a>], has_pencil_marks: bool) -> Vec<Draft<'a>> {
    let mut cells: Vec<Vec<&str>> = rows.iter().map(|row| row_cells(row, has_pencil_marks)).collect();
    drop_labels(&mut cells);
    if cells.len() == cells[0].len() + 1 && are_labels(&cells[0]) {
        cells.remove(0);
    }
    crop_sheet(&mut cells);
    // The commonest length, so that a fault in the first row is found there.
    let lengths = || cells.iter().take(9).map(Vec::len);
    let side = lengths()
        .rev()
        .max_by_key(|&length| lengths().filter(|&other| other == length).count())
        .unwrap_or(0)
        .max(1);
    let are_aligned = cells.len() == rows.len();

    let draft = |(number, grid): (usize, &[Vec<&'a str>])| {
        let start = grid.iter().flatten().next().copied().unwrap_or(rows[0].line);
        let fault = match (1..).zip(grid).find(|(_, row)| row.len() != side) {
            Some((number, row)) => {
                let culprit = row.get(side).or(row.last()).unwrap_or(&start);
                Some(sheet.fault(
                    culprit,
                    format!("row {number} has {} in place of {side}", count(row.len(), "cell")),
                ))
            }
            None if grid.len() < side => Some(
                sheet
                    .fault(start, format!("this puzzle has {} in place of {side}", count(grid.len(), "row"))),
            ),
            None => None,
        };
        let (row, title) =
            (number * side, rows.get(number * side).filter(|_| are_aligned).and_then(|row| row.title));
        Draft { cells: grid.concat(), side, is_one_line: false, has_pencil_marks, row, title, fault }
    };
    cells.chunks(side).enumerate().map(draft).collect()
}

/// A spreadsheet's empty cells are blanks, so its margins show only by making the grid too large. They are cut
/// off where there is but one way to do so.
fn crop_sheet(rows: &mut Vec<Vec<&str>>) {
    let width = rows[0].len();
    if rows.iter().any(|row| row.len() != width)
        || Shape::sudoku(width).is_some() && width < 10 && rows.len().is_multiple_of(width)
    {
        return;
    }
    let used_rows: Vec<usize> =
        (0..rows.len()).filter(|&row| rows[row].iter().any(|cell| !cell.is_empty())).collect();
    let used_cols: Vec<usize> =
        (0..width).filter(|&col| rows.iter().any(|row| !row[col].is_empty())).collect();
    let (Some(&top), Some(&left)) = (used_rows.first(), used_cols.first()) else { return };
    let spans = [used_rows[used_rows.len() - 1] + 1 - top, used_cols[used_cols.len() - 1] + 1 - left];
    let Some(side) = (spans[0].max(spans[1])..=MAX_SIDE).find(|&side| [4, 6, 9, 12, 16, 25].contains(&side))
    else {
        return;
    };
    let only_start = |first: usize, span: usize, length: usize| {
        let (earliest, latest) = ((first + span).saturating_sub(side), first.min(length.checked_sub(side)?));
        (earliest == latest).then_some(latest)
    };
    if let (Some(top), Some(left)) =
        (only_start(top, spans[0], rows.len()), only_start(left, spans[1], width))
        && (rows.len() != width || Shape::sudoku(width).is_none() || spans == [9, 9])
    {
        *rows = rows[top..top + side].iter().map(|row| row[left..left + side].to_vec()).collect();
    }
}

impl Draft<'_> {
    /// Whether it is meant as a Sudoku, perhaps with a slip. A flood has few colours, each on many cells.
    pub fn is_likely(&self) -> bool {
        let (side, cells) = (self.side, &self.cells);
        if Shape::sudoku(side).is_none()
            || side <= 6 && self.fault.is_some() && !cells.contains(&".") && !cells.contains(&"")
        {
            return false;
        } else if self.has_pencil_marks {
            return true;
        }
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for cell in cells.iter().filter(|cell| !is_blank(cell, side)) {
            *counts.entry(cell).or_default() += 1;
        }
        let clues: usize = counts.values().sum();
        let is_stray = |cell: &str| match cell.parse::<usize>() {
            Ok(value) => value > side,
            Err(_) => side <= 9 || !cell.starts_with(char::is_alphabetic),
        };
        let strays: usize = counts.iter().filter(|(cell, _)| is_stray(cell)).map(|entry| entry.1).sum();
        let is_varied = 2 * counts.len() > side || clues <= side && side >= 9;
        // One wrong clue repeats a value or two, but a flood in digits repeats them all over. A full grid is a
        // Sudoku only if it is a large one without a flaw.
        let allowed_repeats = match (clues == cells.len(), self.is_one_line && side > 4) {
            (true, _) if side < 6 || self.fault.is_some() => return false,
            (true, _) => 0,
            (false, true) => side,
            (false, false) => side / 3,
        };
        is_varied
            && cells.len() + 2 * side > side * side
            && 10 * strays <= clues
            && counts.values().all(|&count| count <= side + usize::from(side > 4))
            && (self.fault.is_some() || self.repeats() <= allowed_repeats)
    }

    /// How many cells have a value that stands earlier in their row or column.
    fn repeats(&self) -> usize {
        let Self { cells, side, .. } = self;
        let is_repeat = |&place: &usize| {
            let mut earlier = (place - place % side..place).chain((place % side..place).step_by(*side));
            !is_blank(cells[place], *side) && earlier.any(|other| cells[other] == cells[place])
        };
        (0..cells.len()).filter(is_repeat).count()
    }

    /// Large puzzles are written from 1 with letters after 9, from 0 in hexadecimal, or in letters alone.
    pub fn level(&self, text: &str) -> Result<Level, Error> {
        let (side, cells) = (self.side, &self.cells);
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let shape = Shape::sudoku(side).ok_or_else(|| {
            Place::of_slice(text, cells.first().unwrap_or(&text))
                .error(format!("no Sudoku of up to {MAX_SIDE} by {MAX_SIDE} has {side} cells a side"))
        })?;
        let has = |test: &dyn Fn(&str) -> bool| cells.iter().any(|cell| test(cell));
        let is_lettered = side > 9 && !has(&|cell| cell.starts_with(|c| ('1'..='9').contains(&c)));
        let is_hexadecimal = side == 16
            && has(&|cell| cell == "0")
            && has(&|cell| cell != "0" && is_blank(cell, side))
            && !is_lettered;
        let read = |&cell: &&str| {
            let digit = usize::from_str_radix(cell, if cell.len() == 1 { 36 } else { 10 }).ok();
            let value = match digit {
                Some(digit) if is_hexadecimal && digit < 16 => Some(digit + 1),
                _ if is_blank(cell, side) || self.has_pencil_marks && cell.len() > 1 => return Ok(0),
                _ if !is_lettered && cell.eq_ignore_ascii_case("x") => return Ok(0),
                Some(letter) if is_lettered => letter.checked_sub(9),
                other => other,
            };
            let value = value.filter(|value| (1..=side).contains(value));
            value
                .map_or_else(|| number(text, cell, "a blank or a value", 1..=side), Ok)
                .map(|value| value as Value)
        };
        let name = self.title.unwrap_or_default().to_owned();
        Ok(Level { name, clues: cells.iter().map(read).collect::<Result<_, _>>()?, ..Level::blank(shape) })
    }
}
