//! The geometry of square and triangle lattices.
//!
//! *Board space* has its origin at the board's top left corner and one column as its unit.

use std::fmt;

use arrayvec::ArrayVec;
use serde::{Deserialize, Serialize};

/// The step between rows of equilateral triangles one column wide: 1/√3.
pub const TRIANGLE_ROW_STEP: f32 = 0.577_350_26;

/// A position in board space or in a picture.
pub type Point = [f32; 2];

/// The shape of a board's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lattice {
    /// Triangles that point left and right in turn, as in KAMI 2.
    Triangle,
    /// Squares with four neighbours, as in KAMI 1 and Flood-It.
    Square,
}

impl Lattice {
    pub fn name(self) -> &'static str {
        match self {
            Self::Triangle => "triangle",
            Self::Square => "square",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        [Self::Triangle, Self::Square]
            .into_iter()
            .find(|lattice| lattice.name().eq_ignore_ascii_case(name.trim()))
    }

    /// The distance between two rows, in columns.
    pub fn row_step(self) -> f32 {
        match self {
            Self::Triangle => TRIANGLE_ROW_STEP,
            Self::Square => 1.0,
        }
    }
}

/// A place on a grid, counted from 0 at the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell {
    pub row: usize,
    pub col: usize,
}

impl Cell {
    pub const fn new(row: usize, col: usize) -> Self {
        Self { row, col }
    }

    /// Whether this cell, as a triangle, has its upright side on the left.
    pub fn points_right(self) -> bool {
        (self.row + self.col).is_multiple_of(2)
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "row {}, column {}", self.row, self.col)
    }
}

/// A rectangle of cells on a lattice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Grid {
    pub lattice: Lattice,
    pub rows: usize,
    pub cols: usize,
}

impl Grid {
    /// The grid of every KAMI 2 level.
    pub const KAMI2: Self = Self::new(Lattice::Triangle, 29, 10);

    /// The grid of a KAMI 1 level on an upright phone.
    pub const KAMI1: Self = Self::new(Lattice::Square, 16, 10);

    pub const fn new(lattice: Lattice, rows: usize, cols: usize) -> Self {
        Self { lattice, rows, cols }
    }

    pub fn cell_count(self) -> usize {
        self.rows * self.cols
    }

    pub fn contains(self, cell: Cell) -> bool {
        cell.row < self.rows && cell.col < self.cols
    }

    /// Whether the cell is in an outermost row or column.
    pub fn is_on_rim(self, cell: Cell) -> bool {
        cell.row == 0 || cell.col == 0 || cell.row + 1 == self.rows || cell.col + 1 == self.cols
    }

    /// The cell's place in reading order.
    pub fn index(self, cell: Cell) -> usize {
        cell.row * self.cols + cell.col
    }

    pub fn cell(self, index: usize) -> Cell {
        Cell::new(index / self.cols, index % self.cols)
    }

