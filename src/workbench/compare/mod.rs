//! Racing strategies on the same puzzles under the same budget.

mod charts;
#[cfg(feature = "gui")]
pub mod move_table;
pub mod search_tree;
mod verdict;

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::time::Duration;

use crate::engine::search::{
    Curve, Limits, Listener, Monitor, Progress, Report, StopSignal, ValueEstimate, Visit,
};
use crate::family::{FamilyInfo, Objective, Outcome, Puzzle, Solution, Strategy};
use search_tree::SearchTree;

pub const RACERS: RangeInclusive<usize> = 2..=6;

#[derive(Clone, PartialEq)]
pub struct RaceSettings {
    pub strategies: Vec<Strategy>,
    /// For each strategy on each puzzle.
    pub limits: Limits,
    /// Whether a search may stop at the puzzle's par.
    pub told_par: bool,
}

/// One strategy on one puzzle.
pub struct Run {
    pub level: String,
    pub par: Option<usize>,
    pub strategy: Strategy,
    pub outcome: Outcome,
    pub curve: Curve,
    pub estimates: Vec<ValueEstimate>,
    pub tree: SearchTree,
    pub has_visits: bool,
    /// Where the search stood when it found its best solution.
    pub reached_best: Option<Progress>,
    /// The same for its first that was good enough: at par, or on a level without one, proved best.
    pub reached_goal: Option<Progress>,
}

impl Run {
    pub fn new(level: String, par: Option<usize>, strategy: Strategy) -> Self {
        Self {
            level,
            par,
            strategy,
            outcome: Default::default(),
            curve: Default::default(),
            estimates: Default::default(),
            tree: Default::default(),
            has_visits: Default::default(),
            reached_best: Default::default(),
            reached_goal: Default::default(),
        }
    }

    fn record(&mut self, progress: Progress) {
        if progress.best != self.outcome.progress.best {
            self.reached_best = Some(progress);
        }
        if self.par.map_or(progress.is_optimal(), |par| progress.best.is_some_and(|best| best <= par)) {
            self.reached_goal.get_or_insert(progress);
        }
        self.outcome.progress = progress;
    }
}

/// What is recorded of a race besides its progress. It is worked out while the clocks stand still.
#[derive(Clone, Copy, Default)]
pub struct Details<'a> {
    /// The network that values the lines that the searches are on.
    pub network: Option<&'a str>,
    pub has_trees: bool,
}

/// News of a race. All but the first kind are about the run that began last.
pub enum Event {
    Began(Box<Run>),
    Progress(Progress),
    /// The line that the search is on, and what a network makes of it.
    #[cfg_attr(not(feature = "gui"), allow(dead_code, reason = "only the window reads it"))]
    Valued(Solution, ValueEstimate),
    Better(Solution),
    Visited(Solution, Visit),
    /// A wrong answer, or the clues that clash.
    #[cfg_attr(not(feature = "gui"), allow(dead_code, reason = "only the window reads it"))]
    Rejected(Solution),
    Ended(Outcome),
}

/// Runs every strategy on `puzzle`, one after another and each on one thread, so that no time is
/// distorted by sharing cores.
pub fn race(
    puzzle: &Puzzle,
    settings: &RaceSettings,
    details: Details,
    stop: &StopSignal,
    send: &(dyn Fn(Event) + Sync),
) {
    let limits = Limits {
        threads: Some(NonZeroUsize::MIN),
        moves: if settings.told_par { puzzle.par() } else { None },
        ..settings.limits.clone()
    };
    let estimator = details.network.and_then(|network| puzzle.estimator(network));
    for strategy in settings.strategies.iter() {
        if stop.is_raised() {
            break;
        }
        send(Event::Began(Run::new(puzzle.name().to_owned(), puzzle.par(), strategy.clone()).into()));
        let observer = |progress| send(Event::Progress(progress));

        let monitor = Monitor::new(&limits, stop, &observer);
        let notify = |report, solution: &Solution| match (report, &estimator) {
            (Report::Better, _) => send(Event::Better(solution.clone())),
            (Report::Visited(visit), _) => send(Event::Visited(solution.clone(), visit)),
            (Report::Rejected, _) => send(Event::Rejected(solution.clone())),
            (Report::Sample, Some(estimate)) => {
                let elapsed = monitor.elapsed();
                let played = solution.len();
                monitor.off_the_clock(|| {
                    send(Event::Valued(
                        solution.clone(),
                        ValueEstimate { elapsed, played, left: estimate(solution) },
                    ))
                });
            }
            _ => {}
        };
        let listener = Listener {
            wants_samples: estimator.is_some(),
            wants_visits: details.has_trees,
            ..Listener::new(&notify)
        };
        send(Event::Ended(puzzle.solve(strategy, &monitor, &listener)));
    }
}

