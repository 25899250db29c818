//! Surveying an island for the binarized and the multi-valued network, ring by ring around each region.
//!
//! The bitsets here are a second form of [`Graph`]. These networks also value islands whose paths are too long for a
//! position's matrix of hops, and a search of the graph for each colour of each greedy move would be far slower.
//! Nothing here depends on which colour has which number.

use multiversion::multiversion;

use super::survey::{Island, MAX_REGIONS, POWER, STARTS, Site};
use crate::base::Set;
use crate::families::flood::solve::playout::{Border, Buffers, Playout, Ranking};
use crate::families::flood::{Color, Graph, MAX_COLORS, Vertex};

/// The site of each region, and the island as a whole. `graph` must be connected, and have at most [`MAX_REGIONS`].
pub fn survey(graph: &Graph) -> (Vec<Site>, Island) {
    match graph.len() {
        ..=64 => survey_with_words::<1>(graph),
        65..=128 => survey_with_words::<2>(graph),
        129..=256 => survey_with_words::<4>(graph),
        _ => survey_with_words::<{ MAX_REGIONS / 64 }>(graph),
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn survey_with_words<const W: usize>(graph: &Graph) -> (Vec<Site>, Island) {
    let rings = Rings::<W>::of(graph);
    let mut sites = Vec::with_capacity(graph.len());
    let mut remoteness = Vec::with_capacity(graph.len());
    let mut island = Island::default();
    island.clear();
    for region in graph.vertices() {
        let (site, own_remoteness) = rings.site(region);
        island.add(region, graph.colors()[region], &site);
        sites.push(site);
        remoteness.push(own_remoteness);
    }
    island.regions.sort_by_key(|&region| (sites[region].reach, remoteness[region]));
    let mut buffers = Buffers::default();
    island.playouts.reserve(STARTS);
    for &start in island.regions.iter().take(STARTS) {
        let mut ranking = LeastRemote {
            graph,
            rings: &rings,
            flood: Set::from_iter([start]),
            ring: rings.neighbors[start],
            touched: Set::from_iter([start]),
        };
        let mut playout = Playout::default();
        playout.run(start, graph.colors(), island.color_counts, &mut ranking, &mut buffers);
        island.playouts.push(playout);
    }
    island.playouts.sort_by_key(Playout::length);
    (sites, island)
}

/// An island as bitsets. All is inlined, so that it compiles with the caller's instructions.
struct Rings<const W: usize> {
    neighbors: Vec<Set<W>>,
    /// The colours in use, each with its regions.
    colors: Vec<(Color, Set<W>)>,
    of_color: [Set<W>; MAX_COLORS],
}

impl<const W: usize> Rings<W> {
    fn of(graph: &Graph) -> Self {
        let mut of_color = [Set::EMPTY; MAX_COLORS];
        for (region, color) in graph.colors().iter().enumerate() {
            of_color[color.index()].insert(region);
        }
        let neighbors = graph.vertices().map(|region| graph.neighbors(region).collect()).collect();
        let colors =
            graph.distinct_colors().into_iter().map(|color| (color, of_color[color.index()])).collect();
        Self { neighbors, colors, of_color }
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
    fn visit(&self, mut inside: Set<W>, mut ring: Set<W>, mut visit: impl FnMut(u16, Set<W>)) -> u64 {
        let mut hops = 0;
        let mut remoteness = 0;
        while !ring.is_empty() {
            hops += 1;
            visit(hops, ring);
            remoteness += u64::from(ring.len()) * u64::from(hops).pow(POWER as u32);
            inside |= ring;
            ring = self.around(ring) - inside;
        }
        remoteness
    }

    /// With the region's remoteness.
    #[inline(always)]
    fn site(&self, region: Vertex) -> (Site, u64) {
        let mut farthest = [0; MAX_COLORS];
        let remoteness = self.visit(Set::from_iter([region]), self.neighbors[region], |hops, ring| {
            for &(color, regions) in &self.colors {
                let known = &mut farthest[color.index()];
                *known = if ring.meets(regions) { hops } else { *known };
            }
        });
        (Site::new(farthest, self.colors.iter().map(|&(color, _)| color)), remoteness)
    }
}

/// A colour that can be finished off, or else the one that leaves the rest least remote. Ties go to the lowest region.
struct LeastRemote<'a, const W: usize> {
    graph: &'a Graph,
    rings: &'a Rings<W>,
    flood: Set<W>,
    /// All that touches the flood.
    ring: Set<W>,
    /// The regions that the playout has met.
    touched: Set<W>,
}

impl<const W: usize> LeastRemote<'_, W> {
    #[inline(always)]
    fn gained_by(&self, color: Color) -> Set<W> {
        self.ring & self.rings.of_color[color.index()]
    }

    /// The flood and its ring, with these regions taken in.
    #[inline(always)]
    fn after(&self, gained: Set<W>) -> (Set<W>, Set<W>) {
        let flood = self.flood | gained;
        (flood, (self.ring | self.rings.around(gained)) - flood)
    }
}

impl<'a, const W: usize> Ranking for LeastRemote<'a, W> {
    type Rank = (bool, u64, Option<Vertex>);

    #[inline(always)]
    fn neighbors(&self, region: Vertex) -> impl Iterator<Item = Vertex> + use<'a, W> {
        // Most regions bring nothing new, which one test of bitsets shows.
        let brings_nothing = self.rings.neighbors[region].is_subset(self.touched);
        self.graph.neighbors(region).take(if brings_nothing { 0 } else { usize::MAX })
    }

    #[inline(always)]
    fn touch(&mut self, region: Vertex) {
        self.touched.insert(region);
    }

    #[inline(always)]
    fn rank(&mut self, color: Color, border: &Border) -> Self::Rank {
        let gained = self.gained_by(color);
        let (flood, ring) = self.after(gained);
        (border.leaves_some, self.rings.visit(flood, ring, |_, _| {}), gained.iter().next())
    }

    #[inline(always)]
    fn take(&mut self, color: Color) {
        (self.flood, self.ring) = self.after(self.gained_by(color));
    }
}
