//! Flood-fill puzzles such as KAMI: rules, file formats and solvers.

mod board;
mod edit;
mod family;
pub mod formats;
pub mod generate;
pub mod learn;
mod level;
mod regions;
pub mod solve;
#[cfg(test)]
pub mod testing;

pub use board::{Board, BoardError, Color, MOST_COLORS, MOST_SIDE, Move};
pub use edit::Flip;
pub use level::{Level, Palette, Paper};
pub use regions::{RegionGraph, RegionId};
