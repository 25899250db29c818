//! Solvers for Sudoku, Futoshiki and colouring. docs/constraints.md explains the methods.

mod coloring;
mod dsatur;
pub mod grid;
pub mod network;
mod record;
mod sat;
mod tabu;
#[cfg(test)]
mod tests;

use super::{Level, Solution};
use crate::base::choice::Choice;
use crate::engine::search::{Halt, Listener, Monitor};
use crate::family::Outcome;
use grid::Solver;
use network::{Model, Network};
use record::Record;

/// Backtracking that takes more nodes than this, over the number of cells, gives way to SAT.
const WORK_BEFORE_SAT: u64 = 2_000_000;
/// A clue counts as part of a clash if its removal takes more nodes than this to judge.
const NODES_A_SUSPECT: u64 = 3000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    #[default]
    Auto,
    Search,
    Sat,
    /// A network alone. It may be wrong, and proves nothing.
    Network(Model),
    /// `Search`, with values in the order of the binarized network's beliefs.
    Guided,
}

impl Choice for Strategy {
    const ALL: &[(Self, &str)] = &[
        (Self::Auto, "auto"),
        (Self::Search, "search"),
        (Self::Sat, "sat"),
        (Self::Guided, "guided"),
        (Self::Network(Model::Binarized), "binarized"),
        (Self::Network(Model::MultiValued), "multi-valued"),
    ];
}

/// Solves a grid and tells whether its solution is unique, or colours a graph with the fewest colours.
pub fn solve(
    level: &Level,
    strategy: Strategy,
    monitor: &Monitor,
    listener: &Listener<Solution>,
) -> Outcome<Solution> {
    let mut record = Record::new(level, monitor, listener);
    let ending = match (level.broken(&level.clues), level.shape.side()) {
        (broken, _) if !broken.is_empty() => {
            record.refute(broken.into_iter().flat_map(|(ends, _)| ends).collect());
            Ok(())
        }
        (_, Some(side)) => solve_grid(side, strategy, &mut record),
        (_, None) => coloring::search(strategy, &mut record),
    };
    record.into_outcome(ending.err())
}

fn solve_grid(side: usize, strategy: Strategy, record: &mut Record) -> Result<(), Halt> {
    let (level, monitor) = (record.level, record.monitor);
    let infer = |model| Network::built_in(level.shape.family(), model).infer(level, side, monitor);
    if let Strategy::Network(model) = strategy {
        record.judge(infer(model)?);
        return Ok(());
    }
    let beliefs = if strategy == Strategy::Guided {
        infer(Model::Binarized)?.and_then(|mut guess| guess.beliefs.pop())
    } else {
        None
    };
    let (solver, max_nodes) = (
        Solver::new(level),
        if strategy == Strategy::Auto { WORK_BEFORE_SAT / level.clues.len() as u64 } else { u64::MAX },
    );
    if strategy == Strategy::Sat || !solver.search(beliefs.as_deref(), max_nodes, record)? {
        sat::solve_grid(&solver, record)?;
    }
    record.exhausted();
    if record.best_length().is_none() {
        record.refute(fewest_clashing_clues(&solver, record));
    }
    Ok(())
}

/// Drops each clue that the puzzle is quickly shown to be unsolvable without.
fn fewest_clashing_clues(solver: &Solver, record: &Record) -> Vec<usize> {
    let mut clues = record.level.clues.clone();
    for variable in (0..clues.len()).filter(|&variable| record.level.clues[variable] > 0) {
        let clue = std::mem::take(&mut clues[variable]);
        if solver.count(&clues, NODES_A_SUSPECT, record.monitor) != Ok(Some(0)) {
            clues[variable] = clue;
        }
    }
    (0..clues.len()).filter(|&variable| clues[variable] > 0).collect()
}
