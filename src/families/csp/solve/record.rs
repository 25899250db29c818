//! The answers so far. Every strategy reports here, and nothing gets in without a check.

use serde_json::Value as Json;

use crate::base::words::count;
use crate::engine::search::{Halt, Listener, Monitor, Report};
use crate::families::csp::{Level, Solution};
use crate::family::{Finding, Outcome};

/// Clashing clues that are named in words. The JSON lists them all.
const MAX_NAMED: usize = 3;

pub struct Record<'a> {
    pub level: &'a Level,
    pub monitor: &'a Monitor<'a>,
    listener: &'a Listener<'a, Solution>,
    best: Option<Solution>,
    /// Of a grid; `None` until it is known.
    is_unique: Option<bool>,
    pub lower_bound: usize,
    findings: Vec<Finding>,
}

impl<'a> Record<'a> {
    pub fn new(level: &'a Level, monitor: &'a Monitor<'a>, listener: &'a Listener<'a, Solution>) -> Self {
        monitor.report();
        Self { level, monitor, listener, best: None, is_unique: None, lower_bound: 0, findings: Vec::new() }
    }

    pub fn best(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    /// The colours of a graph's solution, or the blanks that a grid's fills.
    fn length(&self, solution: &Solution) -> usize {
        if self.level.shape.side().is_some() { solution.order.len() } else { solution.distinct_values() }
    }

    pub fn best_length(&self) -> Option<usize> {
        self.best().map(|best| self.length(best))
    }

    /// Keeps a first solution or one with fewer colours, and notes a grid's second. Returns whether it is valid.
    pub fn offer(&mut self, solution: Solution) -> bool {
        let (length, is_valid) = (self.length(&solution), self.level.check_values(&solution.values).is_ok());
        if is_valid && self.best_length().is_none_or(|best| length < best) {
            (self.listener.notify)(Report::Better, &solution);
            self.prove(self.level.shape.side().map_or(0, |_| length));
            self.monitor.found(length);
            self.best = Some(solution);
        } else if is_valid && self.best().is_some_and(|best| best.values != solution.values) {
            self.is_unique = Some(false);
        }
        is_valid
    }

    /// Takes a network's answer, and shows it as wrong if it is. `None` if the puzzle is too large for it.
    pub fn judge(&mut self, answer: Option<Solution>) {
        let Some(answer) = answer else {
            let words = Some("the puzzle is too large for this network".to_owned());
            return self.findings.push(Finding { key: "too_large", value: true.into(), words });
        };
        self.findings.push(Finding::count("rounds", answer.beliefs.len(), "round"));
        if !self.offer(answer.clone()) {
            let words = format!(
                "the network's answer is wrong: it breaks {}",
                count(self.level.broken(&answer.values).len(), "constraint")
            );
            (self.listener.notify)(Report::Rejected, &answer);
            self.findings.push(Finding {
                key: "wrong_values",
                value: answer.values.into(),
                words: Some(words),
            });
        }
    }

    pub fn has_two(&self) -> bool {
        self.is_unique == Some(false)
    }

    /// Notes a proof that a grid has no solutions but those offered, unless two were.
    pub fn exhausted(&mut self) {
        self.is_unique = self.is_unique.or(self.best.is_some().then_some(true));
    }

    /// Notes a proof that no colouring has fewer colours.
    pub fn prove(&mut self, bound: usize) {
        self.lower_bound = self.lower_bound.max(bound);
        self.monitor.proved(bound);
    }

    /// Notes a proof that these clues leave no solution.
    pub fn refute(&mut self, mut clashing: Vec<usize>) {
        clashing.sort_unstable();
        clashing.dedup();
        let words = match clashing.len() {
            0 => "the inequalities alone leave no solution".to_owned(),
            1..=MAX_NAMED => format!(
                "the clash is at {}",
                clashing.iter().map(|&clue| self.level.shape.place(clue)).collect::<Vec<_>>().join(" and ")
            ),
            many => format!("{many} clues clash"),
        };
        self.findings.push(Finding { key: "clashing", value: clashing.clone().into(), words: Some(words) });
        (self.listener.notify)(Report::Rejected, &Solution { clashing, ..Solution::default() });
        self.monitor.proved_unsolvable();
    }

    pub fn is_watched(&self) -> bool {
        self.listener.wants_attempts && (self.best.is_none() || self.level.shape.side().is_none())
    }

    /// Shows what is being tried, if anyone is watching.
    pub fn trying(&self, partial: impl FnOnce() -> Solution) {
        if self.is_watched() {
            self.monitor.report();
            (self.listener.notify)(Report::Attempt, &partial());
        }
    }

    pub fn into_outcome(mut self, halt: Option<Halt>) -> Outcome<Solution> {
        if self.level.shape.side().is_some() {
            let words = self.is_unique.map(|is_unique| {
                if is_unique { "the only solution" } else { "not the only solution" }.to_owned()
            });
            self.findings.insert(0, Finding { key: "unique", value: Json::from(self.is_unique), words });
        } else if let Some(best) = self.best.as_ref().filter(|_| self.listener.wants_attempts) {
            // The last thing shown was an attempt at fewer colours.
            (self.listener.notify)(Report::Better, best);
        }
        Outcome { solution: self.best, progress: self.monitor.report(), halt, findings: self.findings }
    }
}
