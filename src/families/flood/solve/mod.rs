//! Solvers for flood levels. docs/solving.md explains the methods.

mod auto;
mod blob;
mod bounds;
mod flood_it;
mod flood_it_sat;

pub mod network;
mod plan;
mod playout;
pub mod position;
mod sat;
mod shorten;
mod strategy;
mod superset;
#[cfg(test)]
mod tests;
mod tree;

use super::{Graph, Level, Move};
use crate::engine::search::Halt;
use crate::family::{Finding, Incumbent};

pub use shorten::shorten;
#[cfg(feature = "gui")]
pub use strategy::{MAX_BEAM_WIDTH, MAX_POWER, TreeSearch, VertexOrder};
pub use strategy::{Search, Strategy};
pub use tree::ranked_moves;
use tree::score::Heuristic;

/// Searches for a shortest solution.
pub fn search(strategy: Strategy, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    search_with(strategy, None, incumbent)
}

/// The same, with a `heuristic` that orders a tree search.
pub fn search_with(
    strategy: Strategy,
    heuristic: Option<Heuristic>,
    incumbent: &mut Incumbent<Level, Vec<Move>>,
) -> Result<(), Halt> {
    let graph = Graph::of(&incumbent.level.board);
    if let Some(id) = strategy.network_id() {
        // Otherwise the first search of a race to use a network would pay for reading it.
        incumbent.monitor.off_the_clock(|| _ = id.network());
        incumbent.findings.push(Finding::new("estimate", id.network().estimate(&graph), None));
    }
    incumbent.sample(Vec::new);
    let Some(graph) = graph.within_reach() else {
        incumbent.prove_unsolvable();
        return Ok(());
    };
    if graph.is_solved_by(graph.colors()) {
        incumbent.offer(Vec::new());
        return Ok(());
    }
    match (strategy, graph.start()) {
        (Strategy::Auto, None) => auto::search(&graph, incumbent),
        (Strategy::Auto, Some(start)) => flood_it::search(&graph, start, incumbent),
        (Strategy::TreeSearch(parts), _) => tree::search(&graph, parts, heuristic, incumbent),
        (Strategy::Sat, None) => sat::search(&graph, incumbent),
        (Strategy::Sat, Some(start)) => flood_it_sat::search(&graph, start, incumbent),
    }
}
