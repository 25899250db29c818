//! Training a network to solve: a loss at every round.

use candle_core::{D, Device, Tensor};
use fastrand::Rng;

use super::samples::{Accuracy, Puzzles, Sample};
use crate::base::{Choice, Error};
use crate::engine::nn::train::TrainingTask;
use crate::engine::nn::{Framework, Score, Weights};
use crate::engine::search::{Limits, Monitor, StopSignal};
use crate::families::csp::solve::network::models::Architecture;
use crate::families::csp::solve::network::{Model, infer};
use crate::families::csp::{Level, Task, Value};
use crate::family::learning::Training;
use crate::family::{Dataset, Reporter};

/// Fewer than a network may use later. With a loss at each, it learns to hold on to a right answer.
const ROUNDS: usize = 10;
const HELD_OUT: usize = 200;
/// The weight of the loss that keeps the value nodes unlike one another.
const ORTHOGONALITY: f64 = 0.1;

pub fn training<'a>(
    task: Task,
    network: &str,
    levels: &[&Level],
    dataset: &Dataset,
    reporter: &'a dyn Reporter,
) -> Result<Training<'a>, Error> {
    let puzzles = Puzzles::new(task, levels, dataset, [12_000, 1], 1)?;
    let model = Model::named(network)?;
    let [size] = puzzles.sizes[..] else { return Err(Error::usage("training takes one size")) };
    let recipe = format!("{} generated puzzles of size {size}, seed {}", puzzles.count, puzzles.seed);
    let seed = puzzles.seed;
    let prepare = Box::new(move || {
        let training = SolverTraining::new(task, model, size, puzzles.make(size, reporter)?);
        let too_few = "there is too little to learn from: training needs at least ten puzzles";
        Ok(Box::new(training.ok_or(Error::usage(too_few))?) as _)
    });
    Ok(Training { network: model.for_task(task), layout: model.layout(task), recipe, seed, prepare })
}

pub struct SolverTraining {
    task: Task,
    values: usize,
    architecture: Architecture,
    training: Vec<Sample>,
    held_out: Vec<Sample>,
}

impl SolverTraining {
    /// All the samples must have this many values. `None` if there are too few.
    pub fn new(task: Task, model: Model, values: usize, mut training: Vec<Sample>) -> Option<Self> {
        let held_out = training.split_off(training.len() - HELD_OUT.min(training.len() / 10));
        if held_out.is_empty() {
            return None;
        }
        Some(Self { task, values, architecture: Architecture::new(task, model).0, training, held_out })
    }

    /// A graph has many right colourings, so its loss is the chance that the ends of an edge agree.
    fn clash_loss(
        &self,
        levels: &[&Level],
    ) -> candle_core::Result<impl Fn(&Tensor) -> candle_core::Result<Tensor> + use<>> {
        let mut ends = [Vec::new(), Vec::new()];
        let mut first = 0;
        for level in levels {
            let open = level.links().iter().filter(|link| link.iter().any(|&end| level.clues[end] == 0));
            for link in open {
                for side in 0..2 {
                    ends[side].push((first + link[side]) as u32);
                }
            }
            first += level.clues.len();
        }
        let [tails, heads] = ends.map(|ends| Tensor::new(ends, &Device::Cpu));
        let tails = tails?;
        let heads = heads?;
        let values = self.values;
        let per_value = |weight: fn(Value, Value) -> bool| {
            let clues = levels.iter().flat_map(|level| &level.clues);
            let weights = clues
                .flat_map(|&clue| (1..=values as Value).map(move |value| f32::from(weight(clue, value))));
            Tensor::from_vec(weights.collect(), (first, values), &Device::Cpu)
        };
        let is_blank = per_value(|clue, _| clue == 0)?;
        let is_given = per_value(|clue, value| clue == value)?;
        Ok(move |scores: &Tensor| {
            let beliefs = ((candle_nn::ops::softmax(scores, D::Minus1)? * &is_blank)? + &is_given)?;
            let agreement =
                (beliefs.index_select(&tails, 0)? * beliefs.index_select(&heads, 0)?)?.sum(D::Minus1)?;
            agreement.affine(-0.999, 1.0)?.log()?.sum_all()? / -(first as f64)
        })
    }

