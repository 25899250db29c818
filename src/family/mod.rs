//! What a family of puzzles brings, so that files, playback, plots and races are written once.

use std::fmt;

use serde_json::Value;

use crate::base::choice::Choice;
use crate::base::files::text::ParseError;
use crate::engine::search::{Curve, Halt, Listener, Monitor, Progress};
use crate::graphics::chart::Chart;
use crate::graphics::drawing::Animation;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Family {
    #[default]
    Flood,
    Flow,
    Sliding,
    Santa,
    Sudoku,
    Futoshiki,
    Coloring,
}

impl Choice for Family {
    const ALL: &[(Self, &str)] = &[
        (Self::Flood, "flood"),
        (Self::Flow, "flow"),
        (Self::Sliding, "sliding"),
        (Self::Santa, "santa"),
        (Self::Sudoku, "sudoku"),
        (Self::Futoshiki, "futoshiki"),
        (Self::Coloring, "coloring"),
    ];
}

impl Family {
    /// What players call it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Flood => "KAMI",
            Self::Flow => "Flow Free",
            Self::Sliding => "Sliding",
            Self::Santa => "Permutations",
            Self::Sudoku => "Sudoku",
            Self::Futoshiki => "Futoshiki",
            Self::Coloring => "Colouring",
        }
    }

    /// Whether some solutions are better than others for being shorter.
    pub fn has_lengths(self) -> bool {
        self != Self::Flow && !self.has_constraints()
    }

    /// Whether it is one of those that the `csp` module models.
    pub fn has_constraints(self) -> bool {
        matches!(self, Self::Sudoku | Self::Futoshiki | Self::Coloring)
    }
}

/// The rules and solvers of one family. The implementing type is a puzzle of it.
pub trait Rules: Sized {
    type Solution: Clone;
    type Strategy: Choice + Default;

    fn family(&self) -> Family;
    fn name(&self) -> &str;
    fn name_mut(&mut self) -> &mut String;
    /// "29 x 10 triangles, 4 colours, 35 regions".
    fn summary(&self) -> String;
    /// The length to aim for. It is never taken as a proof.
    fn par(&self) -> Option<usize> {
        None
    }

    /// Whether all that was found for `earlier` still holds for this puzzle.
    fn inherits_from(&self, earlier: &Self) -> bool;
    /// Replays a solution by the rules.
    fn check(&self, solution: &Self::Solution) -> Result<(), Flaw>;
    fn solve(
        &self,
        strategy: Self::Strategy,
        monitor: &Monitor,
        listener: &Listener<Self::Solution>,
    ) -> Outcome<Self::Solution>;
    /// Improves on a solution. The answer is never longer.
    fn shorten(
        &self,
        _long: &Self::Solution,
        _monitor: &Monitor,
        _listener: &Listener<Self::Solution>,
    ) -> Result<Outcome<Self::Solution>, Flaw> {
        Err(Flaw::overall(format!("no solution of {} is shorter than another", self.family().title())))
    }

    /// Whether a search should start from this stored solution, since a fresh one may find none.
    fn is_worth_keeping(&self, _stored: &Self::Solution) -> bool {
        false
    }

    /// Where a search stands, as a headline.
    fn verdict(&self, progress: &Progress) -> String;
    /// What there is to see of a search besides its nodes.
    fn charts(&self, _strategy: Self::Strategy, curve: &Curve) -> Vec<Chart> {
        vec![Chart::of_lengths(curve)]
    }

    /// How the puzzle and a solution, whole or partial, look. `None` if the family draws itself.
    fn animation(&self, solution: Option<&Self::Solution>) -> Option<Box<dyn Animation>>;

    /// The keys of the puzzle, and below those of an outcome. Released keys never change.
    fn to_json(&self) -> Value;
    fn outcome_to_json(&self, solution: Option<&Self::Solution>, progress: &Progress) -> Value;
    /// The puzzle in Pleat's own format.
    fn to_native(&self, solution: Option<&Self::Solution>) -> String;
    /// The puzzle in the family's customary text, or why that cannot hold it.
    fn to_plain(&self) -> Result<String, String>;
    fn write_solution(&self, solution: &Self::Solution) -> String;
    /// Reads what [`Self::write_solution`] or `pleat solve --json` wrote. It has yet to be checked.
    fn read_solution(&self, text: &str) -> Result<Self::Solution, ParseError>;
}

/// Why something is no solution.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct Flaw {
    /// The first move that breaks the rules, counted from 1.
    pub move_number: Option<usize>,
    pub cause: String,
}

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
    /// A number of things, whose key is the plural of `noun`.
    pub fn count(key: &'static str, number: usize, noun: &str) -> Self {
        Self { key, value: number.into(), words: Some(crate::base::words::count(number, noun)) }
    }
}

/// What a search leaves behind, however it ended.
#[derive(Clone, Debug)]
pub struct Outcome<Solution> {
    /// The best that was found, already replayed by the rules.
    pub solution: Option<Solution>,
    pub progress: Progress,
    /// Why the search ended before a proof, if a limit was the cause.
    pub halt: Option<Halt>,
    pub findings: Vec<Finding>,
}

impl<Solution> Default for Outcome<Solution> {
    fn default() -> Self {
        Self { solution: None, progress: Progress::default(), halt: None, findings: Vec::new() }
    }
}

impl<Solution> Outcome<Solution> {
    pub fn map<Other>(self, convert: impl FnOnce(Solution) -> Other) -> Outcome<Other> {
        let Self { solution, progress, halt, findings } = self;
        Outcome { solution: solution.map(convert), progress, halt, findings }
    }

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

/// A puzzle as a family's reader found it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stored<Puzzle: Rules> {
    pub puzzle: Puzzle,
    /// Not yet checked.
    pub solution: Option<Puzzle::Solution>,
}

impl<Puzzle: Rules> From<Puzzle> for Stored<Puzzle> {
    fn from(puzzle: Puzzle) -> Self {
        Self { puzzle, solution: None }
    }
}

/// The verdict where solutions have lengths: "12 moves, proved shortest (par 13)".
pub fn length_verdict(progress: &Progress, par: Option<usize>) -> String {
    let (bound, moves) = (progress.lower_bound, |length| crate::base::words::count(length, "move"));
    let status = match progress.best {
        Some(0) => return "Already solved".to_owned(),
        Some(length) if length == bound => format!("{}, proved shortest", moves(length)),
        Some(length) if bound > 0 => format!("{}, at least {bound} needed", moves(length)),
        Some(length) => format!("{}, not proved shortest", moves(length)),
        None => without_solution(progress),
    };
    par.map_or(status.clone(), |par| format!("{status} (par {par})"))
}

/// The verdict of a search that has no solution to show.
pub fn without_solution(progress: &Progress) -> String {
    if progress.is_unsolvable { "Proved unsolvable" } else { "No solution found" }.to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_met_bound_is_called_shortest() {
        let status = |best, lower_bound| {
            length_verdict(&Progress { best, lower_bound, ..Progress::default() }, Some(13))
        };
        assert_eq!(status(Some(12), 12), "12 moves, proved shortest (par 13)");
        assert_eq!(status(Some(12), 11), "12 moves, at least 11 needed (par 13)");
        assert_eq!(status(None, 11), "No solution found (par 13)");
    }
}
