//! Flow Free and Numberlink: join each pair of dots, so that the paths fill the board.

mod family;
mod film;
pub mod formats;
pub mod generate;
mod level;
mod palette;
mod paths;
pub mod solve;
#[cfg(test)]
pub mod testing;

pub use film::{DOT_RADIUS, FlowFilm, center};
pub use level::{Level, LevelError, MOST_PAIRS, MOST_SIDE, Pair};
pub use paths::{Path, Solution, are_adjacent};
