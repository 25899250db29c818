//! Futoshiki as the game IDs of Simon Tatham's Unequal, as a drawing, or as a counted list of numbers.

use super::{number, signs};
use crate::base::files::text::content_lines;
use crate::base::forms::tatham::{self, GameId};
use crate::base::{Error, ErrorKind, Place};
use crate::families::csp::rules::inequality;
use crate::families::csp::{Level, MAX_SIDE, Shape, Value};
use crate::family::{Confidence, Source};

/// The letter for each side of a cell, with the step in rows and in columns.
const SIDES: [(char, isize, isize); 4] = [('U', -1, 0), ('R', 0, 1), ('D', 1, 0), ('L', 0, -1)];

fn is_id(id: &GameId) -> bool {
    id.is_of("unequal", |id, entries| {
        let ([side, _], is_entry) = (id.size().0, |entry: &str| {
            entry.trim().trim_end_matches(|c| "URDLurdl".contains(c)).parse::<u8>().is_ok()
        });
        !id.parameters.contains('x')
            && side >= 2
            && 2 * entries.split(',').filter(|entry| is_entry(entry)).count() > side * side
    })
}

fn is_list(text: &str) -> bool {
    let numbers = |line: &str| {
        line.split_whitespace()
            .map(|word| word.parse().ok())
            .collect::<Option<Vec<usize>>>()
            .unwrap_or_default()
    };
    let head: Vec<Vec<usize>> = content_lines(text).take(3).map(numbers).collect();
    matches!(&head[..], [count, sizes, row] if count.len() == 1 && sizes.len() == 2 && row.len() >= sizes[0])
}

/// A square of digits and blanks in which no row or column repeats one. It is a Futoshiki without signs.
fn latin_square(source: &Source) -> Option<Level> {
    let rows = &source.sheet().rows;
    let side = Some(rows.len()).filter(|side| (3..=9).contains(side))?;
    let clue = |cell: &str| {
        if ["", ".", "_"].contains(&cell) {
            Some(0)
        } else {
            cell.parse().ok().filter(|&clue| clue <= side as Value)
        }
    };
    let cells = rows
        .iter()
        .map(|row| Some(row.cells()).filter(|cells| cells.len() == side))
        .collect::<Option<Vec<_>>>()?;
    let level = Level {
        clues: cells.concat().into_iter().map(clue).collect::<Option<_>>()?,
        ..Level::blank(Shape::Futoshiki(side))
    };
    let blanks = level.clues.iter().filter(|&&clue| clue == 0).count();
    (3 * blanks >= side * side && blanks + side <= side * side && level.broken(&level.clues).is_empty())
        .then_some(level)
}

pub fn recognize(source: &Source) -> Confidence {
    match tatham::first(source.text) {
        Some(id) if is_id(&id) => Confidence::Certain,
        Some(_) => Confidence::No,
        None if signs::is_likely(source.text) => Confidence::Certain,
        None if is_list(source.text) && parse_list(source.text).is_ok() => Confidence::Certain,
        None if is_list(source.text) || latin_square(source).is_some() => Confidence::Plausible,
        None => Confidence::No,
    }
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let text = source.text;
    if tatham::first(text).is_some() {
        tatham::all(text)?.iter().map(|id| parse_id(text, id, notes)).collect()
    } else if is_list(text) {
        parse_list(text)
    } else if let Some(level) = latin_square(source).filter(|_| !signs::is_likely(text)) {
        Ok(vec![level])
    } else {
        signs::parse(text)
    }
}

fn beside(cell: usize, side: usize, &(_, down, right): &(char, isize, isize)) -> Option<usize> {
    let [row, col] = [(cell / side).checked_add_signed(down)?, (cell % side).checked_add_signed(right)?];
    (row.max(col) < side).then_some(row * side + col)
}

