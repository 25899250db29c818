//! Solvers for puzzles with reversible moves. docs/permutations.md explains the methods.

mod auto;
mod beam;
mod cancel;
mod chain;
mod factor;
mod key;
mod meet;
mod near_goal;
mod record;
mod shorten;
#[cfg(test)]
mod tests;
mod windows;

use super::{Level, Move};
use crate::base::choice::Choice;
use crate::engine::search::{Halt, Listener, Monitor};
use crate::family::{Flaw, Outcome};
pub use chain::Chain;
use meet::Side;
use record::Record;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    #[default]
    Auto,
    BreadthFirst,
    Meet,
    Beam,
}

impl Choice for Strategy {
    const ALL: &[(Self, &str)] =
        &[(Self::Auto, "auto"), (Self::BreadthFirst, "bfs"), (Self::Meet, "mitm"), (Self::Beam, "beam")];
}

/// Searches for a shortest solution.
pub fn solve(
    level: &Level,
    strategy: Strategy,
    monitor: &Monitor,
    listener: &Listener<Vec<Move>>,
) -> Outcome<Vec<Move>> {
    let mut record = Record::new(level, monitor, listener);
    let ending = match strategy {
        _ if record.is_settled() => Ok(()),
        Strategy::Auto => auto::search(&mut record, auto::Patience::Endless),
        Strategy::BreadthFirst => exhaust(&mut record, Some(Side::Start)),
        Strategy::Meet => exhaust(&mut record, None),
        Strategy::Beam => beam::widen(&mut record),
    };
    record.into_outcome(ending.err())
}

/// Grows one side, or else always the smaller, until the answer is proved or a side runs dry.
fn exhaust(record: &mut Record, side: Option<Side>) -> Result<(), Halt> {
    let mut meet = meet::new(record.level, record.monitor)?;
    while !meet.is_over() && !record.is_settled() {
        meet.grow(side.unwrap_or(meet.smaller_side()), record)?;
    }
    Ok(())
}

/// Improves on a solution. The answer is never longer.
pub fn shorten(
    level: &Level,
    long: &[Move],
    monitor: &Monitor,
    listener: &Listener<Vec<Move>>,
) -> Result<Outcome<Vec<Move>>, Flaw> {
    level.check_moves(long)?;
    let mut record = Record::new(level, monitor, listener);
    record.offer(long.to_vec());
    let ending = shorten::search(&mut record);
    Ok(record.into_outcome(ending.err()))
}
