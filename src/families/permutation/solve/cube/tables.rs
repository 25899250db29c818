//! The coordinates of the two-phase method, with a table of moves for each and tables of distances for pairs of them.

use std::sync::LazyLock;

use crate::families::permutation::rules::cubies::Cubies;
use crate::families::permutation::rules::rubik::{self, FACE_LAYERS, LAYER_TURNS};

/// Turn `3 * face + quarters - 1` turns a face of [`rubik::FACES`] clockwise.
pub const TURNS: usize = 18;
const ALL_TURNS: [usize; TURNS] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17];
/// Those that keep a cube in the subgroup of the second phase.
pub const SECOND_PHASE_TURNS: [usize; 10] = [0, 1, 2, 4, 7, 9, 10, 11, 13, 16];

pub static TABLES: LazyLock<Tables> = LazyLock::new(Tables::new);

/// One aspect of a cube as a number, which is 0 when it is solved.
pub struct Coordinate {
    pub of: fn(&Cubies) -> usize,
    /// For each value, the value after each turn.
    pub after: Vec<[u16; TURNS]>,
}

/// The fewest turns that bring two coordinates to 0 together.
pub struct Distances {
    width: usize,
    turns: Vec<u8>,
}

pub struct Tables {
    pub turns: Vec<Cubies>,
    /// The twist of the corners, the flip of the edges, and which slots the edges of the middle slice are in.
    pub first: [Coordinate; 3],
    /// The order of the corners, of the other eight edges, and of those in the middle slice.
    pub second: [Coordinate; 3],
    /// Of the first and of the second coordinate of each phase, each with the third.
    pub distances: [[Distances; 2]; 2],
}

/// The place of an order among all orders of its pieces.
fn rank(pieces: &[(u8, u8)]) -> usize {
    let smaller_after =
        |place: usize| pieces[place + 1..].iter().filter(|other| other.0 < pieces[place].0).count();
    (0..pieces.len()).fold(0, |rank, place| rank * (pieces.len() - place) + smaller_after(place))
}

/// The last piece is turned as the others force it to be.
fn orientation(pieces: &[(u8, u8)], ways: usize) -> usize {
    pieces[1..].iter().fold(0, |code, piece| code * ways + usize::from(piece.1))
}

/// In the combinatorial number system, counting the slots from the last.
fn slice_slots(cube: &Cubies) -> usize {
    let slots = cube.edges.iter().rev().enumerate().filter(|entry| entry.1.0 >= 8).map(|entry| entry.0);
    let choose =
        |n: usize, k: usize| (0..k).fold(1, |ways, taken| ways * n.saturating_sub(taken) / (taken + 1));
    (1..).zip(slots).map(|(count, slot)| choose(slot, count)).sum()
}

impl Coordinate {
    /// Finds a cube for each of its `size` values by turning the solved one.
    fn new(of: fn(&Cubies) -> usize, size: usize, turns: &[Cubies], allowed: &[usize]) -> Self {
        let mut after = vec![[0; TURNS]; size];
        let mut is_seen = vec![false; size];
        let mut pending = vec![(0, Cubies::SOLVED)];
        while let Some((value, cube)) = pending.pop() {
            for &turn in allowed {
                let next = cube.then(&turns[turn]);
                let next_value = of(&next);
                after[value][turn] = next_value as u16;
                if !std::mem::replace(&mut is_seen[next_value], true) {
                    pending.push((next_value, next));
                }
            }
        }
        Self { of, after }
    }
}

impl Distances {
    fn new(first: &Coordinate, second: &Coordinate, allowed: &[usize]) -> Self {
        let width = second.after.len();
        let size = first.after.len() * second.after.len();
        let mut turns = vec![u8::MAX; size];
        let mut unknown = size - 1;
        let mut depth = 0;
        turns[0] = 0;
        while unknown > 0 {
            // Once most are known, it is quicker to ask each of the rest whether it has a known neighbour.
            let is_backward = 2 * unknown < size;
            for (row, rows) in first.after.iter().enumerate() {
                for (col, cols) in second.after.iter().enumerate() {
                    let neighbors =
                        allowed.iter().map(|&turn| usize::from(rows[turn]) * width + usize::from(cols[turn]));
                    let own = turns[row * width + col];
                    if is_backward && own == u8::MAX && neighbors.clone().any(|other| turns[other] == depth) {
                        turns[row * width + col] = depth + 1;
                        unknown -= 1;
                    } else if !is_backward && own == depth {
                        for other in neighbors {
                            unknown -= usize::from(turns[other] == u8::MAX);
                            turns[other] = turns[other].min(depth + 1);
                        }
                    }
                }
            }
            depth += 1;
        }
        Self { width, turns }
    }

    #[inline]
    pub fn get(&self, first: u16, second: u16) -> usize {
        self.turns[usize::from(first) * self.width + usize::from(second)].into()
    }
}

impl Tables {
    fn new() -> Self {
        let identity = rubik::identity();
        let rng = &mut fastrand::Rng::with_seed(0);
        let turns: Vec<Cubies> = FACE_LAYERS
            .iter()
            .filter_map(|&layer| Cubies::of(&LAYER_TURNS.sources(layer), &identity, rng).ok())
            .flat_map(|quarter| [quarter, quarter.then(&quarter), quarter.then(&quarter).then(&quarter)])
            .collect();
        let first = [
            Coordinate::new(|cube| orientation(&cube.corners, 3), 2187, &turns, &ALL_TURNS),
            Coordinate::new(|cube| orientation(&cube.edges, 2), 2048, &turns, &ALL_TURNS),
            Coordinate::new(slice_slots, 495, &turns, &ALL_TURNS),
        ];
        let second = [
            Coordinate::new(|cube| rank(&cube.corners), 40_320, &turns, &SECOND_PHASE_TURNS),
            Coordinate::new(|cube| rank(&cube.edges[..8]), 40_320, &turns, &SECOND_PHASE_TURNS),
            Coordinate::new(|cube| rank(&cube.edges[8..]), 24, &turns, &SECOND_PHASE_TURNS),
        ];
        let phases = [(&first, &ALL_TURNS[..]), (&second, &SECOND_PHASE_TURNS)];
        let distances = phases
            .map(|(phase, allowed)| [0, 1].map(|which| Distances::new(&phase[which], &phase[2], allowed)));
        Self { turns, first, second, distances }
    }
}
