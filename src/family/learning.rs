//! Families with networks, and what passes between those and the front ends that train, measure and show them.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::Path;

use super::{Family, FamilyInfo, Puzzle, Solution};
use crate::base::Error;
use crate::engine::nn::TrainingLog;
use crate::engine::search::StopSignal;

pub trait Learn: Family {
    /// Measures networks, or all built-in ones if none is named, on `levels` or on generated ones.
    fn evaluate(
        family: &FamilyInfo,
        networks: &[String],
        levels: &[&Self],
        dataset: &Dataset,
        reporter: &dyn Reporter,
    ) -> Result<(), Error>;

    #[cfg(feature = "train")]
    fn training<'a>(
        family: &FamilyInfo,
        network: &str,
        levels: &[&Self],
        dataset: &'a Dataset,
        reporter: &'a dyn Reporter,
    ) -> Result<Training<'a>, Error>;

    /// What one of the family's [`ValueNetworks`] makes of each line: the moves that seem to be left.
    fn estimator(&self, _network: &str) -> Option<Estimator<Self::Solution>> {
        None
    }
}

pub type Estimator<Line> = Box<dyn Fn(&Line) -> f32>;

type Evaluating = fn(&FamilyInfo, &[String], &[Puzzle], &Dataset, &dyn Reporter) -> Result<(), Error>;
#[cfg(feature = "train")]
type Planning =
    for<'a> fn(&FamilyInfo, &str, &[Puzzle], &'a Dataset, &'a dyn Reporter) -> Result<Training<'a>, Error>;

pub struct Learner {
    pub evaluate: Evaluating,
    #[cfg(feature = "train")]
    pub training: Planning,
    estimator: fn(&Puzzle, &str) -> Option<Estimator<Solution>>,
}

impl Learner {
    pub const fn of<F: Learn>() -> Self {
        Self {
            evaluate: |family, networks, puzzles, dataset, reporter| {
                F::evaluate(family, networks, &Puzzle::levels(puzzles), dataset, reporter)
            },
            #[cfg(feature = "train")]
            training: |family, network, puzzles, dataset, reporter| {
                F::training(family, network, &Puzzle::levels(puzzles), dataset, reporter)
            },
            estimator: |puzzle, network| {
                let estimate = puzzle.level::<F>().estimator(network)?;
                Some(Box::new(move |line: &Solution| line.get().map_or(0.0, &estimate)))
            },
        }
    }
}

impl FamilyInfo {
    pub fn require_learner(&self) -> Result<&Learner, Error> {
        self.learner.as_ref().ok_or_else(|| Error::unsupported(format!("{} has no networks", self.title)))
    }
}

impl Puzzle {
    pub fn estimator(&self, network: &str) -> Option<Estimator<Solution>> {
        (self.family().learner.as_ref()?.estimator)(self, network)
    }
}

/// A family's networks that estimate the moves left. A name is a built-in one's, or a loaded file's.
pub struct ValueNetworks {
    /// The built-in ones, the best first.
    pub names: fn() -> Vec<&'static str>,
    pub describe: fn(&str) -> Result<NetworkInfo, Error>,
    /// Reads a file of weights afresh, and returns its name.
    pub load: fn(&Path) -> Result<String, Error>,
}

pub struct NetworkInfo {
    pub description: &'static str,
    pub parameters: usize,
    pub log: &'static TrainingLog,
}

/// The examples that a network is trained or measured on. What is `None` is up to the family.
pub struct Dataset {
    /// How many values each puzzle has.
    pub sizes: Vec<usize>,
    /// How many levels to generate, if none are given.
    pub count: Option<u64>,
    pub colors: RangeInclusive<usize>,
    /// Positions to add one move away from each position of a best path.
    pub beside: usize,
    pub seed: Option<u64>,
    pub threads: Option<NonZeroUsize>,
}

/// Where long work shows its progress and its results.
pub trait Reporter {
    fn stop(&self) -> &StopSignal;
    /// Starts a task of `steps` steps. The closure counts one, and dropping it ends the task.
    fn start(&self, label: &str, steps: u64) -> Box<dyn Fn() + Sync>;
    /// What the table is of, if that needs saying, and the heads of its columns.
    fn heading(&self, subject: Option<&str>, columns: &str);
    /// One row, for people and for programs.
    fn row(&self, text: &str, json: serde_json::Value);
}

/// A network, and what it is to learn from.
#[cfg(feature = "train")]
pub struct Training<'a> {
    pub network: String,
    pub layout: crate::engine::nn::Layout,
    /// All that decides the examples, in words.
    pub recipe: String,
    pub seed: u64,
    /// Makes the examples, which is slow.
    pub prepare: Box<dyn FnOnce() -> Result<crate::engine::nn::train::BoxedTask, Error> + 'a>,
}
