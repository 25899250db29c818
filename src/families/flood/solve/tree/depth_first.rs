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

/// How far the search of one position on the current line has come. A line can have thousands of moves, so these
/// are kept in a list and not on the thread's stack.
struct Frame<'a> {
    candidates: Vec<Candidate>,
    /// The position after the candidate that is being tried.
    child: Position<'a>,
    filter: RadiusFilter,
    progress: Progress,
}

#[derive(Clone, Copy)]
struct Progress {
    allowance: f32,
    score: Option<f32>,
    nodes_before: u64,
    next_candidate: usize,
    /// How many candidates were not ruled out.
    tried: u16,
    first_surprise: Option<f32>,
    fate: Fate,
}

impl Progress {
    fn new(allowance: f32, score: Option<f32>) -> Self {
        Self {
            allowance,
            score,
            nodes_before: 0,
            next_candidate: 0,
            tried: 0,
            first_surprise: None,
            fate: Fate::DeadEnd,
        }
    }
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
    /// One for each depth that has been reached. They serve every pass.
    frames: Vec<Frame<'a>>,
    memory: Reservation<'a>,
}

pub fn search(space: &mut Space, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    let start = Position::start(space.root);
    let is_anytime = space.parts.is_anytime;
    let mut search = Search::new(space, incumbent);
    if is_anytime { search.by_discrepancy(&start) } else { search.by_deepening(&start) }
}

/// Follows the first choices only.
pub fn dive(space: &mut Space, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    let start = Position::start(space.root);
    Search::new(space, incumbent).visit(&start, 0.0).map(drop)
}

impl<'s, 'a, 'i> Search<'s, 'a, 'i> {
    fn new(space: &'s mut Space<'a>, incumbent: &'s mut Incumbent<'i, Level, Vec<Move>>) -> Self {
        Self {
            failures: Table::new(space),
            memory: space.monitor.reservation(),
            limit: space.limit(incumbent),
            pass: 0,
            nodes: 0,
            line: Vec::new(),
            frames: Vec::new(),
            space,
            incumbent,
        }
    }

    /// Told what length will do, a search goes straight there, as the article's does.
    fn wanted_length(&self) -> Option<usize> {
        self.space.monitor.wanted_length().map(|length| self.space.after_opening(length))
    }

    fn by_deepening(&mut self, start: &Position<'a>) -> Result<(), Halt> {
        // No level needs more moves than it has regions, and a longer leash only lets the search wander.
        let wanted = self.wanted_length().unwrap_or(0).min(start.len());
        let first = self.space.bound(start).max(wanted);
        for limit in first..=start.len().max(first) {
            self.limit = limit;
            self.visit(start, f32::INFINITY)?;
            if self.incumbent.best().is_some() {
                break;
            }
            self.space.exhausted(limit, self.incumbent);
        }
        Ok(())
    }

    fn by_discrepancy(&mut self, start: &Position<'a>) -> Result<(), Halt> {
        let mut allowance = 0.0;
        let mut increase = FIRST_ALLOWANCE;
        let mut last_nodes = 0;
        let mut wanted = self.wanted_length();
        while !self.incumbent.is_settled() {
            self.limit = self.space.limit(self.incumbent);
            if let Some(wanted) = wanted
                && self.incumbent.best().is_some()
            {
                self.limit = self.limit.min(wanted);
            }
            self.nodes = 0;
            self.pass += 1;
            if self.visit(start, allowance)? == Fate::DeadEnd {
                self.space.exhausted(self.limit, self.incumbent);
                if self.limit >= self.space.limit(self.incumbent) {
                    break;
                }
                wanted = None;
            }
            let grew_enough = self.nodes as f32 >= WANTED_GROWTH * last_nodes as f32;
            increase = if grew_enough { (increase / 1.5).max(FIRST_ALLOWANCE) } else { increase * 1.5 };
            allowance += increase;
            last_nodes = self.nodes;
        }
        Ok(())
    }

