//! Teaching the value networks, and judging them, on positions whose value is proved.

#[cfg(feature = "train")]
mod course;
mod examples;
mod judge;
mod sketch;

#[cfg(feature = "train")]
pub use course::ValueCourse;
pub use examples::{Example, examples};
pub use judge::{Errors, Estimator};
pub use sketch::sketch;
