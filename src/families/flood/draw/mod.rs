//! How a level and its solution look, in pictures and in a terminal.

pub mod board;
pub mod steps;
pub mod svg;
pub mod terminal;
pub mod timeline;
