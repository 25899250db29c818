//! A solution as a tree of recolourings, and playing it as real moves.

use crate::engine::search::{Halt, Monitor};
use crate::families::flood::{Color, Graph, Move, Vertex};

const MAX_ORDERS: usize = 64;

pub struct Plan {
    /// Each step stands after those that it builds on.
    pub steps: Vec<Step>,
    pub ending: Color,
}

pub struct Step {
    pub vertex: Vertex,
    pub color: Color,
    /// This step builds on the steps from here up to itself.
    pub first_needed: usize,
}

impl Plan {
    /// Moves that flood the graph with the plan's colour, no more of them than it has steps.
    ///
    /// A move can swallow regions that another branch of the plan relies on. Some solution of this
    /// length always exists, and nearly always one of the orders tried here is one.
    pub fn play(&self, graph: &Graph, monitor: &Monitor) -> Result<Option<Vec<Move>>, Halt> {
        let mut rng = fastrand::Rng::with_seed(0);
        for attempt in 0..MAX_ORDERS {
            let pick = |ready: usize| if attempt == 0 { 0 } else { rng.usize(..ready) };
            if let Some(moves) = self.play_in_order(graph, pick) {
                return Ok(Some(moves));
            }
            monitor.poll()?;
        }
        Ok(None)
    }

    /// Plays the steps, letting `pick` choose among those that are ready.
    fn play_in_order(&self, graph: &Graph, mut pick: impl FnMut(usize) -> usize) -> Option<Vec<Move>> {
        let mut colors = graph.colors().to_vec();
        let mut waiting: Vec<usize> = (0..self.steps.len()).collect();
        let mut moves = Vec::new();
        while !waiting.is_empty() {
            let is_ready =
                |&slot: &usize| slot == 0 || waiting[slot - 1] < self.steps[waiting[slot]].first_needed;
            let ready: Vec<usize> = (0..waiting.len()).filter(is_ready).collect();
            let Step { vertex, color, .. } = self.steps[waiting.remove(ready[pick(ready.len())])];
            if colors[vertex] != color {
                graph.flood(&mut colors, vertex, color);
                moves.push(graph.tap(vertex, color));
            }
        }
        if colors.iter().all(|&color| color == self.ending) { Some(moves) } else { None }
    }
}
