//! Training the networks that solve, and measuring them.

pub mod samples;
#[cfg(feature = "train")]
pub mod training;
