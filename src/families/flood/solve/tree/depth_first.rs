//! Depth-first search, by iterative deepening or by limited discrepancy.
//!
//! The second is after Harvey and Ginsberg, "Limited Discrepancy Search" (IJCAI 1995). A pass may stray
//! from the strategy's first choices only so far, and looks only for lines that beat the best one. The first
//! pass is a greedy dive, and a pass that never had to hold back is a proof.

use super::filter::RadiusFilter;
use super::space::{Candidate, Space};
use super::store::Table;
use crate::engine::search::{Fate, Halt, Reservation, Visit};
use crate::families::flood::solve::position::{Position, Step};
use crate::families::flood::{Level, Move};
use crate::family::Incumbent;

/// Enough for one second choice.
const FIRST_ALLOWANCE: f32 = 0.7;
/// A pass should take at least this many times the nodes of the one before, so that little is done twice.
const WANTED_GROWTH: f32 = 2.0;

/// How a position was searched in vain.
#[derive(Clone, Copy)]
struct Failure {
    moves_left: u16,
    /// Infinite if no line was held back.
    allowance: f32,
    pass: u32,
}

/// What a position on the current line needs while it is searched.
struct Frame<'a> {
    candidates: Vec<Candidate>,
    child: Position<'a>,
}

struct Search<'s, 'a, 'i> {
    space: &'s mut Space<'a>,
    incumbent: &'s mut Incumbent<'i, Level, Vec<Move>>,
    failures: Table<'a, Failure>,
    /// Only lines of up to this many moves are of interest.
    limit: usize,
    pass: u32,
    nodes: u64,
    line: Vec<Step>,
    spare_frames: Vec<Frame<'a>>,
    memory: Reservation<'a>,
}

pub fn search(space: &mut Space, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    let (start, is_anytime) = (Position::start(space.root), space.parts.is_anytime);
    let mut search = Search::new(space, incumbent);
    if is_anytime { search.by_discrepancy(&start) } else { search.by_deepening(&start) }
}

/// Follows the first choices only.
pub fn dive(space: &mut Space, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    let start = Position::start(space.root);
    Search::new(space, incumbent).visit(&start, 0.0, None).map(drop)
}

impl<'s, 'a, 'i> Search<'s, 'a, 'i> {
    fn new(space: &'s mut Space<'a>, incumbent: &'s mut Incumbent<'i, Level, Vec<Move>>) -> Self {
        let (failures, memory, limit) =
            (Table::new(space), space.monitor.reservation(), space.limit(incumbent));
        let (pass, nodes, line, spare_frames) = Default::default();
        Self { space, incumbent, failures, limit, pass, nodes, line, spare_frames, memory }
    }
    /// Told what length will do, a search goes straight there, as the article's does.
    fn wanted_length(&self) -> Option<usize> {
        self.space.monitor.wanted_length().map(|length| self.space.after_opening(length))
    }

    fn by_deepening(&mut self, start: &Position<'a>) -> Result<(), Halt> {
        let first = self.space.bound(start).max(self.wanted_length().unwrap_or(0));
        for limit in first..=start.len().max(first) {
            self.limit = limit;
            self.visit(start, f32::INFINITY, None)?;
            if self.incumbent.best().is_some() {
                break;
            }
            self.space.exhausted(limit, self.incumbent);
        }
        Ok(())
    }

    fn by_discrepancy(&mut self, start: &Position<'a>) -> Result<(), Halt> {
        let (mut allowance, mut increase, mut last_nodes) = (0.0, FIRST_ALLOWANCE, 0);
        let mut wanted = self.wanted_length();
        while !self.incumbent.is_settled() {
            let aim = wanted.filter(|_| self.incumbent.best().is_some()).unwrap_or(usize::MAX);
            (self.limit, self.nodes) = (self.space.limit(self.incumbent).min(aim), 0);
            self.pass += 1;
            if self.visit(start, allowance, None)? == Fate::DeadEnd {
                self.space.exhausted(self.limit, self.incumbent);
                if self.limit >= self.space.limit(self.incumbent) {
                    break;
                }
                wanted = None;
            }
            let grew_enough = self.nodes as f32 >= WANTED_GROWTH * last_nodes as f32;
            increase = if grew_enough { (increase / 1.5).max(FIRST_ALLOWANCE) } else { increase * 1.5 };
            (allowance, last_nodes) = (allowance + increase, self.nodes);
        }
        Ok(())
    }

