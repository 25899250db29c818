//! The charts of a race. Each strategy has the same place, and so the same colour, in all of them.

use super::{Results, Run};
use crate::family::{Objective, Strategy};
use crate::graphics::{Axis, Chart, Series};

impl Results {
    pub fn charts(&self) -> Vec<Chart> {
        if self.is_series {
            let titles = match self.family.objective {
                Objective::FewestMoves => ["Levels solved at par, by time", "Levels solved at par, by nodes"],
                Objective::FewestColors => ["Levels proved, by time", "Levels proved, by nodes"],
                Objective::AnySolution => ["Levels solved, by time", "Levels solved, by nodes"],
            };
            let chart = |(title, budget)| {
                let series = self.strategies.iter().map(|strategy| self.goals_within(strategy, budget));
                Chart::new(title, budget, Axis::Count("levels"), series.collect())
            };
            return titles.into_iter().zip([Axis::Time, Axis::Nodes]).map(chart).collect();
        }

        let chart = |title, x, y, series: &dyn Fn(&str, &Run) -> Series| {
            let of_strategy = |strategy: &Strategy| match self.runs_of(strategy).next() {
                Some(run) => series(strategy.label(), run),
                None => Series { name: strategy.label().to_owned(), points: Vec::new() },
            };
            Chart::new(title, x, y, self.strategies.iter().map(of_strategy).collect())
        };
        let lengths = match self.family.objective {
            Objective::FewestMoves => Some((["Best length by time", "Best length by nodes"], Axis::Moves)),
            Objective::FewestColors => {
                Some((["Fewest colours by time", "Fewest colours by nodes"], Axis::Count("colours")))
            }
            Objective::AnySolution => None,
        };
        let mut charts = Vec::new();
        if let Some((titles, y)) = lengths {
            for (title, x) in titles.into_iter().zip([Axis::Time, Axis::Nodes]) {
                let best = |name: &str, run: &Run| {
                    let reports = run.curve.reports().iter();
                    Series::of_steps(
                        name,
                        reports.filter_map(|report| Some([x.place(report), report.best? as f64])),
                    )
                };
                charts.push(Chart { starts_at_zero: false, ..chart(title, x, y, &best) });
            }
        }
        charts.push(chart("Nodes explored", Axis::Time, Axis::Nodes, &|name, run| {
            Series::of_nodes(name, &run.curve)
        }));
        if self.runs.iter().any(|run| !run.estimates.is_empty()) {
            let expected = |name: &str, run: &Run| {
                Series::of_estimates(name, &run.estimates, |estimate| estimate.left + estimate.played as f32)
            };
            charts.push(Chart {
                starts_at_zero: false,
                ..chart("Network's estimate", Axis::Time, Axis::Count("moves played and left"), &expected)
            });
        }
        charts
    }

    /// How many levels a strategy would have solved well enough within each budget.
    fn goals_within(&self, strategy: &Strategy, budget: Axis) -> Series {
        let reached = self.runs_of(strategy).filter_map(|run| run.reached_goal.as_ref());
        let mut costs: Vec<f64> = reached.map(|progress| budget.place(progress)).collect();
        costs.sort_by(f64::total_cmp);
        Series::of_steps(strategy.label(), (1..).zip(costs).map(|(count, cost)| [cost, f64::from(count)]))
    }
}
