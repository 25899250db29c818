//! An island's regions, renumbered outward from the start.
//!
//! This is a second form of [`Graph`], because in this order a flood and all that it touches lie in a short range of
//! numbers, and the bound need not look at the rest.

use crate::families::flood::{Color, Graph, MAX_COLORS, Vertex};

/// Neighbours are listed in groups of this many, padded with the region itself, so that few lists need a loop.
pub const GROUP: usize = 3;

pub struct Regions {
    /// The first regions are the starts.
    pub start_count: usize,
    pub vertex_of: Vec<Vertex>,
    pub colors: Vec<Color>,
    /// The colours in use.
    pub palette: Vec<Color>,
    /// The colours that a move can finish. The target cannot, since it must be played last anyway.
    pub finishable: Vec<Color>,
    pub target: Option<Color>,
    /// No region up to this one has a neighbour numbered `horizon[region]` or more.
    pub horizon: Vec<u16>,
    /// One more than the last region of each colour.
    pub color_ends: [usize; MAX_COLORS],
    first_group: Vec<u32>,
    groups: Vec<[u16; GROUP]>,
}

impl Regions {
    pub fn new(island: &Graph, starts: &[Vertex], target: Option<Color>) -> Self {
        let distances = island.distances(starts.iter().copied());
        let mut vertex_of: Vec<Vertex> = island.vertices().collect();
        vertex_of.sort_by_key(|&vertex| distances[vertex]);
        let mut region_of = vec![0; island.len()];
        for (region, &vertex) in (0..).zip(&vertex_of) {
            region_of[vertex] = region;
        }

        let colors: Vec<Color> = vertex_of.iter().map(|&vertex| island.colors()[vertex]).collect();
        let mut horizon = Vec::<u16>::new();
        let mut color_ends = [0; MAX_COLORS];
        let mut first_group = vec![0];
        let mut groups = Vec::new();
        for (region, &vertex) in (0..).zip(&vertex_of) {
            let mut list: Vec<u16> = island.neighbors(vertex).map(|next| region_of[next]).collect();
            list.resize(list.len().next_multiple_of(GROUP).max(GROUP), region);
            horizon.push(
                list.iter()
                    .map(|next| next + 1)
                    .fold(horizon.last().map_or(0, |&last| last), u16::max)
                    .max(region + 1),
            );
            color_ends[colors[usize::from(region)].index()] = usize::from(region) + 1;
            groups.extend(list.as_chunks::<GROUP>().0);
            first_group.push(groups.len() as u32);
        }
        let palette = island.distinct_colors();
        let finishable = palette.iter().copied().filter(|&color| Some(color) != target).collect();
        Self {
            start_count: starts.len(),
            vertex_of,
            colors,
            palette,
            finishable,
            target,
            horizon,
            color_ends,
            first_group,
            groups,
        }
    }

    pub fn len(&self) -> usize {
        self.colors.len()
    }

    #[inline(always)]
    pub fn neighbors(&self, region: usize) -> &[[u16; GROUP]] {
        &self.groups[self.first_group[region] as usize..self.first_group[region + 1] as usize]
    }
}
