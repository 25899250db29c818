//! Searches over real moves on the contracted graph, built from parts that combine.

mod depth_first;
mod frontier;
mod space;
mod store;

use super::graph::Graph;
use super::strategy::{Search, TreeSearch};
use crate::engine::search::Halt;
use crate::families::flood::{Level, Move};
use crate::family::Incumbent;
use space::Space;

pub fn search(
    graph: &Graph,
    parts: TreeSearch,
    incumbent: &mut Incumbent<Level, Vec<Move>>,
) -> Result<(), Halt> {
    let space = Space::new(graph, parts, incumbent.monitor);
    let start = space.start();

    incumbent.prove(space.bound(&start.graph).max(1));
    match parts.search {
        Search::DepthFirst => depth_first::search(&space, incumbent),
        Search::BreadthFirst => frontier::breadth_first(&space, incumbent),
        Search::BestFirst => frontier::best_first(&space, incumbent),
        Search::Beam => frontier::beam(&space, incumbent),
    }
}
