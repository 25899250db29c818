//! The rules: what makes some paths a solution.

use crate::base::Cell;
use crate::families::flow::Level;
use crate::family::{Flaw, Steps};

/// Cells in order, each beside the last. A loop ends on its first cell.
pub type Path = Vec<Cell>;

/// Paths on a board, whether or not they solve it yet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Solution {
    pub paths: Vec<Path>,
    /// Earlier tries of the SAT solver, each with at least one loop.
    pub rounds: Vec<Vec<Path>>,
}

impl Steps for Solution {
    /// The game counts a path as a move.
    fn len(&self) -> usize {
        self.paths.len()
    }

    fn steps(&self) -> usize {
        self.rounds.len() + self.paths.len()
    }

    fn is_same_answer(&self, other: &Self) -> bool {
        self.paths == other.paths
    }
}

impl From<Vec<Path>> for Solution {
    fn from(paths: Vec<Path>) -> Self {
        Self { paths, rounds: Vec::new() }
    }
}

pub fn are_adjacent(a: Cell, b: Cell) -> bool {
    a.row.abs_diff(b.row) + a.col.abs_diff(b.col) == 1
}

pub fn is_loop(path: &[Cell]) -> bool {
    path.len() > 1 && path.first() == path.last()
}

impl Level {
    /// Whether `path` goes from one dot of a pair to the other.
    pub fn is_joined_by(&self, path: &[Cell]) -> bool {
        matches!(path, &[first, .., last] if first != last && self.owner(first).is_some() && self.owner(first) == self.owner(last))
    }

    pub fn check_paths(&self, paths: &[Path]) -> Result<(), Flaw> {
        let grid = self.grid();
        let mut is_filled = vec![false; grid.cell_count()];
        for (number, path) in (1..).zip(paths) {
            let flaw = |fault: String| {
                Err(Flaw { move_number: Some(number), cause: format!("path {number} {fault}") })
            };
            for (step, &cell) in path.iter().enumerate() {
                if !grid.contains(cell) || self.is_hole(cell) {
                    return flaw("leaves the board".to_owned());
                } else if step > 0 && !are_adjacent(path[step - 1], cell) {
                    return flaw(format!("jumps to {cell}"));
                } else if std::mem::replace(&mut is_filled[grid.index(cell)], true) {
                    return flaw(format!("enters {cell}, which is already filled"));
                } else if (1..path.len() - 1).contains(&step) && self.owner(cell).is_some() {
                    return flaw(format!("runs over the dot at {cell}"));
                }
            }
            if !self.is_joined_by(path) {
                return flaw("does not join the two dots of a pair".to_owned());
            }
        }
        let is_needed = |&cell: &Cell| self.must_fill || self.owner(cell).is_some();
        let empty = self.cells().filter(is_needed).find(|&cell| !is_filled[grid.index(cell)]);
        empty.map_or(Ok(()), |cell| Err(Flaw::overall(format!("no path covers {cell}"))))
    }

    /// Whether a path of this solution runs beside itself.
    pub fn has_touching(&self, paths: &[Path]) -> bool {
        let grid = self.grid();
        let mut places = vec![(0, 0); grid.cell_count()];
        for (number, path) in paths.iter().enumerate() {
            for (step, &cell) in path.iter().enumerate() {
                places[grid.index(cell)] = (number, step);
            }
        }
        let touches = |cell| {
            let (number, step) = places[grid.index(cell)];
            self.neighbors(cell)
                .map(|next| places[grid.index(next)])
                .any(|other| other.0 == number && other.1 > step + 1)
        };
        self.cells().any(touches)
    }

    /// Follows links into paths: from each pair's dots in order, then loose pieces, then loops.
    /// `is_linked` is asked of neighbours only, and no cell may have more than two links.
    pub fn trace(&self, is_linked: impl Fn(Cell, Cell) -> bool) -> Vec<Path> {
        let grid = self.grid();
        let linked = |cell: Cell| {
            self.neighbors(cell)
                .filter(|&next| !self.is_hole(cell) && is_linked(cell, next))
                .collect::<Vec<_>>()
        };
        let dots = self.pairs().iter().flat_map(|pair| pair.dots);
        let loose_ends = grid.cells().filter(|&cell| linked(cell).len() == 1);
        let mut is_traced = vec![false; grid.cell_count()];
        let mut paths = Vec::new();
        for start in dots.chain(loose_ends).chain(grid.cells()) {
            let mut path = Vec::new();
            let mut next = Some(start).filter(|&cell| !is_traced[grid.index(cell)]);
            while let Some(cell) = next {
                is_traced[grid.index(cell)] = true;
                path.push(cell);
                next = linked(cell).into_iter().find(|&other| !is_traced[grid.index(other)]);
            }
            if path.len() > 1 && linked(start).len() == 2 {
                path.push(start);
            }
            if path.len() > 1 {
                paths.push(path);
            }
        }
        paths
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flow::testing::level;

    #[test]
    fn each_way_to_break_the_rules_is_named() {
        let flaw = |paths: &[&[(usize, usize)]]| {
            let paths: Vec<Path> = paths
                .iter()
                .map(|path| path.iter().map(|&(row, col)| Cell::new(row, col)).collect())
                .collect();
            level("a.a/b.b").check_paths(&paths).map_err(|flaw| flaw.cause)
        };
        let top = &[(0, 0), (0, 1), (0, 2)][..];
        assert_eq!(flaw(&[top, &[(1, 2), (1, 1), (1, 0)]]), Ok(()));
        for (second, cause) in [
            (&[(1, 0), (1, 2)][..], "path 2 jumps to row 1, column 2"),
            (&[(1, 0), (1, 1), (0, 1)], "path 2 enters row 0, column 1, which is already filled"),
            (&[(1, 0), (2, 0)], "path 2 leaves the board"),
            (&[(1, 0), (1, 1)], "path 2 does not join the two dots of a pair"),
            (&[], "path 2 does not join the two dots of a pair"),
        ] {
            assert_eq!(flaw(&[top, second]).unwrap_err(), cause);
        }
        assert_eq!(flaw(&[top]).unwrap_err(), "no path covers row 1, column 0");
        assert!(
            flaw(&[&[(0, 0), (1, 0), (1, 1), (0, 1), (0, 2)]]).unwrap_err().contains("runs over the dot")
        );
    }
}
