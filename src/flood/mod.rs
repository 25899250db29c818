//! Flood-fill puzzles such as KAMI: rules, file formats and solvers.

mod board;
pub mod formats;
mod level;
mod regions;
pub mod solve;
#[cfg(test)]
pub mod testing;

pub use board::{Board, BoardError, Color, MAX_COLORS, MAX_SIDE, Move, MoveError, ReplayError};
pub use level::{Level, Palette, Paper};
pub use regions::{Region, RegionGraph, RegionId};
