//! A flood, what a move does to it, and a table that drops repeats.

use super::regions::Regions;
use crate::base::Set;
use crate::families::flood::{Color, MAX_COLORS};

/// Up to this many words a set, each region's neighbours are kept as a set.
const FEW_WORDS: usize = 8;

/// How a state came about: its parent's place in the layer before, or for a start its region.
#[derive(Clone, Copy)]
pub struct Origin {
    pub parent: u32,
    pub color: Color,
}

#[derive(Clone, Copy)]
pub struct State<const W: usize> {
    pub flooded: Set<W>,
    /// `flooded` with all that touches it.
    pub reach: Set<W>,
    pub origin: Origin,
    /// The moves left at least, without those that finish a colour.
    pub bound: u16,
    /// Lower is better.
    pub score: u32,
}

/// The regions as bitsets of `W` words.
pub struct Bitboard<'a, const W: usize> {
    pub regions: &'a Regions,
    pub of_color: [Set<W>; MAX_COLORS],
    /// All regions but those of the target colour, which the last move takes.
    pub goal: Set<W>,
    neighbors: Vec<Set<W>>,
}

impl<'a, const W: usize> Bitboard<'a, W> {
    pub fn new(regions: &'a Regions) -> Self {
        let mut of_color = [Set::EMPTY; MAX_COLORS];
        for (region, color) in regions.colors.iter().enumerate() {
            of_color[color.index()].insert(region);
        }
        let goal = regions.finishable.iter().fold(Set::EMPTY, |goal, color| goal | of_color[color.index()]);
        let set_of =
            |region| regions.neighbors(region).as_flattened().iter().map(|&next| usize::from(next)).collect();
        let neighbors = (0..if W <= FEW_WORDS { regions.len() } else { 0 }).map(set_of).collect();
        Self { regions, of_color, goal, neighbors }
    }

    pub fn start(&self, region: usize) -> State<W> {
        let flooded = Set::from_iter([region]);
        let origin = Origin { parent: region as u32, color: self.regions.colors[region] };
        let mut start = State { flooded, reach: flooded, origin, bound: 0, score: 0 };
        self.add_neighbors(&mut start.reach, region);
        start
    }

    /// The moves that every solution from `start` has: one for each colour left, and one for the target.
    pub fn finishing_moves(&self, start: &State<W>) -> usize {
        let is_left = |color: &&Color| !self.of_color[color.index()].is_subset(start.flooded);
        self.regions.finishable.iter().filter(is_left).count() + usize::from(self.regions.target.is_some())
    }

    #[inline(always)]
    pub fn add_neighbors(&self, reach: &mut Set<W>, region: usize) {
        if W <= FEW_WORDS {
            *reach |= self.neighbors[region];
        } else {
            for &next in self.regions.neighbors(region).as_flattened() {
                reach.insert(next.into());
            }
        }
    }

    #[inline(always)]
    pub fn play(&self, state: &mut State<W>, color: Color) {
        let gained = (state.reach & self.of_color[color.index()]) - state.flooded;
        state.flooded |= gained;
        for region in gained.iter() {
            self.add_neighbors(&mut state.reach, region);
        }
    }

    #[inline(always)]
    pub fn finish_colors(&self, state: &mut State<W>, mut on_move: impl FnMut(Color)) {
        'again: loop {
            for &color in &self.regions.finishable {
                let regions = self.of_color[color.index()];
                if regions.is_subset(state.reach) && !regions.is_subset(state.flooded) {
                    self.play(state, color);
                    on_move(color);
                    continue 'again;
                }
            }
            return;
        }
    }
}

/// States without repeats, in the order that they came.
pub struct Table<const W: usize> {
    pub states: Vec<State<W>>,
    /// Open addressing. A slot holds a place in `states` plus one, or 0.
    slots: Vec<u32>,
}

impl<const W: usize> Table<W> {
    /// For at most `room` insertions.
    pub fn with_room(room: usize) -> Self {
        Self { states: Vec::with_capacity(room), slots: vec![0; (2 * room).next_power_of_two()] }
    }

    #[inline(always)]
    pub fn insert(&mut self, state: State<W>) {
        let mut slot = state.flooded.hash() as usize;
        loop {
            slot &= self.slots.len() - 1;
            let Some(index) = self.slots[slot].checked_sub(1) else { break };
            if self.states[index as usize].flooded == state.flooded {
                return;
            }
            slot += 1;
        }
        self.states.push(state);
        self.slots[slot] = self.states.len() as u32;
    }
}
