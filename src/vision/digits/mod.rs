//! Reading printed digits, and the square grids that they stand on.

mod cell;
mod features;
mod glyphs;
mod grid;
mod network;
#[cfg(feature = "train")]
mod specimens;
#[cfg(feature = "train")]
pub mod training;

pub use cell::Digit;
pub use grid::{DigitGrid, read};
pub(super) use network::classify;
