//! The best answer so far. Every strategy reports here, and nothing gets in without a replay.

use super::Answer;
use crate::flood::{Board, Move};
use crate::search::{Halt, Monitor};

pub struct Record<'a> {
    board: &'a Board,
    pub monitor: &'a Monitor<'a>,
    on_better: &'a dyn Fn(&[Move]),
    best: Option<Vec<Move>>,
    lower_bound: usize,
}

impl<'a> Record<'a> {
    pub fn new(board: &'a Board, monitor: &'a Monitor<'a>, on_better: &'a dyn Fn(&[Move])) -> Self {
        Self { board, monitor, on_better, best: None, lower_bound: 0 }
    }

    pub fn best_length(&self) -> Option<usize> {
        self.best.as_ref().map(Vec::len)
    }

    /// Keeps `moves` if they are shorter than the best so far and solve the board.
    pub fn offer(&mut self, moves: Vec<Move>) {
        if self.best_length().is_some_and(|best| best <= moves.len()) {
            return;
        }
        let solves = self.board.is_solved_by(&moves);
        debug_assert!(solves, "a solver offered moves that do not solve the board");
        if solves {
            (self.on_better)(&moves);
            self.monitor.found(moves.len());
            self.best = Some(moves);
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

    pub fn into_answer(self, halt: Option<Halt>) -> Answer {
        Answer {
            halt: halt.filter(|_| !self.is_settled()),
            progress: self.monitor.report(),
            moves: self.best,
        }
    }
}
