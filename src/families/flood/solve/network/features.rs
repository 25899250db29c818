//! The numbers that describe an island to a network. docs/networks.md lists them.
//!
//! Stored weights mean nothing with other features, so a change here makes a new kind of network.

use super::stats::IslandStats;
use crate::families::flood::solve::graph::{Graph, Vertex};
use crate::families::flood::{Color, MAX_COLORS};

pub const OF_REGION: usize = 16;
pub const OF_PAIR: usize = 8;
pub const OF_COLOR: usize = 16;

/// Where a region stands in the best playout. Each hangs from the neighbour that was flooded first.
#[derive(Clone, Copy, Default)]
struct TreeNode {
    /// The move that takes it.
    time: u16,
    parent: Option<Vertex>,
    children: u16,
    /// A bit for each colour among its children.
    child_colors: u16,
    /// The move that takes the last region that hangs from it, however indirectly.
    finish: u16,
}

/// The least and the most moves that an island can need to end in some colour. Both are proved.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub lower: usize,
    pub upper: usize,
}

pub struct Features<'a> {
    island: &'a Graph,
    stats: IslandStats,
    tree_nodes: Vec<TreeNode>,
    hops_from_start: Vec<u16>,
    /// How many regions each move of the best playout takes.
    gains: Vec<u16>,
    color_counts: [u16; MAX_COLORS],
    radius: u16,
    diameter: u16,
    least_reach: u16,
}

/// From 0 to 1, with most of its range spent on the first few counts.
pub fn squash(count: impl Into<f32>) -> f32 {
    let count = count.into();
    count / (count.abs() + 1.5)
}

fn excess(larger: u16, smaller: u16) -> f32 {
    squash(f32::from(larger) - f32::from(smaller))
}

impl<'a> Features<'a> {
    pub fn of(island: &'a Graph) -> Self {
        let stats = IslandStats::of(island);
        let (tree_nodes, gains) = tree_nodes(island, stats.playouts[0].start, &stats.playouts[0].colors);
        let mut color_counts = [0; MAX_COLORS];
        for color in island.colors() {
            color_counts[color.index()] += 1;
        }
        let eccentricities = || stats.regions.iter().map(|region_stats| region_stats.eccentricity);
        Self {
            radius: eccentricities().min().unwrap_or(0),
            diameter: eccentricities().max().unwrap_or(0),
            least_reach: stats.regions.iter().map(|region_stats| region_stats.reach).min().unwrap_or(0),
            hops_from_start: island.distances([stats.playouts[0].start]),
            island,
            stats,
            tree_nodes,
            gains,
            color_counts,
        }
    }

    /// Of the best playout.
    fn length(&self) -> u16 {
        self.stats.playouts[0].colors.len() as u16
    }

    pub fn bounds(&self, ending: Color) -> Bounds {
        let colors = self.color_counts.iter().filter(|&&count| count > 0).count();
        let cost = |colors: &[Color]| {
            colors.len() + usize::from(*colors.last().unwrap_or(&self.island.colors()[0]) != ending)
        };
        Bounds {
            // As in `bounds`. A last move to a colour that the island lacks merges nothing, so it is extra.
            lower: usize::from(self.radius).max(colors - 1)
                + usize::from(self.color_counts[ending.index()] == 0),
            upper: self.stats.playouts.iter().map(|playout| cost(&playout.colors)).min().unwrap_or(0),
        }
    }

    pub fn of_region(&self, region: Vertex) -> [f32; OF_REGION] {
        let region_stats = &self.stats.regions[region];
        let tree_node = self.tree_nodes[region];
        let length = self.length();
        let degree = self.island.neighbors(region).len() as f32;
        let hops = self.hops_from_start[region];
        let own_playout = self.stats.playouts.iter().find(|playout| playout.start == region);
        [
            1.0,
            degree / (degree + 4.0),
            f32::from(degree == 1.0),
            excess(region_stats.eccentricity, self.radius),
            excess(self.diameter, region_stats.eccentricity),
            excess(region_stats.reach, self.least_reach),
            excess(length, region_stats.reach),
            f32::from(hops) / f32::from(self.radius.max(1)),
            excess(length, tree_node.time),
            excess(length, tree_node.finish),
            excess(tree_node.time, hops),
            1.0 / f32::from(self.gains[usize::from(tree_node.time)]),
            f32::from(tree_node.parent.is_none()),
            squash(tree_node.children),
            1.0 / f32::from(self.color_counts[self.island.colors()[region].index()]),
            own_playout.map_or(0.0, |playout| 1.0 - excess(playout.colors.len() as u16, length)),
        ]
    }

