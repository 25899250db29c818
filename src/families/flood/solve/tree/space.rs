//! Positions, and the moves, orders and bounds that a strategy's parts give them.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::base::Cell;
use crate::engine::search::{Halt, Monitor};
use crate::families::flood::solve::graph::{Graph, UNREACHED, Vertex};
use crate::families::flood::solve::strategy::{ColorOrder, Locality, TreeSearch, VertexOrder};
use crate::families::flood::solve::{bounds, network};
use crate::families::flood::{Color, MAX_COLORS, Move};

/// A move, named by a vertex of the starting graph: the first of those that it recolours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub vertex: u16,
    pub color: Color,
}

/// A number of moves in thousandths, so that estimates can be compared and added to lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Estimate(u64);

impl Estimate {
    pub fn of(moves: f32) -> Self {
        Self((moves * 1000.0).round() as u64)
    }

    pub fn plus(self, moves: usize) -> Self {
        Self(self.0 + 1000 * moves as u64)
    }

    pub fn whole_moves(self) -> usize {
        (self.0 / 1000) as usize
    }
}

pub struct Position {
    /// The colour that each vertex of the starting graph now has.
    pub colors: Vec<Color>,
    pub graph: Graph,
    pub last: Option<Step>,
}

pub struct Space<'a> {
    root: &'a Graph,
    pub parts: TreeSearch,
    pub monitor: &'a Monitor<'a>,
    vertex_of_tap: FxHashMap<Cell, u16>,
}

impl<'a> Space<'a> {
    pub fn new(root: &'a Graph, parts: TreeSearch, monitor: &'a Monitor<'a>) -> Self {
        let vertex_of_tap = root.vertices().map(|vertex| (root.tap_cell(vertex), vertex as u16)).collect();
        Self { root, parts, monitor, vertex_of_tap }
    }

    pub fn regions(&self) -> usize {
        self.root.len()
    }

    pub fn is_solved_by(&self, colors: &[Color]) -> bool {
        self.root.is_solved_by(colors)
    }

    pub fn start(&self) -> Position {
        self.position(self.root.colors().to_vec(), None)
    }

    pub fn position(&self, colors: Vec<Color>, last: Option<Step>) -> Position {
        Position { graph: self.root.contract(&colors), colors, last }
    }

    pub fn colors_after(&self, position: &Position, step: Step) -> Vec<Color> {
        let mut colors = position.colors.clone();
        self.root.flood(&mut colors, step.vertex.into(), step.color);
        colors
    }

    pub fn moves(&self, line: &[Step]) -> Vec<Move> {
        line.iter().map(|step| self.root.tap(step.vertex.into(), step.color)).collect()
    }

    /// What the moves allowed from a position depend on besides its colours. Two visits are the
    /// same only if this is too, or the table would cut off moves that only the second one allows.
    pub fn context(&self, last: Option<Step>) -> Option<u16> {
        last.filter(|_| self.parts.locality != Locality::Off).map(|step| step.vertex)
    }

    /// The best lower bound that the enabled rules give.
    pub fn bound(&self, graph: &Graph) -> usize {
        let by_colors = if self.parts.color_bound { bounds::by_colors(graph) } else { 0 };
        by_colors.max(if self.parts.radius_bound { bounds::by_distance(graph) } else { 0 })
    }

    /// The position after `step`, unless the bounds show that `moves_left` cannot solve it.
    pub fn within(&self, colors: Vec<Color>, step: Step, moves_left: usize) -> Option<Position> {
        // The colour bound needs no graph, so it goes first.
        let used = colors.iter().fold(0u32, |used, color| used | 1 << color.0);
        if self.parts.color_bound && used.count_ones() as usize > moves_left.saturating_add(1) {
            return None;
        }
        Some(self.position(colors, Some(step))).filter(|position| self.bound(&position.graph) <= moves_left)
    }

    /// The vertex of `position.graph` that the last move made.
    fn last_vertex(&self, position: &Position) -> Option<Vertex> {
        let mut region = position.colors.clone();
        let marker = Color(MAX_COLORS as u8);
        self.root.flood(&mut region, position.last?.vertex.into(), marker);
        let first = region.iter().position(|&color| color == marker)?;
        position.graph.vertex_at(self.root.tap_cell(first))
    }

    /// Counts `position` as a node, and gives its moves in the order to try them.
    pub fn expand(&self, position: &Position) -> Result<Vec<Step>, Halt> {
        self.monitor.expand(1)?;
        let graph = &position.graph;
        let mut ranked = Vec::new();
        for vertex in self.allowed_vertices(position) {
            self.monitor.poll()?;
            ranked.push((self.rank(graph, vertex), vertex));
        }
        ranked.sort_unstable();
        let steps = |(_, vertex)| {
            let name = self.vertex_of_tap[&graph.tap_cell(vertex)];
            self.colors_for(graph, vertex).into_iter().map(move |color| Step { vertex: name, color })
        };
        Ok(ranked.into_iter().flat_map(steps).collect())
    }

