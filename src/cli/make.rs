//! `pleat convert` and `pleat generate`, the commands that write levels.

use std::fmt::Display;
use std::io;

use super::args::{ConvertArguments, GenerateArguments};
use super::console::{Console, Status};
use super::{read, searching};
use crate::family::Family;
use crate::grid::{Grid, Lattice};
use crate::puzzle::{Puzzle, Solution};
use crate::save::{self, Format, PuzzleFormat};
use crate::{csp, flood, flow, permutation};

const COLORS: usize = 4;
const FLOW_SIDE: usize = 9;
const SLIDING_SIDE: usize = 4;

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
    let seed = arguments.seed.unwrap_or_else(flood::generate::fresh_seed);
    let made = match arguments.family {
        Family::Flood => make_flood(arguments, seed),
        Family::Flow => make_flow(arguments, seed),
        Family::Sliding | Family::Santa => make_scramble(arguments, seed),
        Family::Sudoku | Family::Futoshiki | Family::Coloring => make_constraints(arguments, seed),
    };
    match (made, &arguments.output) {
        (Err((status, fault)), _) => console.fail(status, fault),
        (Ok((puzzle, solution)), Some(output)) => {
            save::puzzle(&puzzle, Some(&solution), output).unwrap_or_else(|error| console.complain(error))
        }
        (Ok((puzzle, solution)), None) => console.print(puzzle.to_native(Some(&solution)).trim_end())?,
    }
    Ok(())
}

type Made = Result<(Puzzle, Solution), (Status, String)>;

/// A recipe that was merely unlucky is no bad input.
fn failure(error: impl Display, is_unlucky: bool) -> (Status, String) {
    (if is_unlucky { Status::NoSolution } else { Status::BadInput }, error.to_string())
}

fn make_flood(arguments: &GenerateArguments, seed: u64) -> Made {
    use flood::generate::{GenerateError, Recipe, generate};

    let &GenerateArguments { lattice, style, symmetry, moves, islands: has_islands, .. } = arguments;
    let usual = if lattice == Lattice::Triangle { Grid::KAMI2 } else { Grid::KAMI1 };
    let grid = Grid::new(lattice, arguments.rows.unwrap_or(usual.rows), arguments.cols.unwrap_or(usual.cols));
    let recipe = Recipe {
        seed,
        grid,
        colors: arguments.colors.unwrap_or(COLORS),
        style,
        symmetry,
        has_islands,
        moves,
    };
    generate(&recipe, &arguments.limits.to_limits(), searching::interrupt())
        .map(|(level, moves)| (level.into(), Solution::Flood(moves)))
        .map_err(|error| failure(&error, matches!(error, GenerateError::NotFound)))
}

fn make_flow(arguments: &GenerateArguments, seed: u64) -> Made {
    use flow::generate::{GenerateError, Recipe, generate};

    let rows = arguments.rows.or(arguments.cols).unwrap_or(FLOW_SIDE);
    let cols = arguments.cols.unwrap_or(rows);
    let recipe =
        Recipe { seed, rows, cols, pairs: arguments.colors.unwrap_or(Recipe::usual_pairs(rows, cols)) };
    generate(&recipe, &arguments.limits.to_limits(), searching::interrupt())
        .map(|(level, solution)| (level.into(), Solution::Flow(solution)))
        .map_err(|error| failure(&error, matches!(error, GenerateError::NotFound)))
}

fn make_scramble(arguments: &GenerateArguments, seed: u64) -> Made {
    use permutation::generate::{LONGEST_SCRAMBLE, generate, solved_sliding};

    let rows = arguments.rows.or(arguments.cols).unwrap_or(SLIDING_SIDE);
    let rules = permutation::sliding::Rules::parse(rows, arguments.cols.unwrap_or(rows), &arguments.rules)
        .map_err(|fault| fault.1);
    let solved = match arguments.family {
        _ if arguments.moves > LONGEST_SCRAMBLE => {
            Err(format!("a scramble has at most {LONGEST_SCRAMBLE} moves"))
        }
        Family::Santa => Ok(arguments.form.solved()),
        _ => rules.and_then(|rules| solved_sliding(rules, arguments.colors.unwrap_or(COLORS))),
    };
    let (level, moves) = generate(
        &solved.map_err(|fault| failure(fault, false))?,
        arguments.moves,
        seed,
        searching::interrupt(),
    );
    Ok((level.into(), Solution::Permutation(moves)))
}

fn make_constraints(arguments: &GenerateArguments, seed: u64) -> Made {
    let &GenerateArguments { family, rows, cols, colors, .. } = arguments;
    let shape = csp::Shape::sized(family, rows.or(cols)).map_err(|fault| failure(fault, false))?;
    csp::generate::for_players(
        shape,
        colors.unwrap_or(COLORS),
        seed,
        &arguments.limits.to_limits(),
        searching::interrupt(),
    )
    .map(|(level, solution)| (level.into(), Solution::Csp(solution)))
    .map_err(|error| failure(format!("no puzzle was made: {error}"), true))
}
