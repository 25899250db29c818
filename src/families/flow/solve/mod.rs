//! Solvers for Flow boards. docs/flow.md explains the methods.

mod assignment;
mod sat;
mod strategy;
mod sweep;
#[cfg(test)]
mod tests;

use super::{Level, Solution};
use crate::engine::search::Halt;
use crate::family::{Finding, Incumbent};
use strategy::Rule;
use sweep::Corner;

pub use strategy::Strategy;

/// Looks for a solution with no touching, and for one with it if there is none or if the monitor
/// asks whether the solution is unique.
pub fn search(strategy: Strategy, incumbent: &mut Incumbent<Level, Solution>) -> Result<(), Halt> {
    let mut exhausted = Vec::new();
    let ending = search_each_rule(strategy, &mut exhausted, incumbent);
    if let Some(first) = incumbent.best() {
        let touches = incumbent.level.has_touching(&first.paths);
        let mut findings =
            vec![Finding::new("touching", touches, touches.then_some("a path must touch itself"))];
        if incumbent.monitor.wants_uniqueness() {
            findings.extend(uniqueness(&exhausted, incumbent.has_second(), touches));
        }
        incumbent.findings.splice(..0, findings);
    } else if exhausted.contains(&Rule::Any) {
        incumbent.prove_unsolvable();
    }
    ending
}

/// Adds to `exhausted` the rules under which every solution has been offered.
fn search_each_rule(
    strategy: Strategy,
    exhausted: &mut Vec<Rule>,
    incumbent: &mut Incumbent<Level, Solution>,
) -> Result<(), Halt> {
    let (level, mut rounds) = (incumbent.level, Vec::new());
    incumbent.monitor.poll()?;
    for rule in [Rule::NoTouching, Rule::Any] {
        match strategy {
            _ if !has_right_parity(level) => {}
            Strategy::Auto => sweep::search(level, rule, &Corner::ALL, incumbent)?,
            Strategy::Search => sweep::search(level, rule, &Corner::ALL[..1], incumbent)?,
            Strategy::Sat => sat::search(level, rule, &mut rounds, incumbent)?,
        }
        if incumbent.has_enough() {
            break;
        }
        exhausted.push(rule);
    }
    Ok(())
}

/// Under the game's rule, and among solutions with no touching. Null where it is not known.
fn uniqueness(exhausted: &[Rule], has_second: bool, first_touches: bool) -> [Finding; 2] {
    let is_unique = |rule| if exhausted.contains(&rule) { Some(true) } else { has_second.then_some(false) };
    let without_touching = is_unique(Rule::NoTouching).filter(|_| !first_touches);
    let words = match (is_unique(Rule::Any), without_touching) {
        (Some(true), _) => "the only solution",
        (Some(false), Some(true)) => "not the only solution, but in all others a path touches itself",
        (Some(false), _) => "not the only solution",
        (None, Some(true)) => "the only solution unless a path may touch itself, which is not settled",
        (None, _) => "whether it is the only solution is not settled",
    };
    [
        Finding::new("unique", is_unique(Rule::Any), Some(words)),
        Finding::new("unique_without_touching", without_touching, None),
    ]
}

/// On a chessboard a path alternates between dark and light cells, so its two dots decide by how
/// many its dark cells outnumber its light ones. Over all paths, that must be the board's surplus.
fn has_right_parity(level: &Level) -> bool {
    let dots = level.pairs().iter().flat_map(|pair| pair.dots);
    let surplus_of_dots: isize = dots.map(|dot| if (dot.row + dot.col) % 2 == 0 { 1 } else { -1 }).sum();
    surplus_of_dots == 2 * (level.grid().cell_count() % 2) as isize
}
