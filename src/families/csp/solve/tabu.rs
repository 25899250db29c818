//! Local search for a colouring, after Hertz and de Werra, "Using tabu search techniques for graph
//! coloring" (1987). It can find one where backtracking is lost, but never proves that there is none.

use fastrand::Rng;
use multiversion::multiversion;

use super::instance::Instance;
use crate::engine::search::{Halt, Monitor};

/// The lanes of a vector. Rows of the tables are padded to a multiple of it.
const LANES: usize = 16;
/// More than twice any count of neighbours.
const NEVER: i16 = 30_000;
/// The tables' clock is set back after this many steps, and no move is barred for longer, so that times fit a lane.
const CLOCK: i16 = 16_000;
pub const STEPS_PER_POLL: u32 = 256;
pub const UNCOLORED: u16 = u16::MAX;
/// Of equally good moves, only about this many take part in the draw.
const MAX_TIES: usize = 64;

/// Colours from 0, and how many edges join two vertices of one colour.
#[derive(Clone)]
pub struct Coloring {
    pub colors: Vec<u16>,
    pub clashes: i32,
}

type Lanes = [i16; LANES];

/// For each vertex and colour: how many neighbours have it, and the time from which the vertex may take it again.
pub struct Tables {
    /// The vectors of each vertex.
    width: usize,
    around: Vec<Lanes>,
    barred_until: Vec<Lanes>,
    time: i16,
}

impl Tables {
    pub fn new(vertices: usize, colors: usize) -> Self {
        let width = colors.div_ceil(LANES);
        let empty = |vector: usize| {
            std::array::from_fn(|lane| if vector % width * LANES + lane < colors { 0 } else { NEVER })
        };
        let around = (0..vertices * width).map(empty).collect();
        Self { width, around, barred_until: vec![[0; LANES]; vertices * width], time: 0 }
    }

    pub fn bytes(vertices: usize, colors: usize) -> usize {
        vertices * colors.div_ceil(LANES) * 2 * size_of::<Lanes>()
    }

    #[inline(always)]
    fn entry(&self, vertex: usize, color: u16) -> usize {
        vertex * self.width * LANES + usize::from(color)
    }

    #[inline(always)]
    pub fn around(&self, vertex: usize, color: u16) -> i16 {
        self.around.as_flattened()[self.entry(vertex, color)]
    }

    #[inline(always)]
    pub fn add(&mut self, vertex: usize, color: u16, neighbors: i16) {
        let entry = self.entry(vertex, color);
        self.around.as_flattened_mut()[entry] += neighbors;
    }

    pub fn bar(&mut self, vertex: usize, color: u16, steps: usize) {
        let entry = self.entry(vertex, color);
        self.barred_until.as_flattened_mut()[entry] = self.time + 1 + steps.min(CLOCK as usize) as i16;
    }

    /// Takes a step of time. Returns the vertex and colour that change the count of clashes least, and that change.
    /// Ties fall at random. `own` has the colours, where a vertex with none counts as one clash. A barred move is
    /// allowed if its change is below `aspiration`.
    #[inline(always)]
    pub fn best_move(
        &mut self,
        vertices: &[u16],
        own: &[u16],
        aspiration: i32,
        rng: &mut Rng,
    ) -> Option<(usize, u16, i32)> {
        self.time += 1;
        if self.time == CLOCK {
            self.time = 0;
            for until in self.barred_until.as_flattened_mut() {
                *until = (*until - CLOCK).max(0);
            }
        }
        let aspiration = aspiration.max(i32::from(-CLOCK)) as i16;
        let mut least = NEVER / 2;
        let mut tied = [0; MAX_TIES];
        let mut ties = 0;
        for &vertex in vertices {
            let mut lowest = [NEVER; LANES];
            for vector in 0..self.width {
                let changes = self.changes(vertex.into(), own, vector, aspiration);
                lowest = std::array::from_fn(|lane| lowest[lane].min(changes[lane]));
            }
            // Without branches, which the processor could not predict.
            let change = lowest.into_iter().fold(NEVER, i16::min);
            ties = if change < least { 0 } else { ties };
            least = least.min(change);
            tied[ties.min(MAX_TIES - 1)] = vertex;
            ties += usize::from(change == least);
        }
        let vertex = usize::from(*rng.choice(&tied[..ties.min(MAX_TIES - 1)])?);
        let mut colors = 0;
        for vector in 0..self.width {
            for (lane, change) in self.changes(vertex, own, vector, aspiration).into_iter().enumerate() {
                tied[colors.min(MAX_TIES - 1)] = (vector * LANES + lane) as u16;
                colors += usize::from(change == least);
            }
        }
        Some((vertex, *rng.choice(&tied[..colors.min(MAX_TIES - 1)])?, least.into()))
    }

