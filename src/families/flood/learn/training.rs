//! A value network's training: mean squared error on labelled positions.

use candle_core::{Device, Tensor};
use fastrand::Rng;

use super::dataset::Levels;
use super::{Errors, Example};
use crate::base::{Choice, Error};
use crate::engine::nn::train::TrainingTask;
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
    let (kind, levels) = (Kind::named(network)?, Levels::new(levels, dataset, 12_000, 1)?);
    let (recipe, seed) = (levels.describe(), levels.seed);
    let prepare = Box::new(move || {
        let examples =
            levels.label(NODES_A_LABEL, reporter)?.into_iter().map(|level| level.examples).collect();
        let too_few = "there is too little to learn from: training needs at least two levels that are neither trivial nor too hard to prove";
        Ok(Box::new(ValueTraining::new(kind, examples).ok_or(Error::usage(too_few))?) as _)
    });
    Ok(Training { network: kind.name().to_owned(), layout: Architecture::new(kind).1, recipe, seed, prepare })
}

pub struct ValueTraining {
    architecture: Architecture,
    training: Vec<Example>,
    held_out: Vec<Example>,
}

impl ValueTraining {
    /// `levels` holds the examples of each level. `None` if they leave nothing to train or to test on.
    pub fn new(kind: Kind, levels: Vec<Vec<Example>>) -> Option<Self> {
        let (mut training, mut held_out) = (Vec::new(), Vec::new());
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
        let estimates = self.architecture.run(engine, &graphs, Some(rng)).tensor()?.flatten_all()?;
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
