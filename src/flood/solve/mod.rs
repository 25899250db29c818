//! Solvers for flood levels. docs/solving.md explains the methods.

mod auto;
mod blob;
mod bounds;
mod graph;
mod record;
mod spine;

use super::{Board, Move};
use crate::search::{Halt, Monitor, Progress};
use graph::Graph;
use record::Record;

/// What a search leaves behind, however it ended.
#[derive(Clone, Debug)]
pub struct Answer {
    /// The shortest solution found, already replayed by the rules.
    pub moves: Option<Vec<Move>>,
    pub progress: Progress,
    /// Why the search ended before a proof, if a limit was the cause.
    pub halt: Option<Halt>,
}

/// Searches for a shortest solution, and hands each better one to `on_better` as it is found.
pub fn solve(board: &Board, monitor: &Monitor, on_better: &dyn Fn(&[Move])) -> Answer {
    let graph = Graph::of(board);
    let mut record = Record::new(board, monitor, on_better);
    let ending = auto::search(&graph, &mut record);
    record.into_answer(ending.err())
}

#[cfg(test)]
mod tests;
