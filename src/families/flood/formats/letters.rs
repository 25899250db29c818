//! The strict grids inside other formats: one letter or digit a cell, and a dot for a void.

use crate::base::files::text::content_lines;
use crate::base::{Cell, Error, Grid, Lattice, Place, count};
use crate::families::flood::rules::level::VOID_SYMBOL;
use crate::families::flood::{Board, BoardError, MAX_COLORS, MAX_SIDE, Palette};

/// Rows of equal length, each cell being a one-character slice of the file.
pub struct Rows<'a> {
    text: &'a str,
    rows: Vec<Vec<&'a str>>,
}

impl<'a> Rows<'a> {
    /// Splits `block`, a slice of `text`, into cells.
    pub fn split(text: &'a str, block: &'a str) -> Result<Self, Error> {
        let mut rows: Vec<Vec<&str>> = Vec::new();
        for line in content_lines(block) {
            let cells = split_line(text, line)?;
            let width = rows.first().map_or(cells.len(), Vec::len);
            if cells.is_empty() {
                continue;
            } else if rows.len() == MAX_SIDE || cells.len() > MAX_SIDE {
                let cause = format!("the board is past the limit of {MAX_SIDE} rows and {MAX_SIDE} columns");
                return Err(Place::of_slice(text, cells.get(MAX_SIDE).unwrap_or(&line)).error(cause));
            } else if cells.len() != width {
                let culprit = cells.get(width).copied().unwrap_or(&line[line.len()..]);
                let cause = format!("this row has {}, but the first has {width}", count(cells.len(), "cell"));
                return Err(Place::of_slice(text, culprit).error(cause));
            }
            rows.push(cells);
        }
        if rows.is_empty() {
            return Err(Error::malformed(BoardError::Empty));
        }
        Ok(Self { text, rows })
    }

    /// Each symbol but the void, with the slice that holds it.
    fn symbols(&self) -> impl Iterator<Item = (char, &'a str)> {
        let cells = self.rows.iter().flatten();
        cells.map(|&cell| (symbol(cell), cell)).filter(|&(symbol, _)| symbol != VOID_SYMBOL)
    }

    /// A palette of the symbols in use, in alphabetical order.
    pub fn palette(&self, notes: &mut Vec<String>) -> Result<Palette, Error> {
        let mut symbols: Vec<char> = Vec::new();
        let mut mixed_case = None;
        for (symbol, cell) in self.symbols() {
            match symbols.iter().find(|known| known.eq_ignore_ascii_case(&symbol)) {
                Some(&known) if known != symbol => mixed_case = Some((known, symbol)),
                Some(_) => {}
                None if symbols.len() == MAX_COLORS => {
                    return Err(Place::of_slice(self.text, cell).error(BoardError::TooManyColors));
                }
                None => symbols.push(symbol),
            }
        }
        if let Some((a, b)) = mixed_case {
            notes.push(format!("'{a}' and '{b}' were read as one colour."));
        }
        symbols.sort_by_key(char::to_ascii_lowercase);
        Ok(Palette::from_symbols(&symbols))
    }

    pub fn board(&self, lattice: Lattice, palette: &Palette) -> Result<Board, Error> {
        if let Some((symbol, cell)) = self.symbols().find(|&(symbol, _)| palette.find(symbol).is_none()) {
            return Err(Place::of_slice(self.text, cell).error(format!("'{symbol}' is not in the palette")));
        }
        let grid = Grid::new(lattice, self.rows.len(), self.rows[0].len());
        Board::from_fn(grid, |Cell { row, col }| palette.find(symbol(self.rows[row][col])))
            .map_err(Error::malformed)
    }
}

fn symbol(cell: &str) -> char {
    cell.chars().next().unwrap_or(VOID_SYMBOL)
}

/// Cells stand either side by side or each on its own between separators. A mixture is prose
/// or numbers of several digits, and would be misread.
fn split_line<'a>(text: &str, line: &'a str) -> Result<Vec<&'a str>, Error> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"');
    let is_cell = |c: char| c.is_ascii_alphanumeric() || c == VOID_SYMBOL;
    if let Some(stray) = line.matches(|c| !is_cell(c) && !is_separator(c)).next() {
        let cause = format!("'{stray}' is not a cell: use letters or digits for colours and '.' for no cell");
        return Err(Place::of_slice(text, stray).error(cause));
    }
    let words: Vec<&str> = line.split(is_separator).filter(|word| !word.is_empty()).collect();
    if let Some(long) = words.iter().find(|word| word.len() > 1)
        && words.len() > 1
    {
        let cause = format!("expected a grid with one character for each cell, but found \"{long:.20}\"");
        return Err(Place::of_slice(text, long).error(cause));
    }
    Ok(line.matches(is_cell).collect())
}
