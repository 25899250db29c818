//! Flow as the rest of Pleat sees it.

use serde_json::{Value, json};

use super::draw::FlowAnimation;
use super::formats::{grids, native, paths};
use super::solve::{self, Strategy};
use super::{Level, Solution};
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
        Family::Flow
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }

    fn summary(&self) -> String {
        format!("{} x {} cells, {}", self.grid().rows, self.grid().cols, count(self.pairs().len(), "pair"))
    }

    fn inherits_from(&self, earlier: &Self) -> bool {
        self.grid() == earlier.grid()
            && self.pairs().iter().map(|pair| pair.dots).eq(earlier.pairs().iter().map(|pair| pair.dots))
    }

    fn check(&self, solution: &Solution) -> Result<(), Flaw> {
        self.check_paths(&solution.paths)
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
        progress.best.map_or_else(
            || without_solution(progress),
            |paths| format!("Solved with {}", count(paths, "path")),
        )
    }

    fn charts(&self, strategy: Strategy, curve: &Curve) -> Vec<Chart> {
        let (title, axis) = if strategy == Strategy::Sat {
            ("Rounds", Axis::Count("rounds"))
        } else {
            ("Links laid", Axis::Count("links"))
        };
        vec![Chart::new(title, Axis::Time, axis, vec![Series::of_gauge(axis.label(), curve, 0, axis)])]
    }

    fn animation(&self, solution: Option<&Solution>) -> Option<Box<dyn Animation>> {
        Some(Box::new(FlowAnimation::new(self, solution.cloned().unwrap_or_default())))
    }

    fn to_json(&self) -> Value {
        let palette = self.pairs().iter().map(|pair| (pair.symbol.to_string(), json!(pair.rgb.to_string())));
        json!({"board": {"rows": self.rows(), "palette": Value::Object(palette.collect())}})
    }

    fn outcome_to_json(&self, solution: Option<&Solution>, _: &Progress) -> Value {
        let paths = solution.iter().flat_map(|solution| &solution.paths);
        json!({"paths": paths.map(|path| path.iter().map(|cell| json!([cell.row, cell.col])).collect::<Value>()).collect::<Value>()})
    }

    fn to_native(&self, solution: Option<&Solution>) -> String {
        native::write(self, solution)
    }

    fn to_plain(&self) -> Result<String, String> {
        Ok(grids::write(self))
    }

    fn write_solution(&self, solution: &Solution) -> String {
        solutions::with_header(&format!("{}\n{}", paths::LEGEND, paths::lines(&solution.paths)))
    }

    fn read_solution(&self, text: &str) -> Result<Solution, ParseError> {
        paths::parse(text).map(Solution::from)
    }
}
