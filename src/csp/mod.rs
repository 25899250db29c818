//! Sudoku, Futoshiki and graph colouring as one thing: variables, typed constraints between them, and values.

mod family;
mod film;
pub mod formats;
pub mod generate;
mod level;
pub mod net;
pub mod solve;
#[cfg(test)]
pub mod testing;

pub use film::{CspFilm, value_color};
pub use level::{Level, MOST_SIDE, MOST_VERTICES, Shape, Solution, Value};
