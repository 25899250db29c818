//! `pleat check` and `pleat shorten`, the commands that take a solution.

use std::io;
use std::path::Path;

use serde_json::json;

use super::args::{CheckArguments, Pick, ShortenArguments};
use super::console::{Console, GOOD, Status, WARY};
use super::submission::{self, Writer};
use super::{outcome, read, searching};
use crate::base::{Error, STRONG, count, files, grouped};
use crate::engine::search::Listener;
use crate::family::{Outcome, Puzzle, Solution};
use crate::workbench::open;
use crate::workbench::save::{Format, SolutionFormat};

/// The one solution in a file, or each of a submission, with its puzzle.
fn load_both(
    puzzle: &Path,
    solution: &Path,
    pick: &Pick,
    as_json: bool,
    console: &mut Console,
) -> io::Result<Vec<(Puzzle, Solution)>> {
    // A file is read only once if it is a pipe, which a submission is therefore not taken from.
    if solution.is_file()
        && let Some(rows) = submission::load(puzzle, solution, pick, as_json, console)?
    {
        return Ok(rows);
    }
    let Some(loaded) = read::load_one(puzzle, pick, as_json, console)? else { return Ok(Vec::new()) };
    let moves = if solution == puzzle {
        loaded.solution.ok_or_else(open::no_stored_solution)
    } else {
        files::read(solution)
            .map_err(Error::from)
            .and_then(|bytes| open::solution(&bytes, &loaded.puzzle, console.registry))
    };
    match moves {
        Ok(moves) => Ok(vec![(loaded.puzzle, moves)]),
        Err(error) => console.reject(solution, error, as_json).map(|()| Vec::new()),
    }
}

pub fn check(arguments: &CheckArguments, console: &mut Console) -> io::Result<()> {
    let file = arguments.solution.as_ref().unwrap_or(&arguments.puzzle);
    let rows = load_both(&arguments.puzzle, file, &arguments.pick, arguments.json, console)?;
    for (puzzle, solution) in &rows {
        let flaw = puzzle.check(solution).err();
        if flaw.is_some() {
            console.worsen(Status::NoSolution);
        }
        if arguments.json {
            let problem = flaw.as_ref().map(ToString::to_string);
            let bad_move = flaw.as_ref().and_then(|flaw| flaw.move_number);
            let family = puzzle.family().name;
            let level = puzzle.name();
            console.print_json(file, json!({"family": family, "level": level, "valid": flaw.is_none(), "length": puzzle.length(solution), "bad_move": bad_move, "problem": problem}))?;
            continue;
        }
        let par = puzzle.par().map(|par| format!(" (par {par})")).unwrap_or_default();
        let length = puzzle.length(solution);
        let unit = puzzle.family().objective.unit();
        let (style, verdict) = flaw.map_or(
            (GOOD, puzzle.under_its_rule(format!("solves the level in {}{par}", count(length, unit)))),
            |flaw| (WARY, flaw.to_string()),
        );
        let title = if rows.len() > 1 { puzzle.name().into() } else { file.to_string_lossy() };
        console.print(format_args!("{STRONG}{title}{STRONG:#}: {style}{verdict}{style:#}"))?;
    }
    Ok(())
}

pub fn shorten(arguments: &ShortenArguments, console: &mut Console) -> io::Result<()> {
    let output = arguments.output.as_deref();
    let as_json = arguments.json;
    if !console.accepts_output(output, &[&arguments.puzzle], SolutionFormat::of) {
        return Ok(());
    }
    let rows = load_both(&arguments.puzzle, &arguments.solution, &arguments.pick, as_json, console)?;
    let is_batch = rows.len() > 1;
    // Hours of work must not end in a file that cannot be written, or that has a wrong row.
    if is_batch && output.is_some_and(|output| !submission::is_wanted(output)) {
        console.complain("the solutions of several puzzles need an output that ends in .csv or .csv.gz");
        return Ok(());
    } else if is_batch
        && let Some((puzzle, flaw)) =
            rows.iter().find_map(|(puzzle, long)| Some((puzzle, puzzle.check(long).err()?)))
    {
        return console.reject(&arguments.solution, format!("{}: {flaw}", puzzle.name()), as_json);
    }

    let total = |rows: &[(Puzzle, Solution)]| grouped(rows.iter().map(|row| row.1.len() as u64).sum());
    let before = total(&rows);
    let mut writer = Writer::new(rows, output, console.registry);
    let mut printed = Ok(());
    for row in (0..writer.rows.len()).take_while(|&row| row == 0 || !searching::interrupt().is_raised()) {
        let (puzzle, long) = &writer.rows[row];
        let outcome = match searching::watch(puzzle.name(), &arguments.limits.to_limits(), |monitor| {
            puzzle.shorten(long, monitor, &Listener::none())
        }) {
            Ok(outcome) => outcome,
            Err(flaw) => return console.reject(&arguments.solution, flaw, as_json),
        };
        printed =
            printed.and_then(|()| print_gain(arguments, puzzle, long.len(), &outcome, is_batch, console));
        if let Some(short) = outcome.solution {
            writer.rows[row].1 = short;
        }
        // A reader that has seen enough must not cost the file that was asked for.
        if printed.is_err() && output.is_none() {
            break;
        }
        writer.save_now_and_then();
    }
    writer.save(console);
    if is_batch && !as_json {
        printed.and_then(|()| {
            console.print(format_args!(
                "{STRONG}In all: from {before} moves to {}{STRONG:#}",
                total(&writer.rows)
            ))
        })
    } else {
        printed
    }
}

fn print_gain(
    arguments: &ShortenArguments,
    puzzle: &Puzzle,
    before: usize,
    outcome: &Outcome,
    is_batch: bool,
    console: &Console,
) -> io::Result<()> {
    if arguments.json {
        let mut object = puzzle.outcome_to_json(outcome);
        object["original_length"] = json!(before);
        return console.print_json(&arguments.puzzle, object);
    } else if is_batch {
        return console.print(format_args!(
            "{}: from {} to {}",
            puzzle.name(),
            grouped(before as u64),
            puzzle.verdict(&outcome.progress)
        ));
    }
    console.print(format_args!("{}: {}", arguments.solution.display(), count(before, "move")))?;
    outcome::print(&arguments.puzzle.to_string_lossy(), puzzle, outcome, false, console)
}
