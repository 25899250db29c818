//! A value network's training: mean squared error on labelled positions.

use candle_core::{Device, Tensor};
use fastrand::Rng;

use super::dataset::Levels;
use super::policy_training::PolicyTraining;
use super::{Errors, Example};
use crate::base::{Choice, Error};
use crate::engine::nn::train::{BoxedTask, TrainingTask};
use crate::engine::nn::{Framework, Score, Weights};
use crate::families::flood::Level;
use crate::families::flood::solve::Graph;
use crate::families::flood::solve::network::{self, Architecture, Kind};
use crate::family::learning::Training;
use crate::family::{Dataset, Reporter};

/// Harder positions would take most of the labelling time and add little.
const NODES_A_LABEL: u64 = 20_000;
/// One level in this many is set aside. Whole levels, since the positions of one are much alike.
const HELD_OUT_EVERY: usize = 20;

pub fn training<'a>(
    network: &str,
    levels: &[&Level],
    dataset: &'a Dataset,
    reporter: &'a dyn Reporter,
) -> Result<Training<'a>, Error> {
    let kind = Kind::named(network)?;
    if let Some(level) =
        levels.iter().find(|level| kind != Kind::Policy && level.board.rules().start.is_some())
    {
        return Err(Error::unsupported(format!(
            "{} has a start cell, and only the policy network can learn from that",
            level.name
        )));
    }
    let levels = Levels::new(levels, dataset, 12_000, 1)?;
    let (architecture, layout) = Architecture::new(kind);
    let (recipe, seed) = match kind {
        Kind::Policy => (format!("{}, in rounds, seed {}", levels.source(), levels.seed), levels.seed),
        _ => (levels.describe(), levels.seed),
    };
    let prepare = Box::new(move || {
        let task: Option<BoxedTask> = match architecture {
            Architecture::Policy(policy) => {
                PolicyTraining::new(policy, levels, reporter)?.map(|task| Box::new(task) as _)
            }
            _ => {
                let examples =
                    levels.label(NODES_A_LABEL, reporter)?.into_iter().map(|level| level.examples.proved);
                ValueTraining::new(kind, examples.collect()).map(|task| Box::new(task) as _)
            }
        };
        task.ok_or(Error::usage("there is too little to learn from: training needs at least two levels that are neither trivial nor too hard to prove"))
    });
    Ok(Training { network: kind.name().to_owned(), layout, recipe, seed, prepare })
}

pub struct ValueTraining {
    architecture: Architecture,
    training: Vec<Example>,
    held_out: Vec<Example>,
}

impl ValueTraining {
    /// `levels` holds the examples of each level. `None` if they leave nothing to train or to test on.
    pub fn new(kind: Kind, levels: Vec<Vec<Example>>) -> Option<Self> {
        let mut training = Vec::new();
        let mut held_out = Vec::new();
        // Where the bounds meet, a network that is told them cannot be wrong, and learns nothing.
        let is_instructive = |example: &Example| {
            let bounds = network::bounds(&example.graph);
            kind == Kind::Gcn || bounds.lower < bounds.upper
        };
        let levels = levels.into_iter().map(|level| level.into_iter().filter(is_instructive).collect());
        for (number, level) in levels.filter(|level: &Vec<_>| !level.is_empty()).enumerate() {
            if number % HELD_OUT_EVERY == 1 { &mut held_out } else { &mut training }.extend(level);
        }
        (!held_out.is_empty()).then(|| Self { architecture: Architecture::new(kind).0, training, held_out })
    }
}

impl TrainingTask for ValueTraining {
    fn examples(&self) -> usize {
        self.training.len()
    }

    fn batch_size(&self) -> usize {
        32
    }

    fn learning_rate(&self) -> f64 {
        0.003
    }

    fn attempt(
        &self,
        engine: &Framework,
        batch: &[usize],
        rng: &mut Rng,
    ) -> candle_core::Result<(Tensor, f32)> {
        let graphs: Vec<&Graph> = batch.iter().map(|&number| &self.training[number].graph).collect();
        let truths = || batch.iter().map(|&number| self.training[number].moves_left);
        let estimates = self
            .architecture
            .run(engine, &graphs, Some(rng))
            .expect("the policy network has a task of its own");
        let estimates = estimates.tensor()?.flatten_all()?;
        let loss = candle_nn::loss::mse(
            &estimates,
            &Tensor::from_iter(truths().map(|truth| truth as f32), &Device::Cpu)?,
        )?;
        Ok((loss, Errors::of(estimates.to_vec1()?.into_iter().zip(truths())).accuracy() as f32))
    }

    fn examine(&self, weights: &Weights) -> Score {
        let estimate = |example: &Example| {
            Some((self.architecture.estimate(weights, &example.graph)?, example.moves_left))
        };
        let errors = Errors::of(self.held_out.iter().filter_map(estimate));
        Score { loss: errors.mean_squared() as f32, accuracy: errors.accuracy() as f32 }
    }
}
