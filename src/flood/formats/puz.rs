//! KAMI 2's own level files, laid out in docs/formats.md.

use crate::files::text::{ParseError, Place, content_lines};
use crate::flood::{Board, Level, Palette};
use crate::grid::{Cell, Grid};

const FIELD_COUNT: usize = 11;
/// The game's files hold 400 cells. This only keeps a damaged header from costing memory.
const MAX_CELLS: i64 = 100_000;

/// Where a file's run of cells lies on the screen.
struct Frame {
    low_x: i64,
    low_y: i64,
    width: i64,
}

impl Frame {
    /// The file runs up each screen column in turn, from right to left.
    fn cell(&self, index: usize) -> Option<Cell> {
        let (line, place) = (index as i64 / (2 * self.width), index as i64 % (2 * self.width));
        let y = self.low_y + line;
        let row = usize::try_from(15 - (2 * self.low_x + place + y)).ok()?;
        let col = usize::try_from(4 - y).ok()?;
        Some(Cell::new(row, col)).filter(|&cell| Grid::KAMI2.contains(cell))
    }
}

pub fn parse(text: &str) -> Result<Level, ParseError> {
    let fault = |part: &str, cause: String| Place::of_slice(text, part).error(cause);
    let mut lines = content_lines(text);
    let line = lines.next().unwrap_or(text);
    if let Some(extra) = lines.next() {
        return Err(fault(extra, "a .puz level is one line, but there is more".into()));
    }
    let fields: Vec<&str> = line.split('|').map(str::trim).collect();
    let &[version, _, low_x, low_y, width, cell_count, packed, par, _, _, _] = &fields[..] else {
        let cause = format!("a .puz level has {FIELD_COUNT} fields, but this has {}", fields.len());
        let hint = if fields.len() < FIELD_COUNT { "; the file may be cut short" } else { "" };
        return Err(fault(&line[line.len()..], cause + hint));
    };
    let number = |field: &str, name: &str, low: i64, high: i64| {
        let value = field.parse().ok().filter(|value| (low..=high).contains(value));
        value.ok_or_else(|| fault(field, format!("{name} must be a whole number from {low} to {high}")))
    };
    if version.parse() != Ok(1) {
        return Err(fault(version, format!("only .puz version 01 is known, not \"{version:.20}\"")));
    }
    let frame = Frame {
        low_x: number(low_x, "the lowest x", -MAX_CELLS, MAX_CELLS)?,
        low_y: number(low_y, "the lowest y", -MAX_CELLS, MAX_CELLS)?,
        width: number(width, "the width", 1, MAX_CELLS)?,
    };
    let cell_count = number(cell_count, "the cell count", 1, MAX_CELLS)? as usize;
    let par = number(par, "par", 0, MAX_CELLS)? as usize;

    let mut digits = vec![None; Grid::KAMI2.cell_count()];
    let mut index = 0;
    let mut rest = packed;
    while !rest.is_empty() {
        let (digit, length, after) =
            next_run(rest).ok_or_else(|| fault(rest, "expected a colour digit and its run length".into()))?;
        for index in (index..index + length).filter(|_| digit != '0') {
            let cell =
                frame.cell(index).ok_or_else(|| fault(rest, format!("cell {index} is off the screen")))?;
            digits[Grid::KAMI2.index(cell)] = Some(digit);
        }
        (index, rest) = (index + length, after);
    }
    if index != cell_count {
        return Err(fault(packed, format!("the header counts {cell_count} cells, but there are {index}")));
    }

    let symbols: Vec<char> = ('1'..='9').filter(|&digit| digits.contains(&Some(digit))).collect();
    let palette = Palette::from_symbols(&symbols);
    let board = Board::from_fn(Grid::KAMI2, |cell| palette.find(digits[Grid::KAMI2.index(cell)]?))
        .map_err(ParseError::whole)?;
    Ok(Level { name: String::new(), board, palette, par: (par > 0).then_some(par) })
}

/// Splits off one digit and its repeat count. Case matters here: `x` is 26, and `X26` is too.
fn next_run(packed: &str) -> Option<(char, usize, &str)> {
    let (digit, length, used) = match *packed.as_bytes() {
        [digit, b'X', tens @ b'0'..=b'9', ones @ b'0'..=b'9', ..] => {
            (digit, (tens - b'0') * 10 + (ones - b'0'), 4)
        }
        [digit, letter @ b'a'..=b'z', ..] => (digit, letter - b'a' + 3, 2),
        [digit, ..] => (digit, 1, 1),
        [] => return None,
    };
    digit.is_ascii_digit().then(|| (char::from(digit), usize::from(length), &packed[used..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    const LEVEL: &str = "01|Default|-9|-5|20|400|0h1a2X260X990X990X990X64|1||0|";

    #[test]
    fn runs_go_up_the_rightmost_column() {
        let level = parse(LEVEL).unwrap();
        let last_column: String = level.rows().iter().filter_map(|row| row.chars().last()).collect();
        assert_eq!(last_column, "2".repeat(26) + "111");
        assert_eq!(level.par, Some(1));
    }

    #[test]
    fn damage_is_named_with_its_place() {
        let fault = |text: &str| parse(text).unwrap_err().to_string();
        assert!(fault(&LEVEL[..30]).ends_with("this has 7; the file may be cut short"));
        assert!(fault(&LEVEL.replace("1a", "1?")).starts_with("line 1, column 28: expected a colour"));
        assert!(fault(&LEVEL.replace("X64", "X99")).contains("counts 400 cells, but there are 435"));
        assert!(fault(&LEVEL.replace("0h", "1h")).contains("cell 0 is off the screen"));
        assert!(fault(&LEVEL.replace("|20|", "|0|")).contains("the width must be"));
    }
}
