//! The rules: a board, and what a move does to it.

use crate::base::{Cell, Grid};
use crate::family::Flaw;

pub const MAX_SIDE: usize = 128;
pub const MAX_COLORS: usize = 16;

/// A place in a level's palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Color(pub u8);

impl Color {
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    /// The first `count` colours.
    pub fn first(count: usize) -> impl Iterator<Item = Self> + Clone {
        (0..count as u8).map(Self)
    }
}

/// Recolours the region that holds `cell`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub cell: Cell,
    pub color: Color,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum BoardError {
    #[error("the board has {rows} rows and {cols} columns; the limit is {MAX_SIDE} of each")]
    TooLarge { rows: usize, cols: usize },
    #[error("the board has more than the limit of {MAX_COLORS} colours")]
    TooManyColors,
    #[error("the board has no cells")]
    Empty,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum MoveError {
    #[error("there is no cell at {0}")]
    NoCell(Cell),
    #[error("the cell at {0} already has that colour")]
    SameColor(Cell),
}

impl MoveError {
    fn at_move(self, number: usize) -> Flaw {
        Flaw { move_number: Some(number), cause: format!("move {number} is not legal: {self}") }
    }
}

/// A grid whose cells each have a colour or are void.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Board {
    grid: Grid,
    cells: Vec<Option<Color>>,
}

impl Board {
    /// A board with each cell's colour given by `color_of`.
    pub fn from_fn(grid: Grid, color_of: impl FnMut(Cell) -> Option<Color>) -> Result<Self, BoardError> {
        Self::check_size(grid)?;
        let board = Self { grid, cells: grid.cells().map(color_of).collect() };
        match board.cells.iter().flatten().max() {
            None => Err(BoardError::Empty),
            Some(highest) if highest.index() >= MAX_COLORS => Err(BoardError::TooManyColors),
            Some(_) => Ok(board),
        }
    }

    pub fn check_size(Grid { rows, cols, .. }: Grid) -> Result<(), BoardError> {
        if rows > MAX_SIDE || cols > MAX_SIDE { Err(BoardError::TooLarge { rows, cols }) } else { Ok(()) }
    }

    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The cell's colour; `None` for a void or a place off the board.
    pub fn get(&self, cell: Cell) -> Option<Color> {
        self.grid.contains(cell).then(|| self.cells[self.grid.index(cell)])?
    }

    /// Every cell that is not void, in reading order.
    pub fn colored_cells(&self) -> impl Iterator<Item = (Cell, Color)> {
        self.grid.cells().zip(&self.cells).filter_map(|(cell, &color)| Some((cell, color?)))
    }

    /// Whether all cells, on all islands, have one colour.
    pub fn is_solved(&self) -> bool {
        let mut colors = self.cells.iter().flatten();
        let first = colors.next();
        colors.all(|color| Some(color) == first)
    }

    /// The connected cells of one colour around `start`, nearest first, each with its distance.
    pub fn region_from(&self, start: Cell) -> Vec<(Cell, usize)> {
        let color = self.get(start);
        let mut seen = vec![false; self.cells.len()];
        seen[self.grid.index(start)] = true;
        let mut region = vec![(start, 0)];
        let mut visited = 0;
        while let Some(&(cell, distance)) = region.get(visited) {
            visited += 1;
            for next in self.grid.neighbors(cell) {
                let index = self.grid.index(next);
                if self.cells[index] == color && !std::mem::replace(&mut seen[index], true) {
                    region.push((next, distance + 1));
                }
            }
        }
        region
    }

    /// Plays one move. Clicks, files and solvers all pass through here.
    pub fn play(&mut self, Move { cell, color }: Move) -> Result<(), MoveError> {
        let old = self.get(cell).ok_or(MoveError::NoCell(cell))?;
        if old == color {
            return Err(MoveError::SameColor(cell));
        }
        let mut pending = vec![cell];
        while let Some(cell) = pending.pop() {
            let slot = &mut self.cells[self.grid.index(cell)];
            if *slot == Some(old) {
                *slot = Some(color);
                pending.extend(self.grid.neighbors(cell));
            }
        }
        Ok(())
    }

    /// The board after `moves`.
    pub fn after(&self, moves: &[Move]) -> Result<Self, Flaw> {
        let mut board = self.clone();
        for (number, &next) in (1..).zip(moves) {
            board.play(next).map_err(|fault| fault.at_move(number))?;
        }
        Ok(board)
    }

    /// Whether `moves` are legal and solve the board.
    pub fn check(&self, moves: &[Move]) -> Result<(), Flaw> {
        match self.after(moves)?.color_count() {
            1 => Ok(()),
            colors => Err(Flaw::overall(format!(
                "every move is legal, but after the last the board still has {colors} colours"
            ))),
        }
    }

    /// A player's solution without the taps that change nothing or come after the end.
    pub fn useful_moves(&self, moves: &[Move]) -> Result<Vec<Move>, Flaw> {
        let (mut board, mut useful) = (self.clone(), Vec::new());
        for (number, &next) in (1..).zip(moves) {
            if board.is_solved() {
                break;
            }
            match board.play(next) {
                Ok(()) => useful.push(next),
                Err(MoveError::SameColor(_)) => {}
                Err(fault) => return Err(fault.at_move(number)),
            }
        }
        board.check(&[]).map(|()| useful)
    }

    /// How many colours are on the board.
    pub fn color_count(&self) -> usize {
        self.cells.iter().flatten().fold(0u32, |used, color| used | 1 << color.0).count_ones() as usize
    }
}

#[cfg(test)]
mod tests {
    use crate::families::flood::testing::{board, tap};

    #[test]
    fn a_move_recolors_only_the_connected_region() {
        assert_eq!(board("aab/bba").after(&[tap(0, 0, 1)]), Ok(board("bbb/bba")));
    }

    #[test]
    fn islands_must_match_each_other() {
        assert!(!board("a.b").is_solved());
        assert!(board("a.b").check(&[tap(0, 2, 0)]).is_ok());
    }

    #[test]
    fn replay_names_the_first_bad_move() {
        let fault = |moves| board("a.b").after(moves).unwrap_err().to_string();
        let (void, repeat) = ([tap(0, 1, 0)], [tap(0, 0, 1), tap(0, 0, 1)]);
        assert_eq!(fault(&void), "move 1 is not legal: there is no cell at row 0, column 1");
        assert!(fault(&repeat).starts_with("move 2 is not legal: the cell at row 0, column 0 already"));
    }
}
