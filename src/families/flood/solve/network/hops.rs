//! The greedy flood that the policy network is told of, ranked on a position's matrix of hops.

use super::survey::POWER;
use crate::families::flood::solve::playout::{Border, Ranking};
use crate::families::flood::solve::position::{APART, Hops, MAX_REGIONS, Position, Regions, lower_to};
use crate::families::flood::{Color, MAX_COLORS, Vertex};

/// A colour that can be finished off, or else the one that leaves the rest least remote. Ties go to the colour that
/// has waited longest, so that the colours' numbers do not matter.
pub struct LeastRemote<'a> {
    position: &'a Position<'a>,
    neighbors: &'a [Regions],
    /// Of a row of hops.
    width: usize,
    from_flood: Hops,
    /// For each colour, the hops from the regions of that colour that the flood has touched.
    from_color: [Hops; MAX_COLORS],
    trial: Hops,
}

impl<'a> LeastRemote<'a> {
    #[inline(always)]
    pub fn new(position: &'a Position, neighbors: &'a [Regions], start: Vertex) -> Self {
        let width = position.row(start).len();
        let mut from_flood = [APART; MAX_REGIONS];
        from_flood[..width].copy_from_slice(position.row(start));
        Self {
            position,
            neighbors,
            width,
            from_flood,
            from_color: [[APART; MAX_REGIONS]; MAX_COLORS],
            trial: [APART; MAX_REGIONS],
        }
    }
}

impl<'a> Ranking for LeastRemote<'a> {
    type Rank = (bool, f32, usize);

    #[inline(always)]
    fn neighbors(&self, region: Vertex) -> impl Iterator<Item = Vertex> + use<'a> {
        self.neighbors[region].iter()
    }

    #[inline(always)]
    fn touch(&mut self, region: Vertex) {
        let color = self.position.colors()[region];
        lower_to(&mut self.from_color[color.index()][..self.width], self.position.row(region), 0);
    }

    #[inline(always)]
    fn rank(&mut self, color: Color, border: &Border) -> Self::Rank {
        let trial = &mut self.trial[..self.width];
        trial.copy_from_slice(&self.from_flood[..self.width]);
        lower_to(trial, &self.from_color[color.index()], 0);
        // The target must be played last in any case, so finishing it off gains nothing.
        let must_return = border.leaves_some || Some(color) == self.position.root.graph.target();
        (must_return, self.position.remoteness(trial, POWER, 0), border.since)
    }

    #[inline(always)]
    fn take(&mut self, color: Color) {
        lower_to(&mut self.from_flood[..self.width], &self.from_color[color.index()], 0);
    }
}
