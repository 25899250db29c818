//! Searches over real moves on the contracted graph, built from parts that combine.

mod depth_first;
mod frontier;
mod space;
mod store;

use super::Record;
use super::graph::Graph;
use super::strategy::{Search, TreeSearch};
use crate::engine::search::Halt;
use space::Space;

pub fn search(graph: &Graph, parts: TreeSearch, record: &mut Record) -> Result<(), Halt> {
    let space = Space::new(graph, parts, record.monitor);
    let start = space.start();
    if start.is_solved() {
        record.offer(Vec::new());
        return Ok(());
    }
    record.prove(space.bound(&start.graph).max(1));
    match parts.search {
        Search::DepthFirst => depth_first::search(&space, record),
        Search::BreadthFirst => frontier::breadth_first(&space, record),
        Search::BestFirst => frontier::best_first(&space, record),
        Search::Beam => frontier::beam(&space, record),
    }
}
