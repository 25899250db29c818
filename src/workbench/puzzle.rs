//! The boundary between the front ends and the families: any puzzle, solved and described.

use serde_json::{Value, json};

use super::strategy::Strategy;
use crate::base::choice::Choice;
use crate::base::files::text::ParseError;
use crate::engine::search::{Curve, Listener, Monitor, Progress};
use crate::families::{csp, flood, flow, permutation};
use crate::family::{self, Family, Flaw, Rules};
use crate::graphics::chart::Chart;
use crate::graphics::drawing::Animation;

pub type Outcome = family::Outcome<Solution>;

/// How a family's own types stand among those of all families.
pub trait Member: Rules + Into<Puzzle> {
    fn of(puzzle: &Puzzle) -> Option<&Self>;
    fn wrap(solution: Self::Solution) -> Solution;
    fn unwrap(solution: &Solution) -> Option<&Self::Solution>;
}

/// Defines [`Puzzle`], [`Solution`] and `dispatch!`, which runs an expression on the puzzle inside.
macro_rules! families {
    ($($variant:ident($puzzle:ty)),*) => {
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub enum Puzzle {
            $($variant($puzzle)),*
        }

        /// A solution, whole or partial.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub enum Solution {
            $($variant(<$puzzle as Rules>::Solution)),*
        }

        $(impl From<$puzzle> for Puzzle {
            fn from(puzzle: $puzzle) -> Self {
                Self::$variant(puzzle)
            }
        }

        impl Member for $puzzle {
            fn of(puzzle: &Puzzle) -> Option<&Self> {
                if let Puzzle::$variant(own) = puzzle { Some(own) } else { None }
            }

            fn wrap(solution: Self::Solution) -> Solution {
                Solution::$variant(solution)
            }

            fn unwrap(solution: &Solution) -> Option<&Self::Solution> {
                if let Solution::$variant(own) = solution { Some(own) } else { None }
            }
        })*

        macro_rules! dispatch {
            ($any:expr, $own:ident => $body:expr) => {
                match $any {
                    $(Puzzle::$variant($own) => $body),*
                }
            };
        }
    };
}

families!(Flood(flood::Level), Flow(flow::Level), Permutation(permutation::Level), Csp(csp::Level));

impl Solution {
    /// How many moves it has.
    pub fn len(&self) -> usize {
        match self {
            Self::Flood(moves) => moves.len(),
            Self::Flow(solution) => solution.paths.len(),
            Self::Permutation(moves) => moves.len(),
            Self::Csp(solution) => solution.order.len(),
        }
    }

    /// How many steps its playback has.
    pub fn steps(&self) -> usize {
        match self {
            Self::Flow(solution) => self.len() + solution.rounds.len(),
            Self::Csp(solution) => solution.steps(),
            _ => self.len(),
        }
    }
}

impl Puzzle {
    pub fn family(&self) -> Family {
        dispatch!(self, own => own.family())
    }

    pub fn name(&self) -> &str {
        dispatch!(self, own => own.name())
    }

    pub fn name_mut(&mut self) -> &mut String {
        dispatch!(self, own => own.name_mut())
    }

    pub fn summary(&self) -> String {
        dispatch!(self, own => own.summary())
    }

    pub fn par(&self) -> Option<usize> {
        dispatch!(self, own => own.par())
    }

    /// Whether all that was found for `earlier` still holds for this puzzle.
    pub fn inherits_from(&self, earlier: &Self) -> bool {
        dispatch!(self, own => Member::of(earlier).is_some_and(|earlier| own.inherits_from(earlier)))
    }

    pub fn check(&self, solution: &Solution) -> Result<(), Flaw> {
        dispatch!(self, own => own.check(own_solution(own, solution)?))
    }

    /// What a search would call a solution's length, and the noun for its unit.
    pub fn measure(&self, solution: &Solution) -> (usize, &'static str) {
        match (self.family(), solution) {
            (Family::Coloring, Solution::Csp(coloring)) => (coloring.distinct_values(), "colour"),
            _ => (solution.len(), "move"),
        }
    }

    /// Searches for a best solution. A strategy that the family lacks finds none.
    pub fn solve(&self, strategy: Strategy, monitor: &Monitor, listener: &Listener<Solution>) -> Outcome {
        dispatch!(self, own => solve(own, strategy, monitor, listener))
    }

    /// Improves on a solution.
    pub fn shorten(
        &self,
        long: &Solution,
        monitor: &Monitor,
        listener: &Listener<Solution>,
    ) -> Result<Outcome, Flaw> {
        dispatch!(self, own => shorten(own, long, monitor, listener))
    }

