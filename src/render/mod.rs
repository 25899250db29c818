//! Pictures of levels and solutions, drawn without a window.

pub mod board;
mod canvas;
pub mod charts;
pub mod drawing;
mod gif;
pub mod steps;
pub mod svg;
