//! Making a level of cells that are letters, digits, numbers, words, codes or emoji.

use crate::base::{Cell, Error, Grid, Lattice, Rgb, color_names};
use crate::families::flood::{Board, BoardError, Color, Level, MAX_COLORS, MAX_SIDE, Palette, Swatch};
use crate::text::{Reader, Role, Source, are_distinct, is_number};

pub const VOIDS: [&str; 4] = [".", "#", "-1", ""];
/// Squares, circles and hearts.
const EMOJI: [(&str, &str); 9] = [
    ("red", "🟥🔴❤"),
    ("orange", "🟧🟠🧡"),
    ("yellow", "🟨🟡💛"),
    ("green", "🟩🟢💚"),
    ("blue", "🟦🔵💙"),
    ("purple", "🟪🟣💜"),
    ("brown", "🟫🟤🤎"),
    ("black", "⬛⚫🖤"),
    ("white", "⬜⚪🤍"),
];
/// No name or code of a colour has more bytes.
const LONGEST_NAME: usize = 9;

/// The name and the look of a colour that is written by its name, its code or an emoji.
pub fn named_color(cell: &str) -> Option<(String, Rgb)> {
    if !(3..=LONGEST_NAME).contains(&cell.len()) {
        return None;
    } else if cell.starts_with('#') {
        return Some((cell.to_lowercase(), cell.parse().ok()?));
    }
    let emoji = EMOJI.iter().find(|(_, symbols)| symbols.contains(cell.trim_end_matches('\u{fe0f}')));
    let name = emoji.map_or_else(|| color_names::usual_spelling(cell), |emoji| emoji.0.to_owned());
    let rgb = Rgb::named(&name)?;
    Some((name, rgb))
}

pub fn is_symbol(cell: &str) -> bool {
    cell.len() == 1 && cell.as_bytes()[0].is_ascii_alphanumeric()
}

fn is_small_number(cell: &str) -> bool {
    cell.len() <= 2 && is_number(cell) && cell.parse().is_ok_and(|number: usize| number <= MAX_COLORS)
}

fn is_name(cell: &str) -> bool {
    named_color(cell).is_some()
}

pub fn is_cell(cell: &str) -> bool {
    is_symbol(cell) || VOIDS.contains(&cell) || is_small_number(cell) || is_name(cell)
}

pub fn too_large(source: &Source, part: &str) -> Error {
    source.fault(part, format!("the board is past the limit of {MAX_SIDE} rows and {MAX_SIDE} columns"))
}

/// The level whose `cells` are given row by row.
pub fn level(reader: &mut Reader, grid: Grid, cells: &[&str]) -> Result<Level, Error> {
    let mut colors: Vec<&str> = Vec::new();
    let mut mixed_case = Vec::new();
    for &cell in cells {
        match colors.iter().find(|known| known.eq_ignore_ascii_case(cell)) {
            Some(&known) if known != cell && cell.len() == 1 && !mixed_case.contains(&cell) => {
                mixed_case.push(cell);
                reader.note(&format!("'{known}' and '{cell}' were read as one colour."));
            }
            Some(_) => {}
            None if VOIDS.contains(&cell) => {}
            None if colors.len() == MAX_COLORS => return Err(reader.fault(cell, BoardError::TooManyColors)),
            None => {
                check_cell(reader, cell, colors.first().copied())?;
                colors.push(cell);
            }
        }
    }
    // So that 10 comes after 9.
    colors.sort_by_cached_key(|color| (is_number(color) && color.len() > 1, color.to_lowercase()));
    let color_of = |cell: Cell| {
        let index = colors.iter().position(|known| known.eq_ignore_ascii_case(cells[grid.index(cell)]))?;
        Some(Color(index as u8))
    };
    let board = Board::from_fn(grid, color_of).map_err(Error::malformed)?;
    Ok(Level { name: String::new(), board, palette: palette(&colors), par: None })
}

/// The level of squares whose rows, each of this `width`, stand in `written` with nothing between them.
pub fn unbroken_level(reader: &mut Reader, written: &str, width: usize) -> Result<Level, Error> {
    reader.mark(written, Role::Cell);
    let cells: Vec<&str> = written.matches(|_| true).collect();
    level(reader, Grid::new(Lattice::Square, cells.len() / width, width), &cells)
}

/// All cells must be spelt in one way, as `first` is. A mixture is prose or a table of something else.
fn check_cell(source: &Source, cell: &str, first: Option<&str>) -> Result<(), Error> {
    let spellings: [fn(&str) -> bool; 3] = [is_symbol, is_small_number, is_name];
    if spellings.iter().any(|is_spelt_so| is_spelt_so(cell) && first.is_none_or(is_spelt_so)) {
        return Ok(());
    }
    let cause = match cell.chars().count() {
        1 => format!("'{cell}' is not a cell: use letters or digits for colours and '.' for no cell"),
        _ => format!("expected a grid with one character or colour for each cell, and found \"{cell:.20}\""),
    };
    Err(source.fault(cell, cause))
}

fn palette(cells: &[&str]) -> Palette {
    let Some(named) = cells.iter().map(|cell| named_color(cell)).collect::<Option<Vec<_>>>() else {
        let symbol = |cell: &&str| {
            cell.parse().ok().or_else(|| char::from_digit(cell.parse().ok()?, 36)).unwrap_or('z')
        };
        let symbols: Vec<char> = cells.iter().map(symbol).collect();
        return if are_distinct(&symbols) {
            Palette::from_symbols(&symbols)
        } else {
            Palette::standard(cells.len())
        };
    };
    let mut swatches: Vec<Swatch> = Vec::new();
    for (name, rgb) in named {
        let is_free = |symbol: &char| {
            symbol.is_ascii_alphabetic() && swatches.iter().all(|swatch| swatch.symbol != *symbol)
        };
        let initial = if name == "black" { Some('k') } else { name.chars().next() };
        swatches
            .push(Swatch { symbol: initial.into_iter().chain('a'..='z').find(is_free).unwrap_or('z'), rgb });
    }
    Palette::new(swatches)
}
