//! What every solver shares: limits, cancellation, progress and taking turns.

mod curve;
mod limits;
mod listener;
mod monitor;
mod portfolio;

pub use curve::{Curve, ValueEstimate};
pub(crate) use limits::MemoryPool;
pub use limits::{Halt, Limits, StopSignal};
pub use listener::{Fate, Listener, Report, Visit};
pub use monitor::{Metric, Monitor, Progress, Reservation};
pub use portfolio::{Contender, Portfolio};
