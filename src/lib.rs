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
//! [`Puzzle::search`] picks a strategy, reports progress and takes a heuristic of your own, and [`flood`] builds floods and gives
//! their region graphs. An [`Error`] has a [kind](ErrorKind) to act on:
//!
//! ```
//! assert_eq!(pleat::load("missing.png").unwrap_err().kind(), pleat::ErrorKind::Io);
//! ```
//!
//! Everything exported here keeps working in later releases, so there is little of it.
//! docs/architecture.md describes what lies behind.

mod api;
#[cfg(feature = "gui")]
mod app;
mod base;
mod cli;
mod engine;
mod families;
mod family;
mod graphics;
mod text;
mod vision;
mod workbench;

#[cfg(fuzzing)]
#[doc(hidden)]
pub use api::fuzzing;
pub use api::{Move, Outcome, Progress, Puzzle, Search, flood, load, load_bytes, read_picture};
pub use base::{Error, ErrorKind, Place};
pub use cli::run;
pub use engine::search::{Limits, StopSignal};
