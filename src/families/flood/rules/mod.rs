//! Boards, levels and what a move does.

pub mod board;
#[cfg(any(feature = "gui", test))]
pub mod edit;
pub mod graph;
pub mod level;
pub mod regions;
pub mod variant;
