//! A position as the matrix of hops between its regions, which a move updates without a search.
//!
//! A move shrinks some regions to one point. A shortest path afterwards either misses that point or
//! passes through it once, so each entry is the lesser of itself and a sum of two others.
//!
//! This is a second form of [`Graph`], because the tree searches need all distances at every node, and contracting the
//! graph and searching it again would take most of their time.

use multiversion::multiversion;

use crate::base::Set;
use crate::families::flood::{Color, ColorSet, Graph, MAX_COLORS, UNREACHED, Vertex};

pub const MAX_REGIONS: usize = 512;
/// The hops between regions of different islands.
pub const APART: u8 = u8::MAX;

/// Rows are padded with [`APART`] to a multiple of this, the bytes of a vector.
const LANES: usize = 32;

/// The hops from one place to each vertex of the starting graph.
pub type Hops = [u8; MAX_REGIONS];
pub type Regions = Set<{ MAX_REGIONS / 64 }>;

/// A move. A region is named by the lowest of the starting graph's vertices in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub region: u16,
    pub color: Color,
}

/// What all positions of one search share.
pub struct Root {
    pub graph: Graph,
    hops: Vec<u8>,
    /// The length of a row.
    width: usize,
    island_of: Vec<u16>,
    pub islands: usize,
}

impl Root {
    /// `None` for a graph with too many regions, or with paths too long for a byte.
    pub fn new(graph: &Graph) -> Option<Self> {
        if graph.len() > MAX_REGIONS {
            return None;
        }
        let width = graph.len().next_multiple_of(LANES);
        let mut hops = vec![APART; graph.len() * width];
        let mut island_of = Vec::new();
        let mut islands = 0;
        for (vertex, row) in hops.chunks_mut(width).enumerate() {
            for (entry, distance) in row.iter_mut().zip(graph.distances([vertex])) {
                if distance != UNREACHED {
                    *entry = u8::try_from(distance).ok().filter(|&hops| hops != APART)?;
                }
            }
            let earlier = row[..vertex].iter().position(|&hops| hops != APART);
            island_of.push(earlier.map_or(islands as u16, |other| island_of[other]));
            islands += usize::from(earlier.is_none());
        }
        Some(Self { graph: graph.clone(), hops, width, island_of, islands })
    }

    pub fn island_of(&self, vertex: Vertex) -> usize {
        self.island_of[vertex].into()
    }
}

#[derive(Clone)]
pub struct Position<'a> {
    pub root: &'a Root,
    pub last: Option<Step>,
    /// The colour that each vertex of the starting graph now has.
    colors: Vec<Color>,
    region_of: Vec<u16>,
    /// In ascending order.
    regions: Vec<u16>,
    /// 1 for the vertices that name a region and 0 for the rest, so that a sum counts each region once.
    weights: Vec<f32>,
    color_counts: [u16; MAX_COLORS],
    /// Only the rows of regions are kept up to date, but those in every column.
    hops: Vec<u8>,
    eccentricities: Hops,
}

impl<'a> Position<'a> {
    pub fn start(root: &'a Root) -> Self {
        let vertices: Vec<u16> = (0..root.graph.len() as u16).collect();
        let mut position = Self {
            root,
            last: None,
            colors: root.graph.colors().to_vec(),
            region_of: vertices.clone(),
            regions: vertices,
            weights: (0..root.width).map(|vertex| f32::from(vertex < root.graph.len())).collect(),
            color_counts: [0; MAX_COLORS],
            hops: root.hops.clone(),
            eccentricities: [0; MAX_REGIONS],
        };
        for vertex in root.graph.vertices() {
            position.color_counts[position.colors[vertex].index()] += 1;
            position.eccentricities[vertex] = farthest(position.row(vertex));
        }
        position
    }

