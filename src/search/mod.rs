//! What every solver shares: limits, cancellation and progress.

mod limits;
mod monitor;

pub use limits::{Halt, Limits, StopSignal};
pub use monitor::{Monitor, Progress, Reservation};
