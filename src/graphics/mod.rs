//! Drawings and charts as plain data, and their export to PNG, GIF and SVG.

mod canvas;
pub mod chart;
pub mod chart_png;
pub mod drawing;
pub mod export;
pub mod fonts;

pub use chart::{Axis, Chart, Series};
pub use drawing::{Animation, Drawing, Ink, Shape, Step};
