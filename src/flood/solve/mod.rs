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

use super::{Board, Move};
use crate::family::{Flaw, Outcome};
use crate::search::{Listener, Monitor};
pub use graph::Graph;
use record::Record;
pub use strategy::{Classic, MOST_BEAM_WIDTH, MOST_POWER, Search, Strategy, VertexOrder};

/// Searches for a shortest solution.
pub fn solve(
    board: &Board,
    strategy: Strategy,
    monitor: &Monitor,
    listener: &Listener<[Move]>,
) -> Outcome<Vec<Move>> {
    let graph = Graph::of(board);
    let mut record = Record::new(board, monitor, listener);
    let ending = match strategy {
        Strategy::Auto => auto::search(&graph, &mut record),
        Strategy::Classic(parts) => classic::search(&graph, parts, &mut record),
        Strategy::Sat => sat::search(&graph, &mut record),
    };
    record.into_outcome(ending.err())
}

/// Improves on a solution. The answer is never longer, and taps that change nothing are forgiven.
pub fn shorten(
    board: &Board,
    moves: &[Move],
    monitor: &Monitor,
    listener: &Listener<[Move]>,
) -> Result<Outcome<Vec<Move>>, Flaw> {
    let moves = board.useful_moves(moves)?;
    let mut record = Record::new(board, monitor, listener);
    record.offer(moves.clone());
    let ending = shorten::search(board, &Graph::of(board), moves, &mut record);
    Ok(record.into_outcome(ending.err()))
}

#[cfg(test)]
mod tests;
