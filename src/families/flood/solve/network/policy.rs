//! A network with two heads: one evaluation gives both the moves left and a rank for every move.

use super::inputs::{Inputs, OF_MOVE, OF_POSITION, OF_REGION};
use super::survey::Bounds;
use crate::engine::nn::{Engine, Layout, Links, Plain, Slot, Weights, matrix};
use crate::families::flood::solve::position::{Position, Step};

const WIDTH: usize = 32;
const ROUNDS: usize = 2;
const VALUE_WIDTH: usize = 64;
/// The value head says, for each number up to this, whether the greedy floods can be beaten by that many moves.
pub const MAX_SAVING: usize = 16;
/// Above 1, the estimate leans from the mean of the savings toward their median, which errs less on average.
const SHARPNESS: f32 = 3.0;

pub struct Policy {
    region: Slot,
    position: Slot,
    /// What a region makes of itself, of its neighbours and of all regions.
    rounds: [[Slot; 3]; ROUNDS],
    /// What a move makes of its inputs, of the tapped region, of those gained and of the position.
    moves: [Slot; 4],
    /// What it then makes of itself and of the best of all moves.
    rivals: [Slot; 2],
    logit: Slot,
    /// From the position's inputs, and the mean and the largest of its regions and of its moves.
    pooled: [Slot; 5],
    hidden: Slot,
    savings: Slot,
}

pub struct Outputs<Rows> {
    /// A row for each move.
    pub logits: Rows,
    /// A row for each position, with a logit for each saving from 1 up.
    pub savings: Rows,
}

/// The buffers of a search's evaluations, and the policy from the last one.
#[derive(Default)]
pub struct Workspace {
    inputs: Inputs,
    surprises: Vec<f32>,
}

impl Workspace {
    /// The negative log probability of a move. It is 0 for the recolouring of a flooded island, which the
    /// policy does not rank.
    pub fn surprise(&self, step: Step) -> f32 {
        let found = self
            .inputs
            .steps
            .binary_search_by_key(&(step.region, step.color), |step| (step.region, step.color));
        found.map_or(0.0, |index| self.surprises[index])
    }
}

impl Policy {
    pub fn new(layout: &mut Layout) -> Self {
        let mut layer = |name: &str, inputs, outputs| layout.layer(name, inputs, outputs);
        Self {
            region: layer("input.region", OF_REGION, WIDTH),
            position: layer("input.position", OF_POSITION, WIDTH),
            rounds: std::array::from_fn(|round| {
                ["own", "neighbors", "all"].map(|name| layer(&format!("round{round}.{name}"), WIDTH, WIDTH))
            }),
            moves: [("own", OF_MOVE), ("tapped", WIDTH), ("gained", WIDTH), ("position", OF_POSITION)]
                .map(|(name, inputs)| layer(&format!("move.{name}"), inputs, WIDTH)),
            rivals: ["own", "best"].map(|name| layer(&format!("policy.{name}"), WIDTH, WIDTH / 2)),
            logit: layer("policy.logit", WIDTH / 2, 1),
            pooled: [
                ("position", OF_POSITION),
                ("regions.mean", WIDTH),
                ("regions.largest", WIDTH),
                ("moves.mean", WIDTH),
                ("moves.largest", WIDTH),
            ]
            .map(|(name, inputs)| layer(&format!("value.{name}"), inputs, VALUE_WIDTH)),
            hidden: layer("value.hidden", VALUE_WIDTH, VALUE_WIDTH),
            savings: layer("value.savings", VALUE_WIDTH, MAX_SAVING),
        }
    }

    pub fn run<E: Engine>(&self, engine: &E, inputs: &Inputs) -> Outputs<E::Rows> {
        let hear = |sum, links: &Links, layer, rows: &E::Rows| {
            engine.add_sent(sum, links, &engine.apply(layer, rows))
        };
        let positions = engine.input(&matrix(inputs.positions.clone()));
        let own = engine.apply(self.region, &engine.input(&matrix(inputs.regions.clone())));
        let mut regions = engine.relu(hear(own, &inputs.position_to_regions, self.position, &positions));
        for [own, neighbors, all] in self.rounds {
            let change = hear(engine.apply(own, &regions), &inputs.neighbors, neighbors, &regions);
            let mean = engine.send(&inputs.regions_to_position, &regions);
            let change = engine.relu(hear(change, &inputs.position_to_regions, all, &mean));
            regions = engine.add(regions, &change);
        }

        let [own, tapped, gained, position] = self.moves;
        let moves = engine.apply(own, &engine.input(&matrix(inputs.moves.clone())));
        let moves = hear(hear(moves, &inputs.tapped, tapped, &regions), &inputs.gained, gained, &regions);
        let moves = engine.relu(hear(moves, &inputs.position_to_moves, position, &positions));
        let best_move = engine.pool_max(&inputs.moves_to_position, &moves);
        let among_rivals =
            hear(engine.apply(self.rivals[0], &moves), &inputs.position_to_moves, self.rivals[1], &best_move);

        let summaries = [
            engine.send(&inputs.regions_to_position, &regions),
            engine.pool_max(&inputs.regions_to_position, &regions),
            engine.send(&inputs.moves_to_position, &moves),
            best_move,
        ];
        let mut pooled = engine.apply(self.pooled[0], &positions);
        for (&layer, summary) in self.pooled[1..].iter().zip(&summaries) {
            pooled = engine.add_applied(pooled, layer, summary);
        }
        let hidden = engine.relu(engine.apply(self.hidden, &engine.relu(pooled)));
        Outputs {
            logits: engine.apply(self.logit, &engine.relu(among_rivals)),
            savings: engine.apply(self.savings, &hidden),
        }
    }

    /// Returns the moves that `position` seems to need, and leaves the policy in `workspace`.
    pub fn evaluate(&self, weights: &Weights, position: &Position, workspace: &mut Workspace) -> f32 {
        let Workspace { inputs, surprises } = workspace;
        inputs.clear();
        surprises.clear();
        if position.is_solved() {
            return 0.0;
        }
        inputs.add(position);
        let Outputs { logits, savings } = self.run(&Plain(weights), inputs);
        let largest = logits.fold(f32::MIN, |largest, &logit| largest.max(logit));
        let total = largest + logits.iter().map(|logit| (logit - largest).exp()).sum::<f32>().ln();
        surprises.extend(logits.iter().map(|logit| total - logit));
        estimate(inputs.bounds[0], savings.iter().copied())
    }
}

/// The moves left, from a position's row of savings. It lies between the bounds.
pub fn estimate(Bounds { lower, upper }: Bounds, savings: impl Iterator<Item = f32>) -> f32 {
    upper as f32
        - savings.take(upper - lower).map(|logit| 1.0 / (1.0 + (-SHARPNESS * logit).exp())).sum::<f32>()
}
