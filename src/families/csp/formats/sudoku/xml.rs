//! The collections of OpenSudoku.

use crate::base::{Error, Place};
use crate::families::csp::formats::parse_xml;
use crate::families::csp::{Level, Shape, Value};

pub fn is_likely(text: &str) -> bool {
    text.trim_start().starts_with('<') && text.contains("<opensudoku")
}

pub fn parse(text: &str) -> Result<Vec<Level>, Error> {
    let document = parse_xml(text)?;
    let read = |game: roxmltree::Node| {
        let digits = game.attribute("data").unwrap_or_default().trim();
        let clue =
            |digit: char| if digit == '.' { Some(0) } else { digit.to_digit(10).map(|clue| clue as Value) };
        let clues = digits.chars().map(clue).collect::<Option<Vec<_>>>().filter(|clues| clues.len() == 81);
        let fault = || Place::of(text, game.range().start).error("expected a game whose data is 81 digits");
        Ok(Level { clues: clues.ok_or_else(fault)?, ..Level::blank(Shape::Sudoku([3, 3])) })
    };
    let levels: Vec<Level> = document
        .descendants()
        .filter(|node| node.has_tag_name("game"))
        .map(read)
        .collect::<Result<_, Error>>()?;
    if levels.is_empty() { Err(Error::malformed("the collection holds no game")) } else { Ok(levels) }
}
