//! What a search or a check leaves behind.

use std::fmt;

use serde_json::Value;

use super::{Solution, Steps};
use crate::base::{count, error_kind};
use crate::engine::search::{Halt, Progress};

/// Why something is no solution.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct Flaw {
    /// The first move that breaks the rules, counted from 1.
    pub move_number: Option<usize>,
    pub cause: String,
}

error_kind!(Flaw, InvalidSolution);

impl Flaw {
    /// A fault of no move in particular.
    pub fn overall(cause: impl fmt::Display) -> Self {
        Self { move_number: None, cause: cause.to_string() }
    }
}

/// Something that a search learnt on the way, for programs and for people.
#[derive(Clone, Debug)]
pub struct Finding {
    pub key: &'static str,
    pub value: Value,
    /// A phrase, unless this is not worth one.
    pub words: Option<String>,
}

impl Finding {
    pub fn new(key: &'static str, value: impl Into<Value>, words: Option<&str>) -> Self {
        Self { key, value: value.into(), words: words.map(str::to_owned) }
    }

    /// A number of things, whose key is the plural of `noun`.
    pub fn count(key: &'static str, number: usize, noun: &str) -> Self {
        Self::new(key, number, Some(&count(number, noun)))
    }
}

/// What a search leaves behind, however it ended.
#[derive(Clone, Debug)]
pub struct Outcome<Moves = Solution> {
    /// The best that was found, already replayed by the rules.
    pub solution: Option<Moves>,
    pub progress: Progress,
    /// Why the search ended before a proof, if a limit was the cause.
    pub halt: Option<Halt>,
    pub findings: Vec<Finding>,
}

impl Default for Outcome {
    fn default() -> Self {
        Self { solution: None, progress: Progress::default(), halt: None, findings: Vec::new() }
    }
}

impl<Moves: Steps> Outcome<Moves> {
    pub fn erased(self) -> Outcome {
        let Self { solution, progress, halt, findings } = self;
        Outcome { solution: solution.map(Solution::new), progress, halt, findings }
    }
}

impl<Moves> Outcome<Moves> {
    /// The value of the finding with this key, or null.
    pub fn finding(&self, key: &str) -> Value {
        let found = self.findings.iter().find(|finding| finding.key == key);
        found.map_or(Value::Null, |finding| finding.value.clone())
    }

    /// The findings as one sentence, which may be empty.
    pub fn findings_in_words(&self) -> String {
        self.findings.iter().filter_map(|finding| finding.words.clone()).collect::<Vec<_>>().join(", ")
    }
}

/// A warning for a picture whose counter asks for fewer moves than can be done.
pub fn par_warning(progress: &Progress, par: Option<usize>) -> Option<String> {
    let bound = progress.lower_bound;
    let par = par.filter(|&par| par < progress.lower_bound)?;
    Some(format!(
        "This board needs at least {bound} moves, but the counter shows {par}. The picture may be mid-game or misread."
    ))
}
