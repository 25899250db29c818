//! Training the networks that solve, and measuring them, on generated puzzles.

mod evaluate;
pub mod samples;
#[cfg(feature = "train")]
mod training;

pub use evaluate::evaluate;
#[cfg(feature = "train")]
pub use training::training;
