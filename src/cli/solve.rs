//! `pleat solve`.

use std::io;
use std::path::Path;

use super::args::SolveArguments;
use super::console::{Console, GOOD, Status, WARY};
use super::submission::{self, Writer};
use super::{read, searching};
use crate::base::{FAINT, STRONG, count, duration};
use crate::engine::search::{Limits, Listener};
use crate::family::{Outcome, Puzzle, TextStyle, par_warning};
use crate::workbench::Loaded;
use crate::workbench::save::SolutionFormat;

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
    let mut work = |loaded: Loaded, has_siblings, console: &mut Console| match loaded
        .puzzle
        .family()
        .describe(&arguments.strategy)
    {
        _ if searching::interrupt().is_raised() => {
            console.worsen(Status::NoSolution);
            Ok(())
        }
        Ok(_) => solve(file, &loaded, has_siblings, arguments, writer, console),
        Err(fault) => console.reject(file, fault, arguments.json),
    };
    if arguments.output.as_deref().is_none_or(submission::is_wanted) {
        return read::load_each(file, &arguments.pick, arguments.json, console, work);
    }
    read::load_one(file, &arguments.pick, arguments.json, console)?
        .map_or(Ok(()), |loaded| work(loaded, false, console))
}

fn solve(
    file: &Path,
    loaded: &Loaded,
    has_siblings: bool,
    arguments: &SolveArguments,
    writer: &mut Writer,
    console: &mut Console,
) -> io::Result<()> {
    let puzzle = &loaded.puzzle;
    let limits = Limits {
        moves: arguments.moves,
        checks_uniqueness: arguments.unique,
        ..arguments.limits.to_limits()
    };
    let outcome = searching::watch(puzzle.name(), &limits, |monitor| {
        puzzle.solve(&arguments.strategy, monitor, &Listener::none())
    });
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
        if let Some(hint) = puzzle.rule_hint().filter(|_| arguments.pick.rules.to_options().is_empty()) {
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
