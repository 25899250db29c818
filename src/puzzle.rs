//! The boundary between the front ends and the puzzle families: any puzzle, solved and described.

use serde_json::{Value, json};

use crate::flood::solve::{Answer, Strategy};
use crate::flood::{self, Flaw, Level, Move};
use crate::grid::Cell;
use crate::search::{Halt, Listener, Monitor, Progress};
use crate::words::count;

/// A puzzle of any family.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Puzzle {
    Flood(Level),
}

/// A solution of the family's puzzle, already replayed by its rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Solution {
    Flood(Vec<Move>),
}

impl Solution {
    pub fn len(&self) -> usize {
        let Self::Flood(moves) = self;
        moves.len()
    }
}

/// What a search leaves behind, however it ended.
#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub solution: Option<Solution>,
    pub progress: Progress,
    /// Why the search ended before a proof, if a limit was the cause.
    pub halt: Option<Halt>,
}

impl Puzzle {
    pub fn name(&self) -> &str {
        let Self::Flood(level) = self;
        &level.name
    }

    pub fn par(&self) -> Option<usize> {
        let Self::Flood(level) = self;
        level.par
    }

    pub fn family(&self) -> &'static str {
        "flood"
    }

    /// Searches for a shortest solution.
    pub fn solve(&self, strategy: Strategy, monitor: &Monitor, listener: &Listener<Solution>) -> Outcome {
        let Self::Flood(level) = self;
        listener
            .relay(flood_solution, |listener| flood::solve::solve(&level.board, strategy, monitor, listener))
            .into()
    }

    /// Improves on a solution.
    pub fn shorten(
        &self,
        long: &Solution,
        monitor: &Monitor,
        listener: &Listener<Solution>,
    ) -> Result<Outcome, Flaw> {
        let (Self::Flood(level), Solution::Flood(moves)) = (self, long);
        listener
            .relay(flood_solution, |listener| flood::solve::shorten(&level.board, moves, monitor, listener))
            .map(Outcome::from)
    }

    pub fn check(&self, solution: &Solution) -> Result<(), Flaw> {
        let (Self::Flood(level), Solution::Flood(moves)) = (self, solution);
        level.board.check(moves)
    }

    /// The puzzle as one line, for the clipboard.
    pub fn to_line(&self) -> String {
        let Self::Flood(level) = self;
        flood::formats::line::write(level)
    }

    /// The keys that describe the puzzle itself. Released keys never change: see docs/command-line.md.
    pub fn to_json(&self) -> Value {
        let Self::Flood(level) = self;
        let palette = level.palette.colors().map(|color| {
            (level.palette.symbol(color).to_string(), json!(level.palette.rgb(color).to_string()))
        });
        json!({
            "family": self.family(),
            "board": {
                "lattice": level.board.grid().lattice,
                "rows": level.rows(),
                "par": level.par,
                "palette": Value::Object(palette.collect()),
            },
        })
    }

    /// The puzzle's keys and the outcome's.
    pub fn outcome_to_json(&self, outcome: &Outcome) -> Value {
        let Self::Flood(level) = self;
        let mut object = self.to_json();
        object["status"] = json!(if outcome.solution.is_some() { "solved" } else { "unknown" });
        object["seconds"] = json!(outcome.progress.elapsed.as_secs_f64());
        object["nodes"] = json!(outcome.progress.nodes);
        object["lower_bound"] = json!(outcome.progress.lower_bound);
        object["optimal"] = json!(outcome.progress.is_optimal());
        object["stopped"] = json!(outcome.halt);
        let describe = |&Move { cell: Cell { row, col }, color }| json!({"row": row, "col": col, "color": level.palette.symbol(color)});
        object["moves"] =
            outcome.solution.iter().flat_map(|Solution::Flood(moves)| moves).map(describe).collect();
        object
    }
}

fn flood_solution(moves: &[Move]) -> Solution {
    Solution::Flood(moves.to_vec())
}

impl From<Answer> for Outcome {
    fn from(Answer { moves, progress, halt }: Answer) -> Self {
        Self { solution: moves.map(Solution::Flood), progress, halt }
    }
}

/// Where a search stands, as a sentence: "12 moves, proved shortest (par 13)".
pub fn status_sentence(progress: &Progress, par: Option<usize>) -> String {
    let bound = progress.lower_bound;
    let status = match progress.best {
        Some(0) => return "Already solved".to_owned(),
        Some(length) if length == bound => format!("{}, proved shortest", count(length, "move")),
        Some(length) if bound > 0 => format!("{}, at least {bound} needed", count(length, "move")),
        Some(length) => format!("{}, not proved shortest", count(length, "move")),
        None => "No solution found".to_owned(),
    };
    par.map_or(status.clone(), |par| format!("{status} (par {par})"))
}

/// A warning for a picture whose counter asks for fewer moves than can be done.
pub fn par_warning(progress: &Progress, par: Option<usize>) -> Option<String> {
    let (bound, par) = (progress.lower_bound, par.filter(|&par| par < progress.lower_bound)?);
    Some(format!(
        "This board needs at least {bound} moves, but the counter shows {par}. The picture may be mid-game or misread."
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_met_bound_is_called_shortest() {
        let status = |best, lower_bound| {
            status_sentence(&Progress { best, lower_bound, ..Progress::default() }, Some(13))
        };
        assert_eq!(status(Some(12), 12), "12 moves, proved shortest (par 13)");
        assert_eq!(status(Some(12), 11), "12 moves, at least 11 needed (par 13)");
        assert_eq!(status(None, 11), "No solution found (par 13)");
    }
}
