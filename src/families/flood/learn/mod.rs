//! Teaching the value networks, and judging them, on positions whose value is proved.

pub mod estimators;
mod examples;
mod sketch;
pub mod training;

pub use estimators::{Errors, Estimator};
pub use examples::{Example, examples};
pub use sketch::sketch;
#[cfg(feature = "train")]
pub use training::ValueTraining;
