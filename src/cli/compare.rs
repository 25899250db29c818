//! `pleat compare`: the window's Compare view, without the window.

use std::io;
use std::sync::{Mutex, PoisonError};

use serde_json::json;

use super::args::CompareArguments;
use super::console::Console;
use super::{bench, read, searching};
use crate::base::{STRONG, count, duration};
use crate::family::{Puzzle, strategy};
use crate::workbench::compare::{self, Details, Event, RACERS, RaceSettings, Results, Run};
use crate::workbench::save::{Format, RaceExport, RaceFormat};

pub fn run(
    CompareArguments { race: arguments, output: outputs }: &CompareArguments,
    console: &mut Console,
) -> io::Result<()> {
    if !outputs.iter().all(|output| console.accepts_output(Some(output), &[""; 0], RaceFormat::of)) {
        return Ok(());
    }
    let (puzzles, strategies) = read::load_race(arguments, console)?;
    if !strategies.is_empty() && !RACERS.contains(&strategies.len()) {
        console.complain(format_args!(
            "a race takes from {} to {} different strategies",
            RACERS.start(),
            RACERS.end()
        ));
        return Ok(());
    }
    let Some(family) = puzzles.first().map(|puzzle| puzzle.family()) else { return Ok(()) };
    let settings = RaceSettings {
        strategies: if strategies.is_empty() { strategy::named(family.strategies.race) } else { strategies },
        limits: arguments.limits.to_limits_with(bench::DEFAULT_TIME_LIMIT),
        told_par: arguments.told_par,
    };
    let mut results = Results::new(family, &settings, puzzles.len() > 1);
    let width = settings.strategies.iter().map(|strategy| strategy.to_string().len()).max().unwrap_or(0);

    let charts_estimates = puzzles.len() == 1 && !outputs.is_empty();
    let networks = if charts_estimates { family.value_networks.as_ref() } else { None };
    let network = networks.map(|networks| (networks.names)()[0]);
    let mut printed = Ok(());
    for puzzle in puzzles.iter() {
        if searching::interrupt().is_raised() {
            break;
        }
        let first = results.runs.len();
        let shared = Mutex::new(&mut results);
        let record = |event: Event| shared.lock().unwrap_or_else(PoisonError::into_inner).record(event);
        compare::race(
            puzzle,
            &settings,
            Details { network, has_trees: false },
            searching::interrupt(),
            &record,
        );
        printed = printed
            .and_then(|()| print_level(puzzle, &results.runs[first..], width, arguments.json, console));
        // A reader that has seen enough must not cost the files that were asked for.
        if printed.is_err() && outputs.is_empty() {
            break;
        }
    }
    if let Some(verdict) = results.verdict()
        && !arguments.json
    {
        printed = printed.and_then(|()| console.print(verdict));
    }
    if results.runs.is_empty() || outputs.is_empty() {
        return printed;
    }
    let export = RaceExport::of(&results);
    for output in outputs {
        if let Err(error) = export.save(output) {
            console.complain(error);
        }
    }
    printed
}

fn print_level(
    puzzle: &Puzzle,
    runs: &[Run],
    width: usize,
    as_json: bool,
    console: &Console,
) -> io::Result<()> {
    if let Some(run) = runs.first()
        && !as_json
    {
        console.print(format_args!("{STRONG}{}{STRONG:#}", run.level))?;
    }
    runs.iter().try_for_each(|run| print_run(puzzle, run, width, as_json, console))
}

fn print_run(
    puzzle: &Puzzle,
    Run { level, par, strategy, outcome, .. }: &Run,
    width: usize,
    as_json: bool,
    console: &Console,
) -> io::Result<()> {
    let progress = &outcome.progress;
    if as_json {
        return console.print(json!({
            "level": level, "strategy": strategy.to_string(), "status": progress.status(), "par": par, "length": progress.best, "lower_bound": progress.lower_bound,
            "optimal": progress.is_optimal(), "nodes": progress.nodes, "seconds": progress.elapsed.as_secs_f64(), "stopped": outcome.halt,
        }));
    }
    let nodes = count(progress.nodes as usize, "node");
    let time = duration(progress.elapsed);
    console.print(format_args!("  {strategy:width$}  {nodes:>16}  {time:>8}  {}", puzzle.verdict(progress)))
}
