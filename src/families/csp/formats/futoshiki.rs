//! Futoshiki as the game IDs of Simon Tatham's Unequal, or as a counted list of numbers.

use super::number;
use crate::base::files::text::content_lines;
use crate::base::{Error, Place};
use crate::families::csp::rules::inequality;
use crate::families::csp::{Level, MAX_SIDE, Shape, Value};

/// The letter for each side of a cell, with the step in rows and in columns.
const SIDES: [(char, isize, isize); 4] = [('U', -1, 0), ('R', 0, 1), ('D', 1, 0), ('L', 0, -1)];

fn is_id(line: &str) -> bool {
    line.split_once(':').is_some_and(|(size, rest)| {
        size.len() <= 4 && size.starts_with(|c: char| c.is_ascii_digit()) && rest.contains(',')
    })
}

pub fn is_likely(text: &str) -> bool {
    let numbers = |line: &str| {
        line.split_whitespace()
            .map(|word| word.parse().ok())
            .collect::<Option<Vec<usize>>>()
            .unwrap_or_default()
    };
    let head: Vec<Vec<usize>> = content_lines(text).take(3).map(numbers).collect();
    let is_list =
        matches!(&head[..], [count, sizes, row] if count.len() == 1 && sizes.len() == 2 && !row.is_empty());
    is_list || content_lines(text).next().is_some_and(is_id)
}

pub fn parse(text: &str) -> Result<Vec<Level>, Error> {
    if content_lines(text).next().is_some_and(is_id) {
        content_lines(text).map(|line| parse_id(text, line)).collect()
    } else {
        parse_list(text)
    }
}

fn beside(cell: usize, side: usize, &(_, down, right): &(char, isize, isize)) -> Option<usize> {
    let [row, col] = [(cell / side).checked_add_signed(down)?, (cell % side).checked_add_signed(right)?];
    (row.max(col) < side).then_some(row * side + col)
}

fn parse_id(text: &str, line: &str) -> Result<Level, Error> {
    let fault = |part: &str, cause: String| Place::of_slice(text, part).error(cause);
    let (size, entries) =
        line.split_once(':').ok_or_else(|| fault(line, "expected a game ID such as 4:0,0R,…".into()))?;
    if size.ends_with(['a', 'A']) {
        return Err(fault(size, "this is the game Adjacent, which Pleat does not know".into()));
    }
    let side = number(text, size, "a size", 2..=MAX_SIDE)?;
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
    fn both_forms_give_the_same_puzzle() {
        for text in ["2:0r,1,0,0U", "1\n2 2\n0 1\n0 0\n1 2 1 1\n1 2 2 2\n"] {
            assert!(is_likely(text));
            assert_eq!(write(&parse(text).unwrap()[0], 2), "2:0R,1,0,0U,\n");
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
            assert!(parse(text).unwrap_err().to_string().starts_with(fault), "{text}");
        }
    }
}
