//! Puzzles whose moves rearrange pieces and can all be undone: Looping Dice, cubes, wreaths and globes.

mod family;
mod film;
pub mod formats;
mod formulas;
pub mod generate;
mod level;
mod move_set;
pub mod sliding;
pub mod solve;
#[cfg(test)]
pub mod testing;

pub use film::PermutationFilm;
pub use formulas::Form;
pub use level::{Level, LevelError, Mechanism, Move, Piece, Shift};
pub use move_set::MoveSet;
