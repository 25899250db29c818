//! Solvers for flood levels. docs/solving.md explains the methods.

mod auto;
mod blob;
mod bounds;
mod classic;
mod graph;
mod plan;
mod record;
mod sat;
mod shorten;
mod spine;
mod strategy;
pub mod value;

use super::{Board, Flaw, Move};
use crate::search::{Halt, Listener, Monitor, Progress};
pub use graph::Graph;
use record::Record;
pub use strategy::{Classic, MOST_BEAM_WIDTH, MOST_POWER, Search, Strategy, VertexOrder};

/// What a search leaves behind, however it ended.
#[derive(Clone, Debug)]
pub struct Answer {
    /// The shortest solution found, already replayed by the rules.
    pub moves: Option<Vec<Move>>,
    pub progress: Progress,
    /// Why the search ended before a proof, if a limit was the cause.
    pub halt: Option<Halt>,
}

/// Searches for a shortest solution.
pub fn solve(board: &Board, strategy: Strategy, monitor: &Monitor, listener: &Listener<[Move]>) -> Answer {
    let graph = Graph::of(board);
    let mut record = Record::new(board, monitor, listener);
    let ending = match strategy {
        Strategy::Auto => auto::search(&graph, &mut record),
        Strategy::Classic(parts) => classic::search(&graph, parts, &mut record),
        Strategy::Sat => sat::search(&graph, &mut record),
    };
    record.into_answer(ending.err())
}

/// Improves on a solution. The answer is never longer, and taps that change nothing are forgiven.
pub fn shorten(
    board: &Board,
    moves: &[Move],
    monitor: &Monitor,
    listener: &Listener<[Move]>,
) -> Result<Answer, Flaw> {
    let moves = board.useful_moves(moves)?;
    let mut record = Record::new(board, monitor, listener);
    record.offer(moves.clone());
    let ending = shorten::search(board, &Graph::of(board), moves, &mut record);
    Ok(record.into_answer(ending.err()))
}

#[cfg(test)]
mod tests;
