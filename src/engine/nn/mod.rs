//! Graph networks: their layers, their files and their training.
//!
//! A network is written once, against [`Engine`]. [`Plain`] runs it inside searches, and the
//! training framework runs the same code to get gradients.

mod engine;
#[cfg(feature = "train")]
mod framework;
mod links;
pub mod log;
#[cfg(feature = "train")]
pub mod train;
mod weights;

pub use engine::{Engine, Plain};
#[cfg(feature = "train")]
pub use framework::Framework;
pub use links::Links;
pub use log::{Epoch, Score, TrainingLog};
pub use weights::{Layout, Slot, Weights, WeightsError};

/// Of files of weights.
#[cfg(any(feature = "gui", feature = "train"))]
pub const EXTENSION: &str = "safetensors";

/// A row for each node of a graph, and a column for each thing known of it.
pub type Matrix = ndarray::Array2<f32>;

/// Rows of one length as a matrix.
pub fn matrix<const COLUMNS: usize>(rows: Vec<[f32; COLUMNS]>) -> Matrix {
    Matrix::from(rows)
}
