//! `pleat check` and `pleat shorten`, the commands that take a solution.

use std::io;
use std::path::Path;

use serde_json::json;

use super::args::{CheckArguments, Pick, ShortenArguments};
use super::console::{Console, GOOD, STRONG, Status, WARY};
use super::{read, searching, solve};
use crate::choice::Choice;
use crate::load::{self, Loaded};
use crate::puzzle::Solution;
use crate::save::{self, SolutionFormat};
use crate::search::Listener;
use crate::words::count;

fn load_both(
    puzzle: &Path,
    solution: &Path,
    pick: &Pick,
    as_json: bool,
    console: &mut Console,
) -> io::Result<Option<(Loaded, Solution)>> {
    let Some(loaded) = read::load_one(puzzle, pick, as_json, console)? else { return Ok(None) };
    let moves = if solution == puzzle {
        loaded.solution.clone().ok_or_else(load::no_stored_solution)
    } else {
        load::solution(solution, &loaded.puzzle)
    };
    match moves {
        Ok(moves) => Ok(Some((loaded, moves))),
        Err(error) => console.reject(solution, error, as_json).map(|()| None),
    }
}

pub fn check(arguments: &CheckArguments, console: &mut Console) -> io::Result<()> {
    let file = arguments.solution.as_ref().unwrap_or(&arguments.puzzle);
    let Some((loaded, solution)) =
        load_both(&arguments.puzzle, file, &arguments.pick, arguments.json, console)?
    else {
        return Ok(());
    };
    let flaw = loaded.puzzle.check(&solution).err();
    if flaw.is_some() {
        console.worsen(Status::NoSolution);
    }
    if arguments.json {
        let (problem, bad_move) =
            (flaw.as_ref().map(ToString::to_string), flaw.as_ref().and_then(|flaw| flaw.move_number));
        let family = loaded.puzzle.family().name();
        return console.print_json(file, json!({"family": family, "valid": flaw.is_none(), "length": solution.len(), "bad_move": bad_move, "problem": problem}));
    }
    let par = loaded.puzzle.par().map(|par| format!(" (par {par})")).unwrap_or_default();
    let (style, verdict) = flaw
        .map_or((GOOD, format!("solves the level in {}{par}", count(solution.len(), "move"))), |flaw| {
            (WARY, flaw.to_string())
        });
    console.print(format_args!("{STRONG}{}{STRONG:#}: {style}{verdict}{style:#}", file.display()))
}

pub fn shorten(arguments: &ShortenArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<SolutionFormat>(arguments.output.as_deref(), &[&arguments.puzzle]) {
        return Ok(());
    }
    let Some((loaded, long)) =
        load_both(&arguments.puzzle, &arguments.solution, &arguments.pick, arguments.json, console)?
    else {
        return Ok(());
    };
    let puzzle = &loaded.puzzle;
    let shortened = searching::watch(puzzle.name(), &arguments.limits.to_limits(), |monitor| {
        puzzle.shorten(&long, monitor, &Listener::deaf())
    });
    let outcome = match shortened {
        Ok(outcome) => outcome,
        Err(flaw) => return console.reject(&arguments.solution, flaw, arguments.json),
    };
    if let Some(Err(error)) = outcome
        .solution
        .as_ref()
        .zip(arguments.output.as_ref())
        .map(|(short, output)| save::solution(puzzle, short, output))
    {
        console.complain(error);
    }
    if arguments.json {
        let mut object = puzzle.outcome_to_json(&outcome);
        object["original_length"] = json!(long.len());
        return console.print_json(&arguments.puzzle, object);
    }
    console.print(format_args!("{}: {}", arguments.solution.display(), count(long.len(), "move")))?;
    solve::print_outcome(&arguments.puzzle.to_string_lossy(), puzzle, &outcome, false, console)
}
