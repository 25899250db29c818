//! Pictures of levels and solutions, drawn without a window.

mod board;
mod canvas;
pub mod steps;
