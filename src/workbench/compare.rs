//! Racing strategies on the same puzzles under the same budget.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::time::Duration;

use crate::engine::search::{Curve, Limits, Listener, Monitor, Progress, Report, StopSignal, ValueEstimate};
use crate::family::{FamilyInfo, Objective, Outcome, Puzzle, Solution, Strategy};
use crate::graphics::{Axis, Chart, Series};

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
}

/// News of a race. All but the first kind are about the run that began last.
pub enum Event {
    Began(Run),
    Progress(Progress),
    /// The line that the search is on, and what a network makes of it.
    Valued(Solution, ValueEstimate),
    Better(Solution),
    /// A wrong answer, or the clues that clash.
    Rejected(Solution),
    Ended(Outcome),
}

/// Runs every strategy on `puzzle`, one after another and each on one thread, so that no time is
/// distorted by sharing cores. With a value `network`, their lines are valued while their clocks stand still.
pub fn race(
    puzzle: &Puzzle,
    settings: &RaceSettings,
    network: Option<&str>,
    stop: &StopSignal,
    send: &(dyn Fn(Event) + Sync),
) {
    let limits = Limits {
        threads: Some(NonZeroUsize::MIN),
        moves: puzzle.par().filter(|_| settings.told_par),
        ..settings.limits.clone()
    };
    let estimator = network.and_then(|network| puzzle.estimator(network));
    for strategy in settings.strategies.iter().take_while(|_| !stop.is_raised()) {
        let (level, par) = (puzzle.name().to_owned(), puzzle.par());
        send(Event::Began(Run {
            level,
            par,
            strategy: strategy.clone(),
            outcome: Outcome::default(),
            curve: Curve::default(),
            estimates: Vec::new(),
        }));
        let observer = |progress| send(Event::Progress(progress));

        let monitor = Monitor::new(&limits, stop, &observer);
        let notify = |report, solution: &Solution| match (report, &estimator) {
            (Report::Better, _) => send(Event::Better(solution.clone())),
            (Report::Rejected, _) => send(Event::Rejected(solution.clone())),
            (Report::Sample, Some(estimate)) => {
                let (elapsed, played) = (monitor.elapsed(), solution.len());
                monitor.off_the_clock(|| {
                    send(Event::Valued(
                        solution.clone(),
                        ValueEstimate { elapsed, played, left: estimate(solution) },
                    ))
                });
            }
            _ => {}
        };
        let listener = Listener { wants_samples: estimator.is_some(), ..Listener::new(&notify) };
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
            (Event::Began(run), _) => self.runs.push(run),
            (Event::Progress(progress), Some(run)) => {
                run.outcome.progress = progress;
                if !self.is_series {
                    run.curve.push(progress);
                }
            }
            (Event::Valued(_, estimate), Some(run)) => run.estimates.push(estimate),
            (Event::Better(solution), Some(run)) => run.outcome.solution = Some(solution),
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

    /// Each strategy has the same place, and so the same colour, in all of them.
    pub fn charts(&self) -> Vec<Chart> {
        let chart = |title, x, y, series: &dyn Fn(&Strategy) -> Series| {
            Chart::new(title, x, y, self.strategies.iter().map(series).collect())
        };
        if self.is_series {
            let solved = |title, budget| {
                chart(title, budget, Axis::Count("levels"), &|strategy| self.solved_within(strategy, budget))
            };
            return vec![
                solved("Levels solved within a time", Axis::Time),
                solved("Levels solved within a node count", Axis::Nodes),
            ];
        }
        let over_time = |title, y, series: fn(&Strategy, &Run) -> Series| {
            chart(title, Axis::Time, y, &|strategy| match self.runs_of(strategy).next() {
                Some(run) => series(strategy, run),
                None => Series { name: strategy.to_string(), points: Vec::new() },
            })
        };
        let mut charts =
            vec![over_time("Nodes explored", Axis::Nodes, |name, run| Series::of_nodes(name, &run.curve))];
        if self.family.has_lengths() {
            charts.push(over_time("Best length", Axis::Moves, |name, run| {
                Series::of_moves(name, &run.curve, |progress| progress.best)
            }));
        }
        if self.family.objective == Objective::FewestColors {
            charts.push(over_time("Fewest colours", Axis::Count("colours"), |name, run| {
                Series::of_moves(name, &run.curve, |progress| progress.best)
            }));
        }
        if self.runs.iter().any(|run| !run.estimates.is_empty()) {
            charts.push(over_time("Value estimate", Axis::MovesLeft, |name, run| {
                Series::of_estimates(name, &run.estimates, |estimate| estimate.left)
            }));
        }
        charts
    }

    /// How many levels had been solved when their searches ended, by the budget that those used.
    fn solved_within(&self, strategy: &Strategy, budget: Axis) -> Series {
        let solved =
            self.runs_of(strategy).map(|run| &run.outcome.progress).filter(|result| result.best.is_some());
        let mut costs: Vec<f64> = solved.map(|result| budget.place(result)).collect();
        costs.sort_by(f64::total_cmp);
        Series::of_steps(strategy, (1..).zip(costs).map(|(count, cost)| [cost, f64::from(count)]))
    }

    /// One row for each run.
    pub fn to_csv(&self) -> String {
        let row = |Run { level, par, strategy, outcome, .. }: &Run| {
            let [par, length] = [*par, outcome.progress.best]
                .map(|number| number.map(|number| number.to_string()).unwrap_or_default());
            let Progress { lower_bound, nodes, elapsed, .. } = outcome.progress;
            let (level, strategy, proved) =
                (csv_text(level), csv_text(&strategy.to_string()), outcome.progress.is_settled());
            format!(
                "{level},{strategy},{par},{length},{lower_bound},{proved},{nodes},{:.6}\n",
                elapsed.as_secs_f64()
            )
        };
        "level,strategy,par,length,lower_bound,proved,nodes,seconds\n".to_owned()
            + &self.runs.iter().map(row).collect::<String>()
    }
}

/// A spreadsheet would run text that begins like a formula, unless an apostrophe comes first.
fn csv_text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}
