//! A board cut into its regions: their graph, and where each lies.

use std::cmp::Reverse;

use crate::base::{Cell, Grid, Lattice, Point};
use crate::families::flood::{Board, Color, Graph, Rules, Vertex};

/// Points around a node's position that must all lie in its region.
const ROOM_FOR_A_NODE: [Point; 4] = [[-0.2, -0.2], [0.2, -0.2], [-0.2, 0.2], [0.2, 0.2]];

/// A largest connected set of cells of one colour.
#[derive(Clone, Debug)]
pub struct Region {
    pub color: Color,
    pub cells: Vec<Cell>,
    /// The cell deepest inside: the easiest to tap.
    pub anchor: Cell,
    /// Where the region's node stands in board space, always inside the region.
    pub position: Point,
}

/// The regions of a board, numbered in reading order of their first cells.
#[derive(Clone, Debug)]
pub struct RegionGraph {
    graph: Graph,
    regions: Vec<Region>,
    board: Board,
    region_of_cell: Vec<Option<Vertex>>,
}

impl RegionGraph {
    pub fn new(board: &Board) -> Self {
        let grid = board.grid();
        let depths = depths(board);
        let mut regions = Vec::new();
        let mut region_of_cell = vec![None; grid.cell_count()];
        for (start, color) in board.colored_cells() {
            let id = Some(regions.len());
            let mut cells = Vec::new();
            let mut pending = vec![start];
            while let Some(cell) = pending.pop() {
                let slot = &mut region_of_cell[grid.index(cell)];
                if slot.is_none() && board.get(cell) == Some(color) {
                    *slot = id;
                    cells.push(cell);
                    pending.extend(grid.neighbors(cell));
                }
            }
            if !cells.is_empty() {
                let middle = center_of_mass(grid, &cells);
                let anchor = anchor(grid, &cells, middle, &depths);
                let is_inside =
                    |point| grid.cell_at(point).is_some_and(|cell| region_of_cell[grid.index(cell)] == id);
                // The middle of a ring or a hook lies outside it.
                let has_room = ROOM_FOR_A_NODE.iter().all(|[x, y]| is_inside([middle[0] + x, middle[1] + y]));
                let position = if has_room { middle } else { grid.center(anchor) };
                regions.push(Region { color, cells, anchor, position });
            }
        }

        let region_at = |cell: Cell| region_of_cell[grid.index(cell)];
        let Rules { start, target, .. } = board.rules();
        let mut graph = Graph::with_rules(start.and_then(|cell| Some((region_at(cell)?, cell))), target);
        let mut neighbors = Vec::new();
        for (vertex, region) in regions.iter().enumerate() {
            for &cell in &region.cells {
                neighbors.extend(grid.neighbors(cell).filter_map(region_at).filter(|&other| other != vertex));
            }
            // The order breaks ties in the searches, and in what the value networks are told.
            neighbors.sort_unstable_by_key(|&other| Reverse(other));
            neighbors.dedup();
            graph.push(region.color, region.anchor, neighbors.drain(..));
        }
        Self { graph, regions, board: board.clone(), region_of_cell }
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn into_graph(self) -> Graph {
        self.graph
    }

    pub fn len(&self) -> usize {
        self.regions.len()
    }

    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    pub fn region(&self, vertex: Vertex) -> &Region {
        &self.regions[vertex]
    }

    pub fn region_at(&self, cell: Cell) -> Option<Vertex> {
        let grid = self.board.grid();
        if grid.contains(cell) { self.region_of_cell[grid.index(cell)] } else { None }
    }
}

/// How many steps each cell lies from the outline of its region.
fn depths(board: &Board) -> Vec<usize> {
    let grid = board.grid();
    let sides = if grid.lattice == Lattice::Square { 4 } else { 3 };
    let on_outline = |&cell: &Cell| {
        grid.neighbors(cell).filter(|&next| board.get(next) == board.get(cell)).count() < sides
    };
    let mut depths = vec![usize::MAX; grid.cell_count()];
    let mut ring: Vec<Cell> = grid.cells().filter(on_outline).collect();
    for depth in 0.. {
        ring.retain(|&cell| {
            let slot = &mut depths[grid.index(cell)];
            let is_new = *slot == usize::MAX;
            *slot = depth.min(*slot);
            is_new
        });
        if ring.is_empty() {
            break;
        }
        ring = ring.iter().flat_map(|&cell| grid.neighbors(cell)).collect();
    }
    depths
}

fn center_of_mass(grid: Grid, cells: &[Cell]) -> Point {
    let sum =
        cells.iter().map(|&cell| grid.center(cell)).fold([0.0; 2], |sum, [x, y]| [sum[0] + x, sum[1] + y]);
    sum.map(|sum| sum / cells.len() as f32)
}

/// Of the region's deepest cells, the one nearest its middle.
fn anchor(grid: Grid, cells: &[Cell], middle: Point, depths: &[usize]) -> Cell {
    let rank = |&cell: &Cell| {
        let [x, y] = grid.center(cell);
        let offset = (x - middle[0]).powi(2) + (y - middle[1]).powi(2);
        // A phone may cut off the board's outermost cells, so any other cell is preferred.
        (Reverse(depths[grid.index(cell)]), grid.is_on_rim(cell), (offset * 100.0) as u32, cell)
    };
    cells.iter().copied().min_by_key(rank).unwrap_or(cells[0])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flood::testing::board;

    #[test]
    fn voids_and_corners_do_not_join_regions() {
        let regions = RegionGraph::new(&board("ab.a/ba.a"));
        assert_eq!((regions.len(), regions.graph().borders().count()), (5, 4));
        assert_eq!(regions.region_at(Cell::new(0, 2)), None);
    }

    #[test]
    fn the_anchor_of_a_ring_lies_on_the_ring() {
        let regions = RegionGraph::new(&board("aaaaa/abbba/abbba/abbba/aaaaa"));
        let [ring, inside] = [0, 1].map(|index| regions.region(index));
        assert!(ring.cells.contains(&ring.anchor));
        assert_eq!(ring.position, regions.board().grid().center(ring.anchor));
        assert_eq!((inside.anchor, inside.position), (Cell::new(2, 2), [2.5, 2.5]));
    }
}
