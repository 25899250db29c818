//! A value network's loss: the mean squared error on labelled positions.

use candle_core::{Device, Tensor};
use fastrand::Rng;

use super::trainer::Loss;
use super::{Errors, Example};
use crate::engine::nn::{Framework, Score, Weights};
use crate::families::flood::Graph;
use crate::families::flood::solve::network::{self, Architecture, Kind};

pub struct ValueLoss(pub Architecture);

/// Where the bounds meet, a network that is told them cannot be wrong, and learns nothing.
pub fn instructive(kind: Kind, mut examples: Vec<Example>) -> Vec<Example> {
    if kind != Kind::Gcn {
        examples.retain(|example| {
            let bounds = network::bounds(&example.graph);
            bounds.lower < bounds.upper
        });
    }
    examples
}

impl Loss for ValueLoss {
    type Example = Example;

    fn of_batch(
        &self,
        engine: &Framework,
        batch: &[&Example],
        rng: &mut Rng,
    ) -> candle_core::Result<(Tensor, f32)> {
        let graphs: Vec<&Graph> = batch.iter().map(|example| &example.graph).collect();
        let truths = || batch.iter().map(|example| example.moves_left);
        let estimates =
            self.0.run(engine, &graphs, Some(rng)).expect("the policy network has a loss of its own");
        let estimates = estimates.tensor()?.flatten_all()?;
        let wanted = Tensor::from_iter(truths().map(|truth| truth as f32), &Device::Cpu)?;
        let loss = candle_nn::loss::mse(&estimates, &wanted)?;
        Ok((loss, Errors::of(estimates.to_vec1()?.into_iter().zip(truths())).accuracy() as f32))
    }

    fn score(&self, weights: &Weights, held_out: &[Example]) -> Score {
        let estimate =
            |example: &Example| Some((self.0.estimate(weights, &example.graph)?, example.moves_left));
        let errors = Errors::of(held_out.iter().filter_map(estimate));
        Score { loss: errors.mean_squared() as f32, accuracy: errors.accuracy() as f32 }
    }
}
