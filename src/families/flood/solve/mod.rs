//! Solvers for flood levels. docs/solving.md explains the methods.

mod auto;
mod blob;
mod bounds;
mod graph;
mod plan;
mod sat;
mod shorten;
mod strategy;

use super::{Level, Move};
use crate::engine::search::Halt;
use crate::family::Incumbent;
pub use graph::Graph;
pub use shorten::shorten;
pub use strategy::{MAX_BEAM_WIDTH, MAX_POWER, Search, Strategy, TreeSearch, VertexOrder};

/// Searches for a shortest solution.
pub fn search(strategy: Strategy, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    if let Some(id) = strategy.network_id() {
        // Otherwise the first search of a race to use a network would pay for reading it.
        incumbent.monitor.off_the_clock(|| _ = id.network());
    }
    let graph = Graph::of(&incumbent.level.board);
    incumbent.sample(Vec::new);
    match strategy {
        Strategy::Auto => auto::search(&graph, incumbent),
        Strategy::TreeSearch(parts) => tree::search(&graph, parts, incumbent),
        Strategy::Sat => sat::search(&graph, incumbent),
    }
}

pub mod network;
pub mod one_region;
#[cfg(test)]
mod tests;
pub mod tree;
