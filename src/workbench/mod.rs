//! What the front ends do with a puzzle of any family: open, save and compare.

pub mod compare;
pub mod open;
pub mod picture;
pub mod recognize;
pub mod registry;
pub mod save;
pub mod stream;

pub use open::{Import, Loaded, OpenOptions};
pub use registry::Registry;
