//! Sudoku in the forms that people post and save, with any number of puzzles to a file.

mod cells;
mod grids;
mod lines;
mod opensudoku;
mod solo;

use crate::families::csp::{Level, Value};
use crate::family::Format;
use crate::text::Variant;

pub const FORMATS: &[Format] = &[
    solo::FORMAT,
    opensudoku::FORMAT,
    grids::SADMAN,
    lines::FORMAT,
    grids::PENCIL_MARKS,
    grids::SPACES_AS_BLANKS,
    grids::FORMAT,
];

const VARIANTS: &[Variant] = &[
    Variant::new(&["killer", "killersudoku", "cage", "cages"], "Killer Sudoku, which Pleat does not solve"),
    Variant::new(
        &["jigsaw", "jigsawsudoku", "irregular", "squiggly", "nonomino", "regions"],
        "Jigsaw Sudoku, which Pleat does not solve",
    ),
    Variant::new(
        &["diagonal", "diagonals", "diagonalsudoku", "sudokux", "xsudoku"],
        "Sudoku X with diagonals, which Pleat does not solve",
    ),
    Variant::new(
        &[
            "windoku",
            "hyper",
            "hypersudoku",
            "samurai",
            "thermo",
            "thermos",
            "kropki",
            "sandwich",
            "knight",
            "antiknight",
            "antiking",
            "arrow",
            "arrows",
            "consecutive",
            "nonconsecutive",
            "oddeven",
            "evenodd",
            "asterisk",
            "disjoint",
            "miracle",
            "palindrome",
            "renban",
            "whispers",
            "greaterthan",
            "coloursudoku",
            "colorsudoku",
        ],
        "a Sudoku with more rules, which Pleat does not solve",
    ),
];

/// One line, unless that would read back with other boxes.
pub fn write(level: &Level) -> Option<String> {
    let symbol = |&clue: &Value| {
        if clue == 0 { '.' } else { char::from_digit(clue.into(), 36).unwrap_or('.').to_ascii_uppercase() }
    };
    let line = level.clues.iter().map(symbol).collect::<String>() + "\n";
    let back = lines::FORMAT.levels::<Level>(&line);
    if back.is_ok_and(|back| (back[0].shape, &back[0].clues) == (level.shape, &level.clues)) {
        Some(line)
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Error;

    fn parse(text: &str) -> Result<Vec<Level>, Error> {
        let loaded = crate::workbench::open::bytes(text.as_bytes(), "".as_ref(), Default::default())?;
        Ok(loaded.iter().filter_map(|loaded| loaded.puzzle.get().cloned()).collect())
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
            assert!(!format!("{:?}", parse(text)).contains("Sudoku"), "{text}");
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
            let error = parse(&text).unwrap_err().to_string();
            assert!(error.replace("this looks like a Sudoku, but ", "").starts_with(fault), "{error}");
        }
    }
}
