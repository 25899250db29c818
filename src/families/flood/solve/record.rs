//! The best answer so far. Every strategy reports here, and nothing gets in without a replay.

use std::cell::Cell;
use std::time::Duration;

use crate::engine::search::{Halt, Listener, Monitor, Report};
use crate::families::flood::{Board, Move};
use crate::family::Outcome;

/// The search is this much older at each sample, which suits a log scale of time.
const SAMPLE_SPACING: f32 = 1.12;

pub struct Record<'a> {
    board: &'a Board,
    pub monitor: &'a Monitor<'a>,
    listener: &'a Listener<'a, [Move]>,
    best: Option<Vec<Move>>,
    lower_bound: usize,
    next_sample: Cell<Duration>,
}

impl<'a> Record<'a> {
    pub fn new(board: &'a Board, monitor: &'a Monitor<'a>, listener: &'a Listener<'a, [Move]>) -> Self {
        let record =
            Self { board, monitor, listener, best: None, lower_bound: 0, next_sample: Cell::default() };
        record.sample(Vec::new);
        record
    }

    pub fn best_length(&self) -> Option<usize> {
        self.best.as_ref().map(Vec::len)
    }

    /// Keeps `moves` if they are shorter than the best so far and solve the board.
    pub fn offer(&mut self, moves: Vec<Move>) {
        if self.best_length().is_some_and(|best| best <= moves.len()) {
            return;
        }
        let solves = self.board.check(&moves).is_ok();
        debug_assert!(solves, "a solver offered moves that do not solve the board");
        if solves {
            (self.listener.notify)(Report::Better, &moves);
            self.monitor.found(moves.len());
            self.best = Some(moves);
        }
    }

    /// Shows the line that is being tried, if anyone is watching.
    pub fn trying(&self, line: impl Fn() -> Vec<Move>) {
        self.sample(&line);
        if self.listener.wants_attempts {
            (self.listener.notify)(Report::Attempt, &line());
        }
    }

    /// Shows the line that is being worked on, if anyone wants to know and it is time to.
    pub fn sample(&self, line: impl FnOnce() -> Vec<Move>) {
        let now = self.listener.wants_samples.then(|| self.monitor.elapsed());
        if let Some(now) = now.filter(|&now| now >= self.next_sample.get()) {
            self.next_sample.set(now.mul_f32(SAMPLE_SPACING));
            (self.listener.notify)(Report::Sample, &line());
        }
    }

    /// Notes a proof that no solution is shorter than `bound`.
    pub fn prove(&mut self, bound: usize) {
        if bound > self.lower_bound {
            self.lower_bound = bound;
            self.monitor.proved(bound);
        }
    }

    /// Whether the best solution is proved shortest.
    pub fn is_settled(&self) -> bool {
        self.best_length() == Some(self.lower_bound)
    }

    pub fn into_outcome(self, halt: Option<Halt>) -> Outcome<Vec<Move>> {
        if let Some(best) = self.best.as_ref().filter(|_| self.listener.wants_samples) {
            (self.listener.notify)(Report::Sample, best);
        }
        Outcome {
            halt: halt.filter(|_| !self.is_settled()),
            progress: self.monitor.report(),
            solution: self.best,
            findings: Vec::new(),
        }
    }
}
