//! The text formats of Sudoku, Futoshiki and graphs. docs/formats.md describes each.

pub mod futoshiki;
pub mod graph;
pub mod native;
mod signs;
pub mod sudoku;

use std::ops::RangeInclusive;

use serde::Deserialize;

use super::{Level, Value};
use crate::base::files::solutions;
use crate::base::files::text::content_lines;
use crate::base::{Error, Place};

/// Values on one line of a graph's solution.
const VALUES_A_LINE: usize = 20;

/// `word` is a slice of `text`, and `what` names it in a fault.
fn number(text: &str, word: &str, what: &str, range: RangeInclusive<usize>) -> Result<usize, Error> {
    let fault = || {
        Place::of_slice(text, word).error(format!(
            "expected {what} from {} to {}, but found \"{word:.20}\"",
            range.start(),
            range.end()
        ))
    };
    word.parse().ok().filter(|number| range.contains(number)).ok_or_else(fault)
}

fn parse_xml(text: &str) -> Result<roxmltree::Document<'_>, Error> {
    // The parser recurses into each element, and no puzzle needs many levels.
    const MAX_DEPTH: isize = 64;
    let mut depth = 0;
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!'])) {
        depth += if tag.starts_with('/') {
            -1
        } else {
            isize::from(!tag.split('>').next().unwrap_or_default().ends_with('/'))
        };
        if depth > MAX_DEPTH {
            return Err(Place::of_slice(text, tag)
                .error(format!("the XML is nested past the limit of {MAX_DEPTH} levels")));
        }
    }
    roxmltree::Document::parse(text.trim_start())
        .map_err(|error| Error::malformed(format!("the XML is damaged: {error}")))
}

/// Numbers row by row, with '.' for a blank.
pub fn write_values(level: &Level, values: &[Value]) -> String {
    let width = values.iter().max().map_or(1, |most| most.to_string().len());
    let word =
        |value: &Value| format!("{:>width$}", if *value == 0 { ".".to_owned() } else { value.to_string() });
    let line = |row: &[Value]| row.iter().map(word).collect::<Vec<_>>().join(" ") + "\n";
    values.chunks(level.shape.side().unwrap_or(VALUES_A_LINE)).map(line).collect()
}

/// Reads what [`write_values`] wrote in `block`, a slice of `text`. No value may be above `most`.
fn parse_values(text: &str, block: &str, most: usize) -> Result<Vec<Value>, Error> {
    let words =
        content_lines(block).flat_map(|line| line.split([' ', '\t', ','])).filter(|word| !word.is_empty());
    words
        .map(|word| {
            if word == "." {
                Ok(0)
            } else {
                number(text, word, "a value", 0..=most).map(|value| value as Value)
            }
        })
        .collect()
}

/// A solution's values, or the JSON that `pleat solve` prints.
pub fn parse_solution(text: &str) -> Result<Vec<Value>, Error> {
    #[derive(Deserialize)]
    struct Answer {
        values: Vec<Value>,
    }

    solutions::json(text)?
        .map_or_else(|| parse_values(text, text, Value::MAX.into()), |Answer { values }| Ok(values))
}
