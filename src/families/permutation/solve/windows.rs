//! Shortcuts through the neighbourhood of a solution, after the write-up "Santa 2023 - The Polytope
//! Permutation Puzzle / Graph optimization".
//!
//! Every arrangement within some moves of the path is noted with the shortest way known to it. Where
//! the neighbourhoods of two points on the path meet, the moves between them may be skipped. With a
//! radius of 0 this cuts out repeated arrangements, and stops at the first that the wildcards accept.

use rustc_hash::FxHashMap;

use super::key::Fingerprints;
use crate::engine::search::{Halt, Monitor};
use crate::families::permutation::{Level, Move, Piece, Shift};

/// Once the table has this many arrangements it is emptied, and a new window of the path begins.
const MAX_NOTED: usize = 1 << 20;
const BYTES_PER_ENTRY: usize = 64;

/// A few moves, as the digits of a number whose base is one more than the number of moves.
#[derive(Clone, Copy, Default)]
struct Detour(u64);

/// A way off the path: where it leaves, and the moves from the start to its end.
#[derive(Clone, Copy)]
struct Exit {
    length: u32,
    point: u32,
    detour: Detour,
}

/// An arrangement near the path.
#[derive(Clone, Copy)]
struct Nearby {
    hash: u64,
    misplaced: usize,
    detour: Detour,
    distance: u32,
    last: Option<Move>,
}

struct Explorer<'a> {
    level: &'a Level,
    fingerprints: Fingerprints,
    base: u64,
    pieces: Vec<Piece>,
    carried: Vec<Piece>,
}

/// The largest radius that a level's detours can spell.
pub fn largest_radius(level: &Level) -> u32 {
    u64::MAX.ilog(level.mechanism.move_count() as u64 + 1)
}

/// A solution that is no longer than `moves`, which must be one.
pub fn pass(level: &Level, moves: &[Move], radius: u32, monitor: &Monitor) -> Result<Vec<Move>, Halt> {
    let base = level.mechanism.move_count() as u64 + 1;
    let mut explorer = Explorer {
        level,
        fingerprints: Fingerprints::new(level),
        base,
        pieces: level.start.clone(),
        carried: Vec::new(),
    };
    let mut here = Nearby {
        hash: explorer.fingerprints.of(&level.start),
        misplaced: level.misplaced(&level.start),
        detour: Detour(0),
        distance: 0,
        last: None,
    };
    let mut exits = FxHashMap::<u64, Exit>::default();
    let mut around = Vec::new();
    let mut memory = monitor.reservation();
    let max_noted = MAX_NOTED.min(monitor.room() / BYTES_PER_ENTRY / 4);
    memory.add(max_noted * BYTES_PER_ENTRY)?;
    // For each point of the path: the best way to it, as an exit and the detour from the point to that exit's end.
    let mut arrivals: Vec<(u32, Option<(Exit, Detour)>)> = Vec::with_capacity(moves.len() + 1);
    let mut finish = Exit { length: u32::MAX, point: moves.len() as u32, detour: Detour(0) };

    for point in 0..=moves.len() {
        around.clear();
        explorer.explore(here, radius, &mut around);
        // The pass of radius 0 is quick, and should be finished even when time is up.
        if radius > 0 {
            monitor.expand(around.len())?;
        }
        let meetings = around.iter().filter_map(|near| {
            exits.get(&near.hash).map(|&exit| (exit.length + near.distance, Some((exit, near.detour))))
        });
        let along_the_path = (arrivals.last().map_or(0, |before| before.0 + 1), None);
        let arrival =
            meetings.fold(along_the_path, |best, other| if other.0 < best.0 { other } else { best });
        arrivals.push(arrival);

        if exits.len() > max_noted {
            exits.clear();
        }
        for near in &around {
            let exit = Exit { length: arrival.0 + near.distance, point: point as u32, detour: near.detour };
            exits
                .entry(near.hash)
                .and_modify(|old| *old = if exit.length < old.length { exit } else { *old })
                .or_insert(exit);
            finish =
                if near.misplaced <= level.wildcards && exit.length < finish.length { exit } else { finish };
        }
        let Some(shift) = moves.get(point).and_then(|&turn| level.mechanism.shift(&explorer.pieces, turn))
        else {
            break;
        };
        here = explorer.after(here, shift);
        shift.apply(&mut explorer.pieces, &mut explorer.carried);
    }

    let mut backward: Vec<Move> = explorer.spell_backward(finish.detour).collect();
    let mut point = finish.point as usize;
    while point > 0 {
        point = match arrivals[point].1 {
            None => {
                backward.push(moves[point - 1]);
                point - 1
            }
            Some((exit, detour)) => {
                backward.extend(Move::undoing(&explorer.spell_backward(detour).collect::<Vec<_>>()));
                backward.extend(explorer.spell_backward(exit.detour));
                exit.point as usize
            }
        };
    }
    backward.reverse();
    Ok(backward)
}

impl Explorer<'_> {
    fn after(&self, mut near: Nearby, shift: &Shift) -> Nearby {
        for (to, from) in shift.steps() {
            let old = self.pieces[to];
            let new = self.pieces[from];
            let wanted = self.level.goal[to];
            near.hash ^= self.fingerprints.change(to, old, new);
            near.misplaced = near.misplaced + usize::from(new != wanted) - usize::from(old != wanted);
        }
        near
    }

    /// Lists `near`, which the pieces are now in, and all that lies up to `radius` moves on.
    fn explore(&mut self, near: Nearby, radius: u32, found: &mut Vec<Nearby>) {
        found.push(near);
        if radius == 0 {
            return;
        }
        let mechanism = &self.level.mechanism;
        let mut options = Vec::new();
        mechanism.for_each_move(&self.pieces, |turn, shift| {
            if Some(turn.inverse()) != near.last {
                options.push((turn, shift));
            }
        });
        let before = if radius > 1 { self.pieces.clone() } else { Vec::new() };
        for (turn, shift) in options {
            let detour = Detour(near.detour.0 * self.base + u64::from(turn.0) + 1);
            let next =
                Nearby { detour, distance: near.distance + 1, last: Some(turn), ..self.after(near, shift) };
            if radius == 1 {
                found.push(next);
            } else {
                shift.write(&before, &mut self.pieces);
                self.explore(next, radius - 1, found);
                for (to, _) in shift.steps() {
                    self.pieces[to] = before[to];
                }
            }
        }
    }

    fn spell_backward(&self, detour: Detour) -> impl Iterator<Item = Move> {
        let numbers = std::iter::successors(Some(detour.0), |number| Some(number / self.base));
        numbers.take_while(|&number| number > 0).map(|number| Move((number % self.base - 1) as u16))
    }
}
