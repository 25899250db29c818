//! What can be measured of an island in microseconds: distances, and greedy floods from its centre.
//!
//! Nothing here depends on which colour has which number.

use multiversion::multiversion;

use crate::base::Set;
use crate::families::flood::solve::graph::{Graph, Vertex};
use crate::families::flood::{Color, MAX_COLORS};

/// A larger graph gets no estimate: measuring it takes time that grows with the square of its size.
pub const MAX_REGIONS: usize = crate::families::flood::solve::position::MAX_REGIONS;

/// Greedy floods are tried from this many of the most central regions.
const STARTS: usize = 6;

/// How one region lies in its island.
#[derive(Clone, Copy, Default)]
pub struct RegionStats {
    /// Hops to the farthest region.
    pub eccentricity: u16,
    /// The fewest moves that could flood the island if all were played here: at any distance, the
    /// hops so far and one move for each colour beyond.
    pub reach: u16,
    /// Hops to the farthest region of each colour; 0 if there is none but this one.
    pub farthest: [u16; MAX_COLORS],
    remoteness: u64,
}

/// A flood that taps one region over and over.
pub struct Playout {
    pub start: Vertex,
    pub colors: Vec<Color>,
}

pub struct IslandStats {
    pub regions: Vec<RegionStats>,
    /// Shortest first, and never empty.
    pub playouts: Vec<Playout>,
}

impl IslandStats {
    /// `island` must be connected, and have at most [`MAX_REGIONS`].
    pub fn of(island: &Graph) -> Self {
        match island.len() {
            ..=64 => stats::<1>(island),
            65..=128 => stats::<2>(island),
            129..=256 => stats::<4>(island),
            _ => stats::<{ MAX_REGIONS / 64 }>(island),
        }
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn stats<const W: usize>(island: &Graph) -> IslandStats {
    let map = Map::<W>::of(island);
    let mut regions = Vec::with_capacity(island.len());
    for vertex in island.vertices() {
        regions.push(map.region_stats(vertex));
    }
    let mut starts: Vec<Vertex> = island.vertices().collect();
    starts.sort_by_key(|&vertex| (regions[vertex].reach, regions[vertex].remoteness));
    let mut playouts = Vec::with_capacity(STARTS);
    for &start in starts.iter().take(STARTS) {
        playouts.push(map.playout(start));
    }
    playouts.sort_by_key(|playout| playout.colors.len());
    IslandStats { regions, playouts }
}

/// An island as bitsets. All is inlined, so that it compiles with the caller's instructions.
struct Map<const W: usize> {
    neighbors: Vec<Set<W>>,
    of_color: Vec<(Color, Set<W>)>,
}

impl<const W: usize> Map<W> {
    fn of(island: &Graph) -> Self {
        let of_color = |color| (color, island.vertices().filter(|&v| island.colors()[v] == color).collect());
        Self {
            neighbors: island.vertices().map(|vertex| island.neighbors(vertex).collect()).collect(),
            of_color: island.distinct_colors().into_iter().map(of_color).collect(),
        }
    }

    #[inline(always)]
    fn around(&self, regions: Set<W>) -> Set<W> {
        let mut around = Set::EMPTY;
        for region in regions.iter() {
            around |= self.neighbors[region];
        }
        around
    }

    /// Visits the rings around `inside`, of which `ring` is the first, and returns how remote they are.
    #[inline(always)]
    fn rings(&self, mut inside: Set<W>, mut ring: Set<W>, mut visit: impl FnMut(u16, Set<W>)) -> u64 {
        let mut hops = 0;
        let mut remoteness = 0;
        while !ring.is_empty() {
            hops += 1;
            visit(hops, ring);
            // A high power makes the far corners count most, and those decide the length.
            remoteness += u64::from(ring.len()) * u64::from(hops).pow(4);
            inside |= ring;
            ring = self.around(ring) - inside;
        }
        remoteness
    }

    #[inline(always)]
    fn region_stats(&self, vertex: Vertex) -> RegionStats {
        let mut farthest = [0; MAX_COLORS];
        let remoteness = self.rings(Set::from_iter([vertex]), self.neighbors[vertex], |hops, ring| {
            for &(color, regions) in &self.of_color {
                farthest[color.index()] = if ring.meets(regions) { hops } else { farthest[color.index()] };
            }
        });
        let mut eccentricity = 0;
        let mut reach = 0;
        for hops in self.of_color.iter().map(|color| farthest[color.0.index()]).filter(|&hops| hops > 0) {
            let colors_beyond = farthest.iter().filter(|&&other| other >= hops).count() as u16;
            eccentricity = eccentricity.max(hops);
            reach = reach.max(hops - 1 + colors_beyond);
        }
        RegionStats { eccentricity, reach, farthest, remoteness }
    }

    /// Takes a colour that it can finish off, or else the one that leaves the rest least remote.
    #[inline(always)]
    fn playout(&self, start: Vertex) -> Playout {
        let mut flood = Set::from_iter([start]);
        let mut border = self.neighbors[start];
        let mut colors = Vec::new();
        loop {
            let mut best: Option<(_, Color, Set<W>, Set<W>)> = None;
            for &(color, regions) in &self.of_color {
                let gained = border & regions;
                // Ties go by region, never by colour.
                let Some(first) = gained.iter().next() else { continue };
                let inside = flood | gained;
                let leaves_some = gained != regions - flood;
                let ring = (border | self.around(gained)) - inside;
                let rank = (leaves_some, self.rings(inside, ring, |_, _| {}), first);
                if best.is_none_or(|(best, ..)| rank < best) {
                    best = Some((rank, color, inside, ring));
                }
            }
            let Some((_, color, inside, ring)) = best else { return Playout { start, colors } };
            flood = inside;
            border = ring;
            colors.push(color);
        }
    }
}
