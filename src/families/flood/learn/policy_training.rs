//! The policy network's training, in rounds. The solver labels a set of levels once. Each epoch after the
//! first adds levels on which the network has searched by itself, with the solver to correct it.

use candle_core::{Device, Tensor};
use fastrand::Rng;

use super::dataset::Levels;
use super::demonstrations::{Demonstration, best_line, demonstrations, hard_sketch, solver_line};
use crate::base::Error;
use crate::engine::nn::train::TrainingTask;
use crate::engine::nn::{Engine, Framework, Links, Score, Weights};
use crate::engine::search::{Halt, StopSignal};
use crate::families::flood::Board;
use crate::families::flood::solve::Strategy;
use crate::families::flood::solve::network::{Inputs, Kind, MAX_SAVING, Network, NetworkId, Policy};
use crate::families::flood::solve::position::{Position, Root};
use crate::family::Reporter;

/// One level in this many is set aside. Whole levels, since the positions of one are much alike.
const HELD_OUT_EVERY: usize = 20;
/// A round takes one level for this many of the solver's.
const ROUND_DIVISOR: u64 = 10;
const NODES_A_SEARCH: u64 = 100;
const BATCH_SIZE: usize = 32;

pub struct PolicyTraining {
    policy: Policy,
    levels: Levels,
    /// The solver's examples come first, and those of the present round after them.
    training: Vec<Demonstration>,
    solver_examples: usize,
    held_out: Vec<Demonstration>,
}

impl PolicyTraining {
    /// `None` if the levels leave nothing to train or to test on.
    pub fn new(policy: Policy, levels: Levels, reporter: &dyn Reporter) -> Result<Option<Self>, Halt> {
        let stop = reporter.stop();
        let count_one = reporter.start("Labelling", levels.count);
        let labelled = levels.map(levels.seed, levels.count, hard_sketch, stop, |board, rng| {
            count_one();
            solver_line(board, stop).map_or_else(Vec::new, |line| demonstrations(board, &line, rng))
        })?;
        let mut training = Vec::new();
        let mut held_out = Vec::new();
        for (number, level) in labelled.into_iter().filter(|level| !level.is_empty()).enumerate() {
            if number % HELD_OUT_EVERY == 1 { &mut held_out } else { &mut training }.extend(level);
        }
        let solver_examples = training.len();
        Ok((!held_out.is_empty()).then_some(Self { policy, levels, training, solver_examples, held_out }))
    }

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
        let right: f32 = likeliest.iter().map(|&place| is_good[place as usize]).sum();
        Ok(((policy_loss + value_loss / batch.len() as f64)?, right / batch.len() as f32))
    }
}

/// The network's own line where the solver finds none shorter. Otherwise the solver's line, and its
/// way on from a position that the network strayed to.
fn self_play(board: &Board, model: Strategy, rng: &mut Rng, stop: &StopSignal) -> Vec<Demonstration> {
    let (Some(own), Some(taught)) = (best_line(board, model, NODES_A_SEARCH, stop), solver_line(board, stop))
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

impl TrainingTask for PolicyTraining {
    fn begin_epoch(&mut self, number: usize, weights: &Weights, stop: &StopSignal) -> Result<(), Error> {
        self.training.truncate(self.solver_examples);
        // Given levels are few, and playing them again would train on those that are held out.
        if number == 0 || !self.levels.are_generated() {
            return Ok(());
        }
        let model = Strategy::model_with(NetworkId::unnamed(Network::new(Kind::Policy, weights.clone())));
        let seed = Rng::with_seed(self.levels.seed).u64(..).wrapping_add(number as u64);
        let play = |board: &Board, rng: &mut Rng| self_play(board, model, rng, stop);
        let round = self.levels.map(seed, self.levels.count / ROUND_DIVISOR, hard_sketch, stop, play)?;
        self.training.extend(round.into_iter().flatten());
        Ok(())
    }

    fn examples(&self) -> usize {
        self.training.len()
    }

    fn batch_size(&self) -> usize {
        BATCH_SIZE
    }

    fn learning_rate(&self) -> f64 {
        0.003
    }

    fn attempt(
        &self,
        engine: &Framework,
        batch: &[usize],
        _: &mut Rng,
    ) -> candle_core::Result<(Tensor, f32)> {
        self.loss(engine, &batch.iter().map(|&number| &self.training[number]).collect::<Vec<_>>())
    }

    fn examine(&self, weights: &Weights) -> Score {
        let score = || {
            let engine = Framework::new(weights)?;
            let mut score = Score::default();
            for batch in self.held_out.chunks(BATCH_SIZE) {
                let (loss, accuracy) = self.loss(&engine, &batch.iter().collect::<Vec<_>>())?;
                let share = batch.len() as f32 / self.held_out.len() as f32;
                score.loss += share * loss.to_scalar::<f32>()?;
                score.accuracy += share * accuracy;
            }
            candle_core::Result::Ok(score)
        };
        score().expect("the same operations have just run on the training examples")
    }
}
