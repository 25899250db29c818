//! Sudoku, Futoshiki and colouring as the rest of Pleat sees them.

use serde_json::{Value, json};

use super::formats::{self, futoshiki, graph, native, sudoku};
use super::generate::PlayerRecipe;
use super::solve::explain::{explain, grade};
use super::solve::{self, Strategy};
use super::{CspAnimation, Level, Shape, Solution, Task, learn, picture};
use crate::base::files::native::Table;
use crate::base::files::solutions;
use crate::base::{Cell, Choice, Error, Grid, Lattice, count};
use crate::engine::search::{Curve, Halt, Limits, Metric, Progress, StopSignal};
#[cfg(feature = "train")]
use crate::family::learning::Training;
use crate::family::{
    Dataset, Family, FamilyInfo, Flaw, GenerateOptions, Incumbent, Objective, Offer, Reporter, Stored,
    TextStyle, bundled_levels,
};
use crate::graphics::{Animation, Axis, Chart};
use crate::vision::Scene;

const fn info(task: Task, objective: Objective, levels: &'static [&[u8]]) -> FamilyInfo {
    FamilyInfo {
        formats: [sudoku::FORMATS, futoshiki::FORMATS, graph::FORMATS][task as usize],
        levels,
        noun: ["a Sudoku", "a Futoshiki", "a graph"][task as usize],
        is_streamed: matches!(task, Task::Sudoku),
        picture_grid: if matches!(task, Task::Sudoku) {
            Some(Grid::new(Lattice::Square, 9, 9))
        } else {
            None
        },
        ..FamilyInfo::new::<Strategy>(Task::ALL[task as usize].1, task.title(), objective)
    }
}

fn task(family: &FamilyInfo) -> Task {
    Task::named(family.name).expect("each family is named after its task")
}

impl Family for Level {
    type Solution = Solution;
    type Strategy = Strategy;
    /// In the order of [`Task`].
    const FAMILIES: &[&FamilyInfo] = &[
        &info(
            Task::Sudoku,
            Objective::AnySolution,
            bundled_levels!(
                "sudoku/01-seedling" "sudoku/02-window-box" "sudoku/03-allotment" "sudoku/04-parterre" "sudoku/05-vineyard"
            ),
        ),
        &info(
            Task::Futoshiki,
            Objective::AnySolution,
            bundled_levels!(
                "futoshiki/01-steps" "futoshiki/02-terrace" "futoshiki/03-switchback" "futoshiki/04-ridge"
            ),
        ),
        &info(
            Task::Coloring,
            Objective::FewestColors,
            bundled_levels!(
                "coloring/01-hamlet" "coloring/02-parish" "coloring/03-county" "coloring/04-province"
            ),
        ),
    ];

