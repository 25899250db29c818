//! Solutions: a line for each path, or the JSON that `pleat solve` prints.

use serde::Deserialize;

use crate::base::files::solutions;
use crate::base::files::text::content_lines;
use crate::base::{Cell, Error, Place};
use crate::families::flow::Path;

pub const LEGEND: &str =
    "# A path's first row and column, counting from 0, then its steps up, down, left and right.";
const STEPS: [(char, isize, isize); 4] = [('U', -1, 0), ('D', 1, 0), ('L', 0, -1), ('R', 0, 1)];

/// A step off the top or the left gives a cell that no board has.
fn stepped(cell: Cell, &(_, down, right): &(char, isize, isize)) -> Cell {
    Cell::new(cell.row.wrapping_add_signed(down), cell.col.wrapping_add_signed(right))
}

pub fn lines(paths: &[Path]) -> String {
    let letter =
        |pair: &[Cell]| STEPS.iter().find(|step| stepped(pair[0], step) == pair[1]).map(|step| step.0);
    let line = |path: &Path| {
        let Cell { row, col } = *path.first()?;
        Some(format!("{row} {col} {}\n", path.windows(2).filter_map(letter).collect::<String>()))
    };
    paths.iter().filter_map(line).collect()
}

pub fn parse(text: &str) -> Result<Vec<Path>, Error> {
    #[derive(Deserialize)]
    struct Answer {
        paths: Vec<Vec<[usize; 2]>>,
    }

    let Some(Answer { paths }) = solutions::json(text)? else { return parse_lines(text, text) };
    Ok(paths
        .into_iter()
        .map(|path| path.into_iter().map(|[row, col]| Cell::new(row, col)).collect())
        .collect())
}

/// Reads the paths in `block`, a slice of `text`.
pub fn parse_lines(text: &str, block: &str) -> Result<Vec<Path>, Error> {
    let read = |line: &str| {
        let fault = |part: &str, cause: &str| Place::of_slice(text, part).error(cause);
        let &[row, col, steps] = &line.split_whitespace().collect::<Vec<_>>()[..] else {
            return Err(fault(line, "expected a row, a column and steps, as in \"0 2 DDR\""));
        };
        let number = |word: &str| word.parse().map_err(|_| fault(word, "expected a whole number"));
        let mut path = vec![Cell::new(number(row)?, number(col)?)];
        for letter in steps.matches(|_| true) {
            let step = STEPS.iter().find(|step| letter.to_uppercase().starts_with(step.0));
            path.push(stepped(
                path[path.len() - 1],
                step.ok_or_else(|| fault(letter, "a step is U, D, L or R"))?,
            ));
        }
        Ok(path)
    };
    content_lines(block).map(read).collect()
}
