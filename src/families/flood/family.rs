//! Floods as the rest of Pleat sees them.

use serde_json::{Value, json};

use super::formats::{letters, moves, native};
use super::solve::{self, Strategy};
use super::{Level, Move, RegionGraph};
use crate::base::files::text::ParseError;
use crate::base::grid::Cell;
use crate::base::words::count;
use crate::engine::search::{Listener, Monitor, Progress};
use crate::family::{Family, Flaw, Outcome, Rules, length_verdict};
use crate::graphics::drawing::Animation;

impl Rules for Level {
    type Solution = Vec<Move>;
    type Strategy = Strategy;

    fn family(&self) -> Family {
        Family::Flood
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }

    fn summary(&self) -> String {
        let grid = self.board.grid();
        let (colors, regions) =
            (count(self.board.color_count(), "colour"), count(RegionGraph::new(&self.board).len(), "region"));
        format!("{} x {} {}s, {colors}, {regions}", grid.rows, grid.cols, grid.lattice.name())
    }

    fn par(&self) -> Option<usize> {
        self.par
    }

    /// A solution can name a colour that is on no cell, so a shorter palette makes it stale too.
    fn inherits_from(&self, earlier: &Self) -> bool {
        self.board == earlier.board && self.palette.len() >= earlier.palette.len()
    }

    fn check(&self, moves: &Vec<Move>) -> Result<(), Flaw> {
        self.board.check(moves)
    }

    fn solve(
        &self,
        strategy: Strategy,
        monitor: &Monitor,
        listener: &Listener<Vec<Move>>,
    ) -> Outcome<Vec<Move>> {
        listener.relay(<[Move]>::to_vec, |listener| solve::solve(&self.board, strategy, monitor, listener))
    }

    fn shorten(
        &self,
        long: &Vec<Move>,
        monitor: &Monitor,
        listener: &Listener<Vec<Move>>,
    ) -> Result<Outcome<Vec<Move>>, Flaw> {
        listener.relay(<[Move]>::to_vec, |listener| solve::shorten(&self.board, long, monitor, listener))
    }

    fn verdict(&self, progress: &Progress) -> String {
        length_verdict(progress, self.par)
    }

    fn animation(&self, _: Option<&Vec<Move>>) -> Option<Box<dyn Animation>> {
        None
    }

    fn to_json(&self) -> Value {
        let paper =
            |color| (self.palette.symbol(color).to_string(), json!(self.palette.rgb(color).to_string()));
        let palette = Value::Object(self.palette.colors().map(paper).collect());
        json!({"board": {"lattice": self.board.grid().lattice, "rows": self.rows(), "par": self.par, "palette": palette}})
    }

    fn outcome_to_json(&self, moves: Option<&Vec<Move>>, progress: &Progress) -> Value {
        let describe = |&Move { cell: Cell { row, col }, color }| json!({"row": row, "col": col, "color": self.palette.symbol(color)});
        let moves: Value = moves.into_iter().flatten().map(describe).collect();
        json!({"moves": moves, "lower_bound": progress.lower_bound, "optimal": progress.is_optimal()})
    }

    fn to_native(&self, moves: Option<&Vec<Move>>) -> String {
        native::write(self, moves.map(Vec::as_slice))
    }

    fn to_plain(&self) -> Result<String, String> {
        let no_lattice = "a letter grid means triangles at 29 rows of 10 and squares at any other size, so this board needs .toml";
        letters::write(self).ok_or(no_lattice.to_owned())
    }

    fn write_solution(&self, taps: &Vec<Move>) -> String {
        moves::write(taps, &self.palette)
    }

    fn read_solution(&self, text: &str) -> Result<Vec<Move>, ParseError> {
        moves::parse(text, &self.palette)
    }
}
