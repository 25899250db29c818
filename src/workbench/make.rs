//! Making a new level of any family: a blank one, or a generated one.

use std::fmt::Display;

use super::puzzle::{Puzzle, Solution};
use crate::base::grid::{Cell, Grid};
use crate::engine::search::{Limits, StopSignal};
use crate::families::flood::generate::{Style, Symmetry};
use crate::families::flood::{self, Board, Color, Palette};
use crate::families::permutation::generate::LONGEST_SCRAMBLE;
use crate::families::permutation::rules::sliding;
use crate::families::permutation::{self, Form, Mechanism};
use crate::families::{csp, flow};
use crate::family::Family;

const COLORS: usize = 4;
const BLANK_NAME: &str = "Untitled";

/// What is to be made. Only the parts of its family are read.
#[derive(Clone, Copy)]
pub struct Order {
    pub family: Family,
    pub seed: u64,
    pub flood: flood::generate::Recipe,
    pub flow: flow::generate::Recipe,
    pub sliding: sliding::Rules,
    pub form: Form,
    /// The moves that lead away from a solved permutation puzzle.
    pub scramble: usize,
    pub sudoku_side: usize,
    pub futoshiki_side: usize,
    pub vertices: usize,
    /// Of a sliding level or a graph.
    pub colors: usize,
}

#[derive(Debug, thiserror::Error)]
pub enum MakeError {
    /// No level can fit the order.
    #[error("{0}")]
    Impossible(String),
    /// One might, but none was found within the limits.
    #[error("{0}")]
    Unlucky(String),
}

impl MakeError {
    fn new(cause: impl Display, is_unlucky: bool) -> Self {
        if is_unlucky { Self::Unlucky(cause.to_string()) } else { Self::Impossible(cause.to_string()) }
    }
}

/// A seed that is short enough to note down.
pub fn fresh_seed() -> u64 {
    fastrand::u64(1..100_000)
}

impl Default for Order {
    fn default() -> Self {
        Self {
            family: Family::Flood,
            seed: 0,
            flood: flood::generate::Recipe {
                grid: Grid::KAMI2,
                colors: COLORS,
                style: Style::Any,
                symmetry: Symmetry::Mirror,
                has_islands: false,
                moves: 6,
            },
            flow: flow::generate::Recipe { rows: 9, cols: 9, pairs: 9 },
            sliding: sliding::Rules {
                rows: 4,
                cols: 4,
                effects: [sliding::Effect::Wide(1); 2],
                validators: [false; 4],
            },
            form: Form::Cube(2),
            scramble: 8,
            sudoku_side: 9,
            futoshiki_side: 6,
            vertices: 24,
            colors: COLORS,
        }
    }
}

impl Order {
    pub fn sized_like(puzzle: &Puzzle) -> Self {
        let mut order = Self { family: puzzle.family(), ..Self::default() };
        match puzzle {
            Puzzle::Flood(level) => order.flood.grid = level.board.grid(),
            Puzzle::Flow(level) => {
                (order.flow.rows, order.flow.cols) = (level.grid().rows, level.grid().cols)
            }
            Puzzle::Csp(level) => match level.shape {
                csp::Shape::Sudoku([rows, cols]) => order.sudoku_side = rows * cols,
                csp::Shape::Futoshiki(side) => order.futoshiki_side = side,
                csp::Shape::Graph(vertices) => order.vertices = vertices,
            },
            Puzzle::Permutation(level) => match level.mechanism() {
                Mechanism::Sliding(slider) => order.sliding = slider.rules,
                Mechanism::Fixed(set) => order.form = set.form.unwrap_or(order.form),
            },
        }
        order
    }

    /// As little as a level of this size can hold, to draw on.
    pub fn blank(&self) -> Result<Puzzle, MakeError> {
        let impossible = |cause: &dyn Display| MakeError::new(cause, false);
        let mut puzzle: Puzzle = match self.family {
            Family::Flood => {
                let board = Board::from_fn(self.flood.grid, |_| Some(Color(1)))
                    .map_err(|error| impossible(&error))?;
                flood::Level { name: String::new(), board, palette: Palette::standard(COLORS), par: None }
                    .into()
            }
            Family::Flow => {
                let flow::generate::Recipe { rows, cols, .. } = self.flow;
                let corners = [Cell::new(0, 0), Cell::new(0, cols.saturating_sub(1))];
                flow::Level::of_dots(String::new(), rows, cols, &[corners])
                    .map_err(|error| impossible(&error))?
                    .into()
            }
            Family::Sliding | Family::Santa => self.solved_permutation()?.into(),
            Family::Sudoku | Family::Futoshiki | Family::Coloring => csp::Level::blank(self.shape()?).into(),
        };
        BLANK_NAME.clone_into(puzzle.name_mut());
        Ok(puzzle)
    }

    /// The same order always gives the same level.
    pub fn generate(&self, limits: &Limits, stop: &StopSignal) -> Result<(Puzzle, Solution), MakeError> {
        match self.family {
            Family::Flood => flood::generate::generate(&self.flood, self.seed, limits, stop)
                .map(|(level, moves)| (level.into(), Solution::Flood(moves)))
                .map_err(|error| {
                    MakeError::new(&error, matches!(error, flood::generate::GenerateError::NotFound))
                }),
            Family::Flow => flow::generate::generate(&self.flow, self.seed, limits, stop)
                .map(|(level, solution)| (level.into(), Solution::Flow(solution)))
                .map_err(|error| {
                    MakeError::new(&error, matches!(error, flow::generate::GenerateError::NotFound))
                }),
            Family::Sliding | Family::Santa if self.scramble > LONGEST_SCRAMBLE => {
                Err(MakeError::Impossible(format!("a scramble has at most {LONGEST_SCRAMBLE} moves")))
            }
            Family::Sliding | Family::Santa => {
                let solved = self.solved_permutation()?;
                let (level, moves) = permutation::generate::generate(&solved, self.scramble, self.seed, stop);
                Ok((level.into(), Solution::Permutation(moves)))
            }
            Family::Sudoku | Family::Futoshiki | Family::Coloring => {
                csp::generate::for_players(self.shape()?, self.colors, self.seed, limits, stop)
                    .map(|(level, solution)| (level.into(), Solution::Csp(solution)))
                    .map_err(|halt| MakeError::Unlucky(format!("the generator {halt}")))
            }
        }
    }

    fn solved_permutation(&self) -> Result<permutation::Level, MakeError> {
        match self.family {
            Family::Santa => Ok(self.form.solved()),
            _ => permutation::generate::solved_sliding(self.sliding, self.colors)
                .map_err(MakeError::Impossible),
        }
    }

    fn shape(&self) -> Result<csp::Shape, MakeError> {
        let size = match self.family {
            Family::Sudoku => self.sudoku_side,
            Family::Futoshiki => self.futoshiki_side,
            _ => self.vertices,
        };
        csp::Shape::sized(self.family, size).map_err(MakeError::Impossible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::choice::Choice;

    #[test]
    fn each_family_has_a_blank_and_a_generated_level_of_the_same_size() {
        for &(family, name) in Family::ALL {
            let order = Order { family, seed: 3, ..Order::default() };
            let limits = Limits { time: None, ..Limits::default() };
            let (puzzle, solution) = order.generate(&limits, &StopSignal::default()).unwrap();
            assert_eq!((puzzle.family(), puzzle.check(&solution)), (family, Ok(())), "{name}");
            assert_eq!(Order::sized_like(&puzzle).blank().unwrap(), order.blank().unwrap(), "{name}");
        }
    }
}
