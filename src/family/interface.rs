//! What a family of puzzles brings, so that files, playback, plots and races are written once.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use serde_json::Value;

#[cfg(feature = "train")]
use super::learning::Training;

use super::{
    Dataset, FamilyInfo, Flaw, Incumbent, Offer, Outcome, Reporter, RuleOptions, Steps, TypedStrategy,
};
use crate::base::files::native::Table;
use crate::base::{Cell, Error, Lattice};
use crate::engine::search::{Curve, Halt, Limits, Listener, Monitor, Progress, StopSignal};
use crate::graphics::{Animation, Chart};
use crate::vision::Scene;

/// The rules, formats, solvers and looks of a family. The implementing type is one level of it.
///
/// Only the methods without a body are needed. Those that take `family` get one of [`Self::FAMILIES`].
pub trait Family: Clone + Eq + Debug + Send + Sync + RefUnwindSafe + 'static {
    type Solution: Steps + Clone;
    type Strategy: TypedStrategy;
    /// The names under which users know it: usually one.
    const FAMILIES: &[&FamilyInfo];

    // The level and its rules.

    fn family(&self) -> &'static FamilyInfo {
        Self::FAMILIES[0]
    }

    fn name(&self) -> &str;
    fn name_mut(&mut self) -> &mut String;
    /// "29 x 10 triangles, 4 colours, 35 regions".
    fn summary(&self) -> String;

    /// "a 9x9 Sudoku with 23 clues".
    fn description(&self) -> String {
        format!("{} of {}", self.family().noun, self.summary())
    }

    /// The length to aim for. It is never taken as a proof.
    fn par(&self) -> Option<usize> {
        None
    }

    /// The level under other rules.
    fn with_rules(&self, _: &RuleOptions) -> Result<Self, Error> {
        Err(Error::usage(format!("{} has no such rule to choose", self.family().title)))
    }

    /// The options that give a like level this one's rules. Colours are given by their codes.
    fn rule_options(&self) -> RuleOptions {
        RuleOptions::default()
    }

    /// The rules that answers hold under, where games of the family differ: "tapping any region".
    fn rule(&self) -> Option<String> {
        None
    }

    /// A line on the flags for other rules, if this level looks as though it may need them.
    fn rule_hint(&self, _: &Progress) -> Option<&'static str> {
        None
    }

    /// Whether all that was found for `earlier` still holds for this level.
    fn inherits_from(&self, earlier: &Self) -> bool {
        self == earlier
    }

    /// Whether an edit of `earlier` left this cell as a picture gave it.
    fn keeps_cell(&self, _earlier: &Self, _cell: Cell) -> bool {
        false
    }

    /// Replays a solution by the rules.
    fn check(&self, solution: &Self::Solution) -> Result<(), Flaw>;

    /// In the unit of the family's objective.
    fn length(&self, solution: &Self::Solution) -> usize {
        solution.len()
    }

    // Solving.

    /// Reports solutions and proofs to `incumbent`, until there is no more to find or its monitor says stop.
    fn search(
        &self,
        strategy: Self::Strategy,
        incumbent: &mut Incumbent<Self, Self::Solution>,
    ) -> Result<(), Halt>;

    /// Readies a user's solution for [`Self::improve`].
    fn tidy(&self, solution: &Self::Solution) -> Result<Self::Solution, Flaw> {
        self.check(solution).map(|()| solution.clone())
    }

    /// Like [`Self::search`], for an incumbent that starts with a long solution.
    fn improve(&self, incumbent: &mut Incumbent<Self, Self::Solution>) -> Result<(), Halt> {
        self.search(Self::Strategy::default(), incumbent)
    }

    /// Whether a search should start from this stored solution, since a fresh one may find none.
    fn is_worth_keeping(&self, _stored: &Self::Solution) -> bool {
        false
    }

    /// The level that is left after the first `steps` moves of `line`, where that is a level too.
    fn after(&self, _line: &Self::Solution, _steps: usize) -> Option<Self> {
        None
    }

    /// Whether no move is needed.
    fn is_solved(&self) -> bool {
        false
    }

    /// The first moves, each as a line of its own, in the order that `strategy` prefers. Empty if it has no order.
    fn ranked_moves(&self, _strategy: Self::Strategy, _: &Monitor) -> Vec<Self::Solution> {
        Vec::new()
    }

    /// Runs [`Self::search`]. Families leave this and the next as they are.
    fn solve(
        &self,
        strategy: Self::Strategy,
        monitor: &Monitor,
        listener: &Listener<Self::Solution>,
    ) -> Outcome<Self::Solution> {
        run(self, monitor, listener, |incumbent| self.search(strategy, incumbent))
    }

    /// Runs [`Self::improve`]. The answer is never longer.
    fn shorten(
        &self,
        long: &Self::Solution,
        monitor: &Monitor,
        listener: &Listener<Self::Solution>,
    ) -> Result<Outcome<Self::Solution>, Flaw> {
        if !self.family().has_lengths() {
            return Err(Flaw::overall(format!(
                "no solution of {} is shorter than another",
                self.family().title
            )));
        }
        let long = self.tidy(long)?;
        Ok(run(self, monitor, listener, |incumbent| {
            incumbent.offer(long);
            self.improve(incumbent)
        }))
    }

    // Looks.

    /// How the level and a solution, whole or partial, look.
    fn animation(&self, solution: Option<&Self::Solution>) -> Box<dyn Animation>;

    /// The level, or its solution if there is one, for a terminal.
    fn to_terminal(&self, solution: Option<&Self::Solution>, _style: TextStyle) -> String {
        solution.map_or_else(|| self.to_clipboard(), |solution| self.write_solution(solution))
    }

    /// Where a search stands, as a headline.
    fn verdict(&self, progress: &Progress) -> String {
        self.family().objective.verdict(progress, self.par())
    }

    /// What there is to see of a search besides its nodes.
    fn charts(&self, _strategy: Self::Strategy, curve: &Curve) -> Vec<Chart> {
        vec![Chart::of_lengths(curve)]
    }

    // Reading. The family's customary texts are in [`FamilyInfo::formats`].

    /// The content of a binary file of the family's, as a text in one of its other formats.
    fn unpack(_bytes: &[u8]) -> Option<Result<String, Error>> {
        None
    }

    /// Reads the keys of a file in Pleat's own format. What the user should know goes to `notes`.
    fn parse_native(
        family: &FamilyInfo,
        table: Table,
        notes: &mut Vec<String>,
    ) -> Result<Stored<Self>, Error>;
    /// Reads what [`Self::write_solution`] or `pleat solve --json` wrote. It has yet to be checked.
    fn read_solution(&self, text: &str) -> Result<Self::Solution, Error>;

    /// `None` if the picture shows nothing of the kind. With `is_forced` the user has named the family.
    fn from_picture(
        _family: &FamilyInfo,
        _: &Scene,
        _is_forced: bool,
    ) -> Option<Offer<Self, Self::Solution>> {
        None
    }

    // Writing. Released keys and formats never change.

    fn to_json(&self) -> Value;
    fn solution_to_json(&self, solution: Option<&Self::Solution>) -> Value;
    /// The level in Pleat's own format.
    fn to_native(&self, solution: Option<&Self::Solution>) -> String;
    fn write_solution(&self, solution: &Self::Solution) -> String;

    fn to_clipboard(&self) -> String {
        self.to_native(None).trim_end().to_owned()
    }

    /// The level in one of the family's customary formats. `None` if it has none with this extension.
    fn export(&self, _extension: &str, _solution: Option<&Self::Solution>) -> Option<Result<String, Error>> {
        None
    }

    // Batches: one file with the solutions of many levels.

    fn is_batch(_text: &str) -> bool {
        false
    }

    fn read_batch(_text: &str, _levels: &[&Self]) -> Result<Vec<(Self, Self::Solution)>, Error> {
        Ok(Vec::new())
    }

    fn write_batch(_rows: &[(&Self, &Self::Solution)]) -> Option<String> {
        None
    }

    // Generating and learning.

    /// The same options always give the same level.
    fn generate(
        family: &FamilyInfo,
        _: &GenerateOptions,
        _: &Limits,
        _: &StopSignal,
    ) -> Result<(Self, Self::Solution), Error> {
        Err(Error::unsupported(format!("{} has no generator", family.title)))
    }

    /// What one of the family's value networks makes of each line: the moves that seem to be left.
    fn estimator(&self, _network: &str) -> Option<impl Fn(&Self::Solution) -> f32 + 'static> {
        None::<fn(&Self::Solution) -> f32>
    }

    /// Measures networks, or all built-in ones if none is named, on `levels` or on generated ones.
    fn evaluate(
        family: &FamilyInfo,
        _networks: &[String],
        _levels: &[&Self],
        _: &Dataset,
        _: &dyn Reporter,
    ) -> Result<(), Error> {
        Err(Error::unsupported(format!("{} has no networks", family.title)))
    }

    #[cfg(feature = "train")]
    fn training<'a>(
        family: &FamilyInfo,
        _network: &str,
        _levels: &[&Self],
        _: &'a Dataset,
        _: &'a dyn Reporter,
    ) -> Result<Training<'a>, Error> {
        Err(Error::unsupported(format!("{} has no networks", family.title)))
    }
}

