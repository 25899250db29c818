//! The families of puzzles. None imports another, and only the registries name them.

pub mod csp;
pub mod flood;
pub mod flow;
#[cfg(test)]
pub mod lights_out;
pub mod permutation;
