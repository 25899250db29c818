//! The families of puzzles. None imports another, and only the registries name them.

pub mod csp;
pub mod flood;
pub mod flow;
pub mod permutation;
