//! Solvers for Flow boards. docs/flow.md explains the methods.

pub mod assignment;
mod record;
mod sat;
mod sweep;
#[cfg(test)]
mod tests;

use super::{Level, Solution};
use crate::base::choice::Choice;
use crate::engine::search::{Halt, Listener, Monitor};
use crate::family::Outcome;
use record::Record;
use sweep::Corner;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// Sweeps from all four corners by turns. Which is quickest varies enormously.
    #[default]
    Auto,
    /// One sweep.
    Search,
    Sat,
}

impl Choice for Strategy {
    const ALL: &[(Self, &str)] = &[(Self::Auto, "auto"), (Self::Search, "search"), (Self::Sat, "sat")];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// No path runs beside itself. Nearly every published board has such a solution, and this rule
    /// prunes far more.
    NoTouching,
    /// The game's own.
    Any,
}

/// Looks for a solution with no touching, and for one with it if there is none or if the monitor
/// asks whether the solution is unique.
pub fn solve(
    level: &Level,
    strategy: Strategy,
    monitor: &Monitor,
    listener: &Listener<Solution>,
) -> Outcome<Solution> {
    let mut record = Record::new(level, monitor, listener);
    let ending = search(level, strategy, &mut record);
    record.into_outcome(ending.err())
}

fn search(level: &Level, strategy: Strategy, record: &mut Record) -> Result<(), Halt> {
    record.monitor.poll()?;
    for rule in [Rule::NoTouching, Rule::Any] {
        match strategy {
            _ if !has_right_parity(level) => {}
            Strategy::Auto => sweep::search(level, rule, &Corner::ALL, record)?,
            Strategy::Search => sweep::search(level, rule, &Corner::ALL[..1], record)?,
            Strategy::Sat => sat::search(level, rule, record)?,
        }
        if record.has_enough() {
            break;
        }
        record.exhausted(rule);
    }
    Ok(())
}

/// On a chessboard a path alternates between dark and light cells, so its two dots decide by how
/// many its dark cells outnumber its light ones. Over all paths, that must be the board's surplus.
fn has_right_parity(level: &Level) -> bool {
    let dots = level.pairs().iter().flat_map(|pair| pair.dots);
    let surplus_of_dots: isize = dots.map(|dot| if (dot.row + dot.col) % 2 == 0 { 1 } else { -1 }).sum();
    surplus_of_dots == 2 * (level.grid().cell_count() % 2) as isize
}
