//! `pleat convert` and `pleat generate`, the commands that write levels.

use std::io;

use super::args::{ConvertArguments, GenerateArguments};
use super::console::{Console, Status};
use super::{read, searching};
use crate::flood::generate::{self, GenerateError, Recipe};
use crate::grid::{Grid, Lattice};
use crate::puzzle::{Puzzle, Solution};
use crate::save::{self, Format, PuzzleFormat};

pub fn convert(arguments: &ConvertArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<PuzzleFormat>(arguments.output.as_deref(), &[&arguments.file]) {
        return Ok(());
    }
    let Some(loaded) = read::load(&arguments.file, false, console)? else { return Ok(()) };
    let Some(output) = &arguments.output else { return console.print(loaded.puzzle.to_line()) };
    match save::puzzle(&loaded.puzzle, loaded.solution.as_ref(), output) {
        Ok(()) => PuzzleFormat::of(output)
            .ok()
            .and_then(PuzzleFormat::loss)
            .into_iter()
            .for_each(|loss| console.note(output, loss)),
        Err(error) => console.complain(error),
    }
    Ok(())
}

pub fn generate(arguments: &GenerateArguments, console: &mut Console) -> io::Result<()> {
    let &GenerateArguments { lattice, colors, style, symmetry, moves, .. } = arguments;
    if !console.accepts_output::<PuzzleFormat>(arguments.output.as_deref(), &[""; 0]) {
        return Ok(());
    }
    let usual = if lattice == Lattice::Triangle { Grid::KAMI2 } else { Grid::KAMI1 };
    let grid = Grid::new(lattice, arguments.rows.unwrap_or(usual.rows), arguments.cols.unwrap_or(usual.cols));
    let seed = arguments.seed.unwrap_or_else(generate::fresh_seed);
    let recipe = Recipe { seed, grid, colors, style, symmetry, has_islands: arguments.islands, moves };
    let (puzzle, solution) =
        match generate::generate(&recipe, &arguments.limits.to_limits(), searching::interrupt()) {
            Ok((level, moves)) => (Puzzle::Flood(level), Solution::Flood(moves)),
            Err(error) => {
                let status = if matches!(error, GenerateError::NotFound) {
                    Status::NoSolution
                } else {
                    Status::BadInput
                };
                console.fail(status, error);
                return Ok(());
            }
        };
    match &arguments.output {
        Some(output) => {
            save::puzzle(&puzzle, Some(&solution), output).unwrap_or_else(|error| console.complain(error))
        }
        None => console.print(save::native_text(&puzzle, Some(&solution)).trim_end())?,
    }
    Ok(())
}
