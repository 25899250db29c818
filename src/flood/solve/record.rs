//! The best answer so far. Every strategy reports here, and nothing gets in without a replay.

use super::Answer;
use crate::flood::{Board, Move};
use crate::search::{Halt, Listener, Monitor};

pub struct Record<'a> {
    board: &'a Board,
    pub monitor: &'a Monitor<'a>,
    listener: &'a Listener<'a, [Move]>,
    best: Option<Vec<Move>>,
    lower_bound: usize,
}

impl<'a> Record<'a> {
    pub fn new(board: &'a Board, monitor: &'a Monitor<'a>, listener: &'a Listener<'a, [Move]>) -> Self {
        Self { board, monitor, listener, best: None, lower_bound: 0 }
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
            (self.listener.on_better)(&moves);
            self.monitor.found(moves.len());
            self.best = Some(moves);
        }
    }

    /// Shows the line that is being tried, if anyone is watching.
    pub fn trying(&self, line: impl FnOnce() -> Vec<Move>) {
        if let Some(on_trying) = self.listener.on_trying {
            on_trying(&line());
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
