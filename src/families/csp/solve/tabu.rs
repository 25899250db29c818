//! Local search for a colouring, after Hertz and de Werra, "Using tabu search techniques for graph
//! coloring" (1987). It can find one where backtracking is lost, but never proves that there is none.

use fastrand::Rng;
use multiversion::multiversion;

use super::instance::Instance;
use crate::engine::search::{Halt, Monitor};

/// The lanes of a vector. Rows of the tables are padded to a multiple of it.
const LANES: usize = 8;
/// More than any count of neighbours.
const NEVER: i32 = 1 << 20;
pub const STEPS_A_POLL: u32 = 256;

/// Colours from 0, and how many edges join two vertices of one colour.
#[derive(Clone)]
pub struct Coloring {
    pub colors: Vec<u16>,
    pub clashes: i32,
}

/// For each vertex and colour: how many neighbours have it, and the step from which the vertex may take it again.
pub struct Tables {
    width: usize,
    around: Vec<i32>,
    barred_until: Vec<i32>,
}

impl Tables {
    pub fn new(vertices: usize, colors: usize) -> Self {
        let width = colors.next_multiple_of(LANES);
        let around =
            (0..vertices * width).map(|entry| if entry % width < colors { 0 } else { NEVER }).collect();
        Self { width, around, barred_until: vec![0; vertices * width] }
    }

    pub fn bytes(vertices: usize, colors: usize) -> usize {
        vertices * colors.next_multiple_of(LANES) * 2 * size_of::<i32>()
    }

    #[inline(always)]
    pub fn around(&mut self, vertex: usize, color: u16) -> &mut i32 {
        &mut self.around[vertex * self.width + usize::from(color)]
    }

    pub fn bar(&mut self, vertex: usize, color: u16, until: i32) {
        self.barred_until[vertex * self.width + usize::from(color)] = until;
    }

    /// The vertex and colour that change the count of clashes least, and that change. Ties fall at random. `now`
    /// gives each vertex's clashes. A barred move is allowed if its change is below `aspiration`.
    #[inline(always)]
    pub fn best_move(
        &self,
        vertices: &[u16],
        now: impl Fn(usize) -> (u16, i32),
        step: i32,
        aspiration: i32,
        rng: &mut Rng,
    ) -> Option<(usize, u16, i32)> {
        let changes = |vertex: usize| {
            let (row, (own, clashes)) = (vertex * self.width..(vertex + 1) * self.width, now(vertex));
            (0..).zip(self.around[row.clone()].iter().zip(&self.barred_until[row])).map(
                move |(color, (&around, &until))| {
                    let is_allowed =
                        (color != i32::from(own)) & ((until <= step) | (around - clashes < aspiration));
                    if is_allowed { around - clashes } else { NEVER }
                },
            )
        };
        let (mut least, mut best, mut ties) = (NEVER / 2, None, 0);
        for vertex in vertices.iter().map(|&vertex| usize::from(vertex)) {
            let change = changes(vertex).fold(NEVER, i32::min);
            if change <= least {
                ties = if change < least { 1 } else { ties + 1 };
                least = change;
                best = if rng.u32(..ties) == 0 { Some(vertex) } else { best };
            }
        }
        let vertex = best?;
        let pick = rng.usize(..changes(vertex).filter(|&change| change == least).count());
        let (color, _) = (0..).zip(changes(vertex)).filter(|entry| entry.1 == least).nth(pick)?;
        Some((vertex, color, least))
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
            (Some(place), false) => {
                self.members.swap_remove(place.into());
                if let Some(&moved) = self.members.get(usize::from(place)) {
                    self.places[usize::from(moved)] = Some(place);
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
    let (mut tables, mut clashing) = (Tables::new(own.len(), colors), VertexSet::new(own.len()));
    let mut clashes = 0;
    for (vertex, neighbors) in instance.neighbors.iter().enumerate() {
        for &other in neighbors {
            *tables.around(vertex, own[other]) += 1;
        }
        clashes += *tables.around(vertex, own[vertex]);
        clashing.set(vertex, *tables.around(vertex, own[vertex]) > 0 && instance.clue(vertex).is_none());
    }
    clashes /= 2;
    let mut best = Coloring { colors: own.clone(), clashes };
    for step in 0..steps as i32 {
        if (step as u32).is_multiple_of(STEPS_A_POLL) {
            monitor.expand(STEPS_A_POLL as usize)?;
        }
        if clashes == 0 {
            break;
        }
        let now =
            |vertex: usize| (own[vertex], tables.around[vertex * tables.width + usize::from(own[vertex])]);
        let Some((vertex, color, change)) =
            tables.best_move(&clashing.members, now, step, best.clashes - clashes, rng)
        else {
            continue;
        };
        let old = std::mem::replace(&mut own[vertex], color);
        clashes += change;
        tables.bar(vertex, old, step + 1 + rng.i32(0..10) + clashing.members.len() as i32 * 3 / 5);
        for &other in &instance.neighbors[vertex] {
            *tables.around(other, old) -= 1;
            *tables.around(other, color) += 1;
            if (own[other] == old) | (own[other] == color) {
                clashing.set(other, *tables.around(other, own[other]) > 0 && instance.clue(other).is_none());
            }
        }
        clashing.set(vertex, *tables.around(vertex, color) > 0);
        if clashes <= best.clashes {
            best.colors.copy_from_slice(&own);
            best.clashes = clashes;
        }
    }
    Ok(best)
}
