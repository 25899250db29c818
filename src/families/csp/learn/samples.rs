//! The puzzles that the networks are trained and tested on, and their marks.

use fastrand::Rng;

use crate::engine::search::{Halt, Monitor};
use crate::families::csp::generate::{Recipe, generate};
use crate::families::csp::solve::network::Model;
use crate::families::csp::{Level, Shape, Solution, Value};
use crate::family::Family;

/// The share of blanks lies evenly between these, as in the paper.
const BLANKS: [f32; 2] = [0.28, 0.70];
const VERTICES: std::ops::RangeInclusive<usize> = 40..=100;

pub struct Sample {
    pub level: Level,
    pub solution: Vec<Value>,
}

/// The number of values that the built-in networks were trained with.
pub fn trained_size(task: Family) -> usize {
    if task == Family::Coloring { 4 } else { 6 }
}

/// A puzzle with `size` values, which for a Sudoku must suit some boxes.
pub fn sample(task: Family, size: usize, seed: u64, monitor: &Monitor) -> Result<Sample, Halt> {
    let rng = &mut Rng::with_seed(seed);
    let shape = match (task, Shape::sudoku(size)) {
        (Family::Coloring, _) => Shape::Graph(rng.usize(VERTICES)),
        (Family::Sudoku, Some(sudoku)) => sudoku,
        _ => Shape::Futoshiki(size),
    };
    let recipe = Recipe { shape, colors: size, blanks: BLANKS[0] + (BLANKS[1] - BLANKS[0]) * rng.f32() };
    generate(recipe, rng, monitor).map(|(level, solution)| Sample { level, solution })
}

/// The percentage of boards that the paper's tables 1 to 3 report. Its Sudoku networks were trained on 9 by 9.
pub fn paper_accuracy(task: Family, model: Model, size: usize) -> Option<f64> {
    let rows: &[(usize, [f64; 2])] = match task {
        Family::Sudoku => &[(9, [99.13, 92.78]), (10, [99.91, 99.65]), (12, [99.63, 88.30])],
        Family::Futoshiki => &[
            (6, [99.86, 99.62]),
            (7, [97.92, 90.18]),
            (8, [93.39, 71.58]),
            (9, [89.39, 54.85]),
            (10, [83.48, 38.51]),
        ],
        _ => &[(4, [99.09, 97.80]), (5, [96.69, 97.72]), (6, [95.70, 94.03]), (7, [94.35, 72.21])],
    };
    rows.iter().find(|row| row.0 == size).map(|row| row.1[model as usize])
}

/// Shares from 0 to 1.
#[derive(Clone, Copy, Default)]
pub struct Accuracy {
    pub boards: f64,
    /// Of the blanks: those with the right value, or in a graph those that clash with no neighbour.
    pub pointwise: f64,
}

impl Accuracy {
    pub fn of(
        samples: &[Sample],
        answer: impl Fn(&Sample) -> Result<Option<Solution>, Halt>,
    ) -> Result<Self, Halt> {
        let (mut marks, share) = (Self::default(), 1.0 / samples.len().max(1) as f64);
        for sample @ Sample { level, solution } in samples {
            let Some(Solution { values, order, .. }) = answer(sample)? else { continue };
            let broken = level.broken(&values);
            let is_right = |&&blank: &&usize| match level.shape.side() {
                Some(_) => values[blank] == solution[blank],
                None => !broken.iter().any(|(ends, _)| ends.contains(&blank)),
            };
            marks.boards += share * f64::from(broken.is_empty());
            marks.pointwise +=
                share * order.iter().filter(is_right).count() as f64 / order.len().max(1) as f64;
        }
        Ok(marks)
    }
}
