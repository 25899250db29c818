//! How a puzzle looks: its blanks filling in one by one, or a network's beliefs sharpening round by round.

mod graph;
mod grid;
mod layout;

use std::sync::Arc;

use super::rules::Relation;
use super::{Level, Shape, Solution, Value};
use crate::base::color::Rgb;
use crate::base::grid::Point;
use crate::base::words::count;
use crate::family::Rules;
use crate::graphics::drawing::{Animation, Drawing, Ink, Step};

const COLORS: [u32; 8] = [0xd8434a, 0x2f6cc4, 0xf2b632, 0x3a9d5d, 0x8455a6, 0x39b8c4, 0xee8a2e, 0xe88fc0];

pub fn value_color(value: Value) -> Rgb {
    COLORS
        .get(usize::from(value).wrapping_sub(1))
        .map_or_else(|| Rgb::spun(value.into()), |&code| Rgb::hex(code))
}

pub struct CspAnimation {
    level: Level,
    solution: Solution,
    constraints: Vec<([usize; 2], Relation)>,
    /// Of each variable.
    centers: Arc<[Point]>,
    pub size: Point,
}

/// What shows at one moment.
struct Scene<'a> {
    /// 0 where there is none yet.
    values: Vec<Value>,
    /// The variable that got its value last.
    newest: Option<usize>,
    /// Of the rounds before and after this moment, and how far it lies between them.
    beliefs: Option<([&'a [u8]; 2], f32)>,
    /// The variables that break a constraint, or are clues that clash.
    is_wrong: Vec<bool>,
}

impl Scene<'_> {
    /// From 0 to 1, for each value.
    fn beliefs_in(&self, variable: usize) -> Vec<f32> {
        let Some(([before, after], share)) = self.beliefs else { return Vec::new() };
        let values = after.len() / self.values.len();
        let mixed =
            |at: usize| (f32::from(before[at]) * (1.0 - share) + f32::from(after[at]) * share) / 255.0;
        (variable * values..(variable + 1) * values).map(mixed).collect()
    }
}

impl CspAnimation {
    /// A graph keeps the layout of `earlier` if it has as many vertices, so that an edit moves none.
    pub fn new(level: &Level, solution: Solution, earlier: Option<&Self>) -> Self {
        let kept = earlier
            .filter(|earlier| earlier.level.shape == level.shape)
            .map(|earlier| (earlier.centers.clone(), earlier.size));
        let (centers, size) = kept.unwrap_or_else(|| layout::of(level));
        Self { constraints: level.constraints(), level: level.clone(), solution, centers, size }
    }

    pub fn center(&self, variable: usize) -> Point {
        self.centers[variable]
    }

    pub fn variable_at(&self, [x, y]: Point) -> Option<usize> {
        let apart = |&variable: &usize| (self.centers[variable][0] - x).hypot(self.centers[variable][1] - y);
        (0..self.centers.len())
            .min_by(|a, b| apart(a).total_cmp(&apart(b)))
            .filter(|nearest| apart(nearest) < 0.71)
    }

    /// Accuracy a variable on the board as picked.
    pub fn ring(&self, board: &mut Drawing, variable: usize) {
        let side = if matches!(self.level.shape, Shape::Sudoku(_)) { 0.92 } else { 0.76 };
        board.frame(self.centers[variable], side, 0.06, Ink::Accent);
    }

    fn scene(&self, position: f32) -> Scene<'_> {
        let Solution { values: answer, order, beliefs, clashing } = &self.solution;
        let (mut values, done) = (self.level.clues.clone(), (position.ceil() as usize).min(self.steps()));
        let is_thinking = !beliefs.is_empty() && position < self.steps() as f32;
        let filled = if beliefs.is_empty() {
            &order[..done]
        } else if is_thinking {
            &[]
        } else {
            &order[..]
        };
        filled.iter().for_each(|&variable| values[variable] = answer[variable]);
        let mut is_wrong = vec![false; values.len()];
        let broken =
            self.constraints.iter().filter(|&&([a, b], relation)| !relation.holds(values[a], values[b]));
        broken
            .flat_map(|constraint| &constraint.0)
            .chain(clashing)
            .for_each(|&variable| is_wrong[variable] = true);
        let between =
            || ([&beliefs[done.saturating_sub(2)][..], &beliefs[done - 1]], position - (done - 1) as f32);
        let newest = filled.last().copied().filter(|_| done < self.steps());
        Scene { values, newest, beliefs: (is_thinking && done > 0).then(between), is_wrong }
    }
}

impl Animation for CspAnimation {
    fn steps(&self) -> usize {
        self.solution.steps()
    }

    fn step(&self, number: usize) -> Step {
        if let Some(round) = self.solution.beliefs.get(number) {
            let cells = round.chunks(round.len() / self.level.clues.len());
            let unsure = cells.filter(|cell| cell.iter().all(|&belief| belief < 230)).count();
            return Step {
                swatch: None,
                name: format!("Round {}", number + 1),
                detail: format!("unsure of {unsure}"),
            };
        }
        let variable = self.solution.order[number];
        let value = self.solution.values[variable];
        let swatch = self.level.shape.side().is_none().then(|| value_color(value));
        Step {
            swatch,
            name: format!("{} {value}", if swatch.is_some() { "colour" } else { "write" }),
            detail: self.level.shape.place(variable),
        }
    }

    fn board(&self, position: f32, has_symbols: bool) -> Drawing {
        match self.level.shape.side() {
            Some(side) => grid::board(self, &self.scene(position), side),
            None => graph::vertices_and_edges(self, &self.scene(position), has_symbols),
        }
    }

    fn companion(&self, position: f32, has_symbols: bool) -> Drawing {
        match self.level.shape.side() {
            Some(_) => graph::vertices_and_edges(self, &self.scene(position), has_symbols),
            None => graph::adjacency(self, &self.scene(position)),
        }
    }

    fn captions(&self, position: f32) -> [String; 2] {
        let wrong = self.scene(position).is_wrong.iter().filter(|&&is_wrong| is_wrong).count();
        let of_board = if wrong > 0 {
            format!("{} clash, marked in red", count(wrong, "value"))
        } else {
            self.level.summary().replace(" x ", " × ")
        };
        let of_companion = match self.level.shape.side() {
            Some(_) => format!("Constraint graph: {}", count(self.constraints.len(), "edge")),
            None => "Edges, with vertices sorted by colour".to_owned(),
        };
        [of_board, of_companion]
    }
}
