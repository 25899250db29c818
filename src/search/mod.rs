//! What every solver shares: limits, cancellation and progress.

mod curve;
mod limits;
mod listener;
mod monitor;

pub use curve::{Curve, Valuation};
pub use limits::{Halt, Limits, StopSignal};
pub use listener::{Find, Listener};
pub use monitor::{Monitor, Progress, Reservation};