    fn visit(&mut self, position: &Position<'a>, allowance: f32, score: Option<f32>) -> Result<Fate, Halt> {
        if position.last.is_some() {
            self.incumbent.trying(|| self.space.moves(self.line.iter().copied()));
        }
        let mut frame = match self.spare_frames.pop() {
            Some(frame) => frame,
            None => {
                self.memory.add(position.bytes())?;
                Frame { candidates: Vec::new(), child: position.clone() }
            }
        };
        let (depth, nodes_before) = (self.line.len(), self.nodes);
        self.space.expand(position, depth, self.limit.saturating_sub(depth), &mut frame.candidates)?;
        self.nodes += 1;
        let score = self.space.estimate.or(score);
        let fate = self.try_moves(position, &mut frame, allowance)?;
        self.spare_frames.push(frame);

        let (moves_left, pass) = (self.limit.saturating_sub(depth) as u16, self.pass);
        let allowance = if fate == Fate::DeadEnd { f32::INFINITY } else { allowance };
        self.failures.set(self.space, position, Failure { moves_left, allowance, pass })?;
        let visit = Visit { fate, score, nodes: self.nodes - nodes_before };
        self.incumbent.visited(visit, || self.space.moves(self.line.iter().copied()));
        Ok(fate)
    }

    fn try_moves(
        &mut self,
        position: &Position<'a>,
        frame: &mut Frame<'a>,
        allowance: f32,
    ) -> Result<Fate, Halt> {
        let (Frame { candidates, child }, depth) = (frame, self.line.len() + 1);
        let (mut fate, mut tried, mut first_surprise) = (Fate::DeadEnd, 0u16, None);
        let mut filter = RadiusFilter::new(position, self.space.parts.radius_bound);
        for candidate in candidates {
            let Some(moves_left) = self.limit.checked_sub(depth) else { break };
            if filter.rules_out(position, candidate.step, moves_left) {
                continue;
            }
            child.play(position, candidate.step);
            if child.is_solved() {
                self.incumbent.offer(self.space.moves(self.line.iter().copied().chain([candidate.step])));
                self.limit = if self.space.parts.is_anytime { self.space.limit(self.incumbent) } else { 0 };
                break;
            }
            if self.space.bound(child) > moves_left {
                continue;
            }
            let failure = self.failures.get(self.space, child).copied();
            let failure = failure.filter(|failure| usize::from(failure.moves_left) >= moves_left);
            if failure.is_some_and(|failure| failure.allowance.is_infinite()) {
                continue;
            }

            // The first move that may still work is free.
            let discrepancy = match candidate.surprise {
                Some(surprise) => surprise - *first_surprise.get_or_insert(surprise),
                None => f32::from(tried).ln_1p(),
            };

            tried += 1;
            if discrepancy > allowance {
                let visit = Visit { fate: Fate::Pruned, score: Some(candidate.score), nodes: 0 };
                self.incumbent
                    .visited(visit, || self.space.moves(self.line.iter().copied().chain([candidate.step])));
                return Ok(if fate == Fate::DeadEnd { Fate::Pruned } else { fate });
            }
            let left = allowance - discrepancy;
            if failure.is_some_and(|failure| failure.pass == self.pass && failure.allowance >= left) {
                fate = Fate::Open;
                continue;
            }
            self.line.push(candidate.step);
            if self.visit(child, left, Some(candidate.score))? != Fate::DeadEnd {
                fate = Fate::Open;
            }
            self.line.pop();
        }
        Ok(fate)
    }
}
