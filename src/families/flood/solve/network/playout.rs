//! Greedy floods that tap one region over and over, played on a position's matrix of hops.

use crate::families::flood::solve::graph::Vertex;
use crate::families::flood::solve::position::{APART, Hops, MAX_REGIONS, Position, Regions, lower_to};
use crate::families::flood::{Color, ColorSet, MAX_COLORS};

/// A high power makes the far corners count most, and those decide the length.
pub const POWER: usize = 4;

/// Where a region stands in a playout. Each hangs from the neighbour that was flooded first.
#[derive(Clone, Copy, Default)]
pub struct Arrival {
    /// The move that takes it.
    pub time: u16,
    pub parent: Option<u16>,
    pub children: u16,
    pub child_colors: ColorSet,
    /// The move that takes the last region that hangs from it, however indirectly.
    pub finish: u16,
    /// How many regions its move takes.
    pub gain: u16,
}

/// It keeps its buffers from one run to the next.
#[derive(Default)]
pub struct Playout {
    pub start: Vertex,
    pub colors: Vec<Color>,
    /// The colours that its last moves can be reordered to end in.
    pub endings: ColorSet,
    /// By region, for those of its island.
    pub arrivals: Vec<Arrival>,
    flooded: Vec<Vertex>,
    border: Vec<Vertex>,
}

impl Playout {
    pub fn length(&self) -> usize {
        self.colors.len()
    }

    pub fn length_ending_in(&self, color: Color) -> usize {
        self.length() + usize::from(!self.endings.contains(color))
    }

    /// Takes a colour that it can finish off, or else the one that leaves the rest least remote.
    #[inline(always)]
    pub fn run(&mut self, position: &Position, neighbors: &[Regions], island: &[Vertex], start: Vertex) {
        let colors = position.colors();
        let target = position.root.graph.target();
        self.start = start;
        self.endings = ColorSet::from_iter([colors[start]]);
        self.colors.clear();
        self.arrivals.clear();
        self.arrivals.resize(colors.len(), Arrival::default());
        self.flooded.clear();
        self.flooded.push(start);

        let mut unseen = [0u16; MAX_COLORS];
        for &region in island.iter().filter(|&&region| region != start) {
            unseen[colors[region].index()] += 1;
        }
        let width = position.row(start).len();
        // For each colour, the hops from the regions of that colour that the flood has touched.
        let mut from_color: [Hops; MAX_COLORS] = [[APART; MAX_REGIONS]; MAX_COLORS];
        let mut flood = [APART; MAX_REGIONS];
        let mut trial = [APART; MAX_REGIONS];
        let flood = &mut flood[..width];
        let trial = &mut trial[..width];
        flood.copy_from_slice(position.row(start));
        let mut newest = 0;
        let mut has_ended = false;
        loop {
            for &region in &self.flooded[newest..] {
                for next in neighbors[region].iter() {
                    if next != start && self.arrivals[next].parent.is_none() {
                        self.arrivals[next].parent = Some(region as u16);
                        self.border.push(next);
                        unseen[colors[next].index()] -= 1;
                        lower_to(&mut from_color[colors[next].index()][..width], position.row(next), 0);
                    }
                }
            }
            let touching: ColorSet = self.border.iter().map(|&region| colors[region]).collect();
            if !has_ended && !self.border.is_empty() && unseen == [0; MAX_COLORS] {
                self.endings = touching;
                has_ended = true;
            }
            let mut best: Option<((bool, f32), Color)> = None;
            // The border's order breaks ties, so that the colours' numbers do not.
            let mut tried = ColorSet::default();
            for color in self.border.iter().map(|&region| colors[region]) {
                if tried.insert(color) {
                    trial.copy_from_slice(flood);
                    lower_to(trial, &from_color[color.index()], 0);
                    let leaves_some = unseen[color.index()] > 0 || Some(color) == target;
                    let rank = (leaves_some, position.remoteness(trial, POWER, 0));
                    if best.is_none_or(|best| rank < best.0) {
                        best = Some((rank, color));
                    }
                }
            }
            let Some((_, color)) = best else { break };
            lower_to(flood, &from_color[color.index()], 0);
            self.colors.push(color);
            newest = self.flooded.len();
            self.flooded.extend(self.border.extract_if(.., |&mut region| colors[region] == color));
            let time = self.length() as u16;
            let gain = (self.flooded.len() - newest) as u16;
            for &region in &self.flooded[newest..] {
                self.arrivals[region] = Arrival { time, finish: time, gain, ..self.arrivals[region] };
            }
        }

        for &region in self.flooded.iter().rev() {
            let Arrival { parent: Some(parent), finish, .. } = self.arrivals[region] else { continue };
            let parent = &mut self.arrivals[usize::from(parent)];
            parent.finish = parent.finish.max(finish);
            parent.children += 1;
            parent.child_colors.insert(colors[region]);
        }
    }
}
