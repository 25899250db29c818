//! What every solver shares: limits, cancellation and progress.

mod curve;
mod limits;
mod listener;
mod monitor;

pub use curve::Curve;
pub use limits::{Halt, Limits, StopSignal};
pub use listener::Listener;
pub use monitor::{Monitor, Progress, Reservation};