    /// The change for each colour in one vector of a vertex, or `NEVER` where the move is not allowed.
    #[inline(always)]
    fn changes(&self, vertex: usize, own: &[u16], vector: usize, aspiration: i16) -> Lanes {
        let clashes = if own[vertex] == UNCOLORED { 1 } else { self.around(vertex, own[vertex]) };
        let own_lane = own[vertex].wrapping_sub((vector * LANES) as u16);
        let around = &self.around[vertex * self.width + vector];
        let until = &self.barred_until[vertex * self.width + vector];
        std::array::from_fn(|lane| {
            let change = around[lane] - clashes;
            let is_allowed = (lane as u16 != own_lane) & ((until[lane] <= self.time) | (change < aspiration));
            if is_allowed { change } else { NEVER }
        })
    }
}

/// A set of vertices that is quick to go through.
pub struct VertexSet {
    pub members: Vec<u16>,
    places: Vec<Option<u16>>,
}

impl VertexSet {
    pub fn new(vertices: usize) -> Self {
        Self { members: Vec::new(), places: vec![None; vertices] }
    }

    #[inline(always)]
    pub fn set(&mut self, vertex: usize, is_member: bool) {
        match (self.places[vertex], is_member) {
            (None, true) => {
                self.places[vertex] = Some(self.members.len() as u16);
                self.members.push(vertex as u16);
            }
            (Some(index), false) => {
                self.members.swap_remove(index.into());
                if let Some(&moved) = self.members.get(usize::from(index)) {
                    self.places[usize::from(moved)] = Some(index);
                }
                self.places[vertex] = None;
            }
            _ => {}
        }
    }
}

/// Recolours one clashing vertex at a time, the best way that does not soon undo a change. Returns the last of
/// the best colourings that it met.
#[multiversion(targets("x86_64+avx2"))]
pub fn improve(
    instance: &Instance,
    mut own: Vec<u16>,
    colors: usize,
    steps: u32,
    rng: &mut Rng,
    monitor: &Monitor,
) -> Result<Coloring, Halt> {
    let mut tables = Tables::new(own.len(), colors);
    let mut clashing = VertexSet::new(own.len());
    let mut clashes = 0;
    for (vertex, neighbors) in instance.neighbors.iter().enumerate() {
        for &other in neighbors {
            tables.add(vertex, own[other], 1);
        }
        clashes += i32::from(tables.around(vertex, own[vertex]));
        clashing.set(vertex, tables.around(vertex, own[vertex]) > 0 && instance.clue(vertex).is_none());
    }
    clashes /= 2;
    let mut best = Coloring { colors: own.clone(), clashes };
    for step in 0..steps {
        if step.is_multiple_of(STEPS_PER_POLL) {
            monitor.expand(STEPS_PER_POLL as usize)?;
        }
        if clashes == 0 {
            break;
        }

        let Some((vertex, color, change)) =
            tables.best_move(&clashing.members, &own, best.clashes - clashes, rng)
        else {
            continue;
        };
        let old = std::mem::replace(&mut own[vertex], color);
        clashes += change;
        tables.bar(vertex, old, rng.usize(..10) + clashing.members.len() * 3 / 5);
        for &other in &instance.neighbors[vertex] {
            tables.add(other, old, -1);
            tables.add(other, color, 1);
            if (own[other] == old) | (own[other] == color) {
                clashing.set(other, tables.around(other, own[other]) > 0 && instance.clue(other).is_none());
            }
        }
        clashing.set(vertex, tables.around(vertex, color) > 0);
        if clashes <= best.clashes {
            best.colors.copy_from_slice(&own);
            best.clashes = clashes;
        }
    }
    Ok(best)
}
