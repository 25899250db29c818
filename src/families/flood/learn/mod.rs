//! Training the value networks, and measuring them, on positions whose value is proved.

mod dataset;
mod estimators;
mod evaluate;
mod examples;
mod sketch;
#[cfg(feature = "train")]
mod training;

pub use estimators::{Errors, Estimator};
pub use evaluate::evaluate;
pub use examples::{Example, examples};
pub use sketch::sketch;
#[cfg(feature = "train")]
pub use training::training;
