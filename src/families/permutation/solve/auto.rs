//! The default strategy: the methods that suit a puzzle share the time by their promise.

use std::time::Duration;

use super::beam::Beam;
use super::cube::TwoPhase;
use super::cycles::Cycles;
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

/// The rigid part of a larger puzzle gets this long, or until it has a solution.
const GOOD_TRY: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    Endless,
    WhileItGains,
    /// For a part of a puzzle, which is not split further.
    UntilGood,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Meet,
    TwoPhase,
    Cycles,
    Beam,
    Factor,
}

const METHODS: [Method; 5] = [Method::Meet, Method::TwoPhase, Method::Cycles, Method::Beam, Method::Factor];

pub fn search(incumbent: &mut Incumbent<Level, Vec<Move>>, patience: Patience) -> Result<(), Halt> {
    let level = incumbent.level;
    let monitor = incumbent.monitor;
    let mut meet = meet::new(level, monitor)?;
    let mut beam = None;
    let mut two_phase = TwoPhase::new(level);
    let is_cube = two_phase.is_some();
    let mut factoring = Factoring::new(level).filter(|_| !is_cube);
    // Whether 3-cycles can solve it is found out when their turn first comes.
    let mut cycles = None;
    let mut may_cycle = !is_cube && patience != Patience::UntilGood;
    let mut spent = [Duration::ZERO; METHODS.len()];
    let mut leader = is_cube.then_some(Method::TwoPhase);
    let mut last_gain = (incumbent.upper_bound(), monitor.elapsed().max(SHORTEST_TRY));
    // What the meeting's last layer took for each arrangement that it grew from.
    let mut pace = Duration::ZERO;

    while !incumbent.is_settled() {
        let side = meet.smaller_side();
        let started = monitor.elapsed();
        let before = incumbent.upper_bound();
        let gives_up = match patience {
            Patience::Endless => false,
            Patience::WhileItGains => started > GIVE_UP_AT * last_gain.1 && incumbent.gap() > PROVABLE_GAP,
            Patience::UntilGood => started > GOOD_TRY && incumbent.best().is_some(),
        };
        if gives_up {
            break;
        }
        // Where 3-cycles work, a puzzle that is too large to factor is beyond the other methods too.
        let is_vast = cycles.is_some() && factoring.is_none();
        let is_possible = |method: &Method| match method {
            Method::Meet => !is_vast && !meet.is_over() && meet.bytes_to_grow(side) / 2 < monitor.room(),
            Method::TwoPhase => two_phase.as_ref().is_some_and(|search| !search.is_over()),
            Method::Cycles => may_cycle,
            Method::Beam => {
                !is_cube
                    && !is_vast
                    && beam.as_ref().is_none_or(|beam: &Beam| beam.bytes(incumbent) < monitor.room())
            }
            Method::Factor => factoring.is_some(),
        };
        // A layer cannot be broken off, so it is charged before it is grown.
        let debt = |method: &Method| {
            let (time, is_promising) = match method {
                Method::Meet => {
                    let next = pace.saturating_mul(meet.frontier(side).try_into().unwrap_or(u32::MAX));
                    let is_alone = factoring.is_none() && !is_cube && !may_cycle;
                    (
                        (spent[0] + next).saturating_sub(HEAD_START),
                        incumbent.gap() <= PROVABLE_GAP || is_alone,
                    )
                }
                _ => (spent[*method as usize], leader == Some(*method)),
            };
            time / SHARES[if is_promising { 2 } else { usize::from(leader.is_none()) }]
        };
        let Some(method) = METHODS.into_iter().filter(is_possible).min_by_key(debt) else {
            return Err(Halt::MemoryLimit);
        };

        let parents = meet.frontier(side).max(1);
        let mut setup = Duration::ZERO;
        match (method, &mut factoring, &mut two_phase) {
            (Method::Meet, ..) => meet.grow(side, incumbent)?,
            (Method::Factor, Some(factoring), _) => factoring.advance(incumbent)?,
            (Method::TwoPhase, _, Some(search)) => search.advance(incumbent)?,
            (Method::Cycles, ..) => {
                if cycles.is_none() {
                    cycles = Cycles::new(level, monitor)?;
                    // The others are not owed the time that this takes only once.
                    setup = monitor.elapsed().saturating_sub(started);
                }
                may_cycle = cycles.as_mut().map_or(Ok(false), |cycles| cycles.advance(incumbent))?;
                cycles.take_if(|_| !may_cycle);
            }
            _ => beam.get_or_insert_with(|| Beam::new(level)).run(&mut *meet, incumbent)?,
        }
        let time = monitor.elapsed().saturating_sub(started + setup);
        spent[method as usize] += time;
        pace = if method == Method::Meet { time.div_f64(parents as f64) } else { pace };
        if incumbent.upper_bound() < before {
            leader = Some(method);
            incumbent.offer(cancel::merged(level, incumbent.best().unwrap_or(&Vec::new())));
        }
        let is_warming_up = cycles
            .as_ref()
            .map_or_else(|| factoring.as_ref().is_some_and(Factoring::is_building), Cycles::is_warming_up);
        if incumbent.upper_bound() < last_gain.0 - last_gain.0 / REAL_GAIN || is_warming_up {
            last_gain = (incumbent.upper_bound(), monitor.elapsed().max(last_gain.1));
        }
    }
    Ok(())
}
