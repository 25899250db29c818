//! `pleat solve`.

use std::io;
use std::path::Path;

use super::args::SolveArguments;
use super::console::{Console, FAINT, GOOD, STRONG, Status, WARY};
use super::{flood, read, searching};
use crate::puzzle::{Outcome, Puzzle, Solution, par_warning, status_sentence};
use crate::save::{self, SolutionFormat};
use crate::search::{Limits, Listener};
use crate::words::{count, duration};

/// Wider boards would wrap in a terminal.
const WIDEST_DRAWN_BOARD: usize = 24;

pub fn run(arguments: &SolveArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<SolutionFormat>(arguments.output.as_deref(), &arguments.files) {
        return Ok(());
    }
    let limits = Limits { moves: arguments.moves, ..arguments.limits.to_limits() };
    for file in &arguments.files {
        if searching::interrupt().is_raised() {
            console.worsen(Status::NoSolution);
            break;
        }
        let Some(loaded) = read::load(file, arguments.json, console)? else { continue };
        let puzzle = &loaded.puzzle;
        let outcome = searching::watch(puzzle.name(), &limits, |monitor| {
            puzzle.solve(arguments.strategy, monitor, &Listener::deaf())
        });

        match (&outcome.solution, &arguments.output) {
            (None, _) => console.worsen(Status::NoSolution),
            (Some(solution), Some(output)) => {
                save::solution(puzzle, solution, output).unwrap_or_else(|error| console.complain(error))
            }
            (Some(_), None) => {}
        }
        if arguments.json {
            let mut object = puzzle.outcome_to_json(&outcome);
            object["uncertain"] = loaded.to_json()["uncertain"].take();
            console.print_json(file, object)?;
        } else {
            print_outcome(file, puzzle, &outcome, arguments.files.len() == 1, console)?;
        }
        if let Some(warning) =
            par_warning(&outcome.progress, puzzle.par()).filter(|_| loaded.import.is_some())
        {
            console.note(file, warning);
        }
    }
    Ok(())
}

pub fn print_outcome(
    file: &Path,
    puzzle: &Puzzle,
    outcome: &Outcome,
    draws_board: bool,
    console: &Console,
) -> io::Result<()> {
    let (Puzzle::Flood(level), progress) = (puzzle, &outcome.progress);
    let style = if progress.is_optimal() { GOOD } else { WARY };
    let (status, nodes) = (status_sentence(progress, level.par), count(progress.nodes as usize, "node"));
    let halt = outcome.halt.map(|halt| format!(", {halt}")).unwrap_or_default();
    console.print(format_args!("{STRONG}{}{STRONG:#}: {style}{status}{style:#}", file.display()))?;
    console.print(format_args!(
        "{FAINT}  {}; {nodes} in {}{halt}{FAINT:#}",
        flood::summary(level),
        duration(progress.elapsed)
    ))?;

    let Some(Solution::Flood(moves)) = outcome.solution.as_ref().filter(|_| progress.best != Some(0)) else {
        return Ok(());
    };
    if draws_board && level.board.grid().cols <= WIDEST_DRAWN_BOARD {
        console.print(format_args!("\n{}\n", flood::board(level, moves, console.has_color())))?;
    }
    console.print(flood::moves(level, moves))
}
