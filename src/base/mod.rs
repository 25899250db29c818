//! What every layer shares: errors, colours, grids, text and files.

pub mod bitset;
pub mod choice;
pub mod color;
pub mod error;
pub mod files;
pub mod grid;
pub mod words;