    fn family(&self) -> &'static FamilyInfo {
        Self::FAMILIES[self.shape.task() as usize]
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }

    fn summary(&self) -> String {
        let clues = count(self.clues.iter().filter(|&&clue| clue > 0).count(), "clue");
        let links = self.links().len();
        match self.shape {
            Shape::Sudoku([rows, cols]) => format!("{0} x {0} Sudoku, {clues}", rows * cols),
            Shape::Futoshiki(side) => format!("{side} x {side} Futoshiki, {clues}, {}", count(links, "sign")),
            Shape::Graph(1) => format!("1 vertex, {}, {clues}", count(links, "edge")),
            Shape::Graph(vertices) => format!("{vertices} vertices, {}, {clues}", count(links, "edge")),
        }
    }

    fn description(&self) -> String {
        let clues = count(self.clues.iter().filter(|&&clue| clue > 0).count(), "clue");
        let links = self.links().len();
        match (self.shape, self.shape.side()) {
            (Shape::Sudoku(_), Some(side)) => format!("a {side}x{side} Sudoku with {clues}"),
            (_, Some(side)) => format!("a {side}x{side} Futoshiki with {clues} and {}", count(links, "sign")),
            (_, None) => format!("a graph of {}", self.summary().trim_end_matches(", 0 clues")),
        }
    }

    fn verdict(&self, progress: &Progress) -> String {
        let verdict = self.family().objective.verdict(progress, None);
        match self.shape {
            _ if !progress.is_unsolvable => verdict,
            Shape::Sudoku([rows, cols]) => {
                format!("{verdict} as a plain Sudoku with boxes of {rows} by {cols}")
            }
            Shape::Futoshiki(_) => format!("{verdict} with each sign pointing at the lesser cell"),
            Shape::Graph(_) => format!("{verdict} with the colours that are given"),
        }
    }

    fn inherits_from(&self, earlier: &Self) -> bool {
        (self.shape, &self.clues, self.links()) == (earlier.shape, &earlier.clues, earlier.links())
    }

    fn keeps_cell(&self, earlier: &Self, cell: Cell) -> bool {
        let clue = |level: &Self| level.clues.get(cell.row * level.shape.side()? + cell.col).copied();
        self.shape == earlier.shape && clue(self) == clue(earlier)
    }

    fn check(&self, solution: &Solution) -> Result<(), Flaw> {
        self.check_values(&solution.values)
    }

    /// The blanks that a grid's solution fills, or the colours of a graph's.
    fn length(&self, solution: &Solution) -> usize {
        if self.shape.side().is_some() { solution.order.len() } else { solution.distinct_values() }
    }

    fn search(&self, strategy: Strategy, incumbent: &mut Incumbent<Self, Solution>) -> Result<(), Halt> {
        solve::search(strategy, incumbent)
    }

    fn animation(&self, solution: Option<&Solution>) -> Box<dyn Animation> {
        Box::new(CspAnimation::new(self, solution.cloned().unwrap_or_default(), None))
    }

    fn to_terminal(&self, solution: Option<&Solution>, style: TextStyle) -> String {
        match solution {
            Some(solution) if !self.names().is_empty() => {
                let named = |color| {
                    self.names()
                        .iter()
                        .zip(&solution.values)
                        .filter(move |pair| *pair.1 == color)
                        .map(|pair| pair.0.as_str())
                };
                let colors: std::collections::BTreeSet<_> = solution.values.iter().copied().collect();
                colors
                    .into_iter()
                    .map(|color| {
                        format!("\n  colour {color}: {}", named(color).collect::<Vec<_>>().join(", "))
                    })
                    .collect()
            }
            Some(solution) => {
                let reasons = if style.is_brief { Vec::new() } else { explain(self, &solution.values) };
                let grade = grade(&reasons).map(|grade| format!("{grade}\n")).unwrap_or_default();
                format!("{grade}\n{}", formats::write_values(self, &solution.values))
            }
            None => self.to_clipboard(),
        }
    }

    fn charts(&self, strategy: Strategy, curve: &Curve) -> Vec<Chart> {
        vec![match (strategy, self.shape.side()) {
            (Strategy::Network(_), _) => Chart::of_metric("Confidence", "percent", Metric::Confidence, curve),
            (Strategy::Sat, Some(_)) => return Vec::new(),
            (_, Some(_)) => Chart::of_metric("Cells filled", "cells", Metric::Assigned, curve),
            (_, None) => Chart { title: "Colours", y: Axis::Count("colours"), ..Chart::of_lengths(curve) },
        }]
    }

    fn unpack(bytes: &[u8]) -> Option<Result<String, Error>> {
        graph::dimacs::unpack(bytes)
    }

    fn parse_native(family: &FamilyInfo, table: Table, _: &mut Vec<String>) -> Result<Stored<Self>, Error> {
        native::parse(task(family), table)
    }

    fn read_solution(&self, text: &str) -> Result<Solution, Error> {
        formats::parse_solution(text).map(|values| self.filled_with(values))
    }

    fn from_picture(family: &FamilyInfo, scene: &Scene, is_forced: bool) -> Option<Offer<Self, Solution>> {
        (task(family) == Task::Sudoku).then(|| picture::offer(scene, is_forced))?
    }

    fn to_json(&self) -> Value {
        json!({"board": match self.shape {
                    Shape::Sudoku(sides) => json!({"size": self.shape.side(), "box": sides, "clues": self.clues}),
                    Shape::Futoshiki(side) => json!({"size": side, "less": self.links(), "clues": self.clues}),
                    Shape::Graph(vertices) if !self.names().is_empty() => json!({"vertices": vertices, "edges": self.links().len(), "clues": self.clues, "names": self.names()}),
        Shape::Graph(vertices) => json!({"vertices": vertices, "edges": self.links().len(), "clues": self.clues}),
                }})
    }

    fn solution_to_json(&self, solution: Option<&Solution>) -> Value {
        let values = solution.map_or(&[][..], |solution| &solution.values);
        match self.shape.side() {
            Some(_) => json!({"values": values}),
            None => json!({"values": values, "colors": solution.map(Solution::distinct_values)}),
        }
    }

    fn to_native(&self, solution: Option<&Solution>) -> String {
        native::write(self, solution)
    }

    fn write_solution(&self, solution: &Solution) -> String {
        solutions::with_header(&formats::write_values(self, &solution.values))
    }

    fn export(&self, extension: &str, _: Option<&Solution>) -> Option<Result<String, Error>> {
        let too_odd = "one line would not read back as this puzzle, so it needs .toml";
        (extension == "txt").then(|| match self.shape {
            Shape::Sudoku(_) => sudoku::write(self).ok_or(Error::unsupported(too_odd)),
            Shape::Futoshiki(side) => Ok(futoshiki::write(self, side)),
            Shape::Graph(_) => Ok(graph::dimacs::write(self)),
        })
    }

    fn generate(
        family: &FamilyInfo,
        options: &GenerateOptions,
        limits: &Limits,
        stop: &StopSignal,
    ) -> Result<(Self, Solution), Error> {
        let usual = PlayerRecipe::new(task(family));
        let size = options.sides(usual.size).0;
        let colors = options.colors.unwrap_or(usual.colors);
        PlayerRecipe { size, colors, ..usual }.generate(options.seed, limits, stop)
    }

    fn evaluate(
        family: &FamilyInfo,
        networks: &[String],
        levels: &[&Self],
        dataset: &Dataset,
        reporter: &dyn Reporter,
    ) -> Result<(), Error> {
        learn::evaluate(task(family), networks, levels, dataset, reporter)
    }

    #[cfg(feature = "train")]
    fn training<'a>(
        family: &FamilyInfo,
        network: &str,
        levels: &[&Self],
        dataset: &'a Dataset,
        reporter: &'a dyn Reporter,
    ) -> Result<Training<'a>, Error> {
        learn::training(task(family), network, levels, dataset, reporter)
    }
}
