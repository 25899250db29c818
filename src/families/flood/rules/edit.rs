//! Changes to a level. Each leaves the level valid, or refuses and leaves it as it was.

use crate::base::{Cell, Grid, Lattice};
use crate::families::flood::{Board, BoardError, Color, Level, NamedStart, Rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flip {
    LeftRight,
    TopBottom,
}

impl Flip {
    /// The cell across the middle of `grid`.
    pub fn of(self, grid: Grid, Cell { row, col }: Cell) -> Cell {
        match self {
            Self::LeftRight => Cell::new(row, grid.cols - 1 - col),
            Self::TopBottom => Cell::new(grid.rows - 1 - row, col),
        }
    }
}

impl Level {
    /// Gives the level new cells under `rules`. A start that is left without a cell is refused.
    fn rebuild(
        &mut self,
        grid: Grid,
        rules: Rules,
        paint: impl Fn(&Board, Cell) -> Option<Color>,
    ) -> Result<(), BoardError> {
        self.board = Board::from_fn(grid, |cell| paint(&self.board, cell))?.with_rules(rules)?;
        Ok(())
    }

    /// Gives the cells a colour, or makes them void.
    pub fn paint(&mut self, cells: &[Cell], color: Option<Color>) -> Result<(), BoardError> {
        let grid = self.board.grid();
        let mut is_painted = vec![false; grid.cell_count()];
        for &cell in cells.iter().filter(|&&cell| grid.contains(cell)) {
            is_painted[grid.index(cell)] = true;
        }
        self.rebuild(grid, self.board.rules(), |old, cell| {
            if is_painted[grid.index(cell)] { color } else { old.paint_at(cell) }
        })
    }

    /// Moves the board to another grid from its top left corner. New cells continue the old edge.
    pub fn resize(&mut self, grid: Grid) -> Result<(), BoardError> {
        let old = self.board.grid();
        let mut rules = self.board.rules();
        rules.start =
            rules.start.map(|start| NamedStart::of(old, start).map_or(start, |named| named.cell(grid)));
        self.rebuild(grid, rules, |board, cell| {
            board.paint_at(Cell::new(cell.row.min(old.rows - 1), cell.col.min(old.cols - 1)))
        })
    }

    /// Turns the board over. It stays the same puzzle.
    pub fn flip(&mut self, flip: Flip) -> Result<(), BoardError> {
        let mut grid = self.board.grid();
        // Triangles land on triangles only across an even number of columns or an odd number of
        // rows, so any other board gains an empty one.
        match (grid.lattice, flip) {
            (Lattice::Square, _) => {}
            (_, Flip::LeftRight) => grid.cols += grid.cols % 2,
            (_, Flip::TopBottom) => grid.rows |= 1,
        }
        let mut rules = self.board.rules();
        rules.start = rules.start.map(|start| flip.of(grid, start));
        self.rebuild(grid, rules, |old, cell| old.paint_at(flip.of(grid, cell)))
    }

    /// Takes a colour out of the palette. Its cells get the colour `heir`, or become void.
    pub fn remove_color(&mut self, removed: Color, heir: Option<Color>) -> Result<(), BoardError> {
        let renumbered = |color: Color| if color > removed { Color(color.0 - 1) } else { color };
        let heir = heir.filter(|&heir| heir != removed);
        let inherited = |color: Color| if color == removed { heir } else { Some(color) }.map(renumbered);
        let Rules { start, target, walls } = self.board.rules();
        let walls = walls.iter().filter(|&wall| wall != removed).map(renumbered).collect();
        let rules = Rules { start, target: target.and_then(inherited), walls };
        self.rebuild(self.board.grid(), rules, |old, cell| old.paint_at(cell).and_then(inherited))?;
        self.palette.remove(removed);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flood::RegionGraph;
    use crate::families::flood::testing::{level, level_of, ruled, shortest, small_board_with_rules};

    #[test]
    fn edits_keep_the_rules() {
        let mut level = ruled("abc/dda", "start=bottom-right;target=c;wall=d");
        level.remove_color(Color(1), Some(Color(0))).unwrap();
        level.resize(Grid::new(Lattice::Square, 2, 4)).unwrap();
        assert_eq!(level.options(), ruled("abc/dda", "start=bottom-right;target=c;wall=d").options());
        assert_eq!(level.rows(), ["aacc", "..aa"]);
    }

    #[test]
    fn a_removed_color_goes_to_its_heir_and_the_rest_keep_their_symbols() {
        let mut level = level("abc");
        level.remove_color(Color(0), Some(Color(2))).unwrap();
        assert_eq!((level.rows(), level.palette.len()), (vec!["cbc".to_owned()], 2));
    }

    #[test]
    fn a_flip_keeps_the_puzzle() {
        for seed in 0..100 {
            let mut level = level_of(small_board_with_rules(seed));
            let shape = |board: &Board| {
                Some(RegionGraph::new(board))
                    .map(|regions| (regions.len(), regions.graph().borders().count(), shortest(board)))
            };
            let before = shape(&level.board);
            level.flip(if seed % 2 == 0 { Flip::LeftRight } else { Flip::TopBottom }).unwrap();
            assert_eq!(shape(&level.board), before, "seed {seed}");
        }
    }

    #[test]
    fn the_last_cell_cannot_be_erased() {
        let mut level = level("a.");
        assert_eq!(level.paint(&[Cell::new(0, 0)], None), Err(BoardError::Empty));
        assert_eq!(level.remove_color(Color(0), None), Err(BoardError::Empty));
        assert_eq!(level.rows(), ["a."]);
    }
}