/// Gives `search` an incumbent for `level`, and returns what it found.
pub fn run<F: Family>(
    level: &F,
    monitor: &Monitor,
    listener: &Listener<F::Solution>,
    search: impl FnOnce(&mut Incumbent<F, F::Solution>) -> Result<(), Halt>,
) -> Outcome<F::Solution> {
    let measure =
        |level: &F, solution: &F::Solution| level.check(solution).ok().map(|()| level.length(solution));
    let mut incumbent = Incumbent::new(level, level.family().objective, measure, monitor, listener);
    let ending = search(&mut incumbent);
    incumbent.into_outcome(ending.err())
}

/// A level as a family's reader found it.
#[derive(Clone, Debug, PartialEq)]
pub struct Stored<F: Family> {
    pub puzzle: F,
    /// Not yet checked.
    pub solution: Option<F::Solution>,
}

impl<F: Family> From<F> for Stored<F> {
    fn from(puzzle: F) -> Self {
        Self { puzzle, solution: None }
    }
}

#[derive(Clone, Copy)]
pub struct TextStyle {
    pub has_color: bool,
    /// Whether this is one answer among many, so that it should take few lines.
    pub is_brief: bool,
}

/// The flags of `pleat generate`. Each family reads those that it knows.
pub struct GenerateOptions<'a> {
    pub seed: u64,
    pub lattice: Lattice,
    pub rows: Option<usize>,
    pub cols: Option<usize>,
    pub colors: Option<usize>,
    pub moves: usize,
    pub has_islands: bool,
    pub style: &'a str,
    pub symmetry: &'a str,
    pub rules: &'a str,
    pub shape: &'a str,
    pub rule_options: RuleOptions,
}

impl GenerateOptions<'_> {
    /// A seed that is short enough to note down.
    pub fn fresh_seed() -> u64 {
        fastrand::u64(1..100_000)
    }

    /// The rows and columns, where boards are usually square and so one side stands for both.
    pub fn sides(&self, usual: usize) -> (usize, usize) {
        let rows = self.rows.or(self.cols).unwrap_or(usual);
        (rows, self.cols.unwrap_or(rows))
    }
}
