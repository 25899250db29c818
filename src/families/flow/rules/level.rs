//! A board with its dots.

use std::sync::LazyLock;

use super::palette::{self, Pair};
#[cfg(feature = "gui")]
use crate::base::Rgb;
use crate::base::{Cell, Grid, Lattice};

pub const MAX_SIDE: usize = 1000;
pub const MAX_CELLS: usize = 10_000;
pub const MAX_PAIRS: usize = 200;
pub const HOLE_SYMBOL: char = '#';
pub const EMPTY_SYMBOL: char = '.';

/// The symbols and colours that pairs get in turn, up to one past the limit. Finding each takes long, and a file may
/// hold many boards.
static USUAL_PAIRS: LazyLock<Vec<Pair>> = LazyLock::new(|| {
    let mut pairs = Vec::new();
    for _ in 0..=MAX_PAIRS {
        pairs.push(palette::fresh_pair(&pairs, [Cell::new(0, 0); 2]));
    }
    pairs
});

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum LevelError {
    #[error("the board is past the limit of {MAX_SIDE} cells a side and {MAX_CELLS} in all")]
    TooLarge,
    #[error("the board has more than the limit of {MAX_PAIRS} pairs")]
    TooManyPairs,
    #[error("the board has no dots")]
    NoPairs,
    #[error("two dots would share a cell")]
    Crowded,
    #[error("a dot would lie on a hole")]
    DotOnHole,
}

/// It has at least one pair, and each dot has a cell of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    pub name: String,
    grid: Grid,
    /// In the reading order of their first dots, so that equal boards are equal values.
    pairs: Vec<Pair>,
    /// For each cell, the place in `pairs` of its dot.
    owners: Vec<Option<u8>>,
    /// The places of the grid that have no cell, in order.
    holes: Vec<Cell>,
    /// Whether the paths must cover every cell.
    pub must_fill: bool,
}

impl Level {
    pub fn check_size(rows: usize, cols: usize) -> Result<(), LevelError> {
        if rows.max(cols) > MAX_SIDE || rows * cols > MAX_CELLS { Err(LevelError::TooLarge) } else { Ok(()) }
    }

    /// A pair with a dot outside the board is left out.
    pub fn new(name: String, rows: usize, cols: usize, mut pairs: Vec<Pair>) -> Result<Self, LevelError> {
        Self::check_size(rows, cols)?;
        let grid = Grid::new(Lattice::Square, rows, cols);
        pairs.retain(|pair| pair.dots.iter().all(|&dot| grid.contains(dot)));
        match pairs.len() {
            0 => return Err(LevelError::NoPairs),
            1..=MAX_PAIRS => {}
            _ => return Err(LevelError::TooManyPairs),
        }
        for pair in &mut pairs {
            pair.dots.sort();
        }
        pairs.sort_by_key(|pair| pair.dots);
        let mut owners = vec![None; grid.cell_count()];
        for (place, pair) in (0..).zip(&pairs) {
            for dot in pair.dots {
                if owners[grid.index(dot)].replace(place).is_some() {
                    return Err(LevelError::Crowded);
                }
            }
        }
        Ok(Self { name, grid, pairs, owners, holes: Vec::new(), must_fill: true })
    }

    /// Pairs with no symbols or colours of their own get the game's, in its order.
    pub fn of_dots(name: String, rows: usize, cols: usize, dots: &[[Cell; 2]]) -> Result<Self, LevelError> {
        let pairs = dots.iter().zip(&*USUAL_PAIRS).map(|(&dots, &usual)| Pair { dots, ..usual });
        Self::new(name, rows, cols, pairs.collect())
    }

    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// Holes outside the board are left out.
    pub fn with_holes(self, mut holes: Vec<Cell>) -> Result<Self, LevelError> {
        holes.retain(|&hole| self.grid.contains(hole));
        holes.sort();
        holes.dedup();
        if holes.iter().any(|&hole| self.owner(hole).is_some()) {
            Err(LevelError::DotOnHole)
        } else {
            Ok(Self { holes, ..self })
        }
    }

    pub fn holes(&self) -> &[Cell] {
        &self.holes
    }

    pub fn is_hole(&self, cell: Cell) -> bool {
        self.holes.binary_search(&cell).is_ok()
    }

    /// All but the holes.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.grid.cells().filter(|&cell| !self.is_hole(cell))
    }

    pub fn neighbors(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        self.grid.neighbors(cell).filter(|&next| !self.is_hole(next))
    }

    pub fn pairs(&self) -> &[Pair] {
        &self.pairs
    }

    /// The place among the pairs of the one that has a dot on `cell`.
    pub fn owner(&self, cell: Cell) -> Option<usize> {
        if self.grid.contains(cell) { self.owners[self.grid.index(cell)].map(usize::from) } else { None }
    }

    /// What a player would call a pair.
    pub fn pair_name(&self, place: usize) -> String {
        palette::name(&self.pairs, place)
    }

    pub fn rows(&self) -> Vec<String> {
        self.rows_with(HOLE_SYMBOL)
    }

    /// The rows with `hole` for each hole.
    pub fn rows_with(&self, hole: char) -> Vec<String> {
        let empty = |cell| if self.is_hole(cell) { hole } else { EMPTY_SYMBOL };
        let symbol = |cell| self.owner(cell).map_or_else(|| empty(cell), |place| self.pairs[place].symbol);
        (0..self.grid.rows)
            .map(|row| (0..self.grid.cols).map(|col| symbol(Cell::new(row, col))).collect())
            .collect()
    }

    /// The level with its pairs changed.
    pub fn edited(&self, change: impl FnOnce(&mut Vec<Pair>)) -> Result<Self, LevelError> {
        let mut pairs = self.pairs.clone();
        change(&mut pairs);
        self.rebuilt(self.grid.rows, self.grid.cols, pairs)
    }

    fn rebuilt(&self, rows: usize, cols: usize, pairs: Vec<Pair>) -> Result<Self, LevelError> {
        Self { must_fill: self.must_fill, ..Self::new(self.name.clone(), rows, cols, pairs)? }
            .with_holes(self.holes.clone())
    }

    /// The colour that [`Self::with_pair`] would give.
    #[cfg(feature = "gui")]
    pub fn next_color(&self) -> Rgb {
        palette::fresh_color(&self.pairs)
    }

    #[cfg(feature = "gui")]
    pub fn with_pair(&self, dots: [Cell; 2]) -> Result<Self, LevelError> {
        self.edited(|pairs| pairs.push(palette::fresh_pair(pairs, dots)))
    }

    /// Keeps the top left corner.
    #[cfg(feature = "gui")]
    pub fn resized(&self, rows: usize, cols: usize) -> Result<Self, LevelError> {
        self.rebuilt(rows, cols, self.pairs.clone())
    }
}