    /// The mean square of the cosines between different value nodes of one puzzle.
    fn likeness(&self, value_nodes: &Tensor) -> candle_core::Result<Tensor> {
        let width = value_nodes.dim(1)?;
        let nodes = value_nodes.reshape(((), self.values, width))?;
        let cosines = (nodes.matmul(&nodes.t()?)? / width as f64)?;
        cosines.broadcast_sub(&Tensor::eye(self.values, nodes.dtype(), &Device::Cpu)?)?.sqr()?.mean_all()
    }
}

impl TrainingTask for SolverTraining {
    fn examples(&self) -> usize {
        self.training.len()
    }

    fn batch_size(&self) -> usize {
        8
    }

    fn learning_rate(&self) -> f64 {
        0.004
    }

    fn attempt(
        &self,
        engine: &Framework,
        batch: &[usize],
        rng: &mut Rng,
    ) -> candle_core::Result<(Tensor, f32)> {
        let levels: Vec<&Level> = batch.iter().map(|&number| &self.training[number].level).collect();
        let truths = Tensor::from_iter(
            batch
                .iter()
                .flat_map(|&number| &self.training[number].solution)
                .map(|&value| u32::from(value) - 1),
            &Device::Cpu,
        )?;
        let clash_loss = if self.task == Task::Coloring { Some(self.clash_loss(&levels)?) } else { None };
        let mut run = self.architecture.start(engine, &levels, self.values, rng, true);
        let mut losses = Vec::new();
        let mut guesses = Vec::new();
        for round in 1..=ROUNDS {
            let scores = self.architecture.step(engine, &mut run).tensor()?.clone();
            let loss = clash_loss
                .as_ref()
                .map_or_else(|| candle_nn::loss::cross_entropy(&scores, &truths), |loss| loss(&scores))?;
            // Later rounds count for more, since the first ones cannot know much.
            losses.push((loss * (2.0 * round as f64 / (ROUNDS * (ROUNDS + 1)) as f64))?);
            if round == ROUNDS {
                guesses = scores.argmax(D::Minus1)?.to_vec1::<u32>()?;
            }
        }
        if let Some(value_nodes) = &run.value_nodes {
            losses.push((self.likeness(value_nodes.tensor()?)? * ORTHOGONALITY)?);
        }
        let mut guesses = guesses.into_iter();
        let is_solved = |level: &&&Level| {
            let values = level
                .clues
                .iter()
                .zip(guesses.by_ref())
                .map(|(&clue, guess)| if clue == 0 { guess as Value + 1 } else { clue });
            level.broken(&values.collect::<Vec<_>>()).is_empty()
        };
        Ok((
            Tensor::stack(&losses, 0)?.sum_all()?,
            levels.iter().filter(is_solved).count() as f32 / levels.len() as f32,
        ))
    }

    /// The loss here is the share of blanks that are wrong.
    fn examine(&self, weights: &Weights) -> Score {
        let monitor =
            Monitor::new(&Limits { time: None, ..Limits::default() }, &StopSignal::default(), &|_| {});
        let accuracy = Accuracy::of(&self.held_out, |sample| {
            infer(&self.architecture, weights, &sample.level, self.values, &monitor)
        })
        .unwrap_or_default();
        Score { loss: 1.0 - accuracy.pointwise as f32, accuracy: accuracy.boards as f32 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::nn::Plain;
    use crate::families::csp::learn::samples::sample;
    use crate::families::csp::solve::network::{Network, TASKS};

    #[test]
    fn inference_agrees_with_the_framework() {
        for (task, model) in
            TASKS.into_iter().flat_map(|task| [(task, Model::Binarized), (task, Model::MultiValued)])
        {
            let Network { weights, architecture, .. } = Network::built_in(task, model);
            let level = sample(task, 6, 1, &Monitor::unobserved(&Limits::default())).unwrap().level;
            let plain = Plain(weights);
            let framework = Framework::new(weights).unwrap();
            let mut plain_run = architecture.start(&plain, &[&level], 6, &mut Rng::with_seed(1), false);
            let mut traced_run = architecture.start(&framework, &[&level], 6, &mut Rng::with_seed(1), false);
            for _ in 0..3 {
                let traced: Vec<f32> = architecture
                    .step(&framework, &mut traced_run)
                    .tensor()
                    .unwrap()
                    .flatten_all()
                    .unwrap()
                    .to_vec1()
                    .unwrap();
                let scores = architecture.step(&plain, &mut plain_run);
                assert!(
                    scores.len() == traced.len()
                        && scores.iter().zip(traced).all(|(a, b)| (a - b).abs() < 1e-2),
                    "{task:?} {model:?}"
                );
            }
        }
    }
}
