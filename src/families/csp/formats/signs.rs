//! Futoshiki drawn in text, with signs between the cells. A sign points at the lesser cell.

use crate::base::{Error, Place, count};
use crate::families::csp::{Level, MAX_SIDE, Shape, Value};
use crate::family::{Confidence, Opened, opened};
use crate::text::{Reader, Role, Source, is_number, number};

const BLANKS: &str = "._*xX?□·-";
const ACROSS: [char; 2] = ['<', '>'];
const UPPER_IS_LESS: &str = "^∧˄Λ⋀";
const LOWER_IS_LESS: &str = "vV∨˅⋁";
/// Drawn only to guide the eye.
const FRAME: &str = " \t|+=[]()\"─│┌┐└┘├┤┬┴┼";

/// In bytes. Even the largest puzzle in a frame has shorter ones.
const LONGEST_LINE: usize = 2000;

/// A cell or a sign, with twice the column of its middle.
#[derive(Clone, Copy)]
struct Mark<'a> {
    text: &'a str,
    column: usize,
}

impl Mark<'_> {
    fn is_cell(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit()) || BLANKS.contains(self.text)
    }

    fn is_upright(&self) -> bool {
        !self.text.is_empty() && (UPPER_IS_LESS.contains(self.text) || LOWER_IS_LESS.contains(self.text))
    }
}

/// `None` for a line that has anything else, such as a title.
fn marks(line: &str, delimiter: Option<char>) -> Option<Vec<Mark<'_>>> {
    let mut marks = Vec::new();
    if line.len() > LONGEST_LINE {
        return None;
    } else if let Some(delimiter) = delimiter {
        // In a spreadsheet, cells and signs take turns.
        marks.extend(
            line.split(delimiter)
                .zip(0..)
                .map(|(text, place)| Mark { text: text.trim().trim_matches('"'), column: 2 * place }),
        );
        let is_row = marks.iter().all(|mark| !mark.is_upright());
        marks.retain(|mark| !mark.text.is_empty() || is_row && mark.column % 4 == 0);
    } else {
        let is_rule = line.contains("--");
        let mut rest = line;
        let mut column = 0;
        while let Some(first) = rest.chars().next() {
            let is_box = ["[ ]", "( )"].iter().any(|empty| rest.starts_with(empty));
            let length = match first {
                _ if is_box => 3,
                '0'..='9' => rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()),
                '_' => rest.find(|c| c != '_').unwrap_or(rest.len()),
                _ => first.len_utf8(),
            };
            let width = if first == '\t' { 8 - column % 8 } else { rest[..length].chars().count() };
            if is_box || !(FRAME.contains(first) || first == '-' && is_rule) {
                let text = if is_box {
                    &rest[..0]
                } else if first == '_' {
                    &rest[..1]
                } else {
                    &rest[..length]
                };
                marks.push(Mark { text, column: 2 * column + width - 1 });
            }
            rest = &rest[length..];
            column += width;
        }
    }
    if marks
        .iter()
        .all(|mark| mark.is_cell() || mark.is_upright() || mark.text.len() == 1 && mark.text.contains(ACROSS))
    {
        Some(marks)
    } else {
        None
    }
}

/// Each line that is no comment, with its marks.
fn drawn_lines<'a>(source: &Source<'a>) -> impl Iterator<Item = (&'a str, Option<Vec<Mark<'a>>>)> {
    let lines = source.lines().map(|line| line.text).filter(|line| !line.trim_start().starts_with('#'));
    let is_used = |&delimiter: &char| {
        lines.clone().take(9).filter(|line| line.matches(delimiter).nth(1).is_some()).count() >= 3
    };
    let delimiter = [',', ';', '\t'].into_iter().find(is_used);
    lines.map(move |line| (line, marks(line, delimiter)))
}

fn confidence(source: &Source) -> Confidence {
    let mut lines = 0;
    let mut drawn = 0;
    let mut rows = 0;
    let mut has_sign = false;
    for (line, marks) in drawn_lines(source).take(4 * MAX_SIDE) {
        lines += 1;
        if line.contains(" -> ") {
            return Confidence::No;
        } else if let Some(marks) = marks {
            drawn += 1;
            rows += usize::from(marks.iter().filter(|mark| mark.is_cell()).count() > 1);
            has_sign |= marks.iter().any(|mark| mark.text.contains(ACROSS));
            has_sign |= !marks.is_empty() && marks.iter().all(Mark::is_upright);
        }
    }
    match rows > 1 && 2 * drawn > lines {
        true if has_sign => Confidence::Certain,
        true => Confidence::Possible,
        false => Confidence::No,
    }
}