    /// Every cell, in reading order.
    pub fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.cell_count()).map(move |index| self.cell(index))
    }

    /// The cells that share a side with `cell`.
    pub fn neighbors(self, cell: Cell) -> impl Iterator<Item = Cell> {
        let Cell { row, col } = cell;
        let square = self.lattice == Lattice::Square;
        let above = Some(Cell::new(row.wrapping_sub(1), col));
        let below = Some(Cell::new(row + 1, col));
        let left =
            if square || cell.points_right() { Some(Cell::new(row, col.wrapping_sub(1))) } else { None };
        let right = if square || !cell.points_right() { Some(Cell::new(row, col + 1)) } else { None };
        [above, below, left, right].into_iter().flatten().filter(move |&other| self.contains(other))
    }

    /// Width and height in board space.
    pub fn size(self) -> Point {
        let steps = match self.lattice {
            Lattice::Square => self.rows,
            // The edge halves the first and last rows. A lone row keeps its lower half.
            Lattice::Triangle => self.rows.saturating_sub(1).max(1),
        };
        [self.cols as f32, steps as f32 * self.lattice.row_step()]
    }

    /// The cell's corners in board space, clockwise and cut to the board's edge.
    pub fn corners(self, cell: Cell) -> ArrayVec<Point, 4> {
        let left = cell.col as f32;
        let right = cell.col as f32 + 1.0;
        let row = cell.row as f32;
        if self.lattice == Lattice::Square {
            return [[left, row], [right, row], [right, row + 1.0], [left, row + 1.0]].into();
        }
        let [top, middle, bottom] =
            [row - 1.0, row, row + 1.0].map(|line| (line * TRIANGLE_ROW_STEP).clamp(0.0, self.size()[1]));
        let corners = if cell.points_right() {
            [[left, top], [right, middle], [left, bottom]]
        } else {
            [[right, top], [right, bottom], [left, middle]]
        };
        corners.into_iter().collect()
    }

    /// The cell's centre of mass in board space.
    pub fn center(self, cell: Cell) -> Point {
        let corners = self.corners(cell);
        [0, 1].map(|axis| corners.iter().map(|p| p[axis]).sum::<f32>() / corners.len() as f32)
    }

    /// The cell under a point of board space.
    pub fn cell_at(self, [x, y]: Point) -> Option<Cell> {
        let [width, height] = self.size();
        if !(0.0..width).contains(&x) || !(0.0..height).contains(&y) {
            return None;
        }
        let line = y / self.lattice.row_step();
        let mut cell = Cell::new(line as usize, x as usize);
        if self.lattice == Lattice::Triangle {
            let reach = if cell.points_right() { 1.0 - x.fract() } else { x.fract() };
            cell.row += usize::from(line.fract() > reach);
        }
        if self.contains(cell) { Some(cell) } else { None }
    }

    /// The cells under a straight stroke. Each shares a side with the one before, so that a stroke
    /// through a corner still makes one region.
    pub fn cells_along(self, from: Point, to: Point) -> Vec<Cell> {
        let apart = |a: Point, b: Point| (a[0] - b[0]).hypot(a[1] - b[1]);
        let samples = (apart(from, to) * 8.0) as usize + 1;
        let at = |sample: usize| {
            [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * sample as f32 / samples as f32)
        };
        let mut cells: Vec<Cell> = Vec::new();
        for next in (0..=samples).filter_map(|sample| self.cell_at(at(sample))) {
            let to_next = |cell: &Cell| apart(self.center(*cell), self.center(next));
            let toward = |&cell: &Cell| self.neighbors(cell).min_by(|a, b| to_next(a).total_cmp(&to_next(b)));
            // Three steps lead round a corner of triangles. A longer gap is one where the stroke left the board.
            let walk: Vec<Cell> = std::iter::successors(cells.last().copied(), toward).take(4).collect();
            match walk.iter().position(|&cell| cell == next) {
                Some(steps) => cells.extend(&walk[1..steps + 1]),
                None => cells.push(next),
            }
        }
        cells
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GRIDS: [Grid; 3] =
        [Grid::KAMI2, Grid::new(Lattice::Square, 4, 7), Grid::new(Lattice::Triangle, 1, 3)];

    #[test]
    fn each_cell_lies_under_its_own_center() {
        for grid in GRIDS {
            for cell in grid.cells() {
                assert_eq!(grid.cell_at(grid.center(cell)), Some(cell));
            }
        }
    }

    #[test]
    fn a_stroke_leaves_no_gaps() {
        let mut rng = fastrand::Rng::with_seed(1);
        for &grid in &GRIDS[..2] {
            for _ in 0..500 {
                // From centre to centre, many strokes pass exactly through corners.
                let [from, to] = [(); 2].map(|()| grid.cell(rng.usize(..grid.cell_count())));
                let cells = grid.cells_along(grid.center(from), grid.center(to));
                assert_eq!((cells[0], cells[cells.len() - 1]), (from, to));
                assert!(
                    cells.windows(2).all(|pair| grid.neighbors(pair[0]).any(|cell| cell == pair[1])),
                    "{from} to {to}"
                );
            }
        }
    }

    #[test]
    fn neighbors_are_the_cells_that_share_two_corners() {
        for grid in &GRIDS[..2] {
            for cell in grid.cells() {
                let corners = grid.corners(cell);
                for other in grid.cells().filter(|&other| other != cell) {
                    let shared = grid.corners(other).iter().filter(|p| corners.contains(p)).count();
                    let listed = grid.neighbors(cell).any(|neighbor| neighbor == other);
                    assert_eq!(listed, shared == 2, "{cell} and {other}");
                }
            }
        }
    }
}
