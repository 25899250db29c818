//! Boards, and what makes paths a solution.

pub mod level;
pub mod palette;
pub mod paths;