    /// The network's estimate of the moves left, if there is a network and the graph is small enough.
    fn estimate(&self, graph: &Graph) -> Option<Estimate> {
        Some(Estimate::of(self.parts.network?.network().estimate(graph)?))
    }

    /// The moves that a frontier should expect `graph` to need: the network's word, or else the bound.
    pub fn outlook(&self, graph: &Graph) -> Estimate {
        // A position that is not solved needs a move, whatever the bounds say.
        self.estimate(graph).unwrap_or_else(|| Estimate::of(self.bound(graph).max(1) as f32))
    }

    /// Puts `steps` in the network's order, and drops those that `moves_left` cannot follow up.
    pub fn order_by_network(
        &self,
        position: &Position,
        steps: Vec<Step>,
        moves_left: usize,
    ) -> Result<Vec<Step>, Halt> {
        if self.parts.network.is_none() || position.graph.len() > network::MAX_REGIONS {
            return Ok(steps);
        }
        let mut ranked = Vec::new();
        for step in steps {
            self.monitor.poll()?;
            let child = self.within(self.colors_after(position, step), step, moves_left);
            ranked.extend(child.map(|child| (self.estimate(&child.graph), step)));
        }
        ranked.sort_by_key(|&(estimate, _)| estimate);
        Ok(ranked.into_iter().map(|(_, step)| step).collect())
    }

    fn allowed_vertices(&self, position: &Position) -> Vec<Vertex> {
        let (graph, locality) = (&position.graph, self.parts.locality);
        if let Some(start) = graph.start() {
            return vec![start];
        }
        let Some((hops, last)) = locality.hops().zip(position.last) else {
            return graph.vertices().collect();
        };
        let Some(center) = self.last_vertex(position) else { return graph.vertices().collect() };
        // Once an island is flooded, a blanket would keep the search from ever leaving it.
        if locality != Locality::Exact && graph.neighbors(center).len() == 0 {
            return graph.vertices().collect();
        }
        let distances = graph.distances([center]);
        // Safe because a move that does not touch the last one's region gives the same position in
        // either order, so some shortest solution has every such pair in ascending order.
        let is_in_order =
            |vertex| locality == Locality::Exact && self.vertex_of_tap[&graph.tap_cell(vertex)] > last.vertex;
        graph
            .vertices()
            .filter(|&vertex| usize::from(distances[vertex]) <= hops || is_in_order(vertex))
            .collect()
    }

    /// Lower is tried first.
    fn rank(&self, graph: &Graph, vertex: Vertex) -> u128 {
        match self.parts.vertex_order {
            VertexOrder::None => 0,
            VertexOrder::Degree => (self.root.len() - graph.neighbors(vertex).len()) as u128,
            VertexOrder::Centrality => {
                // Another island counts as far away, or a speck of an island would be the most central.
                let hops =
                    |distance: u16| if distance == UNREACHED { graph.len() as u128 } else { distance.into() };
                graph
                    .distances([vertex])
                    .into_iter()
                    .map(|distance| hops(distance).pow(self.parts.power as u32))
                    .sum()
            }
        }
    }

    /// How far from solved a position looks, lower being nearer. It orders best-first and beam.
    pub fn remoteness(&self, position: &Position) -> u64 {
        let graph = &position.graph;
        match (self.parts.vertex_order, self.last_vertex(position)) {
            (VertexOrder::Centrality, Some(vertex)) => {
                self.rank(graph, vertex).try_into().unwrap_or(u64::MAX)
            }
            (VertexOrder::Degree, _) => {
                graph.vertices().map(|vertex| graph.neighbors(vertex).len() as u64).sum()
            }
            _ => graph.len() as u64,
        }
    }

    fn colors_for(&self, graph: &Graph, vertex: Vertex) -> Vec<Color> {
        let mut counts = [0; MAX_COLORS];
        if graph.neighbors(vertex).len() == 0 {
            for color in graph.colors() {
                counts[color.index()] += 1;
            }
        }
        for neighbor in graph.neighbors(vertex) {
            counts[graph.colors()[neighbor].index()] += 1;
        }
        let mut colors: Vec<Color> = graph.useful_colors(vertex).collect();
        if self.parts.color_order == ColorOrder::Frequency {
            colors.sort_by_key(|color| Reverse(counts[color.index()]));
        }
        colors
    }
}