    /// What one position takes of a memory limit.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.hops.len() + 9 * self.root.width
    }

    /// Becomes what `step` makes of `parent`. It allocates nothing.
    pub fn play(&mut self, parent: &Position, step: Step) {
        play(self, parent, step);
    }

    pub fn len(&self) -> usize {
        self.regions.len()
    }

    #[inline(always)]
    pub fn regions(&self) -> impl ExactSizeIterator<Item = Vertex> + Clone {
        self.regions.iter().map(|&region| Vertex::from(region))
    }

    pub fn colors(&self) -> &[Color] {
        &self.colors
    }

    pub fn region_of(&self, vertex: Vertex) -> Vertex {
        self.region_of[vertex].into()
    }

    /// The region that the last move made.
    pub fn last_region(&self) -> Option<Vertex> {
        self.last.map(|step| self.region_of(step.region.into()))
    }

    /// The region that holds the start cell.
    pub fn start_region(&self) -> Option<Vertex> {
        self.root.graph.start().map(|start| self.region_of(start))
    }

    /// How many regions have this colour.
    pub fn count_of(&self, color: Color) -> usize {
        self.color_counts[color.index()].into()
    }

    pub fn distinct_colors(&self) -> ColorSet {
        Color::first(MAX_COLORS).filter(|&color| self.count_of(color) > 0).collect()
    }

    /// The colours that a shortest solution may end in.
    pub fn final_colors(&self) -> ColorSet {
        self.root
            .graph
            .target()
            .map_or_else(|| self.distinct_colors(), |target| ColorSet::from_iter([target]))
    }

    pub fn is_solved(&self) -> bool {
        self.count_of(self.root.graph.target().unwrap_or(self.colors[0])) == self.len()
    }

    /// Whether each island is down to one region.
    pub fn is_flooded(&self) -> bool {
        self.len() == self.root.islands
    }

    /// For a flooded position, the next of the fewest moves that give all islands one colour.
    pub fn next_recoloring(&self) -> Option<Step> {
        let color = self.final_colors().iter().max_by_key(|&color| self.count_of(color))?;
        let region = *self.regions.iter().find(|&&region| self.colors[usize::from(region)] != color)?;
        Some(Step { region, color })
    }

    #[inline(always)]
    pub fn row(&self, region: Vertex) -> &[u8] {
        &self.hops[region * self.root.width..][..self.root.width]
    }

    /// Hops to the farthest region of the same island.
    pub fn eccentricity(&self, region: Vertex) -> usize {
        self.eccentricities[region].into()
    }

    /// Fills `neighbors` for each region.
    pub fn find_neighbors(&self, neighbors: &mut Vec<Regions>) {
        neighbors.resize(self.colors.len(), Regions::EMPTY);
        for region in self.regions() {
            neighbors[region] = Regions::EMPTY;
        }
        for vertex in self.root.graph.vertices() {
            let region = self.region_of(vertex);
            for other in self.root.graph.neighbors(vertex).map(|next| self.region_of(next)) {
                if other != region {
                    neighbors[region].insert(other);
                }
            }
        }
    }

    /// As [`super::bounds::by_colors`].
    pub fn color_bound(&self) -> usize {
        let lacks_target = self.root.graph.target().is_some_and(|target| self.count_of(target) == 0);
        self.color_counts.iter().filter(|&&count| count > 0).count() + usize::from(lacks_target) - 1
    }

    /// As [`super::bounds::by_distance`].
    pub fn distance_bound(&self) -> usize {
        self.start_region().map_or_else(|| self.radius(), |start| self.relaxed_game(start))
    }

    /// The sum of the islands' radii.
    pub fn radius(&self) -> usize {
        if self.root.islands == 1 {
            return self.eccentricities[..self.colors.len()].iter().fold(APART, |a, &b| a.min(b)).into();
        }
        let mut radii = [APART; MAX_REGIONS];
        for region in self.regions() {
            let radius = &mut radii[self.root.island_of(region)];
            *radius = self.eccentricities[region].min(*radius);
        }
        radii[..self.root.islands].iter().map(|&radius| usize::from(radius)).sum()
    }

    fn relaxed_game(&self, start: Vertex) -> usize {
        if self.is_solved() {
            return 0;
        }
        let target = self.root.graph.target();
        let mut flood = [APART; MAX_REGIONS];
        let flood = &mut flood[..self.root.width];
        flood.copy_from_slice(self.row(start));
        let mut moves = usize::from(target.is_some());
        loop {
            let mut depths = [0; MAX_COLORS];
            for region in self.regions().filter(|&region| Some(self.colors[region]) != target) {
                let depth = &mut depths[self.colors[region].index()];
                *depth = flood[region].max(*depth);
            }
            // Taking all neighbours finishes no colour until the nearest one lies at one hop.
            let Some(nearest) = depths.iter().copied().filter(|&depth| depth > 0).min() else { return moves };
            for hops in flood.iter_mut() {
                *hops = hops.saturating_sub(nearest - 1);
            }
            moves += usize::from(nearest) - 1 + depths.iter().filter(|&&depth| depth == nearest).count();
            for region in self.regions() {
                if flood[region] == 1 && depths[self.colors[region].index()] == nearest {
                    lower_to(flood, self.row(region), 0);
                }
            }
        }
    }

    /// The sum over the regions of `hops` to a power. Those of other islands count as `apart` hops away.
    pub fn remoteness(&self, hops: &[u8], power: usize, apart: usize) -> f32 {
        let sum = match power {
            ..=1 => sum_of_powers::<1>,
            2 => sum_of_powers::<2>,
            3 => sum_of_powers::<3>,
            4 => sum_of_powers::<4>,
            5 => sum_of_powers::<5>,
            _ => sum_of_powers::<6>,
        };
        sum(hops, &self.weights, apart as f32)
    }

    pub fn to_graph(&self) -> Graph {
        self.root.graph.contract(&self.colors)
    }
}