    /// Makes one pass over the lines from `start`.
    fn visit(&mut self, start: &Position<'a>, allowance: f32) -> Result<Fate, Halt> {
        let mut frames = std::mem::take(&mut self.frames);
        // Set when the position at the end of the line is new.
        let mut arrival = Some(Progress::new(allowance, None));
        loop {
            let depth = self.line.len();
            if depth == frames.len() {
                self.memory.add(start.bytes() + size_of::<Frame>())?;
                frames.push(Frame {
                    candidates: Vec::new(),
                    child: start.clone(),
                    filter: RadiusFilter::new(start, false),
                    progress: Progress::new(0.0, None),
                });
            }
            let (above, own) = frames.split_at_mut(depth);
            let position = above.last().map_or(start, |parent| &parent.child);
            let frame = &mut own[0];
            if let Some(progress) = arrival {
                self.enter(position, frame, progress)?;
            }
            arrival = self.descend(position, frame);
            if arrival.is_some() {
                continue;
            }
            let fate = frame.progress.fate;
            self.leave(position, frame.progress)?;
            let Some(parent) = above.last_mut() else {
                self.frames = frames;
                return Ok(fate);
            };
            if fate != Fate::DeadEnd {
                parent.progress.fate = Fate::Open;
            }
            self.line.pop();
        }
    }

    fn enter(
        &mut self,
        position: &Position<'a>,
        frame: &mut Frame<'a>,
        progress: Progress,
    ) -> Result<(), Halt> {
        if position.last.is_some() {
            self.incumbent.trying(|| self.space.moves(self.line.iter().copied()));
        }
        let depth = self.line.len();
        self.space.expand(position, depth, self.limit.saturating_sub(depth), &mut frame.candidates)?;
        frame.progress =
            Progress { score: self.space.estimate.or(progress.score), nodes_before: self.nodes, ..progress };
        frame.filter = RadiusFilter::new(position, self.space.parts.radius_bound);
        self.nodes += 1;
        Ok(())
    }

    fn leave(&mut self, position: &Position<'a>, progress: Progress) -> Result<(), Halt> {
        let Progress { fate, score, .. } = progress;
        let failure = Failure {
            moves_left: self.limit.saturating_sub(self.line.len()) as u16,
            allowance: if fate == Fate::DeadEnd { f32::INFINITY } else { progress.allowance },
            pass: self.pass,
        };
        self.failures.set(self.space, position, failure)?;
        let visit = Visit { fate, score, nodes: self.nodes - progress.nodes_before };
        self.incumbent.visited(visit, || self.space.moves(self.line.iter().copied()));
        Ok(())
    }

    /// Adds to the line the next candidate that is worth a search, and returns how that search begins.
    fn descend(&mut self, position: &Position<'a>, frame: &mut Frame<'a>) -> Option<Progress> {
        let Frame { candidates, child, filter, progress } = frame;
        let moves_left = self.limit.checked_sub(self.line.len() + 1)?;
        for candidate in &candidates[progress.next_candidate..] {
            progress.next_candidate += 1;
            if filter.rules_out(position, candidate.step, moves_left) {
                continue;
            }
            child.play(position, candidate.step);
            if child.is_solved() {
                self.incumbent.offer(self.space.moves(self.line.iter().copied().chain([candidate.step])));
                self.limit = if self.space.parts.is_anytime { self.space.limit(self.incumbent) } else { 0 };
                return None;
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
                Some(surprise) => surprise - *progress.first_surprise.get_or_insert(surprise),
                None => f32::from(progress.tried).ln_1p(),
            };
            progress.tried += 1;
            if discrepancy > progress.allowance {
                let visit = Visit { fate: Fate::Pruned, score: Some(candidate.score), nodes: 0 };
                self.incumbent
                    .visited(visit, || self.space.moves(self.line.iter().copied().chain([candidate.step])));
                if progress.fate == Fate::DeadEnd {
                    progress.fate = Fate::Pruned;
                }
                return None;
            }
            let left = progress.allowance - discrepancy;
            if failure.is_some_and(|failure| failure.pass == self.pass && failure.allowance >= left) {
                progress.fate = Fate::Open;
                continue;
            }
            self.line.push(candidate.step);
            return Some(Progress::new(left, Some(candidate.score)));
        }
        None
    }
}