pub fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    reader.claim(confidence(source));
    if !reader.is_worth_reading() {
        return Ok(Vec::new());
    }
    let mut levels = Vec::new();
    let mut puzzle = Puzzle::default();
    for (line, marks) in drawn_lines(source) {
        let marks = match marks {
            Some(marks) if marks.len() != 1 || !marks[0].is_cell() || !puzzle.clues.is_empty() => marks,
            // A size, or a title.
            _ if puzzle.clues.is_empty() => {
                if line.trim().len() <= 2 && is_number(line.trim()) {
                    reader.mark(line, Role::Size);
                }
                continue;
            }
            _ => return Err(reader.fault(line, "expected cells, or signs between them")),
        };
        reader.mark(line, Role::Ruling);
        for mark in &marks {
            reader.mark(mark.text, if mark.is_cell() { Role::Cell } else { Role::Rule });
        }
        let is_empty = marks.iter().all(|mark| mark.text.is_empty()) && !line.contains(['[', '(']);
        if puzzle.awaits_signs && is_empty {
            puzzle.awaits_signs = false;
        } else if marks.iter().any(Mark::is_cell) {
            let is_first = puzzle.clues.is_empty();
            puzzle.add_row(source.text, line, &marks)?;
            if is_first {
                puzzle.name = reader.begin_puzzle(line, puzzle.columns.len().pow(2))?;
            }
        } else {
            puzzle.add_signs(source.text, &marks)?;
        }
        let side = puzzle.columns.len();
        if side > 0 && puzzle.clues.len() == side * side {
            let Puzzle { name, clues, links, .. } = std::mem::take(&mut puzzle);
            levels.push(opened(
                Level { name, clues, ..Level::blank(Shape::Futoshiki(side)) }.with_links(links),
            ));
        }
    }
    if !puzzle.clues.is_empty() {
        let side = puzzle.columns.len();
        let cause = format!("the puzzle has {} in place of {side}", count(puzzle.clues.len() / side, "row"));
        return Err(reader.fault(source.end_of(source.text.trim_end()), cause));
    }
    Ok(levels)
}

/// As much of a puzzle as has been read.
#[derive(Default)]
struct Puzzle {
    name: String,
    clues: Vec<Value>,
    links: Vec<[usize; 2]>,
    /// Those of the last row's cells.
    columns: Vec<usize>,
    /// Whether a row was the last line.
    awaits_signs: bool,
}

impl Puzzle {
    fn add_row(&mut self, text: &str, line: &str, marks: &[Mark]) -> Result<(), Error> {
        let columns: Vec<usize> =
            marks.iter().filter(|mark| mark.is_cell()).map(|mark| mark.column).collect();
        let side = if self.clues.is_empty() { columns.len().min(MAX_SIDE) } else { self.columns.len() };
        if columns.len() != side || side < 2 {
            let number = self.clues.len() / side.max(1) + 1;
            let cells = count(columns.len(), "cell");
            return Err(Place::of_slice(text, line)
                .error(format!("row {number} has {cells} in place of {}", side.max(2))));
        }
        for (place, mark) in marks.iter().enumerate() {
            let next = self.clues.len();
            let is_between =
                place > 0 && marks[place - 1].is_cell() && marks.get(place + 1).is_some_and(Mark::is_cell);
            match mark.text {
                "<" if is_between => self.links.push([next - 1, next]),
                ">" if is_between => self.links.push([next, next - 1]),
                _ if !mark.is_cell() => {
                    return Err(
                        Place::of_slice(text, mark.text).error("this sign does not stand between two cells")
                    );
                }
                blank if BLANKS.contains(blank) => self.clues.push(0),
                value => self.clues.push(number(text, value, "a value", 0..=side)? as Value),
            }
        }
        self.columns = columns;
        self.awaits_signs = true;
        Ok(())
    }

    /// Only its column places a sign between two rows.
    fn add_signs(&mut self, text: &str, marks: &[Mark]) -> Result<(), Error> {
        self.awaits_signs = false;
        for mark in marks {
            let pitch = self.columns.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(0);
            let is_near = |column: &usize| 2 * column.abs_diff(mark.column) < pitch;
            let under = if mark.is_upright() { self.columns.iter().position(is_near) } else { None };
            let under = under.ok_or_else(|| {
                Place::of_slice(text, mark.text).error("this sign does not stand under a cell")
            })?;
            let upper = self.clues.len() - self.columns.len() + under;
            let lower = self.clues.len() + under;
            self.links.push(if UPPER_IS_LESS.contains(mark.text) { [upper, lower] } else { [lower, upper] });
        }
        Ok(())
    }
}
