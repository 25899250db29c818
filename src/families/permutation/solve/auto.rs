//! The default strategy: meeting in the middle, beams and factoring share the time by their promise.

use std::time::Duration;

use super::beam::Beam;
use super::factor::Factoring;
use super::{cancel, meet};
use crate::engine::search::Halt;
use crate::families::permutation::{Level, Move};
use crate::family::Incumbent;

/// Most small puzzles are proved within this time, so the meeting has it to itself.
const HEAD_START: Duration = Duration::from_millis(60);
/// With no more moves than this between the bound and the best solution, a proof is in sight.
const PROVABLE_GAP: usize = 6;
/// Shares of the time: for a method that has done nothing, one that may, and the most promising.
const SHARES: [u32; 3] = [1, 3, 9];
/// A search that may give up does so when it is this many times as old as at its last real gain.
const GIVE_UP_AT: u32 = 3;
const SHORTEST_TRY: Duration = Duration::from_millis(400);
/// A gain is real if it is at least the length over this.
const REAL_GAIN: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    Endless,
    WhileItGains,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Meet,
    Beam,
    Factor,
}

pub fn search(incumbent: &mut Incumbent<Level, Vec<Move>>, patience: Patience) -> Result<(), Halt> {
    let (level, monitor) = (incumbent.level, incumbent.monitor);
    let (mut meet, mut beam, mut factoring) = (meet::new(level, monitor)?, None, Factoring::new(level));
    let (mut spent, mut leader) = ([Duration::ZERO; 3], None);
    let mut last_gain = (incumbent.upper_bound(), monitor.elapsed().max(SHORTEST_TRY));
    // What the meeting's last layer took for each arrangement that it grew from.
    let mut pace = Duration::ZERO;

    while !incumbent.is_settled() {
        let (side, started, before) = (meet.smaller_side(), monitor.elapsed(), incumbent.upper_bound());
        if patience == Patience::WhileItGains
            && started > GIVE_UP_AT * last_gain.1
            && incumbent.gap() > PROVABLE_GAP
        {
            break;
        }
        let is_possible = |method: &Method| match method {
            Method::Meet => !meet.is_over() && meet.bytes_to_grow(side) / 2 < monitor.room(),
            Method::Beam => beam.as_ref().is_none_or(|beam: &Beam| beam.bytes(incumbent) < monitor.room()),
            Method::Factor => factoring.is_some(),
        };
        // A layer cannot be broken off, so it is charged before it is grown.
        let debt = |method: &Method| {
            let (time, is_promising) = match method {
                Method::Meet => {
                    let next = pace.saturating_mul(meet.frontier(side).try_into().unwrap_or(u32::MAX));
                    (
                        (spent[0] + next).saturating_sub(HEAD_START),
                        incumbent.gap() <= PROVABLE_GAP || factoring.is_none(),
                    )
                }
                _ => (spent[*method as usize], leader == Some(*method)),
            };
            time / SHARES[if is_promising { 2 } else { usize::from(leader.is_none()) }]
        };
        let Some(method) =
            [Method::Meet, Method::Beam, Method::Factor].into_iter().filter(is_possible).min_by_key(debt)
        else {
            return Err(Halt::MemoryLimit);
        };

        let parents = meet.frontier(side).max(1);
        match (method, &mut factoring) {
            (Method::Meet, _) => meet.grow(side, incumbent)?,
            (Method::Factor, Some(factoring)) => factoring.advance(incumbent)?,
            _ => beam.get_or_insert_with(|| Beam::new(level)).run(&mut *meet, incumbent)?,
        }
        let time = monitor.elapsed().saturating_sub(started);
        spent[method as usize] += time;
        pace = if method == Method::Meet { time.div_f64(parents as f64) } else { pace };
        if incumbent.upper_bound() < before {
            leader = Some(method);
            incumbent.offer(cancel::merged(level, incumbent.best().unwrap_or(&Vec::new())));
        }
        if incumbent.upper_bound() < last_gain.0 - last_gain.0 / REAL_GAIN
            || factoring.as_ref().is_some_and(Factoring::is_building)
        {
            last_gain = (incumbent.upper_bound(), monitor.elapsed().max(last_gain.1));
        }
    }
    Ok(())
}
