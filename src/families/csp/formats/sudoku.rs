//! Sudoku as one line or as a grid, with any number of puzzles to a file.

use std::collections::HashMap;

use super::number;
use crate::base::files::text::content_lines;
use crate::base::{Error, Place};
use crate::families::csp::{Level, MAX_SIDE, Shape, Value};

const BLANKS: [&str; 6] = [".", "0", "_", "*", "-", "-1"];
/// A line with more cells than the widest grid holds a whole puzzle.
const SHORTEST_LINE: usize = MAX_SIDE + 1;

/// The cells of each line that has any, as slices of it. Titles, rules and remarks are left out.
fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let mut lines = content_lines(text).peekable();
    // One published form begins with the size of a box and a number that means nothing.
    let has_preamble =
        content_lines(text).take(2).filter(|line| line.len() <= 2 && line.parse::<u8>().is_ok()).count() == 2;
    for _ in 0..2 {
        lines.next_if(|_| has_preamble);
    }
    let is_title = |line: &str| {
        line.split_whitespace()
            .next()
            .is_some_and(|word| ["grid", "puzzle", "sudoku"].contains(&&*word.to_lowercase()))
    };
    let is_rule = |line: &str| line.chars().all(|c| "-+=| ─┼".contains(c));
    lines
        .filter(move |line| !is_title(line) && !is_rule(line))
        .map(|line| {
            let words: Vec<&str> = line
                .split(|c: char| c.is_whitespace() || "|│,;\"".contains(c))
                .filter(|word| !word.is_empty())
                .collect();
            let first = words.first().and_then(|word| word.split(':').next()).unwrap_or_default();
            match words.len() {
                // Whatever follows a whole puzzle is a remark.
                _ if first.len() >= SHORTEST_LINE || first.len() == 16 => first.matches(|_| true).collect(),
                4.. if words.iter().all(|word| word.len() <= 2)
                    && (words.len() > 9 || words.iter().all(|word| word.len() == 1 || *word == "-1")) =>
                {
                    words
                }
                _ => words.into_iter().flat_map(|word| word.matches(|_| true)).collect(),
            }
        })
        .filter(|cells: &Vec<&str>| !cells.is_empty())
}

/// The side of the puzzles, and the rows of text that each takes.
fn layout(text: &str) -> Option<(usize, usize)> {
    let first = rows(text).next()?;
    // Sixteen characters are a row of a large grid or the whole of a tiny one.
    let is_tiny = first.len() == 16
        && rows(text).take(16).flatten().all(|cell| BLANKS.contains(&cell) || "1234".contains(cell));
    Some(if first.len() >= SHORTEST_LINE || is_tiny {
        ((first.len() as f32).sqrt().round() as usize, 1)
    } else {
        (first.len(), first.len())
    })
}

/// Whether `text` is meant as Sudoku, perhaps with a slip. A flood has few colours, each on many cells.
pub fn is_likely(text: &str) -> bool {
    let Some((side, height)) = layout(text).filter(|&(side, _)| Shape::sudoku(side).is_some()) else {
        return false;
    };
    let cells: Vec<&str> = rows(text).take(height).flatten().collect();
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for cell in cells.iter().filter(|cell| !BLANKS.contains(cell)) {
        *counts.entry(cell).or_default() += 1;
    }
    let clues: usize = counts.values().sum();
    let strays = counts
        .iter()
        .filter(|(cell, _)| {
            cell.parse::<usize>().is_err() && (side <= 9 || !cell.starts_with(char::is_alphabetic))
        })
        .map(|entry| entry.1)
        .sum::<usize>();
    // A small grid that is taller than wide may be a flood, so it must be exactly one puzzle or several.
    let is_whole = side > 6
        || rows(text).count().is_multiple_of(height)
            && rows(text).take(height).all(|row| row.len() * height == side * side);
    let is_varied = 2 * counts.len() > side || clues <= side && side >= 9;
    is_whole
        && is_varied
        && cells.len() + 2 * side > side * side
        && clues < cells.len()
        && 10 * strays <= clues
        && counts.values().all(|&count| count <= side + usize::from(side > 4))
// One wrong clue repeats a value or two, but a flood in digits repeats them all over.
&& (height == 1 && side > 4 || cells.len() != side * side || repeats(&cells, side) <= side / 3)
}

/// How many cells have a value that stands earlier in their row or column.
fn repeats(cells: &[&str], side: usize) -> usize {
    let is_repeat = |&place: &usize| {
        let mut earlier = (place - place % side..place).chain((place % side..place).step_by(side));
        !BLANKS.contains(&cells[place]) && earlier.any(|other| cells[other] == cells[place])
    };
    (0..cells.len()).filter(is_repeat).count()
}

