//! Puzzles whose moves rearrange pieces and can all be undone: Looping Dice, cubes, wreaths and globes.

pub mod draw;
mod family;
pub mod formats;
pub mod generate;
pub mod rules;
pub mod solve;
#[cfg(test)]
pub mod testing;

pub use draw::PermutationAnimation;
pub use rules::formulas::Form;
pub use rules::level::{Level, LevelError, Mechanism, Move, Piece, Shift};
pub use rules::move_set::MoveSet;
