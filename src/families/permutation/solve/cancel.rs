//! Cancelling and merging moves that commute.

use crate::families::permutation::{Level, Mechanism, Move, MoveSet};

/// Past this many runs that all commute, a move stops looking for its like.
const FARTHEST_LOOK: usize = 256;

/// Moves with the same effect. Sliding moves have no fixed relations, so those stay as they are.
pub fn merged(level: &Level, moves: &[Move]) -> Vec<Move> {
    match &level.mechanism {
        Mechanism::Fixed(set) => merge(set, moves),
        Mechanism::Sliding(_) => moves.to_vec(),
    }
}

fn merge(set: &MoveSet, moves: &[Move]) -> Vec<Move> {
    let algebra = set.algebra();
    // Each named move with how often it is repeated, a negative count being the inverse.
    let mut runs: Vec<(usize, isize)> = Vec::new();
    for turn in moves {
        let own = turn.generator();
        let step = if turn.is_inverse() { -1 } else { 1 };
        let mut passable =
            (0..runs.len()).rev().take(FARTHEST_LOOK).take_while(|&run| algebra.commutes[own][runs[run].0]);
        let place = passable.find(|&run| runs[run].0 == own).unwrap_or_else(|| {
            runs.push((own, 0));
            runs.len() - 1
        });
        let count = runs[place].1 + step;
        let order = algebra.orders[own];
        runs[place].1 = if count.unsigned_abs() > order / 2 { count - step * order as isize } else { count };
        if runs[place].1 == 0 {
            runs.remove(place);
        }
    }
    let spell = |(generator, count): (usize, isize)| {
        std::iter::repeat_n(Move(2 * generator as u16 + u16::from(count < 0)), count.unsigned_abs())
    };
    runs.into_iter().flat_map(spell).collect()
}
