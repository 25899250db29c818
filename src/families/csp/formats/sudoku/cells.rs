//! Making Sudoku of cells, however those were laid out.

use rustc_hash::FxHashMap;

use crate::base::Error;
use crate::families::csp::solve::has_one_solution;
use crate::families::csp::{Level, MAX_SIDE, Shape, Value};
use crate::family::{Confidence, Opened, opened};
use crate::text::{Reader, Remedy, Role, Source, number};

pub const BLANKS: [&str; 11] = [".", "0", "_", "*", "-", "-1", "", "?", "·", "□", "00"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Line,
    Grid,
    /// A grid in which a cell of several digits is a blank.
    PencilMarks,
}

/// The cells of one puzzle, each a slice of the text. There is at least one, but there may be too few or too many.
pub struct Draft<'a> {
    pub cells: Vec<&'a str>,
    pub side: usize,
    pub layout: Layout,
    /// Why it does not have the cells that it should.
    pub fault: Option<Error>,
}

pub fn is_blank(cell: &str, side: usize) -> bool {
    // Past 23 values, an x could be the last letter but one.
    BLANKS.contains(&cell) || side < 24 && cell.eq_ignore_ascii_case("x")
}

/// The puzzles of a text so far.
#[derive(Default)]
pub struct Collection(Vec<Level>);

impl Collection {
    /// Adds a draft, unless it only solves the one before. One that stands `is_beside` that on a line may also be a
    /// game in progress. The reader must have counted it.
    pub fn add(
        &mut self,
        reader: &mut Reader,
        draft: Draft,
        name: String,
        is_beside: bool,
    ) -> Result<(), Error> {
        let level = draft.level(reader);
        if !reader.has_claimed() {
            reader.claim(draft.confidence(level.as_ref().ok()));
        }
        let level = Level { name, ..level? };
        if draft.layout == Layout::PencilMarks && !has_one_solution(&level) {
            let cause = "the settled digits alone do not fix one solution, and Pleat cannot take pencil marks as clues";
            reader.doubt(draft.cells[0], Remedy::NameFamily, cause);
        }
        let is_full = !level.clues.contains(&0);
        match self.0.last_mut() {
            Some(last) if (is_beside || draft.layout != Layout::Line && is_full) && extends(&level, last) => {
                for cell in draft.cells {
                    reader.mark(cell, Role::Solution);
                }
            }
            Some(last) if is_beside && extends(last, &level) => last.clues = level.clues,
            Some(last)
                if is_full && (is_beside || last.clues.contains(&0) && draft.repeats() > draft.side) =>
            {
                let cause =
                    "this is no solution of the puzzle before it, so it may give the shapes of its boxes";
                reader.doubt(draft.cells[0], Remedy::NameFamily, cause);
            }
            _ => {
                self.0.push(level);
                return Ok(());
            }
        }
        reader.retract_puzzle();
        Ok(())
    }

    pub fn last_side(&self) -> Option<usize> {
        self.0.last()?.shape.side()
    }

    pub fn into_opened(self) -> Vec<Opened> {
        self.0.into_iter().map(opened).collect()
    }
}

fn extends(later: &Level, earlier: &Level) -> bool {
    later.shape == earlier.shape
        && earlier.clues.iter().zip(&later.clues).all(|(&old, &new)| old == 0 || old == new)
}

fn is_paired(level: &Level) -> bool {
    let count = |clue: &Value| level.clues.iter().filter(|&other| other == clue).count();
    level.clues.iter().any(|&clue| clue > 0) && level.clues.iter().all(|clue| *clue == 0 || count(clue) == 2)
}

impl Draft<'_> {
    /// `level` is `None` if it has a fault.
    fn confidence(&self, level: Option<&Level>) -> Confidence {
        match level {
            Some(_) if !self.is_likely() => Confidence::Possible,
            None if !self.is_likely() => Confidence::No,
            // Each digit twice is how Numberlink looks, and only a proper Sudoku has as good a claim.
            Some(level) if self.layout != Layout::Line && is_paired(level) && !has_one_solution(level) => {
                Confidence::Possible
            }
            _ => Confidence::Strong,
        }
    }

    /// Whether it is meant as a Sudoku, perhaps with a slip or too large. A flood has few colours, each on many cells.
    fn is_likely(&self) -> bool {
        let side = self.side;
        let cells = &self.cells;
        let has_plain_blank = cells.contains(&".") || cells.contains(&"");
        let has_boxes = Shape::sudoku(side).is_some() || side > MAX_SIDE && side.isqrt().pow(2) == side;
        if !has_boxes || side <= 6 && self.fault.is_some() && !has_plain_blank {
            return false;
        } else if self.layout == Layout::PencilMarks {
            return true;
        }
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        for cell in cells.iter().filter(|cell| !is_blank(cell, side)) {
            *counts.entry(cell).or_default() += 1;
        }
        let clues: usize = counts.values().sum();
        let is_stray = |cell: &str| match cell.parse::<usize>() {
            Ok(value) => value > side,
            Err(_) => side <= 9 || !cell.starts_with(char::is_alphabetic),
        };
        let strays: usize = counts.iter().filter(|(cell, _)| is_stray(cell)).map(|(_, count)| count).sum();
        let is_varied = 2 * counts.len() > side || clues <= side && (9..=MAX_SIDE).contains(&side);
        let is_flow = side > MAX_SIDE && counts.values().all(|&count| count <= 2);
        // One wrong clue repeats a value or two, but a flood in digits repeats them all over. A full grid is a
        // Sudoku only if it is a large one without a flaw.
        let is_full = clues == cells.len();
        let allowed_repeats = match self.layout {
            _ if is_full && (side < 6 || self.fault.is_some()) => return false,
            _ if is_full => 0,
            Layout::Line if side > 4 => side,
            _ => side / 3,
        };
        is_varied
            && !is_flow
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
    fn level(&self, source: &Source) -> Result<Level, Error> {
        let side = self.side;
        let cells = &self.cells;
        if side > MAX_SIDE {
            let cause = format!("it has {side} cells a side, which is past the limit of {MAX_SIDE}");
            return Err(source.fault(cells[0], cause));
        } else if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let Some(shape) = Shape::sudoku(side) else {
            return Err(source.fault(cells[0], format!("no Sudoku has {side} cells a side")));
        };
        let is_lettered =
            side > 9 && !cells.iter().any(|cell| cell.starts_with(|c| ('1'..='9').contains(&c)));
        let has_other_blank = || cells.iter().any(|cell| *cell != "0" && is_blank(cell, side));
        let is_hexadecimal = side == 16 && !is_lettered && cells.contains(&"0") && has_other_blank();
        let mut level = Level::blank(shape);
        for (clue, &cell) in level.clues.iter_mut().zip(cells) {
            let digit = match cell.as_bytes() {
                [b'.'] => continue,
                &[only] => char::from(only).to_digit(36).map(|digit| digit as usize),
                _ => cell.parse().ok(),
            };
            let value = match digit {
                Some(digit) if is_hexadecimal && digit < 16 => Some(digit + 1),
                Some(0) if cell.len() <= 2 => continue,
                _ if is_blank(cell, side) || self.layout == Layout::PencilMarks && cell.len() > 1 => continue,
                _ if !is_lettered && cell.eq_ignore_ascii_case("x") => continue,
                Some(letter) if is_lettered => letter.checked_sub(9),
                other => other,
            };
            *clue = match value {
                Some(value) if (1..=side).contains(&value) => value as Value,
                _ => number(source.text, cell, "a blank or a value", 1..=side)? as Value,
            };
        }
        Ok(level)
    }
}
