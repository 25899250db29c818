//! The text formats of Sudoku, Futoshiki and graphs. docs/formats.md describes each.

pub mod futoshiki;
pub mod graph;
pub mod native;
mod signs;
pub mod sudoku;

use serde::Deserialize;

use super::{Level, Value};
use crate::base::Error;
use crate::base::files::solutions;
use crate::base::files::text::content_lines;
use crate::text::number;

/// Values on one line of a graph's solution.
const VALUES_PER_LINE: usize = 20;

/// Numbers row by row, with '.' for a blank.
pub fn write_values(level: &Level, values: &[Value]) -> String {
    let width = values.iter().max().map_or(1, |most| most.to_string().len());
    let word =
        |value: &Value| format!("{:>width$}", if *value == 0 { ".".to_owned() } else { value.to_string() });
    let line = |row: &[Value]| row.iter().map(word).collect::<Vec<_>>().join(" ") + "\n";
    values.chunks(level.shape.side().unwrap_or(VALUES_PER_LINE)).map(line).collect()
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
