//! What takes the place of 3-cycles in a puzzle that has no short ones, such as a large wreath.

use std::ops::Range;

use fastrand::Rng;

use super::cursor::Cursor;
use super::plan::Plan;
use crate::engine::search::{Halt, Monitor};
use crate::families::permutation::Move;

/// An attempt starts from a random walk of this many tenths of a move for each place.
const WALK_TENTHS: Range<usize> = 10..60;
/// It gives up after this many insertions that gain nothing.
pub const MAX_STEPS: usize = 150;

/// A long walk brings many sets of pieces within reach of the commutators.
pub fn random_walk(plan: &Plan, rng: &mut Rng) -> Vec<Move> {
    let forward: Vec<Move> = plan.free_moves.iter().copied().filter(|turn| !turn.is_inverse()).collect();
    let length = plan.start.len() * rng.usize(WALK_TENTHS) / 10;
    (0..length).filter_map(|_| rng.choice(&forward).copied()).collect()
}

/// Inserts one commutator that passes a piece's misplacement on to another, which may be easier to mend.
pub fn step(plan: &Plan, cursor: &mut Cursor, rng: &mut Rng, monitor: &Monitor) -> Result<(), Halt> {
    let mut chosen = None;
    let mut count = 0;
    cursor.rewind(rng);
    loop {
        monitor.expand(1)?;
        for (word, shift) in &plan.commutators {
            let places_a_piece = |(to, from): (usize, usize)| {
                cursor.has[to] != cursor.wants[to] && cursor.has[from] == cursor.wants[to]
            };
            if cursor.gain(shift) == 0 && shift.steps().any(places_a_piece) {
                // Each of those so far is as likely to be the one.
                count += 1;
                if rng.usize(..count) == 0 {
                    chosen = Some((cursor.clone(), word, shift));
                }
            }
        }
        if !cursor.advance() {
            break;
        }
    }
    if let Some((moment, word, shift)) = chosen {
        *cursor = moment;
        cursor.insert(word, shift);
    }
    Ok(())
}
