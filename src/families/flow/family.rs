//! Flow as the rest of Pleat sees it.

use serde_json::{Value, json};

use super::draw::{FlowAnimation, terminal};
use super::formats::{self, grids, native, paths};
use super::solve::{self, Strategy};
use super::{Level, Solution, generate, picture};
use crate::base::files::native::Table;
use crate::base::files::solutions;
use crate::base::{Cell, Error, Grid, Lattice, count};
use crate::engine::search::{Curve, Halt, Limits, Metric, Progress, StopSignal};
use crate::family::{
    Family, FamilyInfo, Flaw, GenerateOptions, Incumbent, Objective, Offer, RuleOptions, Stored, TextStyle,
    bundled_levels,
};
use crate::graphics::{Animation, Chart};
use crate::vision::Scene;

const FLOW: FamilyInfo = FamilyInfo {
    formats: formats::ALL,
    levels: bundled_levels!(
        "flow/01-trickle" "flow/02-brook" "flow/03-eddy" "flow/04-weir" "flow/05-canal"
        "flow/06-meander" "flow/07-sluice" "flow/08-rapids" "flow/09-millrace" "flow/10-whirl"
        "flow/11-delta" "flow/12-estuary" "flow/13-loops"
    ),
    noun: "a Flow board",
    rule_keys: &["fill"],
    picture_grid: Some(Grid::new(Lattice::Square, 7, 7)),
    ..FamilyInfo::new::<Strategy>("flow", "Flow Free", Objective::AnySolution)
};

impl Family for Level {
    type Solution = Solution;
    type Strategy = Strategy;
    const FAMILIES: &[&FamilyInfo] = &[&FLOW];

    fn name(&self) -> &str {
        &self.name
    }

    fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }

    fn summary(&self) -> String {
        format!("{} x {} cells, {}", self.grid().rows, self.grid().cols, count(self.pairs().len(), "pair"))
    }

    fn rule_hint(&self, progress: &Progress) -> Option<&'static str> {
        if self.must_fill && progress.is_unsolvable {
            Some("If cells may stay empty in your game, add --no-fill.")
        } else {
            None
        }
    }

    fn with_rules(&self, options: &RuleOptions) -> Result<Self, Error> {
        let mut level = self.clone();
        level.must_fill = options.fill.unwrap_or(self.must_fill);
        Ok(level)
    }

    fn rule(&self) -> Option<String> {
        Some(if self.must_fill { "with every cell filled" } else { "where cells may stay empty" }.to_owned())
    }

    fn inherits_from(&self, earlier: &Self) -> bool {
        (self.grid(), self.holes(), self.must_fill) == (earlier.grid(), earlier.holes(), earlier.must_fill)
            && self.pairs().iter().map(|pair| pair.dots).eq(earlier.pairs().iter().map(|pair| pair.dots))
    }

    fn keeps_cell(&self, earlier: &Self, cell: Cell) -> bool {
        let partners = |level: &Self| level.owner(cell).map(|pair| level.pairs()[pair].dots);
        self.grid() == earlier.grid() && partners(self) == partners(earlier)
    }

    fn check(&self, solution: &Solution) -> Result<(), Flaw> {
        self.check_paths(&solution.paths)
    }

    fn search(&self, strategy: Strategy, incumbent: &mut Incumbent<Self, Solution>) -> Result<(), Halt> {
        solve::search(strategy, incumbent)
    }

    fn animation(&self, solution: Option<&Solution>) -> Box<dyn Animation> {
        Box::new(FlowAnimation::new(self, solution.cloned().unwrap_or_default()))
    }

    fn to_terminal(&self, solution: Option<&Solution>, _: TextStyle) -> String {
        match solution {
            None => terminal::board(self, &[]),
            Some(solution) if self.grid().cols > terminal::MAX_COLUMNS => paths::lines(&solution.paths),
            Some(solution) => format!("\n{}\n", terminal::board(self, &solution.paths)),
        }
    }

    fn verdict(&self, progress: &Progress) -> String {
        match progress.best {
            Some(paths) => format!("Solved with {}", count(paths, "path")),
            None => FLOW.objective.verdict(progress, None),
        }
    }

    fn charts(&self, strategy: Strategy, curve: &Curve) -> Vec<Chart> {
        vec![match strategy {
            Strategy::Sat => Chart::of_metric("Rounds", "rounds", Metric::Rounds, curve),
            _ => Chart::of_metric("Links laid", "links", Metric::Assigned, curve),
        }]
    }

    fn parse_native(_: &FamilyInfo, table: Table, _: &mut Vec<String>) -> Result<Stored<Self>, Error> {
        native::parse(table)
    }

    fn read_solution(&self, text: &str) -> Result<Solution, Error> {
        paths::parse(text).map(Solution::from)
    }

    fn from_picture(_: &FamilyInfo, scene: &Scene, _: bool) -> Option<Offer<Self, Self::Solution>> {
        picture::offer(scene)
    }

    fn to_json(&self) -> Value {
        let palette = self.pairs().iter().map(|pair| (pair.symbol.to_string(), json!(pair.rgb.to_string())));
        json!({"board": {"rows": self.rows(), "fill": self.must_fill, "palette": Value::Object(palette.collect())}})
    }

    fn solution_to_json(&self, solution: Option<&Solution>) -> Value {
        let cells = |path: &Vec<Cell>| path.iter().map(|cell| json!([cell.row, cell.col])).collect::<Value>();
        json!({"paths": solution.iter().flat_map(|solution| &solution.paths).map(cells).collect::<Value>()})
    }

    fn to_native(&self, solution: Option<&Solution>) -> String {
        native::write(self, solution)
    }

    fn write_solution(&self, solution: &Solution) -> String {
        solutions::with_header(&format!("{}\n{}", paths::LEGEND, paths::lines(&solution.paths)))
    }

    fn export(&self, extension: &str, _: Option<&Solution>) -> Option<Result<String, Error>> {
        let no_rule = "a .txt file cannot say that cells may stay empty, so this board needs .toml";
        (extension == "txt")
            .then(|| if self.must_fill { Ok(grids::write(self)) } else { Err(Error::unsupported(no_rule)) })
    }

    fn generate(
        _: &FamilyInfo,
        options: &GenerateOptions,
        limits: &Limits,
        stop: &StopSignal,
    ) -> Result<(Self, Solution), Error> {
        let (rows, cols) = options.sides(generate::Recipe::default().rows);
        let pairs = options.colors.unwrap_or(generate::Recipe::usual_pairs(rows, cols));
        Ok(generate::generate(&generate::Recipe { rows, cols, pairs }, options.seed, limits, stop)?)
    }
}
