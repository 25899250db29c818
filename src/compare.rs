//! Racing strategies on the same puzzles under the same budget.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::time::Duration;

use crate::chart::{Axis, Chart, Series};
use crate::family::Family;
use crate::flood;
use crate::flood::solve::value::{Appraiser, Guide};
use crate::puzzle::{Member, Outcome, Puzzle, Solution};
use crate::search::{Curve, Find, Limits, Listener, Monitor, Progress, StopSignal, Valuation};
use crate::strategy::{FloodStrategy, Strategy};

pub const RUNNERS: RangeInclusive<usize> = 2..=6;

#[derive(Clone, PartialEq)]
pub struct Terms {
    pub strategies: Vec<Strategy>,
    /// For each strategy on each puzzle.
    pub limits: Limits,
    /// Whether a search may stop at the puzzle's par.
    pub told_par: bool,
}

/// One strategy on one puzzle.
pub struct Heat {
    pub level: String,
    pub par: Option<usize>,
    pub strategy: Strategy,
    pub outcome: Outcome,
    pub curve: Curve,
    pub valuations: Vec<Valuation>,
}

/// News of a race. All but the first kind are about the heat that began last.
pub enum Event {
    Began(Heat),
    Progress(Progress),
    /// The line that the search is on, and what a network makes of it.
    Valued(Solution, Valuation),
    Better(Solution),
    /// A wrong answer, or the clues that clash.
    Rejected(Solution),
    Ended(Outcome),
}

/// Runs every strategy on `puzzle`, one after another and each on one thread, so that no time is
/// distorted by sharing cores. With a `judge`, their lines are valued while their clocks stand still.
pub fn race(
    puzzle: &Puzzle,
    terms: &Terms,
    judge: Option<Guide>,
    stop: &StopSignal,
    send: &(dyn Fn(Event) + Sync),
) {
    let limits = Limits {
        threads: Some(NonZeroUsize::MIN),
        moves: puzzle.par().filter(|_| terms.told_par),
        ..terms.limits.clone()
    };
    let appraiser = judge.and_then(|judge| Appraiser::new(&flood::Level::of(puzzle)?.board, judge));
    for &strategy in terms.strategies.iter().take_while(|_| !stop.is_raised()) {
        let (level, par) = (puzzle.name().to_owned(), puzzle.par());
        send(Event::Began(Heat {
            level,
            par,
            strategy,
            outcome: Outcome::default(),
            curve: Curve::default(),
            valuations: Vec::new(),
        }));
        let observer = |progress| send(Event::Progress(progress));
        // Read before the clock starts, since the first strategy to use it would otherwise pay for that.
        strategy.own().and_then(FloodStrategy::guide).map(Guide::network);
        let monitor = Monitor::new(&limits, stop, &observer);
        let hear = |find, solution: &Solution| match (find, &appraiser, solution) {
            (Find::Better, ..) => send(Event::Better(solution.clone())),
            (Find::Rejected, ..) => send(Event::Rejected(solution.clone())),
            (Find::Glimpse, Some(appraiser), Solution::Flood(line)) => {
                let (elapsed, played) = (monitor.elapsed(), line.len());
                monitor.off_the_clock(|| {
                    send(Event::Valued(
                        solution.clone(),
                        Valuation { elapsed, played, left: appraiser.after(line) },
                    ))
                });
            }
            _ => {}
        };
        let listener = Listener { wants_glimpses: appraiser.is_some(), ..Listener::new(&hear) };
        send(Event::Ended(puzzle.solve(strategy, &monitor, &listener)));
    }
}

/// A strategy's totals.
#[derive(Clone, Copy, Default)]
pub struct Tally {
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

impl Tally {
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
    pub family: Family,
    pub strategies: Vec<Strategy>,
    pub heats: Vec<Heat>,
    /// Whether the race is over many levels. Each heat then counts only by how it ended.
    pub is_series: bool,
}

impl Results {
    pub fn new(family: Family, terms: &Terms, is_series: bool) -> Self {
        Self { family, strategies: terms.strategies.clone(), heats: Vec::new(), is_series }
    }

    pub fn record(&mut self, event: Event) {
        match (event, self.heats.last_mut()) {
            (Event::Began(heat), _) => self.heats.push(heat),
            (Event::Progress(progress), Some(heat)) => {
                heat.outcome.progress = progress;
                if !self.is_series {
                    heat.curve.push(progress);
                }
            }
            (Event::Valued(_, valuation), Some(heat)) => heat.valuations.push(valuation),
            (Event::Better(solution), Some(heat)) => heat.outcome.solution = Some(solution),
            (Event::Ended(outcome), Some(heat)) => heat.outcome = outcome,
            (Event::Rejected(_), _) | (_, None) => {}
        }
    }

    pub fn heats_of(&self, strategy: Strategy) -> impl Iterator<Item = &Heat> {
        self.heats.iter().filter(move |heat| heat.strategy == strategy)
    }

    pub fn tally(&self, strategy: Strategy) -> Tally {
        Tally::of(self.heats_of(strategy).map(|heat| (&heat.outcome.progress, heat.par)))
    }

    /// Each strategy has the same place, and so the same colour, in all of them.
    pub fn charts(&self) -> Vec<Chart> {
        let chart = |title, x, y, series: &dyn Fn(Strategy) -> Series| {
            Chart::new(title, x, y, self.strategies.iter().map(|&strategy| series(strategy)).collect())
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
        let over_time = |title, y, series: fn(Strategy, &Heat) -> Series| {
            chart(title, Axis::Time, y, &|strategy| match self.heats_of(strategy).next() {
                Some(heat) => series(strategy, heat),
                None => Series { name: strategy.to_string(), points: Vec::new() },
            })
        };
        let mut charts =
            vec![over_time("Nodes explored", Axis::Nodes, |name, heat| Series::of_nodes(name, &heat.curve))];
        if self.family.has_lengths() {
            charts.push(over_time("Best length", Axis::Moves, |name, heat| {
                Series::of_moves(name, &heat.curve, |progress| progress.best)
            }));
        }
        if self.family == Family::Coloring {
            charts.push(over_time("Fewest colours", Axis::Count("colours"), |name, heat| {
                Series::of_moves(name, &heat.curve, |progress| progress.best)
            }));
        }
        if self.heats.iter().any(|heat| !heat.valuations.is_empty()) {
            charts.push(over_time("Value estimate", Axis::MovesLeft, |name, heat| {
                Series::of_valuations(name, &heat.valuations, |valuation| valuation.left)
            }));
        }
        charts
    }

    /// How many levels had been solved when their searches ended, by the budget that those used.
    fn solved_within(&self, strategy: Strategy, budget: Axis) -> Series {
        let solved =
            self.heats_of(strategy).map(|heat| &heat.outcome.progress).filter(|result| result.best.is_some());
        let mut costs: Vec<f64> = solved.map(|result| budget.place(result)).collect();
        costs.sort_by(f64::total_cmp);
        Series::of_steps(strategy, (1..).zip(costs).map(|(count, cost)| [cost, f64::from(count)]))
    }

    /// One row for each heat.
    pub fn to_csv(&self) -> String {
        let row = |Heat { level, par, strategy, outcome, .. }: &Heat| {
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
            + &self.heats.iter().map(row).collect::<String>()
    }
}

/// A spreadsheet would run text that begins like a formula, unless an apostrophe comes first.
fn csv_text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}
