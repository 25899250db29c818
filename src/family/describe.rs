//! Families that have words and charts of their own for a level and its search.

use super::{Family, Puzzle, Solution, Strategy};
use crate::engine::search::{Curve, Progress};
use crate::graphics::Chart;

#[derive(Clone, Copy)]
pub struct TextStyle {
    pub has_color: bool,
    /// Whether this is one answer among many, so that it should take few lines.
    pub is_brief: bool,
}

/// Where a method gives `None`, the one of [`Puzzle`] with the same name gives what suits any family.
pub trait Describe: Family {
    /// "a 9x9 Sudoku with 23 clues".
    fn description(&self) -> Option<String> {
        None
    }

    /// The rules that answers hold under, where games of the family differ: "tapping any region".
    fn rule(&self) -> Option<String> {
        None
    }

    /// Where a search stands, as a headline.
    fn verdict(&self, _: &Progress) -> Option<String> {
        None
    }

    /// The level, or its solution if there is one, for a terminal.
    fn to_terminal(&self, _solution: Option<&Self::Solution>, _: TextStyle) -> Option<String> {
        None
    }

    /// What there is to see of a search besides its nodes.
    fn charts(&self, _: Self::Strategy, _: &Curve) -> Option<Vec<Chart>> {
        None
    }
}

pub struct Describer {
    description: fn(&Puzzle) -> Option<String>,
    rule: fn(&Puzzle) -> Option<String>,
    verdict: fn(&Puzzle, &Progress) -> Option<String>,
    to_terminal: fn(&Puzzle, Option<&Solution>, TextStyle) -> Option<String>,
    charts: fn(&Puzzle, &Strategy, &Curve) -> Option<Vec<Chart>>,
}

impl Describer {
    pub const fn of<F: Describe>() -> Self {
        Self {
            description: |puzzle| puzzle.level::<F>().description(),
            rule: |puzzle| puzzle.level::<F>().rule(),
            verdict: |puzzle, progress| puzzle.level::<F>().verdict(progress),
            to_terminal: |puzzle, solution, style| {
                puzzle.level::<F>().to_terminal(solution.and_then(Solution::get), style)
            },
            charts: |puzzle, strategy, curve| {
                let strategy = strategy.parse(puzzle.family().title).unwrap_or_default();
                puzzle.level::<F>().charts(strategy, curve)
            },
        }
    }
}

impl Puzzle {
    fn describer(&self) -> Option<&'static Describer> {
        self.family().describer.as_ref()
    }

    pub fn description(&self) -> String {
        let own = self.describer().and_then(|describer| (describer.description)(self));
        own.unwrap_or_else(|| format!("{} of {}", self.family().noun, self.summary()))
    }

    pub fn rule(&self) -> Option<String> {
        (self.describer()?.rule)(self)
    }

    /// `words` about an answer, with the rules that it holds under.
    pub fn under_its_rule(&self, words: String) -> String {
        match self.rule() {
            Some(rule) => format!("{words}, {rule}"),
            None => words,
        }
    }

    pub fn verdict(&self, progress: &Progress) -> String {
        let own = self.describer().and_then(|describer| (describer.verdict)(self, progress));
        own.unwrap_or_else(|| self.family().objective.verdict(progress, self.par()))
    }

    pub fn to_terminal(&self, solution: Option<&Solution>, style: TextStyle) -> String {
        let own = self.describer().and_then(|describer| (describer.to_terminal)(self, solution, style));
        own.unwrap_or_else(|| match solution {
            Some(solution) => self.write_solution(solution).unwrap_or_default(),
            None => self.to_clipboard(),
        })
    }

    /// Unless the family has others: the lengths, and each of its metrics.
    pub fn charts(&self, strategy: &Strategy, curve: &Curve) -> Vec<Chart> {
        if let Some(own) = self.describer().and_then(|describer| (describer.charts)(self, strategy, curve)) {
            return own;
        }
        let mut charts = vec![Chart::of_lengths(curve)];
        for &metric in self.family().metrics {
            charts.push(Chart::of_metric(metric, curve));
        }
        charts
    }
}
