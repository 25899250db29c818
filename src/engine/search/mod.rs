//! What every solver shares: limits, cancellation and progress.

mod curve;
mod limits;
mod listener;
mod monitor;

pub use curve::{Curve, ValueEstimate};
pub(crate) use limits::MemoryPool;
pub use limits::{Halt, Limits, StopSignal};
pub use listener::{Fate, Listener, Report, Visit};
pub use monitor::{Metric, Monitor, Progress, Reservation};
