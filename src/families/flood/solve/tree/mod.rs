//! Searches over real moves, built from parts that combine.

mod beam;
mod best_first;
mod depth_first;
mod filter;
mod opening;
pub mod score;
mod space;
mod store;

use super::bounds;
use super::position::Position;
use super::strategy::{Search, TreeSearch};
use crate::engine::search::{Halt, Monitor};
use crate::families::flood::{Board, Graph, Level, Move};
use crate::family::Incumbent;
use opening::Opening;
use space::Space;

pub fn search(
    graph: &Graph,
    parts: TreeSearch,
    heuristic: Option<score::Heuristic>,
    incumbent: &mut Incumbent<Level, Vec<Move>>,
) -> Result<(), Halt> {
    let by_colors = if parts.color_bound { bounds::by_colors(graph) } else { 0 };
    incumbent.prove(by_colors.max(if parts.radius_bound { bounds::by_distance(graph) } else { 0 }).max(1));
    let Opening { moves, root } = Opening::of(graph, incumbent.monitor)?;
    let Some(root) = root.filter(|root| !root.graph.is_solved_by(root.graph.colors())) else {
        incumbent.offer(moves);
        return Ok(());
    };
    let board = &incumbent.level.board;
    let monitor = incumbent.monitor;
    let space = &mut Space::new(&root, board, moves.clone(), parts, monitor).guided_by(heuristic);
    if parts.is_anytime && space.has_slow_ranks() {
        // Ranking every child would put off the first answer, so the cheap orders give one.
        let plain = TreeSearch { search: Search::DepthFirst, network: None, score: None, ..parts };
        depth_first::dive(&mut Space::new(&root, board, moves, plain, monitor), incumbent)?;
    }
    match parts.search {
        Search::DepthFirst => depth_first::search(space, incumbent),
        Search::BreadthFirst | Search::Beam => beam::search(space, incumbent),
        Search::BestFirst => best_first::search(space, incumbent),
    }
}

/// The first moves on `board`, in the order in which a search would prefer them. Empty for a board
/// that needs an opening.
pub fn ranked_moves(board: &Board, parts: TreeSearch, monitor: &Monitor) -> Result<Vec<Move>, Halt> {
    let root = Graph::of(board).within_reach().and_then(|graph| super::position::Root::new(&graph));
    if board.is_solved() {
        return Ok(Vec::new());
    }
    let Some(root) = root else { return Ok(Vec::new()) };
    let mut space = Space::new(&root, board, Vec::new(), parts, monitor);
    let start = Position::start(&root);
    let mut candidates = Vec::new();
    space.expand(&start, 0, usize::MAX, &mut candidates)?;
    if parts.search != Search::DepthFirst {
        let mut child = start.clone();
        candidates.sort_by_cached_key(|candidate| {
            child.play(&start, candidate.step);
            space.rank(&child, 1, candidate)
        });
    }
    Ok(space.moves(candidates.iter().map(|candidate| candidate.step)))
}