    /// Whether a search should start from this stored solution, since a fresh one may find none.
    pub fn is_worth_keeping(&self, stored: &Solution) -> bool {
        dispatch!(self, own => own_solution(own, stored).is_ok_and(|stored| own.is_worth_keeping(stored)))
    }

    /// Where a search stands, as a headline.
    pub fn verdict(&self, progress: &Progress) -> String {
        dispatch!(self, own => own.verdict(progress))
    }

    /// What there is to see of a search besides its nodes.
    pub fn charts(&self, strategy: Strategy, curve: &Curve) -> Vec<Chart> {
        dispatch!(self, own => own.charts(strategy.own().unwrap_or_default(), curve))
    }

    /// `None` for floods, which draw themselves.
    pub fn animation(&self, solution: Option<&Solution>) -> Option<Box<dyn Animation>> {
        dispatch!(self, own => own.animation(solution.and_then(|solution| own_solution(own, solution).ok())))
    }

    /// The puzzle as text for the clipboard: one line for a flood, and otherwise its level file.
    pub fn to_text(&self) -> String {
        flood::Level::of(self)
            .map_or_else(|| self.to_native(None).trim_end().to_owned(), flood::formats::line::write)
    }

    pub fn to_native(&self, solution: Option<&Solution>) -> String {
        dispatch!(self, own => own.to_native(solution.and_then(|solution| own_solution(own, solution).ok())))
    }

    pub fn to_plain(&self) -> Result<String, String> {
        dispatch!(self, own => own.to_plain())
    }

    pub fn write_solution(&self, solution: &Solution) -> Result<String, Flaw> {
        dispatch!(self, own => Ok(own.write_solution(own_solution(own, solution)?)))
    }

    pub fn read_solution(&self, text: &str) -> Result<Solution, ParseError> {
        dispatch!(self, own => read_solution(own, text))
    }

    /// The keys that describe the puzzle itself. Released keys never change: see docs/command-line.md.
    pub fn to_json(&self) -> Value {
        let mut object = dispatch!(self, own => own.to_json());
        object["family"] = json!(self.family().name());
        object
    }

    /// The puzzle's keys and the outcome's.
    pub fn outcome_to_json(&self, Outcome { solution, progress, halt, findings }: &Outcome) -> Value {
        let solution = solution.as_ref();
        let own = dispatch!(self, own => own.outcome_to_json(solution.and_then(|any| own_solution(own, any).ok()), progress));
        let mut object = self.to_json();
        own.as_object().into_iter().flatten().for_each(|(key, value)| object[key] = value.clone());
        findings.iter().for_each(|finding| object[finding.key] = finding.value.clone());
        object["status"] = json!(progress.status());
        object["seconds"] = json!(progress.elapsed.as_secs_f64());
        object["nodes"] = json!(progress.nodes);
        object["stopped"] = json!(halt);
        object
    }
}

fn own_solution<'a, P: Member>(_: &P, solution: &'a Solution) -> Result<&'a P::Solution, Flaw> {
    P::unwrap(solution).ok_or_else(|| Flaw::overall("that is a solution of another kind of puzzle"))
}

fn solve<P: Member>(
    puzzle: &P,
    strategy: Strategy,
    monitor: &Monitor,
    listener: &Listener<Solution>,
) -> Outcome {
    let Some(strategy) = strategy.own() else { return Outcome::default() };
    listener
        .relay(|own: &P::Solution| P::wrap(own.clone()), |listener| puzzle.solve(strategy, monitor, listener))
        .map(P::wrap)
}

fn shorten<P: Member>(
    puzzle: &P,
    long: &Solution,
    monitor: &Monitor,
    listener: &Listener<Solution>,
) -> Result<Outcome, Flaw> {
    let long = own_solution(puzzle, long)?;
    let outcome = listener.relay(
        |own: &P::Solution| P::wrap(own.clone()),
        |listener| puzzle.shorten(long, monitor, listener),
    )?;
    Ok(outcome.map(P::wrap))
}

fn read_solution<P: Member>(puzzle: &P, text: &str) -> Result<Solution, ParseError> {
    puzzle.read_solution(text).map(P::wrap)
}

/// A warning for a picture whose counter asks for fewer moves than can be done.
pub fn par_warning(progress: &Progress, par: Option<usize>) -> Option<String> {
    let (bound, par) = (progress.lower_bound, par.filter(|&par| par < progress.lower_bound)?);
    Some(format!(
        "This board needs at least {bound} moves, but the counter shows {par}. The picture may be mid-game or misread."
    ))
}
