//! Grids in which '.' is an empty cell and any other character a dot, even one that parts cells elsewhere.

use super::dots::{Census, pair_up};
use super::grids::VARIANTS;
use crate::base::{Cell, Error, Place, count};
use crate::families::flow::rules::level::{EMPTY_SYMBOL, MAX_SIDE};
use crate::families::flow::{Level, LevelError};
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::{Reader, Role};

pub const FORMAT: Format = Format { name: "a grid of characters", variants: VARIANTS, parse: read };

/// With fewer pairs than letters, a `#` or a `+` means a hole or a bridge. With more it is one symbol among all.
const MANY_PAIRS: usize = 26;
/// In bytes, with room for what may stand between the cells.
const LONGEST_ROW: usize = 16 * MAX_SIDE;

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let mut lines = reader.source.content_lines().peekable();
    let mut levels = Vec::new();
    while let Some(&first) = lines.peek() {
        let size = size_line(first);
        if size.is_some() {
            reader.mark(first, Role::Size);
            lines.next();
        } else if reader.has_claimed() {
            break;
        }
        let rows: Vec<&str> = match size {
            Some([0, 0]) => continue,
            Some([_, height]) => lines.by_ref().take(height).collect(),
            None => lines.by_ref().take(MAX_SIDE + 1).collect(),
        };
        let level = parse_rows(reader.text, rows.iter().copied(), size.map(|[width, _]| width));
        if !reader.has_claimed() && !level.as_ref().is_ok_and(|level| is_own(level, size.is_some())) {
            return Ok(Vec::new());
        }
        reader.claim(Confidence::Strong);
        let level = level?;
        if size.is_some_and(|[_, height]| height != rows.len()) {
            return Err(reader.fault(first, format!("this board has only {}", count(rows.len(), "row"))));
        }
        reader.begin_puzzle(first, level.grid().cell_count())?;
        for row in rows {
            reader.mark(row, Role::Cell);
        }
        levels.push(opened(level));
    }
    Ok(levels)
}

/// A board whose dots are all letters and digits is left to the format that knows more ways to lay one out.
fn is_own(level: &Level, has_size: bool) -> bool {
    let has = |signs: &str| level.pairs().iter().any(|pair| signs.contains(pair.symbol));
    let has_sign = level.pairs().iter().any(|pair| !pair.symbol.is_alphanumeric());
    let rows = level.rows();
    let is_telling = Census::of(rows.iter().flat_map(|row| row.matches(|_| true))).is_telling();
    has_sign && (has_size || is_telling) && (level.pairs().len() >= MANY_PAIRS || !has("#+"))
}

/// "WIDTH HEIGHT".
fn size_line(line: &str) -> Option<[usize; 2]> {
    let (width, height) = line.split_once([' ', '\t'])?;
    Some([width.parse().ok()?, height.trim().parse().ok()?])
}

/// The cells of a line, each a slice of it. They may stand apart, as a spreadsheet saves them.
fn cells(line: &str) -> Vec<&str> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"');
    let apart: Vec<&str> = line.split(is_separator).filter(|word| !word.is_empty()).collect();
    let are_apart = line.matches([',', ';']).count() + 1 >= apart.len()
        && apart.iter().all(|word| word.chars().count() == 1);
    if are_apart { apart } else { line.matches(|c: char| !c.is_whitespace()).collect() }
}

/// Reads one board from `lines`, which are slices of `text`.
pub fn parse_rows<'a>(
    text: &str,
    lines: impl Iterator<Item = &'a str>,
    mut width: Option<usize>,
) -> Result<Level, Error> {
    let fault = |part: &str, cause: String| Place::of_slice(text, part).error(cause);
    let mut dots = Vec::new();
    let mut rows = 0;
    for line in lines {
        if line.len() > LONGEST_ROW {
            return Err(fault(line, LevelError::TooLarge.to_string()));
        }
        let cells = cells(line);
        let cols = *width.get_or_insert(cells.len());
        Level::check_size(rows + 1, cols).map_err(|error| fault(line, error.to_string()))?;
        if cells.len() != cols {
            let culprit = cells.get(cols).copied().unwrap_or(&line[line.len()..]);
            return Err(fault(
                culprit,
                format!("this row has {}, but the board is {cols} wide", count(cells.len(), "cell")),
            ));
        }
        let filled = cells.into_iter().enumerate().filter(|cell| !cell.1.starts_with(EMPTY_SYMBOL));
        dots.extend(filled.map(|(col, symbol)| (Cell::new(rows, col), symbol)));
        rows += 1;
    }
    pair_up(text, [rows, width.unwrap_or(0)], &dots, |_| None)
}
