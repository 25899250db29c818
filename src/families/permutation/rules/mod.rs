//! Levels, their moves, and the puzzles whose moves are built in.

pub mod form;
pub mod formulas;
pub mod level;
pub mod move_set;
pub mod moves;
pub mod sliding;