    /// Of a region together with a colour: the move that would give it that colour.
    pub fn of_pair(&self, region: Vertex, color: Color) -> [f32; OF_PAIR] {
        let colors = self.island.colors();
        let region_stats = &self.stats.regions[region];
        let tree_node = self.tree_nodes[region];
        let touching = self.island.neighbors(region).filter(|&next| colors[next] == color).count() as u16;
        let joins_parent = tree_node.parent.is_some_and(|parent| colors[parent] == color);
        let joins_child = tree_node.child_colors >> color.0 & 1 == 1;
        [
            f32::from(colors[region] == color),
            f32::from(touching > 0),
            squash(touching.saturating_sub(1)),
            f32::from(touching) / f32::from(self.color_counts[color.index()].max(1)),
            f32::from(joins_parent),
            f32::from(joins_child),
            f32::from(joins_parent && joins_child),
            1.0 - excess(region_stats.eccentricity, region_stats.farthest[color.index()]),
        ]
    }

    /// Of the whole island together with a colour that it might end in.
    pub fn of_color(&self, color: Color) -> [f32; OF_COLOR] {
        let regions = self.island.len() as f32;
        let count = f32::from(self.color_counts[color.index()]);
        let playouts = &self.stats.playouts;
        let length = self.length();
        let Bounds { lower, upper } = self.bounds(color);
        let borders: usize = self.island.vertices().map(|region| self.island.neighbors(region).len()).sum();
        let total_length: usize = playouts.iter().map(|playout| playout.colors.len()).sum();
        let moves_after_last = playouts[0].colors.iter().rev().position(|&other| other == color);
        let lone_gains = self.gains[1..].iter().filter(|&&gain| gain == 1).count();
        [
            1.0,
            count / regions,
            f32::from(count == 0.0),
            1.0 / count.max(1.0),
            upper as f32 - f32::from(length),
            ((upper - lower) as f32).ln_1p(),
            1.0 / (upper - lower).max(1) as f32,
            f32::from(length).ln_1p() / 2.0,
            f32::from(length - self.least_reach) / 2.0,
            f32::from(self.least_reach - self.radius) / 2.0,
            excess(2 * self.radius, self.diameter),
            regions.ln() / 4.0,
            borders as f32 / regions - 3.0,
            total_length as f32 / playouts.len() as f32 - f32::from(length),
            moves_after_last.map_or(0.0, |moves| 1.0 - squash(moves as f32)),
            lone_gains as f32 / 3.0,
        ]
    }
}

/// Replays a playout. Returns each region's place in it, and each move's gain after the start's own.
fn tree_nodes(island: &Graph, start: Vertex, colors: &[Color]) -> (Vec<TreeNode>, Vec<u16>) {
    let mut tree_nodes = vec![TreeNode::default(); island.len()];
    let mut flooded = vec![start];
    let mut border = Vec::new();
    let mut gains = vec![1];
    let mut newest = 0;
    for (time, &color) in (1..).zip(colors) {
        for &region in &flooded[newest..] {
            for next in island.neighbors(region) {
                if next != start && tree_nodes[next].parent.is_none() {
                    tree_nodes[next].parent = Some(region);
                    border.push(next);
                }
            }
        }
        newest = flooded.len();
        flooded.extend(border.extract_if(.., |&mut region| island.colors()[region] == color));
        for &region in &flooded[newest..] {
            tree_nodes[region].time = time;
            tree_nodes[region].finish = time;
        }
        gains.push((flooded.len() - newest) as u16);
    }
    for &region in flooded.iter().rev() {
        let TreeNode { parent: Some(parent), finish, .. } = tree_nodes[region] else { continue };
        tree_nodes[parent].finish = tree_nodes[parent].finish.max(finish);
        tree_nodes[parent].children += 1;
        tree_nodes[parent].child_colors |= 1 << island.colors()[region].0;
    }
    (tree_nodes, gains)
}
