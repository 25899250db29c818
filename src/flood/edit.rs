//! Changes to a level. Each leaves the level valid, or refuses and leaves it as it was.

use super::{Board, BoardError, Color, Level};
use crate::grid::Cell;

impl Level {
    fn repaint(&mut self, color_of: impl Fn(Cell, Option<Color>) -> Option<Color>) -> Result<(), BoardError> {
        self.board = Board::from_fn(self.board.grid(), |cell| color_of(cell, self.board.get(cell)))?;
        Ok(())
    }

    /// Gives the cells a colour, or makes them void.
    pub fn paint(&mut self, cells: &[Cell], color: Option<Color>) -> Result<(), BoardError> {
        let grid = self.board.grid();
        let mut is_painted = vec![false; grid.cell_count()];
        cells
            .iter()
            .filter(|&&cell| grid.contains(cell))
            .for_each(|&cell| is_painted[grid.index(cell)] = true);
        self.repaint(|cell, old| if is_painted[grid.index(cell)] { color } else { old })
    }

    /// Takes a colour out of the palette. Its cells get the colour `heir`, or become void.
    pub fn remove_color(&mut self, removed: Color, heir: Option<Color>) -> Result<(), BoardError> {
        let renumbered = |color: Color| if color > removed { Color(color.0 - 1) } else { color };
        let heir = heir.filter(|&heir| heir != removed);
        self.repaint(|_, old| if old == Some(removed) { heir } else { old }.map(renumbered))?;
        self.palette.remove(removed);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::flood::testing::level;

    #[test]
    fn a_removed_color_goes_to_its_heir_and_the_rest_keep_their_symbols() {
        let mut level = level("abc");
        level.remove_color(Color(0), Some(Color(2))).unwrap();
        assert_eq!((level.rows(), level.palette.len()), (vec!["cbc".to_owned()], 2));
    }

    #[test]
    fn the_last_cell_cannot_be_erased() {
        let mut level = level("a.");
        assert_eq!(level.paint(&[Cell::new(0, 0)], None), Err(BoardError::Empty));
        assert_eq!(level.remove_color(Color(0), None), Err(BoardError::Empty));
        assert_eq!(level.rows(), ["a."]);
    }
}
