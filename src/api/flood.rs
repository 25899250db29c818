//! What only floods have: rules, a region graph, and positions for a heuristic to score.

use super::Puzzle;
use crate::Error;
use crate::base::Lattice;
use crate::engine::search::{Listener, Monitor};
use crate::families::flood::formats::letters::Rows;
use crate::families::flood::solve::{self, Search, Strategy, position};
use crate::families::flood::{Level, RegionGraph, START, TARGET, WALL};
use crate::family::{self, Options};

/// Builds a flood of squares from its rows. Each character is a colour, and a dot is no cell.
///
/// ```
/// let puzzle = pleat::flood::squares(&["aba", "b.b"])?;
/// assert_eq!(puzzle.search().run()?.length(), Some(2));
/// # Ok::<(), pleat::Error>(())
/// ```
///
/// # Errors
/// If the rows differ in length, or the board is past a limit.
pub fn squares(rows: &[impl AsRef<str>]) -> Result<Puzzle, Error> {
    from_rows(rows, Lattice::Square)
}

/// Like [`squares`], for the triangles of KAMI 2. The top left one points right.
///
/// ```
/// let puzzle = pleat::flood::triangles(&["ab", "ba"])?;
/// assert_eq!(pleat::flood::regions(&puzzle)?.len(), 4);
/// # Ok::<(), pleat::Error>(())
/// ```
///
/// # Errors
/// As for [`squares`].
pub fn triangles(rows: &[impl AsRef<str>]) -> Result<Puzzle, Error> {
    from_rows(rows, Lattice::Triangle)
}

fn from_rows(rows: &[impl AsRef<str>], lattice: Lattice) -> Result<Puzzle, Error> {
    let text = rows.iter().map(AsRef::as_ref).collect::<Vec<_>>().join("\n");
    let rows = Rows::split(&text, &text)?;
    let palette = rows.palette(&mut Vec::new())?;
    let level = Level { name: String::new(), board: rows.board(lattice, &palette)?, palette, par: None };
    Ok(Puzzle(family::Puzzle::from(level).into()))
}

/// Rules to lay over a flood. What is left out stays as the puzzle has it.
///
/// ```
/// let mut rules = pleat::flood::Rules::default();
/// rules.start = Some((0, 0));
/// rules.target = Some('c');
/// let puzzle = rules.apply(&pleat::flood::squares(&["abca"])?)?;
/// assert_eq!(puzzle.search().run()?.length(), Some(4));
/// # Ok::<(), pleat::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rules {
    /// The row and column at which every move is played.
    pub start: Option<(usize, usize)>,
    /// The symbol of the colour that the board must end in.
    pub target: Option<char>,
    /// The symbols of colours whose cells are no cells.
    pub walls: Vec<char>,
}

impl Rules {
    /// The puzzle under these rules.
    ///
    /// # Errors
    /// If the puzzle is no flood, or lacks a cell or a colour that the rules name.
    pub fn apply(&self, puzzle: &Puzzle) -> Result<Puzzle, Error> {
        let options = Options::default()
            .with(&START, self.start.map(|(row, col)| format!("{row},{col}")))
            .with(&TARGET, self.target)
            .with(&WALL, &self.walls);
        let mut ruled = puzzle.0.clone();
        ruled.puzzle = ruled.puzzle.with_rules(&options)?;
        ruled.solution = None;
        Ok(Puzzle(ruled))
    }
}

/// A vertex of the region graph: touching cells of one colour.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// Its colour's symbol.
    pub color: char,
    /// Their rows and columns.
    pub cells: Vec<(usize, usize)>,
    /// The regions that it touches, by their places in the list, in order.
    pub neighbors: Vec<usize>,
}

/// The region graph of a flood.
///
/// ```
/// let regions = pleat::flood::regions(&pleat::flood::squares(&["abbc"])?)?;
/// assert_eq!((regions[1].color, regions[1].cells.len()), ('b', 2));
/// assert_eq!(regions[1].neighbors, [0, 2]);
/// # Ok::<(), pleat::Error>(())
/// ```
///
/// # Errors
/// If the puzzle is no flood.
pub fn regions(puzzle: &Puzzle) -> Result<Vec<Region>, Error> {
    let level = level_of(&puzzle.0.puzzle)?;
    let regions = RegionGraph::new(&level.board);
    let region = |id| {
        let own = regions.region(id);
        let mut neighbors = regions.graph().neighbors(id).collect::<Vec<_>>();
        neighbors.sort_unstable();
        Region {
            color: level.palette.symbol(own.color),
            cells: own.cells.iter().map(|cell| (cell.row, cell.col)).collect(),
            neighbors,
        }
    };
    Ok(regions.graph().vertices().map(region).collect())
}

fn level_of(puzzle: &family::Puzzle) -> Result<&Level, Error> {
    puzzle
        .get()
        .ok_or_else(|| Error::unsupported(format!("this needs a flood, not {}", puzzle.family().noun)))
}

/// A position that a search asks a [heuristic](crate::Search::heuristic) to score. Its regions are numbered from 0,
/// and the methods that take a region panic if there is none with that number.
pub struct Position<'a> {
    inner: &'a position::Position<'a>,
    played: usize,
}

impl Position<'_> {
    /// How many regions are left.
    pub fn regions(&self) -> usize {
        self.inner.len()
    }

    /// A number for the region's colour.
    pub fn color(&self, region: usize) -> usize {
        self.inner.colors()[region].index()
    }

    /// The fewest borders that lie between two regions, or `None` if they are on different islands.
    pub fn hops(&self, from: usize, to: usize) -> Option<usize> {
        Some(self.inner.row(from)[..self.regions()][to])
            .filter(|&hops| hops != position::APART)
            .map(usize::from)
    }

    /// The region that the last move made.
    pub fn last_region(&self) -> Option<usize> {
        self.inner.last_region()
    }

    /// How many moves led here.
    pub fn moves_played(&self) -> usize {
        self.played
    }

    /// How many more moves are proved to be needed.
    pub fn lower_bound(&self) -> usize {
        self.inner.color_bound().max(self.inner.distance_bound())
    }
}

pub(super) fn search_by(
    puzzle: &family::Puzzle,
    strategy: &family::Strategy,
    score: &dyn Fn(&Position) -> f32,
    monitor: &Monitor,
) -> Result<family::Outcome, Error> {
    let level = level_of(puzzle)?;
    let strategy = Strategy::from_text(strategy)?;
    if !matches!(strategy, Strategy::TreeSearch(parts) if parts.search != Search::BreadthFirst) {
        return Err(Error::usage("this strategy ranks no positions; use beam, best-first or dfs"));
    }
    // A score that is no number ranks last.
    let heuristic = |inner: &position::Position, played| score(&Position { inner, played }).min(f32::MAX);
    Ok(family::run(level, monitor, &Listener::none(), |incumbent| {
        solve::search_with(strategy, Some(&heuristic), incumbent)
    })
    .erased())
}
