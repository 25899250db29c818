//! Sudoku in the forms that people post and save, with any number of puzzles to a file.

mod cells;
mod solo;
mod xml;

use super::super::solve::has_one_solution;
use crate::base::forms::{Sheet, tatham};
use crate::base::{Error, ErrorKind};
use crate::families::csp::{Level, Value};
use crate::family::{Confidence, Source};

const VARIANTS: [(&[&str], &str); 4] = [
    (&["killer", "cage", "cages"], "Killer Sudoku, which Pleat does not solve"),
    (&["jigsaw", "irregular", "squiggly", "regions"], "Jigsaw Sudoku, which Pleat does not solve"),
    (
        &["diagonal", "diagonals", "sudoku x", "x sudoku", "sudokux"],
        "Sudoku X with diagonals, which Pleat does not solve",
    ),
    (
        &["windoku", "hyper", "samurai", "thermo", "kropki", "sandwich", "knight", "arrow", "consecutive"],
        "a Sudoku with more rules, which Pleat does not solve",
    ),
];

/// The part of `text` that holds the puzzles: the address of a link is left out, and so is the state of a
/// SadMan file.
fn body(text: &str) -> &str {
    let section = |name: &str| text.lines().find(|line| line.trim().eq_ignore_ascii_case(name));
    let Some(heading) = section("[puzzle]") else { return text };
    let rest = &text[heading.as_ptr().addr() - text.as_ptr().addr() + heading.len()..];
    &rest[..rest.find("\n[").unwrap_or(rest.len())]
}

/// Runs `work` on the sheet of the puzzles' own part of the text.
fn with_sheet<T>(source: &Source, work: impl FnOnce(&Sheet) -> T) -> T {
    match body(source.text) {
        part if part.len() == source.text.len() => work(source.sheet()),
        part => work(&Sheet { text: source.text, ..Sheet::new(part) }),
    }
}

pub fn recognize(source: &Source) -> Confidence {
    if let Some(id) = tatham::first(source.text) {
        return if solo::is_id(&id) { Confidence::Certain } else { Confidence::No };
    } else if xml::is_likely(source.text) || body(source.text).len() < source.text.len() {
        return Confidence::Certain;
    }
    let Some(first) = cells::first_puzzle(source.sheet()).filter(cells::Draft::is_likely) else {
        return Confidence::No;
    };
    // Each digit twice is how Numberlink looks, and only a proper Sudoku has as good a claim.
    match first.level(source.text) {
        Ok(level) if is_paired(&level) && !first.is_one_line && !has_one_solution(&level) => {
            Confidence::Possible
        }
        _ => Confidence::Strong,
    }
}

fn is_paired(level: &Level) -> bool {
    let count = |clue: &Value| level.clues.iter().filter(|&other| other == clue).count();
    level.clues.iter().any(|&clue| clue > 0) && level.clues.iter().all(|clue| *clue == 0 || count(clue) == 2)
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    if tatham::first(source.text).is_some() {
        return tatham::all(source.text)?.iter().map(|id| solo::parse(source.text, id, notes)).collect();
    } else if xml::is_likely(source.text) {
        return xml::parse(source.text);
    }
    for (phrases, variant) in VARIANTS {
        source.refuse_mention(phrases, variant, notes)?;
    }
    if source.text.lines().filter(|line| line.trim().eq_ignore_ascii_case("[puzzle]")).count() > 1 {
        return Err(Error::malformed(
            "the file has a second [Puzzle] section; put each in a file of its own",
        ));
    }
    with_sheet(source, |sheet| {
        let mut levels: Vec<Level> = Vec::new();
        let mut last_line = None;
        for draft in cells::puzzles(sheet)? {
            let level = draft.level(sheet.text)?;
            if draft.has_pencil_marks && !has_one_solution(&level) && !source.is_forced {
                let cause = "the settled digits alone do not fix one solution, and Pleat cannot take pencil marks as clues";
                return Err(sheet.fault(draft.cells[0], cause).with_kind(ErrorKind::Unsupported));
            }
            // A solution or a game in progress may stand beside its puzzle, and a solution under it.
            let is_beside = last_line.replace(draft.row) == Some(draft.row);
            match levels.last_mut() {
                Some(last)
                    if (is_beside || !draft.is_one_line && is_full(&level)) && extends(&level, last) => {}
                Some(last) if is_beside && extends(last, &level) => *last = level,
                _ => levels.push(level),
            }
        }
        sheet.note_remarks(notes);
        Ok(levels)
    })
}

fn is_full(level: &Level) -> bool {
    !level.clues.contains(&0)
}

fn extends(later: &Level, earlier: &Level) -> bool {
    later.shape == earlier.shape
        && earlier.clues.iter().zip(&later.clues).all(|(&old, &new)| old == 0 || old == new)
}

/// One line, unless that would read back with other boxes.
pub fn write(level: &Level) -> Option<String> {
    let symbol = |&clue: &Value| {
        char::from_digit(clue.into(), 36).filter(|_| clue > 0).unwrap_or('.').to_ascii_uppercase()
    };
    let line = level.clues.iter().map(symbol).collect::<String>() + "\n";
    let back = parse(&Source::new(&line), &mut Vec::new());
    back.is_ok_and(|back| (back[0].shape, &back[0].clues) == (level.shape, &level.clues)).then_some(line)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_likely(text: &str) -> bool {
        recognize(&Source::new(text)) == Confidence::Strong
    }

    fn parse(text: &str) -> Result<Vec<Level>, Error> {
        super::parse(&Source::new(text), &mut Vec::new())
    }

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
            (line[..80].to_owned(), "line 1, column 80: this line has 80 cells in place of 81"),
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
