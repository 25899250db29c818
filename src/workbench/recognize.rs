//! Telling which family a text belongs to, and handing it to that family's reader.

use super::open::Loaded;
use super::puzzle::Puzzle;
use crate::base::choice::Choice;
use crate::base::files::native::{self, Table};
use crate::base::files::text::{ParseError, content_lines};
use crate::families::csp::formats::{self as csp, dimacs, futoshiki, sudoku};
use crate::families::permutation::formats::{self as permutation, dice, kaggle};
use crate::families::{flood, flow};
use crate::family::Family;

/// Reads every puzzle of a text. `family` overrules the guess, but not a file that names its own.
pub fn parse(text: &str, family: Option<Family>, info: &kaggle::Info) -> Result<Vec<Loaded>, ParseError> {
    let Some(first) = content_lines(text).next() else {
        return Err(ParseError::whole("the file holds only blank lines and comments"));
    };
    let mut notes = Vec::new();
    // A Flow grid may have any character for a dot.
    let mut all = if (first.contains('=') || first.starts_with('[')) && guess(text) == Family::Flood {
        vec![parse_native(text, &mut notes)?]
    } else {
        match family.unwrap_or_else(|| guess(text)) {
            Family::Flood => vec![flood::formats::parse(text, &mut notes)?.into()],
            Family::Flow => each(flow::formats::grids::parse(text)?),
            Family::Sliding => each(vec![dice::parse(text)?]),
            Family::Santa => each(kaggle::parse(text, info)?),
            Family::Sudoku => each(sudoku::parse(text)?),
            Family::Futoshiki => each(futoshiki::parse(text)?),
            Family::Coloring => each(vec![dimacs::parse(text, &mut notes)?]),
        }
    };
    all[0].notes.splice(..0, notes);
    Ok(all)
}

/// The family of a text that is not in Pleat's own format.
pub fn guess(text: &str) -> Family {
    type Test = fn(&str) -> bool;
    let tests: [(Family, Test); 6] = [
        (Family::Santa, kaggle::is_likely),
        (Family::Sliding, dice::is_likely),
        (Family::Futoshiki, futoshiki::is_likely),
        (Family::Coloring, dimacs::is_likely),
        // A grid in which every symbol stands exactly twice is Flow, even if the symbols are digits.
        (Family::Sudoku, |text| sudoku::is_likely(text) && !is_whole_flow(text)),
        (Family::Flow, flow::formats::grids::is_likely),
    ];
    tests.iter().find(|(_, is_likely)| is_likely(text)).map_or(Family::Flood, |test| test.0)
}

fn is_whole_flow(text: &str) -> bool {
    flow::formats::grids::is_likely(text) && flow::formats::grids::parse(text).is_ok()
}

fn each(puzzles: Vec<impl Into<Puzzle>>) -> Vec<Loaded> {
    puzzles.into_iter().map(|puzzle| puzzle.into().into()).collect()
}

fn parse_native(text: &str, notes: &mut Vec<String>) -> Result<Loaded, ParseError> {
    let mut table = Table::parse(text, native::VERSION)?;
    let entry = table.require("family")?;
    let name = entry.string()?;
    let unknown = |_| {
        let known: Vec<&str> = Family::ALL.iter().map(|family| family.1).collect();
        entry.fault(format!(
            "the family \"{name:.30}\" is none of {}; a newer Pleat may know it",
            known.join(", ")
        ))
    };
    Ok(match Family::named(name.trim()).map_err(unknown)? {
        Family::Flood => flood::formats::native::parse(table, notes)?.into(),
        Family::Flow => flow::formats::native::parse(table)?.into(),
        Family::Sliding => permutation::native::parse_sliding(table)?.into(),
        Family::Santa => permutation::native::parse_santa(table)?.into(),
        family @ (Family::Sudoku | Family::Futoshiki | Family::Coloring) => {
            csp::native::parse(family, table)?.into()
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_in_digits_is_no_sudoku_though_no_digit_is_too_frequent() {
        assert_eq!(guess("0011\n0011\n2233\n2233"), Family::Flood);
        assert_eq!(guess("001122\n001122\n334455\n334455\n012345\n012345"), Family::Flood);
        assert_eq!(guess("1034\n0412\n2103\n4021"), Family::Sudoku);
        assert_eq!(guess("1134\n0402\n2003\n4021"), Family::Sudoku, "a slip is no flood");
    }
}
