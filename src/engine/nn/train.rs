//! The training loop.
//!
//! An epoch depends only on the weights before it, the seed and its number. So the file saved after
//! each epoch is a whole checkpoint, and a resumed run ends with the same weights as an unbroken one.

use std::cell::RefCell;

use candle_core::Tensor;
use candle_nn::{AdamW, Optimizer, ParamsAdamW};
use fastrand::Rng;

use super::{Epoch, Framework, Score, TrainingLog, Weights, WeightsError};
use crate::base::{Error, error_kind};
use crate::engine::search::StopSignal;

/// The optimiser starts afresh each epoch, and takes this many steps to learn the gradients' scale.
const WARM_UP_STEPS: f64 = 20.0;
const WEIGHT_DECAY: f64 = 0.01;
/// Longer gradients are cut to this, so that one odd batch cannot undo an epoch.
const LONGEST_GRADIENT: f64 = 1.0;

#[derive(Debug, thiserror::Error)]
pub enum TrainError {
    #[error("the training framework failed: {0}")]
    Framework(#[from] candle_core::Error),
    #[error("training diverged: {0}")]
    Diverged(#[from] WeightsError),
}

error_kind!(TrainError, Unsupported);

pub type BoxedTask = Box<dyn TrainingTask + Send>;

/// A network with the examples that it is to learn.
pub trait TrainingTask {
    /// Lets a task make examples with the network as it now is. They must depend on nothing else that changes.
    fn begin_epoch(&mut self, _number: usize, _: &Weights, _: &StopSignal) -> Result<(), Error> {
        Ok(())
    }

    /// How many examples there are to train on.
    fn examples(&self) -> usize;
    fn batch_size(&self) -> usize;
    /// At the start. It falls to nothing along a cosine.
    fn learning_rate(&self) -> f64;
    /// The mean loss on the examples with these numbers, and the share of them that came out right.
    fn attempt(
        &self,
        engine: &Framework,
        batch: &[usize],
        rng: &mut Rng,
    ) -> candle_core::Result<(Tensor, f32)>;
    /// The score on the examples that were set aside.
    fn examine(&self, weights: &Weights) -> Score;
}

/// Trains for the next epoch and adds it to `record`. If stopped, it changes nothing and returns
/// `None`. `on_step` gets the share of the epoch that is done.
pub fn run_epoch(
    task: &dyn TrainingTask,
    weights: &mut Weights,
    record: &mut TrainingLog,
    seed: u64,
    stop: &StopSignal,
    on_step: &dyn Fn(f64),
) -> Result<Option<Epoch>, TrainError> {
    keep_freed_memory();
    let number = record.epochs.len();
    let mut rng = Rng::with_seed(Rng::with_seed(seed).u64(..).wrapping_add(number as u64));
    let engine = Framework { rng: Some(RefCell::new(rng.fork())), ..Framework::new(weights)? };
    let settings = ParamsAdamW { weight_decay: WEIGHT_DECAY, ..ParamsAdamW::default() };
    let mut optimizer = AdamW::new(engine.variables.clone(), settings)?;
    let mut order: Vec<usize> = (0..task.examples()).collect();
    rng.shuffle(&mut order);

    let mut training = Score::default();
    for (step, batch) in order.chunks(task.batch_size()).enumerate() {
        if stop.is_raised() {
            return Ok(None);
        }
        let done = (step * task.batch_size()) as f64 / order.len() as f64;
        on_step(done);
        let angle = std::f64::consts::PI * (number as f64 + done) / record.planned_epochs as f64;
        let warmth = ((step + 1) as f64 / WARM_UP_STEPS).min(1.0);
        optimizer.set_learning_rate(task.learning_rate() * warmth * (1.0 + angle.cos()) / 2.0);

        let (loss, accuracy) = task.attempt(&engine, batch, &mut rng)?;
        optimizer.step(&clipped_gradients(&loss, &engine)?)?;
        let share = batch.len() as f32 / order.len() as f32;
        training.loss += share * loss.to_scalar::<f32>()?;
        training.accuracy += share * accuracy;
    }
    engine.copy_into(weights)?;
    weights.check()?;
    let epoch = Epoch { training, held_out: task.examine(weights) };
    record.epochs.push(epoch);
    Ok(Some(epoch))
}

/// Glibc gives freed tensors back to the system, and the page faults of getting them again take half
/// of the time. Once it has seen one large block freed, it holds on to smaller ones.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
}

fn clipped_gradients(
    loss: &Tensor,
    engine: &Framework,
) -> candle_core::Result<candle_core::backprop::GradStore> {
    let mut gradients = loss.backward()?;
    let mut squares = 0.0;
    for gradient in engine.variables.iter().filter_map(|variable| gradients.get(variable)) {
        squares += f64::from(gradient.sqr()?.sum_all()?.to_scalar::<f32>()?);
    }
    if squares.sqrt() <= LONGEST_GRADIENT {
        return Ok(gradients);
    }
    for variable in &engine.variables {
        if let Some(gradient) = gradients.remove(variable) {
            gradients.insert(variable, (gradient * (LONGEST_GRADIENT / squares.sqrt()))?);
        }
    }
    Ok(gradients)
}
