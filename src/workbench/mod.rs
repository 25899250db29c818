//! What the front ends do with a puzzle of any family: open, save and compare.

pub mod compare;
pub mod library;
pub mod make;
pub mod open;
pub mod puzzle;
pub mod recognize;
pub mod save;
pub mod strategy;
