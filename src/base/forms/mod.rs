//! The ways in which people lay out a puzzle as text, whatever the puzzle is.

pub mod boards;
mod brackets;
pub mod json;
mod lines;
pub mod sheet;
pub mod tatham;

pub use sheet::{Row, Sheet};
