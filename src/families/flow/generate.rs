//! Making boards that have exactly one solution.

use std::collections::VecDeque;

use fastrand::Rng;

use super::solve::Strategy;
use super::{Level, LevelError, MAX_PAIRS, Solution};
use crate::base::{Cell, Error, Grid, Lattice};
use crate::engine::search::{Limits, Listener, Monitor, StopSignal};
use crate::family::Family;

/// A board that takes more nodes than this to prove unique is passed over. Time plays no part, so a
/// seed gives the same board on every machine.
const NODES_PER_ATTEMPT: u64 = 200_000;
const MAX_ATTEMPTS: usize = 2000;
/// Moves of the paths' ends in one attempt, for each cell.
const MOVES_PER_CELL: usize = 400;
/// Shorter paths give themselves away.
const SHORTEST_PATH: usize = 3;

/// What to make.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub rows: usize,
    pub cols: usize,
    pub pairs: usize,
}

impl Default for Recipe {
    fn default() -> Self {
        Self { rows: 9, cols: 9, pairs: 9 }
    }
}

impl Recipe {
    /// As little as a board can hold, to draw on.
    #[cfg(feature = "gui")]
    pub fn blank(&self) -> Result<Level, Error> {
        let corners = [Cell::new(0, 0), Cell::new(0, self.cols.saturating_sub(1))];
        Level::of_dots(String::new(), self.rows, self.cols, &[corners]).map_err(Error::usage)
    }

    /// About as many as the game has on a board of this size.
    pub fn usual_pairs(rows: usize, cols: usize) -> usize {
        let cells = rows.saturating_mul(cols);
        cells.isqrt().max(cells / 13).min(cells / SHORTEST_PATH).clamp(1, MAX_PAIRS)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum GenerateError {
    #[error("a board needs from 1 to {MAX_PAIRS} pairs, and {SHORTEST_PATH} cells for each")]
    Pairs,
    #[error(transparent)]
    Level(#[from] LevelError),
    #[error("no board with one solution turned up; try more pairs or a smaller board")]
    NotFound,
}

#[doc(hidden)]
impl From<GenerateError> for Error {
    fn from(error: GenerateError) -> Self {
        if matches!(error, GenerateError::NotFound) { Self::gave_up(error) } else { Self::usage(error) }
    }
}

/// A board, and the solution that is proved its only one under the game's rule. The same recipe
/// and seed always give the same board.
pub fn generate(
    recipe: &Recipe,
    seed: u64,
    limits: &Limits,
    stop: &StopSignal,
) -> Result<(Level, Solution), GenerateError> {
    let Recipe { rows, cols, pairs } = *recipe;
    Level::check_size(rows, cols)?;
    if !(1..=MAX_PAIRS.min(rows * cols / SHORTEST_PATH)).contains(&pairs) {
        return Err(GenerateError::Pairs);
    }
    let mut rng = Rng::with_seed(seed);
    let overall = Monitor::new(limits, stop, &|_| {});
    let proving =
        Limits { time: None, nodes: Some(NODES_PER_ATTEMPT), checks_uniqueness: true, ..limits.clone() };
    for _ in 0..MAX_ATTEMPTS {
        if overall.poll().is_err() {
            break;
        }
        let Some(dots) =
            PathCover::new(Grid::new(Lattice::Square, rows, cols)).dots(pairs, &mut rng, &overall)
        else {
            continue;
        };
        let level = Level::of_dots(format!("Flow {seed}"), rows, cols, &dots)?;
        let outcome = level.solve(Strategy::Auto, &Monitor::new(&proving, stop, &|_| {}), &Listener::none());
        let is_unique = outcome.finding("unique") == true;
        if let Some(solution) = outcome.solution
            && is_unique
        {
            return Ok((level, solution));
        }
    }
    Err(GenerateError::NotFound)
}

/// Paths that fill a grid, none touching itself. At first each cell is one.
struct PathCover {
    grid: Grid,
    paths: Vec<VecDeque<Cell>>,
    path_of: Vec<usize>,
    /// The paths that have any cells left.
    alive: Vec<usize>,
}

impl PathCover {
    fn new(grid: Grid) -> Self {
        let numbers: Vec<usize> = (0..grid.cell_count()).collect();
        Self {
            grid,
            paths: grid.cells().map(|cell| [cell].into()).collect(),
            path_of: numbers.clone(),
            alive: numbers,
        }
    }

    /// Lets the paths' ends eat one another until only `pairs` paths are left, and returns their ends.
    fn dots(mut self, pairs: usize, rng: &mut Rng, monitor: &Monitor) -> Option<Vec<[Cell; 2]>> {
        for moves in 0..MOVES_PER_CELL * self.grid.cell_count() {
            if moves % 4096 == 0 {
                monitor.poll().ok()?;
            }
            self.nibble(self.alive.len() > pairs, rng);
            if self.alive.len() == pairs
                && self.alive.iter().all(|&path| self.paths[path].len() >= SHORTEST_PATH)
            {
                let ends = |path: &VecDeque<Cell>| Some([*path.front()?, *path.back()?]);
                return self.alive.iter().map(|&path| ends(&self.paths[path])).collect();
            }
        }
        None
    }

    /// Lets one end take the end of another path, unless that would make it touch itself.
    fn nibble(&mut self, may_finish_off: bool, rng: &mut Rng) -> Option<()> {
        let grid = self.grid;
        let eater = self.alive[rng.usize(..self.alive.len())];
        let at_front = rng.bool();
        let end = *if at_front { self.paths[eater].front() } else { self.paths[eater].back() }?;
        let bite = grid.neighbors(end).nth(rng.usize(..4))?;
        let eaten = self.path_of[grid.index(bite)];
        let touches = grid.neighbors(bite).any(|next| next != end && self.path_of[grid.index(next)] == eater);
        let prey = &mut self.paths[eaten];
        if eaten == eater || touches || !may_finish_off && prey.len() <= SHORTEST_PATH {
            return None;
        }
        prey.pop_front_if(|cell| *cell == bite).or_else(|| prey.pop_back_if(|cell| *cell == bite))?;
        if prey.is_empty() {
            self.alive.retain(|&path| path != eaten);
        }
        self.path_of[grid.index(bite)] = eater;
        if at_front {
            self.paths[eater].push_front(bite)
        } else {
            self.paths[eater].push_back(bite)
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flow::testing::brute_force;

    #[test]
    fn a_board_has_one_solution_by_brute_force_and_repeats_from_its_seed() {
        for seed in 0..20 {
            let recipe = Recipe { rows: 5, cols: 4 + seed as usize % 2, pairs: 4 };
            let make = || {
                generate(&recipe, seed, &Limits { time: None, ..Limits::default() }, &StopSignal::default())
                    .unwrap()
            };
            let (level, solution) = make();
            assert_eq!((brute_force(&level), level.pairs().len()), (vec![solution.paths], 4));
            assert_eq!(make().0, level);
        }
    }
}
