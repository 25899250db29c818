//! From the blob that covers an island to moves that really flood it.

use super::pile::Origin;
use super::sweep::Layers;
use super::terrain::Shade;
use super::{Width, sweeper};
use crate::flood::solve::graph::{Graph, Vertex};
use crate::flood::{Color, Move};
use crate::search::{Halt, Monitor};

/// Orders of a plan's steps that are tried before searching again.
const MOST_ORDERS: usize = 64;

/// The grow steps of a blob, as a tree.
pub struct Plan {
    /// Each step stands after those that it builds on.
    steps: Vec<Step>,
    ending: Color,
}

struct Step {
    vertex: Vertex,
    color: Color,
    /// This step builds on the steps from here up to itself.
    first_needed: usize,
}

impl Plan {
    /// The plan of the first blob of this cost and shade.
    pub fn of<const W: usize>(layers: &Layers<W>, cost: usize, shade: Shade) -> Self {
        let mut plan = Self { steps: Vec::new(), ending: layers.terrain.colors[shade] };
        plan.add(layers, cost, shade, 0);
        plan
    }

    /// Adds a blob's steps, and returns a vertex inside it.
    fn add<const W: usize>(&mut self, layers: &Layers<W>, cost: usize, shade: Shade, place: u32) -> Vertex {
        match layers.piles[cost][shade].blobs[place as usize].origin {
            Origin::Region { spot } => layers.terrain.vertex_of[usize::from(spot)],
            Origin::Grown { shade: old, parent } => {
                let first_needed = self.steps.len();
                let vertex = self.add(layers, cost - 1, old.into(), parent);
                self.steps.push(Step { vertex, color: layers.terrain.colors[shade], first_needed });
                vertex
            }
            Origin::Joined { light_cost, heavy, light } => {
                let vertex = self.add(layers, cost - usize::from(light_cost), shade, heavy);
                self.add(layers, light_cost.into(), shade, light);
                vertex
            }
        }
    }

    /// Moves that flood the island with the plan's colour, no more of them than it has steps.
    ///
    /// Blobs may overlap, and then one's moves can spoil another's. Some solution of this length
    /// always exists, and nearly always another order of the steps is one.
    pub fn into_moves(
        self,
        island: &Graph,
        width: Width,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Move>>, Halt> {
        let mut rng = fastrand::Rng::with_seed(0);
        for attempt in 0..MOST_ORDERS {
            let pick = |ready: usize| if attempt == 0 { 0 } else { rng.usize(..ready) };
            if let Some(moves) = self.play(island, pick) {
                return Ok(Some(moves));
            }
            monitor.poll()?;
        }
        self.search_again(island, width, monitor)
    }

    /// Plays the steps, letting `pick` choose among those that are ready.
    fn play(&self, island: &Graph, mut pick: impl FnMut(usize) -> usize) -> Option<Vec<Move>> {
        let mut colors = island.colors().to_vec();
        let mut waiting: Vec<usize> = (0..self.steps.len()).collect();
        let mut moves = Vec::new();
        while !waiting.is_empty() {
            let is_ready =
                |&slot: &usize| slot == 0 || waiting[slot - 1] < self.steps[waiting[slot]].first_needed;
            let ready: Vec<usize> = (0..waiting.len()).filter(is_ready).collect();
            let Step { vertex, color, .. } = self.steps[waiting.remove(ready[pick(ready.len())])];
            if colors[vertex] != color {
                island.flood(&mut colors, vertex, color);
                moves.push(island.tap(vertex, color));
            }
        }
        colors.iter().all(|&color| color == self.ending).then_some(moves)
    }

    /// Tries first moves, the plan's own before the others, and sweeps what each one leaves.
    fn search_again(
        &self,
        island: &Graph,
        width: Width,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Move>>, Halt> {
        let mut first_moves: Vec<(Vertex, Color)> =
            self.steps.iter().map(|step| (step.vertex, step.color)).collect();
        // A beam may give up, but a proof has promised a solution.
        if width == Width::All {
            let colors = island.distinct_colors();
            first_moves.extend(
                island.vertices().flat_map(|vertex| colors.iter().map(move |&color| (vertex, color))),
            );
        }
        for (vertex, color) in
            first_moves.into_iter().filter(|&(vertex, color)| island.colors()[vertex] != color)
        {
            let rest = island.play(vertex, color);
            let Some(sweeper) = sweeper(&rest) else { continue };
            for tail in sweeper.sweep(self.steps.len() - 1, width, monitor)?.solutions {
                if tail.last().map_or(color, |last| last.color) == self.ending {
                    return Ok(Some([&[island.tap(vertex, color)], &tail[..]].concat()));
                }
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::flood::testing::board;
    use crate::search::Limits;

    #[test]
    fn a_plan_that_no_order_can_play_is_mended_by_searching_again() {
        let board = board("abaca");
        let island = Graph::of(&board);
        let spoilt = |first_needed| Step { vertex: 0, color: Color(1), first_needed };
        let plan = Plan { steps: vec![spoilt(0), spoilt(1)], ending: Color(0) };

        let monitor = Monitor::unobserved(&Limits::default());
        let moves = plan.into_moves(&island, Width::All, &monitor).unwrap().unwrap();

        assert_eq!(moves.len(), 2);
        assert!(board.is_solved_by(&moves));
    }
}