pub fn parse(text: &str) -> Result<Vec<Level>, Error> {
    let (side, height) = layout(text).ok_or_else(|| Error::malformed("the file holds no puzzle"))?;
    let rows: Vec<Vec<&str>> = rows(text).collect();
    let shape = Shape::sudoku(side).ok_or_else(|| {
        Place::of_slice(text, rows[0][0]).error(format!(
            "no Sudoku of up to {MAX_SIDE} by {MAX_SIDE} has lines of {} cells",
            rows[0].len()
        ))
    })?;
    let read = |rows: &[Vec<&str>]| {
        let wanted = side * side / height;
        if let Some(row) = rows.iter().find(|row| row.len() != wanted) {
            return Err(Place::of_slice(text, row[row.len().min(wanted + 1) - 1])
                .error(format!("this line has {} cells, but should have {wanted}", row.len())));
        } else if rows.len() < height {
            return Err(Place::of_slice(text, rows[0][0])
                .error(format!("this puzzle has {} rows, but should have {height}", rows.len())));
        }
        Ok(Level { clues: values(text, &rows.concat(), side)?, ..Level::blank(shape) })
    };
    rows.chunks(height).map(read).collect()
}

/// Large puzzles are written from 1 with letters after 9, from 0 in hexadecimal, or in letters alone.
fn values(text: &str, cells: &[&str], side: usize) -> Result<Vec<Value>, Error> {
    let has = |test: fn(&str) -> bool| cells.iter().any(|cell| test(cell));
    let is_lettered = side > 9 && !has(|cell| cell.starts_with(|c| ('1'..='9').contains(&c)));
    let is_hexadecimal = side == 16
        && has(|cell| cell == "0")
        && has(|cell| cell != "0" && BLANKS.contains(&cell))
        && !is_lettered;
    let read = |cell: &&str| {
        let digit = usize::from_str_radix(cell, if cell.len() == 1 { 36 } else { 10 }).ok();
        let value = match digit {
            Some(digit) if is_hexadecimal => Some(digit + 1),
            _ if BLANKS.contains(cell) => return Ok(0),
            Some(letter) if is_lettered => letter.checked_sub(9),
            other => other,
        };
        value
            .filter(|value| (1..=side).contains(value))
            .map_or_else(|| number(text, cell, "a blank or a value", 1..=side), Ok)
            .map(|value| value as Value)
    };
    cells.iter().map(read).collect()
}

/// One line, unless that would read back with other boxes.
pub fn write(level: &Level) -> Option<String> {
    let symbol = |&clue: &Value| {
        char::from_digit(clue.into(), 36).filter(|_| clue > 0).unwrap_or('.').to_ascii_uppercase()
    };
    let line = level.clues.iter().map(symbol).collect::<String>() + "\n";
    parse(&line)
        .is_ok_and(|back| (back[0].shape, &back[0].clues) == (level.shape, &level.clues))
        .then_some(line)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIX: &str = "1...5.2.6..4.3....";

    #[test]
    fn every_form_gives_the_same_puzzle() {
        let line = format!("{SIX}5...1..4...23.....");
        let grid: Vec<&str> = (0..6).map(|row| &line[6 * row..][..6]).collect();
        let spaced = |row: &&str| {
            format!("{} | {}", row[..3].replace("", " ").trim(), row[3..].replace("", " ").trim())
        };
        let ruled = grid
            .chunks(2)
            .map(|band| band.iter().map(spaced).collect::<Vec<_>>().join("\n"))
            .collect::<Vec<_>>()
            .join("\n------+------\n");
        for text in [
            format!("# note\n{}:1:remark", line.replace('.', "0")),
            format!("Grid 01\n{}", grid.join("\n")),
            ruled,
        ] {
            assert!(is_likely(&text), "{text}");
            assert_eq!(write(&parse(&text).unwrap()[0]).unwrap().trim(), line);
        }
    }

    #[test]
    fn each_alphabet_of_a_large_puzzle_is_told_apart() {
        for start in ["1AG.", "1ag0", "09F.", "AJP."] {
            let blank = &start[3..];
            assert_eq!(
                parse(&format!("{start}{}", blank.repeat(252))).unwrap()[0].clues[..4],
                [1, 10, 16, 0],
                "{start}"
            );
        }
    }

    #[test]
    fn floods_are_not_taken_for_sudoku() {
        for text in ["1122\n1.22\n1133\n1133", "abca\nb.ab\ncabc\nabca", "1.2.3.4.5", &"12.".repeat(27)] {
            assert!(!is_likely(text), "{text}");
        }
    }

    #[test]
    fn faults_name_their_place() {
        let line = "123456789".to_owned() + &".".repeat(72);
        for (text, fault) in [
            (line[..80].to_owned(), "line 1, column 80: this line has 80 cells, but should have 81"),
            (format!("{line}\n{line}."), "line 2, column 82: this line has 82 cells"),
            (
                format!("{line}\n.A{}", &line[2..]),
                "line 2, column 2: expected a blank or a value from 1 to 9",
            ),
        ] {
            assert!(is_likely(&text) && parse(&text).unwrap_err().to_string().starts_with(fault), "{text}");
        }
    }
}
