//! Pleat reads a flood-fill puzzle such as KAMI from a screenshot or a level file, and finds its
//! shortest solution. It also solves Flow Free, sliding and permutation puzzles, Sudoku, Futoshiki
//! and graph colouring.
//!
//! ```
//! use pleat::{Limits, StopSignal};
//!
//! let puzzle = &pleat::load_bytes(b"abaca")?[0];
//! let outcome = puzzle.solve(&Limits::default(), &StopSignal::default());
//! assert_eq!(outcome.length(), Some(2));
//! assert!(outcome.is_optimal());
//! # Ok::<(), pleat::Error>(())
//! ```
//!
//! Everything exported here keeps working in later releases, so there is little of it.
//! docs/architecture.md describes what lies behind.

// The window is the only user of some parts of the lower layers, such as the editing of levels.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "gui")]
mod app;
mod chart;
mod choice;
mod cli;
mod color;
mod compare;
mod csp;
mod detect;
mod drawing;
mod error;
mod family;
mod files;
mod flood;
mod flow;
mod fonts;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod grid;
mod library;
mod load;
mod make;
mod nn;
mod permutation;
mod puzzle;
mod render;
mod sat;
mod save;
mod search;
mod set;
mod strategy;
mod vision;
mod words;

pub use api::{Outcome, Puzzle, load, load_bytes, read_picture};
pub use cli::run;
pub use error::Error;
pub use search::{Limits, StopSignal};
