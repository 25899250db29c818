//! Training the networks, and measuring them, on positions whose value is proved.

mod dataset;
#[cfg(feature = "train")]
mod demonstrations;
mod estimators;
mod evaluate;
mod examples;
#[cfg(feature = "train")]
mod policy_loss;
mod sketch;
#[cfg(feature = "train")]
mod trainer;
#[cfg(feature = "train")]
mod training;
#[cfg(feature = "train")]
mod value_loss;

pub use estimators::{Errors, Estimator};
pub use evaluate::evaluate;
pub use examples::{Example, Examples, examples};
pub use sketch::sketch;
#[cfg(feature = "train")]
pub use training::training;