fn parse_id(text: &str, id: &GameId, notes: &mut Vec<String>) -> Result<Level, Error> {
    let fault = |part: &str, cause: String| Place::of_slice(text, part).error(cause);
    let (entries, flags) = (id.description(text, notes)?, id.size().1);
    if flags.starts_with(['a', 'A']) {
        return Err(fault(id.parameters, "this is the game Adjacent, which Pleat does not solve".into())
            .with_kind(ErrorKind::Unsupported));
    }
    let side = number(text, &id.parameters[..id.parameters.len() - flags.len()], "a size", 2..=MAX_SIDE)?;
    let entries: Vec<&str> = entries.trim_end_matches(',').split(',').map(str::trim).collect();
    if entries.len() != side * side {
        return Err(fault(
            entries[entries.len().min(side * side + 1) - 1],
            format!("this line has {} cells, but should have {}", entries.len(), side * side),
        ));
    }
    let (mut level, mut links) = (Level::blank(Shape::Futoshiki(side)), Vec::new());
    for (cell, entry) in entries.into_iter().enumerate() {
        let (value, letters) =
            entry.split_at(entry.find(|c: char| !c.is_ascii_digit()).unwrap_or(entry.len()));
        level.clues[cell] = number(text, value, "a value", 0..=side)? as Value;
        for letter in letters.matches(|_| true) {
            let lesser = SIDES
                .iter()
                .find(|toward| letter.to_uppercase().starts_with(toward.0))
                .and_then(|toward| beside(cell, side, toward));
            links.push([
                lesser.ok_or_else(|| {
                    fault(letter, "expected U, R, D or L, toward a cell on the board".into())
                })?,
                cell,
            ]);
        }
    }
    Ok(level.with_links(links))
}

fn parse_list(text: &str) -> Result<Vec<Level>, Error> {
    let mut words = content_lines(text).flat_map(str::split_whitespace).peekable();
    let end = &text[text.trim_end().len()..][..0];
    let next = |words: &mut dyn Iterator<Item = &str>, what: &str, range| {
        number(text, words.next().unwrap_or(end), what, range)
    };
    let mut levels = Vec::new();
    for _ in 0..next(&mut words, "a number of puzzles", 1..=1_000_000)? {
        let side = next(&mut words, "a size", 2..=MAX_SIDE)?;
        let inequalities = next(&mut words, "a number of inequalities", 0..=4 * side * side)?;
        let clues = (0..side * side)
            .map(|_| next(&mut words, "a value", 0..=side).map(|value| value as Value))
            .collect::<Result<_, _>>()?;
        let mut links = Vec::new();
        for _ in 0..inequalities {
            let first = words.peek().copied().unwrap_or(end);
            let mut cell = || -> Result<usize, Error> {
                Ok((next(&mut words, "a row", 1..=side)? - 1) * side
                    + next(&mut words, "a column", 1..=side)?
                    - 1)
            };
            links.push(
                inequality([cell()?, cell()?], side)
                    .map_err(|cause| Place::of_slice(text, first).error(cause))?,
            );
        }
        levels.push(Level { clues, ..Level::blank(Shape::Futoshiki(side)) }.with_links(links));
    }
    words.next().map_or(Ok(levels), |extra| {
        Err(Place::of_slice(text, extra).error("there is more here than the first line counts"))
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

    #[test]
    fn all_forms_give_the_same_puzzle() {
        for text in [
            "2:0r,1,0,0U",
            ". > 1\n    ^\n.   .",
            ",>,1\n,,^\n,,",
            "+---+---+\n| _ > 1 |\n+---+-^-+\n| _ | _ |\n+---+---+",
            "1\n2 2\n0 1\n0 0\n1 2 1 1\n1 2 2 2\n",
        ] {
            assert_eq!(recognize(&Source::new(text)), Confidence::Certain);
            assert_eq!(write(&parse(&Source::new(text), &mut Vec::new()).unwrap()[0], 2), "2:0R,1,0,0U,\n");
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
                parse(&Source::new(text), &mut Vec::new()).unwrap_err().to_string().starts_with(fault),
                "{text}"
            );
        }
    }
}