/// Lowers `hops` to those of a way that takes `first` hops and then goes on by `onward`.
#[inline(always)]
pub fn lower_to(hops: &mut [u8], onward: &[u8], first: u8) {
    for (hops, onward) in hops.as_chunks_mut::<LANES>().0.iter_mut().zip(onward.as_chunks::<LANES>().0) {
        let mut lowered = *hops;
        for lane in 0..LANES {
            lowered[lane] = lowered[lane].min(onward[lane].saturating_add(first));
        }
        *hops = lowered;
    }
}

/// The most hops within the island. Adding one turns [`APART`] into the least.
#[inline(always)]
pub fn farthest(hops: &[u8]) -> u8 {
    hops.iter().fold(1, |most: u8, hops| most.max(hops.wrapping_add(1))) - 1
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn play(child: &mut Position, parent: &Position, step: Step) {
    let width = parent.root.width;
    let tapped = Vertex::from(step.region);
    let around = parent.row(tapped);
    let mut merged = [APART; MAX_REGIONS];
    let merged = &mut merged[..width];
    merged.copy_from_slice(around);
    child.last = Some(step);
    child.color_counts = parent.color_counts;
    child.color_counts[parent.colors[tapped].index()] -= 1;
    child.color_counts[step.color.index()] += 1;

    child.weights.copy_from_slice(&parent.weights);
    child.regions.clear();
    let mut name = None;
    for &number in &parent.regions {
        let region = Vertex::from(number);
        if around[region] > 1 || around[region] == 1 && parent.colors[region] != step.color {
            child.regions.push(number);
            continue;
        }
        lower_to(merged, parent.row(region), 0);
        if name.is_none() {
            name = Some(number);
            child.regions.push(number);
        } else {
            child.weights[region] = 0.0;
            child.color_counts[step.color.index()] -= 1;
        }
    }
    let name = name.unwrap_or(step.region);
    for ((new, &old), &hops) in child.colors.iter_mut().zip(&parent.colors).zip(&*merged) {
        *new = if hops == 0 { step.color } else { old };
    }
    for ((new, &old), &hops) in child.region_of.iter_mut().zip(&parent.region_of).zip(&*merged) {
        *new = if hops == 0 { name } else { old };
    }

    // The matrix is symmetric, so the largest entry of each column is an eccentricity.
    let old = parent.hops.as_chunks::<LANES>().0;
    let new = child.hops.as_chunks_mut::<LANES>().0;
    let blocks = width / LANES;
    let eccentricities = child.eccentricities.as_chunks_mut::<LANES>().0;
    for (block, &onward) in merged.as_chunks::<LANES>().0.iter().enumerate() {
        let mut most = [1u8; LANES];
        for &region in &child.regions {
            let index = usize::from(region) * blocks + block;
            let first = merged[usize::from(region)];
            let mut hops = old[index];
            for lane in 0..LANES {
                hops[lane] = hops[lane].min(onward[lane].saturating_add(first));
                most[lane] = most[lane].max(hops[lane].wrapping_add(1));
            }
            new[index] = hops;
        }
        for lane in 0..LANES {
            eccentricities[block][lane] = most[lane] - 1;
        }
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn sum_of_powers<const POWER: usize>(hops: &[u8], weights: &[f32], apart: f32) -> f32 {
    const FLOATS: usize = 8;
    let mut sums = [0.0; FLOATS];
    for (hops, weights) in hops.as_chunks::<FLOATS>().0.iter().zip(weights.as_chunks::<FLOATS>().0) {
        for lane in 0..FLOATS {
            let hops = f32::from(hops[lane]);
            let base = if hops == f32::from(APART) { apart } else { hops };
            let mut product = weights[lane];
            for _ in 0..POWER {
                product *= base;
            }
            sums[lane] += product;
        }
    }
    sums.iter().sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Grid, Lattice};
    use crate::families::flood::solve::bounds;
    use crate::families::flood::testing::{board, noise, small_board_with_rules};

    #[test]
    fn every_measure_agrees_with_the_contracted_graph_along_random_games() {
        let large = (0..20).map(|seed| noise(seed, Grid::new(Lattice::Square, 11, 11), 5, 0.2));
        for (seed, board) in (0..).zip((0..300).map(small_board_with_rules).chain(large)) {
            let Some(root) = Graph::of(&board).within_reach().and_then(|graph| Root::new(&graph)) else {
                continue;
            };
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut position = Position::start(&root);
            let mut neighbors = vec![];
            while !position.is_solved() {
                let graph = position.to_graph();
                let regions = position.regions().collect::<Vec<_>>();
                position.find_neighbors(&mut neighbors);
                assert_eq!(regions.len(), graph.len());
                for (vertex, &region) in regions.iter().enumerate() {
                    let hops = regions.iter().map(|&other| position.row(region)[other]);
                    assert!(hops.eq(graph.distances([vertex]).into_iter().map(|hops| hops as u8)));
                    assert_eq!(neighbors[region].len() as usize, graph.neighbors(vertex).len());
                }
                assert_eq!(position.color_bound(), bounds::by_colors(&graph));
                assert_eq!(position.distance_bound(), bounds::by_distance(&graph), "seed {seed}");

                let vertex = graph.start().unwrap_or(rng.usize(..graph.len()));
                let Some(color) = rng.choice(graph.useful_colors(vertex).collect::<Vec<_>>()) else {
                    continue;
                };
                position.play(&position.clone(), Step { region: regions[vertex] as u16, color });
            }
        }
    }

    #[test]
    fn a_path_too_long_for_a_byte_gets_no_matrix() {
        let snake = ["ab".repeat(64), format!("{}a", ".".repeat(127)), "ab".repeat(64)].join("/");
        assert!(Root::new(&Graph::of(&board(&snake))).is_none());
    }
}
