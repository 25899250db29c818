//! What passes between a family's networks and the front ends that train, measure and show them.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::Path;

use crate::base::Error;
use crate::engine::nn::TrainingLog;
use crate::engine::search::StopSignal;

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
