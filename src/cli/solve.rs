//! `pleat solve`.

use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

use super::args::SolveArguments;
use super::console::{Console, GOOD, Status, WARY};
use super::submission::{self, Writer};
use super::{read, searching};
use crate::base::{Error, FAINT, STRONG, count, duration};
use crate::engine::search::{Limits, Listener, Monitor};
use crate::family::{Outcome, Puzzle, TextStyle, par_warning};
use crate::workbench::Loaded;
use crate::workbench::save::SolutionFormat;

/// Puzzles are solved in groups that take about this long, so that answers keep coming.
const GROUP_TIME: Duration = Duration::from_millis(50);

pub fn run(arguments: &SolveArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<SolutionFormat>(arguments.output.as_deref(), &arguments.files) {
        return Ok(());
    }
    let mut writer = Writer::new(Vec::new(), arguments.output.as_deref());
    let printed =
        arguments.files.iter().try_for_each(|file| solve_file(file, arguments, &mut writer, console));
    writer.save(console);
    printed
}

fn solve_file(
    file: &Path,
    arguments: &SolveArguments,
    writer: &mut Writer,
    console: &mut Console,
) -> io::Result<()> {
    if searching::interrupt().is_raised() {
        console.worsen(Status::NoSolution);
        return Ok(());
    }
    let limits = Limits {
        moves: arguments.moves,
        checks_uniqueness: arguments.unique,
        ..arguments.limits.to_limits()
    };
    if arguments.output.as_deref().is_some_and(|output| !submission::is_wanted(output)) {
        let loaded = read::load_one(file, &arguments.pick, arguments.json, console)?;
        return loaded.map_or(Ok(()), |loaded| {
            report(
                file,
                &loaded,
                solve(&loaded.puzzle, arguments, &limits, false),
                false,
                arguments,
                writer,
                console,
            )
        });
    }
    // It only lends its threads.
    let pool = Monitor::unobserved(&limits);
    read::load_batches(file, &arguments.pick, arguments.json, console, |batch, has_siblings, console| {
        // The solvers of a collection use one thread each, and the others use them all.
        let is_collection = batch.len() > 1 && batch[0].puzzle.family().is_streamed;
        let mut rest = &batch[..];
        let mut at_once = 1;
        while let Some(group) = rest.split_off(..at_once.min(rest.len())).filter(|group| !group.is_empty()) {
            let started = Instant::now();
            let outcomes = pool.map(group, group.len() > 1, |loaded| {
                Ok(solve(&loaded.puzzle, arguments, &limits, group.len() > 1))
            });
            at_once = match is_collection {
                true if started.elapsed() < GROUP_TIME => 4 * at_once,
                true => pool.threads().max(at_once / 2),
                false => 1,
            };
            for (loaded, outcome) in group.iter().zip(outcomes.unwrap_or_default()) {
                read::tell_doubts(file, loaded, arguments.json, console);
                report(file, loaded, outcome, has_siblings, arguments, writer, console)?;
            }
        }
        Ok(())
    })
}

/// `None` after Ctrl-C. With `has_company`, other searches are running, and this one shows no bar.
fn solve(
    puzzle: &Puzzle,
    arguments: &SolveArguments,
    limits: &Limits,
    has_company: bool,
) -> Option<Result<Outcome, Error>> {
    let search = |monitor: &Monitor| puzzle.solve(&arguments.strategy, monitor, &Listener::none());
    let run = |_| match has_company {
        true => search(&Monitor::new(limits, searching::interrupt(), &|_| {})),
        false => searching::watch(puzzle.name(), limits, search),
    };
    (!searching::interrupt().is_raised()).then(|| puzzle.family().describe(&arguments.strategy).map(run))
}

fn report(
    file: &Path,
    loaded: &Loaded,
    outcome: Option<Result<Outcome, Error>>,
    has_siblings: bool,
    arguments: &SolveArguments,
    writer: &mut Writer,
    console: &mut Console,
) -> io::Result<()> {
    let (puzzle, outcome) = match outcome {
        Some(Ok(outcome)) => (&loaded.puzzle, outcome),
        Some(Err(fault)) => return console.reject(file, fault, arguments.json),
        None => {
            console.worsen(Status::NoSolution);
            return Ok(());
        }
    };
    match (&outcome.solution, &arguments.output) {
        (None, _) => console.worsen(Status::NoSolution),
        (Some(solution), Some(_)) => {
            writer.rows.push((puzzle.clone(), solution.clone()));
            writer.save_now_and_then();
        }
        (Some(_), None) => {}
    }
    if arguments.json {
        console.print_json(file, loaded.with_doubts(puzzle.outcome_to_json(&outcome)))?;
    } else {
        let title = if has_siblings { puzzle.name().into() } else { file.to_string_lossy() };
        print_outcome(&title, puzzle, &outcome, arguments.files.len() == 1, console)?;
        if let Some(hint) = puzzle.rule_hint(&outcome.progress)
            && arguments.pick.rules.to_options().is_empty()
        {
            console.print(format_args!("{FAINT}{hint}{FAINT:#}"))?;
        }
    }
    if let Some(warning) = par_warning(&outcome.progress, puzzle.par()).filter(|_| loaded.import.is_some()) {
        console.note(file, warning);
    }
    Ok(())
}

pub fn print_outcome(
    title: &str,
    puzzle: &Puzzle,
    outcome: &Outcome,
    is_alone: bool,
    console: &Console,
) -> io::Result<()> {
    let progress = &outcome.progress;
    let style = if progress.is_optimal() { GOOD } else { WARY };
    let verdict = puzzle.under_its_rule(puzzle.verdict(progress));
    console.print(format_args!("{STRONG}{title}{STRONG:#}: {style}{verdict}{style:#}"))?;
    let mut effort = format!(
        "Read as {}; {} in {}",
        puzzle.description(),
        count(progress.nodes as usize, "node"),
        duration(progress.elapsed)
    );
    effort.extend(outcome.halt.map(|halt| format!(", {halt}")));
    console.print(format_args!("{FAINT}  {effort}{FAINT:#}"))?;
    let findings = outcome.findings_in_words();
    if !findings.is_empty() {
        console.print(format_args!("  {findings}"))?;
    }

    let style = TextStyle { has_color: console.has_color(), is_brief: !is_alone };
    match outcome.solution.as_ref().map(|solution| puzzle.to_terminal(Some(solution), style)) {
        Some(text) if !text.is_empty() => console.print(text),
        _ => Ok(()),
    }
}
