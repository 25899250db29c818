//! Flow Free and Numberlink: join each pair of dots, so that the paths fill the board.

pub mod draw;
mod family;
pub mod formats;
pub mod generate;
pub mod picture;
pub mod rules;
pub mod solve;
#[cfg(test)]
pub mod testing;

pub use draw::{DOT_RADIUS, FlowAnimation, center};
pub use rules::level::{Level, LevelError, MAX_PAIRS, MAX_SIDE};
pub use rules::palette::Pair;
pub use rules::paths::{Path, Solution, are_adjacent};
