//! Flow boards as people type them or keep them in spreadsheets, with any usual blank, numbers and holes.

use std::collections::HashMap;

use super::grids;
use crate::base::forms::Sheet;
use crate::base::forms::boards::{self, Board};
use crate::base::forms::sheet::is_number;
use crate::base::{Cell, Error, ErrorKind, Rgb, color_names};
use crate::families::flow::Level;
use crate::family::{Confidence, Source};

/// The first of these that a board has more than a pair of is its blank. A dot and an empty cell always are.
const OTHER_BLANKS: [&str; 10] = ["0", "-", "_", "*", "x", "X", "00", "·", "⬜", "⬛"];
const HOLES: [&str; 2] = ["#", "-1"];
const VARIANTS: [(&[&str], &str); 4] = [
    (&["bridge", "bridges"], "Flow with bridges, which Pleat does not solve"),
    (&["warp", "warps", "wrap", "wraps", "torus"], "Flow with warps, which Pleat does not solve"),
    (&["hex", "hexes", "hexagon", "hexagons", "hexagonal"], "Flow on hexagons, which Pleat does not solve"),
    (&["wall", "walls"], "Flow with walls between cells, which Pleat does not solve"),
];

/// How often each symbol occurs, and the blanks among them.
struct Census<'a> {
    dots: HashMap<&'a str, usize>,
    blank: &'a str,
    blanks: usize,
}

impl<'a> Census<'a> {
    fn of(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut dots = HashMap::new();
        for cell in cells.filter(|cell| !HOLES.contains(cell)) {
            *dots.entry(cell).or_insert(0) += 1;
        }
        let plain: usize = [".", ""].iter().filter_map(|blank| dots.remove(blank)).sum();
        let other = OTHER_BLANKS
            .into_iter()
            .find(|blank| plain == 0 && dots.get(blank).is_some_and(|&count| count != 2));
        let blanks = plain + other.and_then(|blank| dots.remove(blank)).unwrap_or(0);
        Self { dots, blank: other.unwrap_or("."), blanks }
    }

    /// Whether the board is meant as Flow, perhaps with a slip. A flood has few voids, or many cells of one colour.
    fn is_telling(&self) -> bool {
        let (total, most) = (self.dots.values().sum::<usize>(), self.dots.values().max());
        let pairs = self.dots.values().filter(|&&count| count == 2).count();
        let is_mostly_paired = 3 * pairs >= 2 * self.dots.len() && 2 * self.blanks >= total;
        // A 0 or an x may be a flood's commonest colour, so those need more to go on.
        let is_plain = self.blank == ".";
        most.is_some_and(|&most| {
            most <= 4 && is_mostly_paired && (is_plain || pairs > 1)
                || is_plain && most <= 3 && self.blanks >= total
        })
    }
}

pub fn recognize(source: &Source) -> Confidence {
    let sheet = source.sheet();
    let (Ok(boards), Some(first)) = (boards::split(sheet), sheet.rows.first()) else {
        let is_telling = Census::of(sheet.rows.iter().take(100).flat_map(|row| row.cells())).is_telling();
        return if is_telling && sheet.rows.len() > 1 { Confidence::Likely } else { Confidence::No };
    };
    let census = Census::of(boards[0].rows.iter().flatten().copied());
    let is_short =
        |symbol: &&str| symbol.chars().count() <= 3 || Rgb::named(&symbol.to_lowercase()).is_some();
    let is_valid = level(sheet, &boards[0], &mut Vec::new()).is_ok();
    match (is_valid, census.is_telling()) {
        _ if !census.dots.keys().all(is_short) => Confidence::No,
        (true, true) => Confidence::Strong,
        (true, false) if boards[0].has_header && first.words.len() == 2 => Confidence::Strong,
        (true, false) => Confidence::Possible,
        (false, true) if boards[0].rows.len() > 1 || census.blank == "." && census.dots.len() < 4 => {
            Confidence::Likely
        }
        (false, _) => Confidence::No,
    }
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let sheet = source.sheet();
    refuse_variants(source, notes)?;
    if sheet.is_staggered() && !source.is_forced {
        let cause = "every second row is indented, as for hexagons, and Pleat does not solve Flow on those";
        return Err(sheet.fault(sheet.rows[1].line, cause).with_kind(ErrorKind::Unsupported));
    }
    let levels = boards::split(sheet)?.iter().map(|board| level(sheet, board, notes)).collect();
    sheet.note_remarks(notes);
    levels
}

pub fn refuse_variants(source: &Source, notes: &mut Vec<String>) -> Result<(), Error> {
    VARIANTS.into_iter().try_for_each(|(phrases, variant)| source.refuse_mention(phrases, variant, notes))
}

/// A spreadsheet's empty cells are blanks, so its margins look like more of the board. An empty row between a title
/// and a square is taken for a spacer. Any other margin counts, and the user is told if the board is square without it.
fn without_spacer<'a>(
    rows: &'a [Vec<&'a str>],
    has_title: bool,
    notes: &mut Vec<String>,
) -> &'a [Vec<&'a str>] {
    let (height, width) = (rows.len(), rows[0].len());
    let is_empty = |row: &&Vec<&str>| row.iter().all(|cell| cell.is_empty());
    if has_title && width > 0 && height == width + 1 && is_empty(&&rows[0]) {
        notes.push("The empty row under the title was not read as part of the board.".to_owned());
        return &rows[1..];
    }
    let is_empty_column = |col: &usize| rows.iter().all(|row| row[*col].is_empty());
    let margin = if height > width {
        rows.iter().take_while(is_empty).count() + rows.iter().rev().take_while(is_empty).count()
    } else {
        (0..width).take_while(is_empty_column).count() + (0..width).rev().take_while(is_empty_column).count()
    };
    if height != width && margin >= height.abs_diff(width) {
        notes.push(format!(
            "The board has {height} rows of {width}, counting the empty cells at the edge of the sheet."
        ));
    }
    rows
}

fn level(sheet: &Sheet, Board { title, rows, .. }: &Board, notes: &mut Vec<String>) -> Result<Level, Error> {
    let rows = without_spacer(rows, title.is_some(), notes);
    Level::check_size(rows.len(), rows[0].len())
        .map_err(|error| sheet.fault(rows[0].first().unwrap_or(&sheet.text), error))?;
    let census = Census::of(rows.iter().flatten().copied());
    let (mut dots, mut holes) = (Vec::new(), Vec::new());
    for (row, cells) in rows.iter().enumerate() {
        for (col, &symbol) in
            cells.iter().enumerate().filter(|(_, cell)| ![".", "", census.blank].contains(cell))
        {
            if HOLES.contains(&symbol) {
                holes.push(Cell::new(row, col));
            } else if symbol == "+" {
                let cause = "a + marks a bridge, and Pleat does not solve Flow with bridges";
                return Err(sheet.fault(symbol, cause).with_kind(ErrorKind::Unsupported));
            } else {
                dots.push((Cell::new(row, col), symbol));
            }
        }
    }
    if holes.len() == 2 {
        notes.push("The two # were read as holes, and not as a pair.".to_owned());
    }
    let color_of =
        |symbol: &str| Rgb::named(&color_names::usual_spelling(symbol)).filter(|_| !is_number(symbol));
    let mut level = grids::pair_up(sheet.text, [rows.len(), rows[0].len()], &dots, color_of)?;
    level.name = title.unwrap_or_default().to_owned();
    level.with_holes(holes).map_err(Error::malformed)
}
