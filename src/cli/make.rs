//! `pleat convert` and `pleat generate`, the commands that write levels.

use std::io;

use super::args::{ConvertArguments, GenerateArguments};
use super::console::{Console, Status};
use super::{read, searching};
use crate::base::grid::{Grid, Lattice};
use crate::families::permutation::rules::sliding;
use crate::families::{flood, flow};
use crate::family::Family;
use crate::workbench::make::{self, MakeError, Order};
use crate::workbench::save::{self, Format, PuzzleFormat};

pub fn convert(arguments: &ConvertArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<PuzzleFormat>(arguments.output.as_deref(), &[&arguments.file]) {
        return Ok(());
    }
    let Some(loaded) = read::load_one(&arguments.file, &arguments.pick, false, console)? else {
        return Ok(());
    };
    let Some(output) = &arguments.output else { return console.print(loaded.puzzle.to_text()) };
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
    if !console.accepts_output::<PuzzleFormat>(arguments.output.as_deref(), &[""; 0]) {
        return Ok(());
    }
    let limits = arguments.limits.to_limits();
    let made = order(arguments).and_then(|order| order.generate(&limits, searching::interrupt()));
    match (made, &arguments.output) {
        (Err(MakeError::Impossible(fault)), _) => console.complain(fault),
        (Err(MakeError::Unlucky(fault)), _) => console.fail(Status::NoSolution, fault),
        (Ok((puzzle, solution)), Some(output)) => {
            save::puzzle(&puzzle, Some(&solution), output).unwrap_or_else(|error| console.complain(error))
        }
        (Ok((puzzle, solution)), None) => console.print(puzzle.to_native(Some(&solution)).trim_end())?,
    }
    Ok(())
}

/// The usual order of a family, with what the flags say of it.
fn order(arguments: &GenerateArguments) -> Result<Order, MakeError> {
    let &GenerateArguments { family, lattice, rows, cols, colors, moves, style, symmetry, form, .. } =
        arguments;
    let seed = arguments.seed.unwrap_or_else(make::fresh_seed);
    let mut order = Order { family, seed, form, scramble: moves, ..Order::default() };
    order.colors = colors.unwrap_or(order.colors);
    // Where boards are usually square, one side stands for both.
    let side = |usual: usize| rows.or(cols).unwrap_or(usual);
    let sides = |usual: usize| (side(usual), cols.unwrap_or(side(usual)));
    match family {
        Family::Flood => {
            let usual = if lattice == Lattice::Triangle { Grid::KAMI2 } else { Grid::KAMI1 };
            let grid = Grid::new(lattice, rows.unwrap_or(usual.rows), cols.unwrap_or(usual.cols));
            let (colors, has_islands) = (order.colors, arguments.islands);
            order.flood = flood::generate::Recipe { grid, colors, style, symmetry, has_islands, moves };
        }
        Family::Flow => {
            let (rows, cols) = sides(order.flow.rows);
            let pairs = colors.unwrap_or(flow::generate::Recipe::usual_pairs(rows, cols));
            order.flow = flow::generate::Recipe { rows, cols, pairs };
        }
        Family::Sliding => {
            let (rows, cols) = sides(order.sliding.rows);
            order.sliding = sliding::Rules::parse(rows, cols, &arguments.rules)
                .map_err(|(_, cause)| MakeError::Impossible(cause))?;
        }
        Family::Santa => {}
        Family::Sudoku => order.sudoku_side = side(order.sudoku_side),
        Family::Futoshiki => order.futoshiki_side = side(order.futoshiki_side),
        Family::Coloring => order.vertices = side(order.vertices),
    }
    Ok(order)
}
