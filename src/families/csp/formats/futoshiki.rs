//! Futoshiki as the game IDs of Simon Tatham's Unequal, as a counted list of numbers, or without any sign.

use std::ops::RangeInclusive;

use super::signs;
use crate::base::Error;
use crate::families::csp::rules::inequality;
use crate::families::csp::{Level, MAX_SIDE, Shape, Value};
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::grid::{self, Form};
use crate::text::tatham::{self, GameId};
use crate::text::{Reader, Role, Variant, is_number, number};

pub const FORMATS: &[Format] = &[
    Format {
        name: "a game ID of Unequal",
        variants: &[],
        parse: |reader| tatham::read(reader, "unequal", fits, parse_id),
    },
    Format { name: "a counted list", variants: &[], parse: read_list },
    Format { name: "a Latin square", variants: VARIANTS, parse: read_latin_square },
    Format { name: "a drawing", variants: VARIANTS, parse: signs::read },
];

const VARIANTS: &[Variant] = &[Variant::new(
    &["kenken", "calcudoku", "mathdoku", "skyscrapers", "towers", "str8ts", "cages", "jigsaw", "renzoku"],
    "another puzzle on a Latin square, which Pleat does not solve",
)];

/// The letter for each side of a cell, with the step in rows and in columns.
const SIDES: [(char, isize, isize); 4] = [('U', -1, 0), ('R', 0, 1), ('D', 1, 0), ('L', 0, -1)];
const BLANKS: [&str; 4] = ["", ".", "_", "0"];
const LATIN_SQUARE: Form = Form { blanks: &BLANKS, ..Form::new(|cell| cell.len() <= 1, 9) };

fn fits(id: &GameId, entries: &str) -> bool {
    let ([side, _], _) = id.size();
    let is_entry = |entry: &&str| is_number(entry.trim().trim_end_matches(|c| "URDLurdl".contains(c)));
    !id.parameters.contains('x') && side >= 2 && 2 * entries.split(',').filter(is_entry).count() > side * side
}

fn beside(cell: usize, side: usize, &(_, down, right): &(char, isize, isize)) -> Option<usize> {
    let [row, col] = [(cell / side).checked_add_signed(down)?, (cell % side).checked_add_signed(right)?];
    if row.max(col) < side { Some(row * side + col) } else { None }
}

fn parse_id(reader: &mut Reader, id: &GameId) -> Result<Opened, Error> {
    let text = reader.text;
    let entries = id.require_description(reader)?.trim_end_matches(',');
    let (_, flags) = id.size();
    if flags.starts_with(['a', 'A']) {
        return Err(reader.unsupported(id.parameters, "the game Adjacent"));
    }
    let side = number(text, &id.parameters[..id.parameters.len() - flags.len()], "a size", 2..=MAX_SIDE)?;
    let found = entries.split(',').count();
    if found != side * side {
        let culprit = entries.split(',').take(side * side + 1).last().unwrap_or(entries);
        return Err(
            reader.fault(culprit, format!("this line has {found} cells, but should have {}", side * side))
        );
    }
    let mut level = Level::blank(Shape::Futoshiki(side));
    let mut links = Vec::new();
    for (cell, entry) in entries.split(',').map(str::trim).enumerate() {
        let (value, letters) =
            entry.split_at(entry.find(|c: char| !c.is_ascii_digit()).unwrap_or(entry.len()));
        level.clues[cell] = number(text, value, "a value", 0..=side)? as Value;
        for (place, letter) in letters.char_indices() {
            let toward = SIDES.iter().find(|toward| toward.0.eq_ignore_ascii_case(&letter));
            match toward.and_then(|toward| beside(cell, side, toward)) {
                Some(lesser) if place < SIDES.len() => links.push([lesser, cell]),
                _ => {
                    return Err(
                        reader.fault(&letters[place..], "expected U, R, D or L, toward a cell on the board")
                    );
                }
            }
        }
    }
    level.name = reader.begin_puzzle(id.written, side * side)?;
    Ok(opened(level.with_links(links)))
}

fn read_list(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let numbers = |line: &str| -> Vec<usize> {
        let words = line.split_whitespace().take(MAX_SIDE + 1);
        words.map(|word| word.parse().ok()).collect::<Option<_>>().unwrap_or_default()
    };
    let lines = source.content_lines().skip_while(|line| line.starts_with(char::is_alphabetic));
    let head: Vec<Vec<usize>> = lines.clone().take(3).map(numbers).collect();
    if !matches!(&head[..], [count, sizes, row] if count.len() == 1 && sizes.len() == 2 && row.len() >= sizes[0])
    {
        return Ok(Vec::new());
    }
    let mut list = List { words: lines.flat_map(str::split_whitespace).peekable() };
    let levels = list.read(reader);
    // Other texts begin with such numbers too, but only this kind fits them to its end.
    reader.claim(if levels.is_ok() { Confidence::Certain } else { Confidence::Plausible });
    levels
}

struct List<Words: Iterator> {
    words: std::iter::Peekable<Words>,
}

