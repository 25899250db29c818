//! Sudoku, Futoshiki and colouring as the rest of Pleat sees them.

use serde_json::{Value, json};

use super::formats::{self, dimacs, futoshiki, native, sudoku};
use super::solve::{self, Strategy};
use super::{CspAnimation, Level, Shape, Solution};
use crate::base::files::solutions;
use crate::base::files::text::ParseError;
use crate::base::words::count;
use crate::engine::search::{Curve, Listener, Monitor, Progress};
use crate::family::{Family, Flaw, Outcome, Rules, without_solution};
use crate::graphics::chart::{Axis, Chart, Series};
use crate::graphics::drawing::Animation;

impl Rules for Level {
    type Solution = Solution;
    type Strategy = Strategy;

    fn family(&self) -> Family {
        self.shape.family()
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }

    fn summary(&self) -> String {
        let (clues, links) =
            (count(self.clues.iter().filter(|&&clue| clue > 0).count(), "clue"), self.links().len());
        match self.shape {
            Shape::Sudoku([rows, cols]) => format!("{0} x {0} Sudoku, {clues}", rows * cols),
            Shape::Futoshiki(side) => format!("{side} x {side} Futoshiki, {clues}, {}", count(links, "sign")),
            Shape::Graph(vertices) => {
                format!(
                    "{vertices} {}, {}, {clues}",
                    if vertices == 1 { "vertex" } else { "vertices" },
                    count(links, "edge")
                )
            }
        }
    }

    fn inherits_from(&self, earlier: &Self) -> bool {
        (self.shape, &self.clues, self.links()) == (earlier.shape, &earlier.clues, earlier.links())
    }

    fn check(&self, solution: &Solution) -> Result<(), Flaw> {
        self.check_values(&solution.values)
    }

    fn solve(
        &self,
        strategy: Strategy,
        monitor: &Monitor,
        listener: &Listener<Solution>,
    ) -> Outcome<Solution> {
        solve::solve(self, strategy, monitor, listener)
    }

    fn verdict(&self, progress: &Progress) -> String {
        match (progress.best, self.shape.side()) {
            (None, _) => without_solution(progress),
            (Some(_), Some(_)) => "Solved".to_owned(),
            (Some(colors), None) if progress.is_optimal() => {
                format!("{}, proved fewest", count(colors, "colour"))
            }
            (Some(colors), None) => {
                format!("{}, at least {} needed", count(colors, "colour"), progress.lower_bound)
            }
        }
    }

    fn charts(&self, strategy: Strategy, curve: &Curve) -> Vec<Chart> {
        let gauge = |title, axis: Axis| {
            vec![Chart::new(title, Axis::Time, axis, vec![Series::of_gauge(axis.label(), curve, 0, axis)])]
        };
        match (strategy, self.shape.side()) {
            (Strategy::Network(_), _) => gauge("Confidence", Axis::Count("percent")),
            (Strategy::Sat, Some(_)) => Vec::new(),
            (_, Some(_)) => gauge("Cells filled", Axis::Count("cells")),
            (_, None) => {
                vec![Chart { title: "Colours", y: Axis::Count("colours"), ..Chart::of_lengths(curve) }]
            }
        }
    }

    fn animation(&self, solution: Option<&Solution>) -> Option<Box<dyn Animation>> {
        Some(Box::new(CspAnimation::new(self, solution.cloned().unwrap_or_default(), None)))
    }

    fn to_json(&self) -> Value {
        match self.shape {
            Shape::Sudoku(sides) => {
                json!({"board": {"size": self.shape.side(), "box": sides, "clues": self.clues}})
            }
            Shape::Futoshiki(side) => {
                json!({"board": {"size": side, "less": self.links(), "clues": self.clues}})
            }
            Shape::Graph(vertices) => {
                json!({"board": {"vertices": vertices, "edges": self.links().len(), "clues": self.clues}})
            }
        }
    }

    fn outcome_to_json(&self, solution: Option<&Solution>, progress: &Progress) -> Value {
        let values = solution.map_or(&[][..], |solution| &solution.values);
        match self.shape.side() {
            Some(_) => json!({"values": values}),
            None => {
                json!({"values": values, "colors": progress.best, "lower_bound": progress.lower_bound, "optimal": progress.is_optimal()})
            }
        }
    }

    fn to_native(&self, solution: Option<&Solution>) -> String {
        native::write(self, solution)
    }

    fn to_plain(&self) -> Result<String, String> {
        match self.shape {
            Shape::Sudoku(_) => sudoku::write(self)
                .ok_or("one line would not read back as this puzzle, so it needs .toml".to_owned()),
            Shape::Futoshiki(side) => Ok(futoshiki::write(self, side)),
            Shape::Graph(_) => Ok(dimacs::write(self)),
        }
    }

    fn write_solution(&self, solution: &Solution) -> String {
        solutions::with_header(&formats::write_values(self, &solution.values))
    }

    fn read_solution(&self, text: &str) -> Result<Solution, ParseError> {
        formats::parse_solution(text).map(|values| self.filled_with(values))
    }
}
