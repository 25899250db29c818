//! The text formats of sliding and permutation puzzles. docs/formats.md describes each.

pub mod cube;
pub mod dice;
pub mod kaggle;
pub mod moves;
pub mod native;
pub mod submission;
mod table;
pub mod unsolved;