impl<'a, Words: Iterator<Item = &'a str>> List<Words> {
    fn peek(&mut self, reader: &Reader<'a>) -> &'a str {
        self.words.peek().copied().unwrap_or_else(|| reader.end_of(reader.source.text.trim_end()))
    }

    fn number(
        &mut self,
        reader: &mut Reader<'a>,
        role: Role,
        what: &str,
        range: RangeInclusive<usize>,
    ) -> Result<usize, Error> {
        let word = self.peek(reader);
        self.words.next();
        reader.number(word, role, what, range)
    }

    fn cell(&mut self, reader: &mut Reader<'a>, side: usize) -> Result<usize, Error> {
        let row = self.number(reader, Role::Rule, "a row", 1..=side)?;
        let col = self.number(reader, Role::Rule, "a column", 1..=side)?;
        Ok((row - 1) * side + col - 1)
    }

    fn read(&mut self, reader: &mut Reader<'a>) -> Result<Vec<Opened>, Error> {
        let mut levels = Vec::new();
        for _ in 0..self.number(reader, Role::Size, "a number of puzzles", 1..=1_000_000)? {
            let start = self.peek(reader);
            let side = self.number(reader, Role::Size, "a size", 2..=MAX_SIDE)?;
            let inequalities =
                self.number(reader, Role::Size, "a number of inequalities", 0..=4 * side * side)?;
            let mut level = Level::blank(Shape::Futoshiki(side));
            for clue in &mut level.clues {
                *clue = self.number(reader, Role::Cell, "a value", 0..=side)? as Value;
            }
            let mut links = Vec::new();
            for _ in 0..inequalities {
                let first = self.peek(reader);
                let cells = [self.cell(reader, side)?, self.cell(reader, side)?];
                links.push(inequality(cells, side).map_err(|cause| reader.fault(first, cause))?);
            }
            // It has no claim yet, and must not be stopped for a rival's.
            reader.rival = Confidence::No;
            reader.begin_puzzle(start, side * side)?;
            levels.push(opened(level.with_links(links)));
        }
        match self.words.peek() {
            Some(extra) if is_number(extra) => {
                Err(reader.fault(extra, "there is more here than the first line counts"))
            }
            _ => Ok(levels),
        }
    }
}

/// A square of digits and blanks in which no row or column repeats one. It is a Futoshiki without signs.
fn read_latin_square(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    grid::read_each(reader, &LATIN_SQUARE, |reader, board| {
        board.check(reader)?;
        let side = board.width();
        let is_square = board.rows.len() == side && (3..=LATIN_SQUARE.max_side).contains(&side);
        if !is_square {
            return Err(reader.fault(board.rows[0][0], "expected a square of 3 to 9 cells a side"));
        }
        let mut level = Level::blank(Shape::Futoshiki(side));
        for (clue, cell) in level.clues.iter_mut().zip(board.cells()) {
            if !BLANKS.contains(&cell) {
                *clue = number(reader.text, cell, "a value", 1..=side)? as Value;
            }
        }
        let blanks = level.clues.iter().filter(|&&clue| clue == 0).count();
        if 3 * blanks >= side * side && blanks + side <= side * side && level.broken(&level.clues).is_empty()
        {
            reader.claim(Confidence::Plausible);
        }
        level.name = std::mem::take(&mut board.name);
        Ok(opened(level))
    })
}

/// A game ID.
pub fn write(level: &Level, side: usize) -> String {
    let entry = |cell: usize| {
        let is_greater = |toward: &&(char, isize, isize)| {
            beside(cell, side, toward).is_some_and(|other| level.links().contains(&[other, cell]))
        };
        format!(
            "{}{},",
            level.clues[cell],
            SIDES.iter().filter(is_greater).map(|toward| toward.0).collect::<String>()
        )
    };
    format!("{side}:{}\n", (0..side * side).map(entry).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workbench::{OpenOptions, Registry, open};

    fn parse(text: &str) -> Result<Level, Error> {
        let family = Registry::standard().named("futoshiki")?;
        let loaded = open::bytes(text.as_bytes(), "".as_ref(), OpenOptions::default().naming(Some(family)))?;
        Ok(loaded[0].puzzle.get().cloned().unwrap())
    }

    #[test]
    fn all_forms_give_the_same_puzzle() {
        for text in [
            "2:0r,1,0,0U",
            ". > 1\n    ^\n.   .",
            ",>,1\n,,^\n,,",
            "+---+---+\n| _ > 1 |\n+---+-^-+\n| _ | _ |\n+---+---+",
            "1\n2 2\n0 1\n0 0\n1 2 1 1\n1 2 2 2\n",
        ] {
            assert_eq!(write(&parse(text).unwrap(), 2), "2:0R,1,0,0U,\n");
        }
    }

    #[test]
    fn faults_name_their_place() {
        for (text, fault) in [
            ("2:0,0,3,0,", "line 1, column 7: expected a value from 0 to 2"),
            ("2:0L,0,0,0,", "line 1, column 4: expected U, R, D or L"),
            ("2:0,0,0,", "line 1, column 7: this line has 3 cells"),
            ("1\n2 1\n0 0\n0 0\n1 1 2 2", "line 5, column 1: an inequality joins"),
            ("2\n2 0\n0 0\n0 0\n", "line 4, column 4: expected a size"),
        ] {
            assert!(
                parse(text)
                    .unwrap_err()
                    .to_string()
                    .replace("this looks like a Futoshiki, but ", "")
                    .starts_with(fault),
                "{text}"
            );
        }
    }
}
