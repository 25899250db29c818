//! Small boards for tests, and the brute-force oracle that solvers are checked against.

use super::{Level, Path, formats};
use crate::base::{Cell, Grid, Lattice};

/// A board from rows such as "a.a/b.b".
pub fn level(rows: &str) -> Level {
    formats::plain::parse_rows(rows, rows.split('/'), None).unwrap()
}

/// Up to four pairs anywhere on up to 20 cells.
pub fn small_level(seed: u64) -> Level {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (rows, cols) = [(3, 3), (4, 4), (4, 5), (2, 6), (5, 3), (1, 6), (5, 4)][rng.usize(..7)];
    let mut cells: Vec<Cell> = Grid::new(Lattice::Square, rows, cols).cells().collect();
    rng.shuffle(&mut cells);
    Level::of_dots(String::new(), rows, cols, cells[..2 * rng.usize(1..=3)].as_chunks().0).unwrap()
}

/// Every solution, by trying each walk for each pair in turn.
pub fn brute_force(level: &Level) -> Vec<Vec<Path>> {
    fn extend(level: &Level, paths: &mut Vec<Path>, found: &mut Vec<Vec<Path>>) {
        let Some(path) = paths.last().filter(|path| !level.is_joined_by(path)) else {
            match level.pairs().get(paths.len()) {
                None => {
                    if level.check_paths(paths).is_ok() {
                        found.push(paths.clone());
                    }
                }
                Some(pair) => {
                    paths.push(vec![pair.dots[0]]);
                    extend(level, paths, found);
                    paths.pop();
                }
            }
            return;
        };
        let place = paths.len() - 1;
        for next in level.neighbors(path[path.len() - 1]) {
            if level.owner(next).is_none_or(|owner| owner == place)
                && !paths.iter().flatten().any(|&cell| cell == next)
            {
                paths[place].push(next);
                extend(level, paths, found);
                paths[place].pop();
            }
        }
    }

    let mut found = Vec::new();
    extend(level, &mut Vec::new(), &mut found);
    found
}
