//! Greedy moves that bring a large level down to a size that can be searched.

use std::cmp::Reverse;

use crate::engine::search::{Halt, Monitor};
use crate::families::flood::solve::position::Root;
use crate::families::flood::solve::{bounds, playout};
use crate::families::flood::{Color, Graph, Move};

pub struct Opening {
    /// None at all for a level that is small enough already.
    pub moves: Vec<Move>,
    /// What is left to solve. `None` if the level never became small enough, and the moves solve it.
    pub root: Option<Root>,
}

impl Opening {
    pub fn of(graph: &Graph, monitor: &Monitor) -> Result<Self, Halt> {
        let mut opening = Self { moves: Vec::new(), root: Root::new(graph) };
        if opening.root.is_some() {
            return Ok(opening);
        }
        let mut islands = graph.islands();
        let mut rest = graph.clone();
        islands.sort_by_key(|island| Reverse(island.len()));
        for island in islands.iter().filter(|island| island.len() > 1) {
            let center = graph.start().unwrap_or_else(|| bounds::by_centrality(island)[0]);
            let mut vertex = rest.vertex_at(island.tap_cell(center)).unwrap_or(center);
            for Move { color, .. } in playout::greedy(island, center) {
                monitor.poll()?;
                opening.moves.push(rest.tap(vertex, color));
                (rest, vertex) = rest.play_and_follow(vertex, color);
                opening.root = Root::new(&rest);
                if opening.root.is_some() {
                    return Ok(opening);
                }
            }
        }
        let count = |color: &Color| rest.colors().iter().filter(|&other| other == color).count();
        let ending = rest.final_colors().into_iter().max_by_key(count).unwrap_or(Color(0));
        let strays = rest.vertices().filter(|&vertex| rest.colors()[vertex] != ending);
        opening.moves.extend(strays.map(|vertex| rest.tap(vertex, ending)));
        Ok(opening)
    }
}
