//! The best answer so far. Every strategy reports here, and nothing gets in without a replay.

use crate::engine::search::{Halt, Listener, Monitor, Report};
use crate::families::permutation::{Level, Move};
use crate::family::Outcome;

pub struct Record<'a> {
    pub level: &'a Level,
    pub monitor: &'a Monitor<'a>,
    listener: &'a Listener<'a, Vec<Move>>,
    best: Option<Vec<Move>>,
    lower_bound: usize,
    is_unsolvable: bool,
}

impl<'a> Record<'a> {
    pub fn new(level: &'a Level, monitor: &'a Monitor<'a>, listener: &'a Listener<'a, Vec<Move>>) -> Self {
        let mut record = Self { level, monitor, listener, best: None, lower_bound: 0, is_unsolvable: false };
        if level.is_goal(&level.start) {
            record.offer(Vec::new());
        } else {
            record.prove(1);
        }
        record
    }

    pub fn best(&self) -> Option<&[Move]> {
        self.best.as_deref()
    }

    /// Of the best solution, and otherwise more than any.
    pub fn length(&self) -> usize {
        self.best().map_or(usize::MAX, <[Move]>::len)
    }

    /// Keeps `moves` if they are shorter than the best so far and solve the level. A search that
    /// goes by hashes may, very rarely, offer some that do not.
    pub fn offer(&mut self, moves: Vec<Move>) {
        if moves.len() < self.length() && self.level.check_moves(&moves).is_ok() {
            (self.listener.notify)(Report::Better, &moves);
            self.monitor.found(moves.len());
            self.best = Some(moves);
        }
    }

    /// Notes a proof that no solution is shorter than `bound`.
    pub fn prove(&mut self, bound: usize) {
        self.lower_bound = self.lower_bound.max(bound);
        self.monitor.proved(bound);
    }

    pub fn prove_unsolvable(&mut self) {
        self.is_unsolvable = true;
        self.monitor.proved_unsolvable();
    }

    /// How many moves lie between the bound and the best solution.
    pub fn gap(&self) -> usize {
        self.length().saturating_sub(self.lower_bound)
    }

    pub fn is_settled(&self) -> bool {
        self.is_unsolvable || self.gap() == 0
    }

    pub fn into_outcome(self, halt: Option<Halt>) -> Outcome<Vec<Move>> {
        Outcome {
            halt: halt.filter(|_| !self.is_settled()),
            progress: self.monitor.report(),
            solution: self.best,
            findings: Vec::new(),
        }
    }
}
