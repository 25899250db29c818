//! Puzzles whose moves rearrange pieces and can all be undone: Looping Dice, cubes, wreaths and globes.

pub mod draw;
pub mod family;
pub mod formats;
pub mod generate;
pub mod rules;
pub mod solve;
#[cfg(test)]
pub mod testing;

pub use draw::PermutationAnimation;
pub use rules::form::Form;
pub use rules::level::{Level, LevelError, Mechanism};
pub use rules::move_set::MoveSet;
pub use rules::moves::{Move, Piece, Shift};
pub use rules::sliding;
