//! Solvers for flood levels. docs/solving.md explains the methods.

mod auto;
mod blob;
mod bounds;
mod graph;
mod plan;
mod record;
mod sat;
mod shorten;
mod strategy;

use super::{Board, Move};
use crate::engine::search::{Listener, Monitor};
use crate::family::{Flaw, Outcome};
pub use graph::Graph;
use record::Record;
pub use strategy::{MAX_BEAM_WIDTH, MAX_POWER, Search, Strategy, TreeSearch, VertexOrder};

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
        Strategy::TreeSearch(parts) => tree::search(&graph, parts, &mut record),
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

pub mod network;
pub mod one_region;
#[cfg(test)]
mod tests;
pub mod tree;
