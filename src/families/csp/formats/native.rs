//! Sudoku, Futoshiki and graphs in Pleat's own format.

use super::{parse_values, write_values};
use crate::base::files::native::{self, Entry, Table, block};
use crate::base::files::text::content_lines;
use crate::base::{Choice, Error, Place};
use crate::families::csp::rules::inequality;
use crate::families::csp::{Level, MAX_SIDE, MAX_VERTICES, Shape, Solution, Task};
use crate::family::Stored;
use crate::text::number;

pub fn parse(task: Task, mut table: Table) -> Result<Stored<Level>, Error> {
    let own_keys = match task {
        Task::Sudoku => ["box_rows", "box_cols"],
        Task::Futoshiki => ["size", "less"],
        _ => ["vertices", "edges"],
    };
    table.allow_only(
        &[&["version", "family", "name", "names", "clues", "solution"][..], &own_keys].concat(),
    )?;
    let size = table.require(own_keys[0])?;
    let shape = match task {
        Task::Sudoku => {
            let rows = size.number(2..=MAX_SIDE / 2)?;
            Shape::Sudoku([rows, table.require(own_keys[1])?.number(2..=MAX_SIDE / rows)?])
        }
        Task::Futoshiki => Shape::Futoshiki(size.number(2..=MAX_SIDE)?),
        _ => Shape::Graph(size.number(1..=MAX_VERTICES)?),
    };
    let read_values = |entry: Entry| {
        let values = entry
            .read_block(|text, block| parse_values(text, block, shape.side().unwrap_or(MAX_VERTICES)))?;
        let fault = || {
            entry.fault(format!(
                "{} has {} values, but should have {}",
                entry.key,
                values.len(),
                shape.variables()
            ))
        };
        if values.len() == shape.variables() { Ok(values) } else { Err(fault()) }
    };
    let links = table
        .take(own_keys[1])
        .map(|entry| entry.read_block(|text, block| parse_links(text, block, shape)))
        .transpose()?;
    let mut level =
        Level { name: table.take_name()?, ..Level::blank(shape) }.with_links(links.unwrap_or_default());
    level.clues = table.take("clues").map(read_values).transpose()?.unwrap_or(level.clues);
    if let Some(entry) = table.take("names") {
        let names = entry.words()?;
        if names.len() != shape.variables() {
            return Err(entry.fault(format!("expected {} names", shape.variables())));
        }
        level = level.with_names(names);
    }
    let solution =
        table.take("solution").map(read_values).transpose()?.map(|values| level.filled_with(values));
    Ok(Stored { puzzle: level, solution })
}

/// Two vertices a line, counted from 1, or the row and column of two cells, counted from 0.
fn parse_links(text: &str, block: &str, shape: Shape) -> Result<Vec<[usize; 2]>, Error> {
    let read = |line: &str| {
        let fault = |cause| Place::of_slice(text, line).error(cause);
        let range = shape.side().map_or(1..=shape.variables(), |side| 0..=side - 1);
        let numbers: Vec<usize> = line
            .split_whitespace()
            .map(|word| number(text, word, "a number", range.clone()))
            .collect::<Result<_, _>>()?;
        match (shape.side(), &numbers[..]) {
            (None, &[a, b]) if a != b => Ok([a - 1, b - 1]),
            (Some(side), &[row, col, next_row, next_col]) => {
                inequality([row * side + col, next_row * side + next_col], side)
                    .map_err(|error| Place::of_slice(text, line).error(error))
            }
            (None, _) => Err(fault("expected two different vertices")),
            (Some(_), _) => Err(fault("expected the row and column of two cells")),
        }
    };
    content_lines(block).map(read).collect()
}

pub fn write(level: &Level, solution: Option<&Solution>) -> String {
    let links = |line: &dyn Fn(usize, usize) -> String| {
        level.links().iter().map(|&[a, b]| line(a, b) + "\n").collect::<String>()
    };
    let own = match level.shape {
        Shape::Sudoku([rows, cols]) => format!("box_rows = {rows}\nbox_cols = {cols}\n"),
        Shape::Futoshiki(side) => {
            let less = block(
                "less",
                &links(&|a, b| format!("{} {}  {} {}", a / side, a % side, b / side, b % side)),
            );
            format!(
                "size = {side}\n# The row and column of the lesser cell, then of the greater, counting from 0.\n{less}"
            )
        }
        Shape::Graph(vertices) => format!(
            "vertices = {vertices}\n{}",
            block("edges", &links(&|a, b| format!("{} {}", a + 1, b + 1)))
        ),
    };
    // Without names, an older Pleat can read the file too.
    let names: Vec<String> = level.names().iter().map(|name| native::quoted(name)).collect();
    let mut text = native::header_of_version(
        if names.is_empty() { 1 } else { 2 },
        level.shape.task().name(),
        &level.name,
    ) + &own;
    if !names.is_empty() {
        text += &format!("names = [{}]\n", names.join(", "));
    }
    text += &block("clues", &write_values(level, &level.clues));
    text.extend(solution.map(|solution| block("solution", &write_values(level, &solution.values))));
    text
}
