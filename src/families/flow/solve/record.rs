//! The solutions so far. Every strategy reports here, and nothing gets in without a check.

use super::Rule;
use crate::engine::search::{Halt, Listener, Monitor, Report};
use crate::families::flow::{Level, Path, Solution};
use crate::family::{Finding, Outcome};

/// More rounds than this would be tedious to watch.
const MAX_ROUNDS_KEPT: usize = 12;

pub struct Record<'a> {
    level: &'a Level,
    pub monitor: &'a Monitor<'a>,
    listener: &'a Listener<'a, Solution>,
    /// All different, and at most two.
    solutions: Vec<Vec<Path>>,
    /// The rules under which there is proved to be no other.
    exhausted: Vec<Rule>,
    rounds: Vec<Vec<Path>>,
    /// Of the last formula.
    pub sizes: Vec<Finding>,
}

impl<'a> Record<'a> {
    pub fn new(level: &'a Level, monitor: &'a Monitor<'a>, listener: &'a Listener<'a, Solution>) -> Self {
        let [solutions, rounds] = Default::default();
        Self { level, monitor, listener, solutions, exhausted: Vec::new(), rounds, sizes: Vec::new() }
    }

    /// Keeps `paths` if they are a new solution. They must be as [`Level::trace`] gives them.
    pub fn offer(&mut self, paths: Vec<Path>) {
        let solves = self.level.check_paths(&paths).is_ok();
        debug_assert!(solves, "a solver offered paths that do not solve the board");
        if solves && !self.has_enough() && !self.solutions.contains(&paths) {
            self.solutions.push(paths);
            if let (Some(first), 1) = (self.first_solution(), self.solutions.len()) {
                (self.listener.notify)(Report::Better, &first);
                // The game counts a path as a move.
                self.monitor.proved(first.paths.len());
                self.monitor.found(first.paths.len());
            }
        }
    }

    fn first_solution(&self) -> Option<Solution> {
        Some(Solution { paths: self.solutions.first()?.clone(), rounds: self.rounds.clone() })
    }

    pub fn has_enough(&self) -> bool {
        self.solutions.len() > usize::from(self.monitor.wants_uniqueness())
    }

    /// Notes a proof that every solution under `rule` has been offered.
    pub fn exhausted(&mut self, rule: Rule) {
        self.exhausted.push(rule);
        if rule == Rule::Any && self.solutions.is_empty() {
            self.monitor.proved_unsolvable();
        }
    }

    /// Notes a try that was spoilt by a loop.
    pub fn round(&mut self, paths: Vec<Path>) {
        self.trying(|| paths.clone());
        self.rounds
            .extend((self.solutions.is_empty() && self.rounds.len() < MAX_ROUNDS_KEPT).then_some(paths));
    }

    pub fn is_watched(&self) -> bool {
        self.listener.wants_attempts && self.solutions.is_empty()
    }

    /// Shows what is being tried, if anyone is watching.
    pub fn trying(&self, paths: impl FnOnce() -> Vec<Path>) {
        if self.is_watched() {
            (self.listener.notify)(Report::Attempt, &paths().into());
        }
    }

    pub fn into_outcome(self, halt: Option<Halt>) -> Outcome<Solution> {
        let mut findings = Vec::new();
        if let Some(first) = self.solutions.first() {
            let touches = self.level.has_touching(first);
            let words = touches.then(|| "a path must touch itself".to_owned());
            findings.push(Finding { key: "touching", value: touches.into(), words });
            findings.extend(
                self.monitor.wants_uniqueness().then(|| self.uniqueness(touches)).into_iter().flatten(),
            );
        }
        findings.extend(self.sizes.iter().cloned());
        Outcome { solution: self.first_solution(), progress: self.monitor.report(), halt, findings }
    }

    /// Under the game's rule, and among solutions with no touching. `None` where it is not known.
    fn uniqueness(&self, first_touches: bool) -> [Finding; 2] {
        let is_unique = |rule| match (self.exhausted.contains(&rule), self.solutions.len()) {
            (true, _) => Some(true),
            (false, 1) => None,
            (false, _) => Some(false),
        };
        let without_touching = is_unique(Rule::NoTouching).filter(|_| !first_touches);
        let words = match (is_unique(Rule::Any), without_touching) {
            (Some(true), _) => "the only solution",
            (Some(false), Some(true)) => "not the only solution, but in all others a path touches itself",
            (Some(false), _) => "not the only solution",
            (None, Some(true)) => "the only solution unless a path may touch itself, which is not settled",
            (None, _) => "whether it is the only solution is not settled",
        };
        [
            Finding { key: "unique", value: is_unique(Rule::Any).into(), words: Some(words.to_owned()) },
            Finding { key: "unique_without_touching", value: without_touching.into(), words: None },
        ]
    }
}
