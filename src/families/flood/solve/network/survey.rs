//! What every network is told of an island: how central each region is, and greedy floods from the most central.
//!
//! `features.rs` and `inputs.rs` turn this into each kind of network's numbers. The distances come from one of two
//! sources, the policy network's from its position and the others' from `rings.rs`. They break ties differently, and
//! stored weights give their estimates only with the ties that they were trained with.

use crate::families::flood::solve::playout::Playout;
use crate::families::flood::solve::position;
use crate::families::flood::{Color, MAX_COLORS, Vertex};

/// A larger graph gets no estimate: measuring it takes time that grows with the square of its size.
pub const MAX_REGIONS: usize = position::MAX_REGIONS;

/// Remoteness is the sum of the hops to all regions, each to this power. A high one makes the far corners count most,
/// and those decide the length.
pub const POWER: usize = 4;

/// Greedy floods are tried from this many of an island's most central regions.
pub const STARTS: usize = 6;

/// The least and the most moves that can be needed. Both are proved.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub lower: usize,
    pub upper: usize,
}

/// How a region lies in its island.
#[derive(Clone, Copy, Default)]
pub struct Site {
    /// Hops to the farthest region of each colour; 0 if there is none but this one.
    pub farthest: [u16; MAX_COLORS],
    /// Hops to the farthest region.
    pub eccentricity: usize,
    /// The fewest moves that could flood the island if all were played here: at any distance, the
    /// hops so far and one move for each colour beyond.
    pub reach: usize,
}

impl Site {
    #[inline(always)]
    pub fn new(farthest: [u16; MAX_COLORS], colors: impl Iterator<Item = Color>) -> Self {
        let mut site = Self { farthest, eccentricity: 0, reach: 0 };
        for color in colors {
            let hops = farthest[color.index()];
            if hops > 0 {
                let colors_beyond = farthest.iter().map(|&other| u16::from(other >= hops)).sum::<u16>();
                site.eccentricity = site.eccentricity.max(hops.into());
                site.reach = site.reach.max(usize::from(hops - 1 + colors_beyond));
            }
        }
        site
    }
}

#[derive(Default)]
pub struct Island {
    /// The most central first.
    pub regions: Vec<Vertex>,
    /// The shortest first.
    pub playouts: Vec<Playout>,
    pub color_counts: [u16; MAX_COLORS],
    pub radius: usize,
    pub diameter: usize,
}

impl Island {
    /// Makes it empty, and keeps its buffers.
    pub fn clear(&mut self) {
        self.regions.clear();
        self.color_counts = [0; MAX_COLORS];
        self.radius = usize::MAX;
        self.diameter = 0;
    }

    #[inline(always)]
    pub fn add(&mut self, region: Vertex, color: Color, site: &Site) {
        self.regions.push(region);
        self.color_counts[color.index()] += 1;
        self.radius = self.radius.min(site.eccentricity);
        self.diameter = self.diameter.max(site.eccentricity);
    }

    /// As in `bounds.rs`. A last move to a colour that the island lacks merges nothing, so it is extra.
    pub fn lower_bound_ending_in(&self, color: Color) -> usize {
        let colors = self.color_counts.iter().filter(|&&count| count > 0).count();
        self.radius.max(colors - 1) + usize::from(self.color_counts[color.index()] == 0)
    }

    pub fn playout_from(&self, region: Vertex) -> Option<&Playout> {
        self.playouts.iter().find(|playout| playout.start == region)
    }

    pub fn mean_length(&self) -> f32 {
        self.playouts.iter().map(Playout::length).sum::<usize>() as f32 / self.playouts.len() as f32
    }

    /// How many moves of the best playout take only one region.
    pub fn lone_gains(&self) -> usize {
        self.regions.iter().filter(|&&region| self.playouts[0].arrivals[region].gain == 1).count()
    }
}

/// From 0 to 1, with most of its range spent on the first few counts.
pub fn squash(count: impl Into<f32>) -> f32 {
    let count = count.into();
    count / (count.abs() + 1.5)
}

pub fn excess(larger: usize, smaller: usize) -> f32 {
    squash(larger as f32 - smaller as f32)
}
