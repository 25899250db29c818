//! What a node of each method costs, in one unit, so that `auto` can share its work without a clock.
//!
//! The unit is about a nanosecond on two cores. The terms were fitted to the times of cubes, wreaths, globes and sliding
//! levels of 16 to 600 places, and most of those lie within a factor of two. An error only shifts the methods' shares.

use crate::families::permutation::{Level, Mechanism};

pub const MILLISECOND: u64 = 1_000_000;

pub const OF_TWO_PHASE_NODE: u64 = 150;

/// To look a child up in a table, and to allocate it if its key is not on the stack.
const OF_LOOKUP: u64 = 40;
const OF_ALLOCATION: u64 = 300;
/// To list a child in a beam.
const OF_CANDIDATE: u64 = 25;
/// The same in a sliding level. It is set above the measured cost, since most of those can be proved, and a beam
/// that runs long delays the proof.
const OF_SLIDING_CANDIDATE: u64 = 130;

fn places(level: &Level) -> u64 {
    level.start.len() as u64
}

/// Of making every child of one arrangement: `per_child`, and one for each piece that its move carries.
fn of_children(level: &Level, per_child: u64) -> u64 {
    let shifts = level.mechanism.all_shifts();
    let mean_carried = shifts.iter().map(|shift| shift.0.len()).sum::<usize>() / shifts.len().max(1);
    level.mechanism.move_count() as u64 * (per_child + mean_carried as u64)
}

pub fn of_meeting_node(level: &Level, allocates_keys: bool) -> u64 {
    of_children(level, if allocates_keys { OF_LOOKUP + OF_ALLOCATION } else { OF_LOOKUP })
}

pub fn of_beam_node(level: &Level) -> u64 {
    let per_child = match level.mechanism {
        Mechanism::Fixed(_) => OF_CANDIDATE,
        Mechanism::Sliding(_) => OF_SLIDING_CANDIDATE,
    };
    of_children(level, per_child) + 5 * places(level)
}

pub fn of_factoring_node(level: &Level) -> u64 {
    600 + 12 * places(level)
}

/// Weighing 3-cycles takes most of the time where there are any.
pub fn of_insertion_node(level: &Level, has_three_cycles: bool) -> u64 {
    if has_three_cycles { 26 * places(level) } else { 4 * places(level) }
}
