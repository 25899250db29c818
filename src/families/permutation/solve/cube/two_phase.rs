//! Herbert Kociemba's two-phase search. The first phase orients all pieces and brings the edges of the middle slice
//! into it. The second puts all in order, with turns that keep that.

use super::tables::{Coordinate, SECOND_PHASE_TURNS, TABLES, TURNS, Tables};
use crate::engine::search::{Halt, Monitor};
use crate::families::permutation::rules::cubies::Cubies;

/// A longer second phase takes more time than trying further first phases.
const MAX_SECOND_PHASE: usize = 11;
const NODES_PER_POLL: usize = 4096;

/// Takes a solution, and gives the most turns that are still of interest.
pub type Visitor<'a> = dyn FnMut(&[usize]) -> usize + 'a;

struct Search<'a> {
    tables: &'static Tables,
    cube: Cubies,
    line: Vec<usize>,
    most: usize,
    nodes: usize,
    monitor: &'a Monitor<'a>,
    visit: &'a mut Visitor<'a>,
}

/// Visits solutions of at most `most` turns whose first phase has exactly `depth`, and begins with `opening`.
pub fn search<'a>(
    cube: Cubies,
    opening: usize,
    depth: usize,
    most: usize,
    monitor: &'a Monitor<'a>,
    visit: &'a mut Visitor<'a>,
) -> Result<(), Halt> {
    let line = if depth > 0 { vec![opening] } else { Vec::new() };
    let left = depth - line.len();
    let mut search = Search { tables: &TABLES, cube, line, most, nodes: 0, monitor, visit };
    search.first_phase(search.coordinates(&search.tables.first), left)?;
    monitor.expand(search.nodes)
}

impl Search<'_> {
    fn coordinates(&self, phase: &[Coordinate; 3]) -> [u16; 3] {
        let cube = self.line.iter().fold(self.cube, |cube, &turn| cube.then(&self.tables.turns[turn]));
        phase.each_ref().map(|coordinate| (coordinate.of)(&cube) as u16)
    }

    /// A face is not turned twice running, and of opposite faces the first goes first.
    fn may_follow(&self, turn: usize) -> bool {
        self.line.last().is_none_or(|last| last / 3 != turn / 3 && last / 3 != turn / 3 + 3)
    }

    /// The coordinates after a turn, unless their phase then needs more than `left` turns.
    #[inline(always)]
    fn step(&self, phase: usize, state: [u16; 3], turn: usize, left: usize) -> Option<[u16; 3]> {
        let coordinates = if phase == 0 { &self.tables.first } else { &self.tables.second };
        let next = [0, 1, 2].map(|which| coordinates[which].after[usize::from(state[which])][turn]);
        if (0..2).all(|which| self.tables.distances[phase][which].get(next[which], next[2]) <= left) {
            Some(next)
        } else {
            None
        }
    }

    fn first_phase(&mut self, state: [u16; 3], left: usize) -> Result<(), Halt> {
        self.nodes += 1;
        if self.nodes >= NODES_PER_POLL {
            self.monitor.expand(std::mem::take(&mut self.nodes))?;
        }
        if left == 0 {
            // Otherwise a shorter first phase has led here already.
            if state == [0; 3] && self.line.last().is_none_or(|last| !SECOND_PHASE_TURNS.contains(last)) {
                self.finish();
            }
            return Ok(());
        }
        for turn in 0..TURNS {
            if self.may_follow(turn)
                && let Some(next) = self.step(0, state, turn, left - 1)
            {
                self.line.push(turn);
                self.first_phase(next, left - 1)?;
                self.line.pop();
            }
        }
        Ok(())
    }

    fn finish(&mut self) {
        let state = self.coordinates(&self.tables.second);
        let length = self.line.len();
        let least = (0..2)
            .map(|which| self.tables.distances[1][which].get(state[which], state[2]))
            .max()
            .unwrap_or(0);
        let Some(most) = self.most.checked_sub(length) else { return };
        if (least..=most.min(MAX_SECOND_PHASE)).any(|left| self.second_phase(state, left)) {
            self.most = (self.visit)(&self.line);
            self.line.truncate(length);
        }
    }

    /// Leaves the solution in the line, if it finds one.
    fn second_phase(&mut self, state: [u16; 3], left: usize) -> bool {
        self.nodes += 1;
        if left == 0 {
            return state == [0; 3];
        }
        for turn in SECOND_PHASE_TURNS {
            if self.may_follow(turn)
                && let Some(next) = self.step(1, state, turn, left - 1)
            {
                self.line.push(turn);
                if self.second_phase(next, left - 1) {
                    return true;
                }
                self.line.pop();
            }
        }
        false
    }
}