/// A strategy's totals.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub levels: usize,
    pub solved: usize,
    pub within_par: usize,
    /// Shortest, or unsolvable.
    pub proved: usize,
    /// Of the solutions that it found.
    pub moves: usize,
    pub nodes: u64,
    pub time: Duration,
}

impl Totals {
    /// Each result comes with its level's par.
    pub fn of<'a>(results: impl Iterator<Item = (&'a Progress, Option<usize>)>) -> Self {
        results.fold(Self::default(), |sum, (result, par)| Self {
            levels: sum.levels + 1,
            solved: sum.solved + usize::from(result.best.is_some()),
            within_par: sum.within_par
                + usize::from(result.best.zip(par).is_some_and(|(best, par)| best <= par)),
            proved: sum.proved + usize::from(result.is_settled()),
            moves: sum.moves + result.best.unwrap_or(0),
            nodes: sum.nodes + result.nodes,
            time: sum.time + result.elapsed,
        })
    }
}

pub struct Results {
    pub family: &'static FamilyInfo,
    pub strategies: Vec<Strategy>,
    pub runs: Vec<Run>,
    /// Whether the race is over many levels. Each run then counts only by how it ended.
    pub is_series: bool,
}

impl Results {
    pub fn new(family: &'static FamilyInfo, settings: &RaceSettings, is_series: bool) -> Self {
        Self { family, strategies: settings.strategies.clone(), runs: Vec::new(), is_series }
    }

    pub fn record(&mut self, event: Event) {
        match (event, self.runs.last_mut()) {
            (Event::Began(run), _) => self.runs.push(*run),
            (Event::Progress(progress), Some(run)) => {
                run.record(progress);
                if !self.is_series {
                    run.curve.push(progress);
                }
            }
            (Event::Valued(_, estimate), Some(run)) => run.estimates.push(estimate),
            (Event::Better(solution), Some(run)) => {
                if self.family.has_trees() && !self.is_series {
                    run.tree.set_best(&solution);
                }
                run.outcome.solution = Some(solution);
            }
            (Event::Visited(line, visit), Some(run)) => {
                run.tree.visit(&line, visit);
                run.has_visits = true;
            }
            (Event::Ended(outcome), Some(run)) => run.outcome = outcome,
            (Event::Rejected(_), _) | (_, None) => {}
        }
    }

    pub fn runs_of(&self, strategy: &Strategy) -> impl Iterator<Item = &Run> {
        self.runs.iter().filter(move |run| run.strategy == *strategy)
    }

    pub fn totals(&self, strategy: &Strategy) -> Totals {
        Totals::of(self.runs_of(strategy).map(|run| (&run.outcome.progress, run.par)))
    }

    /// What counts as solving a level of a series, as words that follow "solved 3 levels".
    fn goal_in_words(&self) -> &'static str {
        match self.family.objective {
            Objective::FewestMoves => " at par",
            Objective::FewestColors => " with a proof",
            Objective::AnySolution => "",
        }
    }

    /// One row for each run.
    pub fn to_csv(&self) -> String {
        let row = |Run { level, par, strategy, outcome, .. }: &Run| {
            let [par, length] = [*par, outcome.progress.best]
                .map(|number| number.map(|number| number.to_string()).unwrap_or_default());
            let Progress { lower_bound, nodes, elapsed, .. } = outcome.progress;
            let level = csv_text(level);
            let strategy = csv_text(&strategy.to_string());
            let proved = outcome.progress.is_settled();
            format!(
                "{level},{strategy},{par},{length},{lower_bound},{proved},{nodes},{:.6}\n",
                elapsed.as_secs_f64()
            )
        };
        let rows: String = self.runs.iter().map(row).collect();
        // Without this mark Excel takes the file to be in an old code page.
        let mark = if rows.is_ascii() { "" } else { "\u{feff}" };
        format!("{mark}level,strategy,par,length,lower_bound,proved,nodes,seconds\n{rows}")
    }
}

/// A spreadsheet would run text that begins like a formula, unless an apostrophe comes first.
fn csv_text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}
