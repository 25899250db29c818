//! The policy network's loss, and its examples. The solver labels a set of levels once. Each epoch after the
//! first adds levels on which the network has searched by itself, with the solver to correct it.

use candle_core::{Device, Tensor};
use fastrand::Rng;

use super::dataset::Levels;
use super::demonstrations::{Demonstration, best_line, demonstrations, hard_sketch, solver_line};
use super::trainer::{BATCH_SIZE, Loss};
use crate::base::Error;
use crate::engine::nn::{Engine, Framework, Links, Score, Weights};
use crate::engine::search::{Halt, StopSignal};
use crate::families::flood::Board;
use crate::families::flood::solve::Strategy;
use crate::families::flood::solve::network::{Inputs, Kind, MAX_SAVING, Network, NetworkId, Policy};
use crate::families::flood::solve::position::{Position, Root};
use crate::family::Reporter;

/// A round takes one level for this many of the solver's.
const ROUND_DIVISOR: u64 = 10;
const NODES_PER_SEARCH: u64 = 100;

pub struct PolicyLoss {
    pub policy: Policy,
    pub levels: Levels,
}

/// The examples of each level, as the solver plays it.
pub fn solver_examples(levels: &Levels, reporter: &dyn Reporter) -> Result<Vec<Vec<Demonstration>>, Halt> {
    let stop = reporter.stop();
    let count_one = reporter.start("Labelling", levels.count);
    levels.map(levels.seed, levels.count, hard_sketch, stop, |board, rng| {
        count_one();
        solver_line(board, stop).map_or_else(Vec::new, |line| demonstrations(board, &line, rng))
    })
}

impl PolicyLoss {
    /// The mean loss of both heads, and the share of positions whose likeliest move is a good one.
    fn loss(&self, engine: &Framework, batch: &[&Demonstration]) -> candle_core::Result<(Tensor, f32)> {
        let mut inputs = Inputs::default();
        let mut is_good = Vec::new();
        let mut is_saved = Vec::new();
        let mut is_open = Vec::new();
        for Demonstration { graph, moves_left, good_steps } in batch {
            let root = Root::new(graph).expect("it was a position of a graph that has a root");
            inputs.add(&Position::start(&root));
            is_good.extend(
                inputs.steps[is_good.len()..].iter().map(|step| f32::from(good_steps.contains(step))),
            );
            let bounds = inputs.bounds[inputs.bounds.len() - 1];
            is_saved.extend((1..=MAX_SAVING).map(|saving| f32::from(moves_left + saving <= bounds.upper)));
            is_open.extend((1..=MAX_SAVING).map(|saving| f32::from(bounds.lower + saving <= bounds.upper)));
        }
        let outputs = self.policy.run(engine, &inputs);

        // The policy should give its weight to the good moves, in whatever shares it likes.
        let all: &Links = &inputs.moves_to_position;
        let spread: &Links = &inputs.position_to_moves;
        let largest = engine.send(spread, &engine.pool_max(all, &outputs.logits));
        let weights = (outputs.logits.tensor()? - largest.tensor()?.detach())?.exp()?;
        let good_weights = (&weights * Tensor::from_slice(&is_good, weights.shape(), &Device::Cpu)?)?;
        let log_total = |weights: Tensor| (engine.send(all, &Ok(weights).into()).tensor()? + 1e-12)?.log();
        let policy_loss = (log_total(weights)? - log_total(good_weights)?)?.mean_all()?;

        // Binary cross-entropy, in the form that cannot overflow, on the savings that the bounds leave open.
        let savings = outputs.savings.tensor()?;
        let table = |values: &[f32]| Tensor::from_slice(values, savings.shape(), &Device::Cpu);
        let soft_plus = (savings.relu()? + (savings.abs()?.neg()?.exp()? + 1.0)?.log()?)?;
        let value_loss = ((soft_plus - (savings * table(&is_saved)?)?)? * table(&is_open)?)?.sum_all()?;

        let likeliest = all.loudest(&outputs.logits.tensor()?.flatten_all()?.to_vec1()?, 1);
        let right: f32 = likeliest.iter().map(|&index| is_good[index as usize]).sum();
        Ok(((policy_loss + value_loss / batch.len() as f64)?, right / batch.len() as f32))
    }
}

/// The network's own line where the solver finds none shorter. Otherwise the solver's line, and its
/// way on from a position that the network strayed to.
fn self_play(board: &Board, model: Strategy, rng: &mut Rng, stop: &StopSignal) -> Vec<Demonstration> {
    let (Some(own), Some(taught)) =
        (best_line(board, model, NODES_PER_SEARCH, stop), solver_line(board, stop))
    else {
        return Vec::new();
    };
    if own.len() <= taught.len() {
        return demonstrations(board, &own, rng);
    }
    let mut all = demonstrations(board, &taught, rng);
    let (played, rest) = own.split_at(rng.usize(1..=own.len() / 2));
    if let Ok(strayed) = board.after(played) {
        let line = solver_line(&strayed, stop).filter(|line| line.len() < rest.len());
        all.extend(demonstrations(&strayed, line.as_deref().unwrap_or(rest), rng));
    }
    all
}

impl Loss for PolicyLoss {
    type Example = Demonstration;

    fn of_batch(
        &self,
        engine: &Framework,
        batch: &[&Demonstration],
        _: &mut Rng,
    ) -> candle_core::Result<(Tensor, f32)> {
        self.loss(engine, batch)
    }

    fn score(&self, weights: &Weights, held_out: &[Demonstration]) -> Score {
        let score = || {
            let engine = Framework::new(weights)?;
            let mut score = Score::default();
            for batch in held_out.chunks(BATCH_SIZE) {
                let (loss, accuracy) = self.loss(&engine, &batch.iter().collect::<Vec<_>>())?;
                let share = batch.len() as f32 / held_out.len() as f32;
                score.loss += share * loss.to_scalar::<f32>()?;
                score.accuracy += share * accuracy;
            }
            candle_core::Result::Ok(score)
        };
        score().expect("the same operations have just run on the training examples")
    }

    fn fresh_examples(
        &self,
        epoch: usize,
        weights: &Weights,
        stop: &StopSignal,
    ) -> Result<Vec<Demonstration>, Error> {
        // Given levels are few, and playing them again would train on those that are held out.
        if epoch == 0 || !self.levels.are_generated() {
            return Ok(Vec::new());
        }
        let model = Strategy::model_with(NetworkId::unnamed(Network::new(Kind::Policy, weights.clone())));
        let seed = Rng::with_seed(self.levels.seed).u64(..).wrapping_add(epoch as u64);
        let play = |board: &Board, rng: &mut Rng| self_play(board, model, rng, stop);
        let round = self.levels.map(seed, self.levels.count / ROUND_DIVISOR, hard_sketch, stop, play)?;
        Ok(round.into_iter().flatten().collect())
    }
}
