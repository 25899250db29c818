//! Levels, their moves, and the puzzles whose moves are built in.

pub mod cubies;
pub mod form;
pub mod formulas;
pub mod level;
pub mod move_set;
pub mod moves;
pub mod rubik;
pub mod sliding;
