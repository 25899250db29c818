//! What a file of weights says of itself: which network it is, and how its training went.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TrainingLog {
    /// The architecture's name.
    pub network: String,
    /// All that the run depends on, in words. Only a run with the same recipe can resume it.
    pub recipe: String,
    pub planned_epochs: usize,
    pub epochs: Vec<Epoch>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Epoch {
    pub training: Score,
    /// On examples that were set aside.
    pub held_out: Score,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    pub loss: f32,
    /// From 0 to 1.
    pub accuracy: f32,
}
