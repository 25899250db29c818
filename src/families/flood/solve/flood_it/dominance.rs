//! Dropping each flood that another of its layer contains.
//!
//! Safe because with one start, unlike with free taps, a larger flood never needs more moves: it can
//! play the smaller one's colours, leave out those that gain nothing, and stay ahead.

use std::cmp::Reverse;

use multiversion::multiversion;

use super::lanes::{self, LANES};
use super::state::State;
use crate::base::Set;
use crate::engine::search::{Halt, Monitor};
use crate::families::flood::solve::superset::SupersetIndex;

/// Only this many of the largest floods are tried as supersets. More would cost more than they save.
const MAX_INDEXED: usize = 32 * LANES;
/// The floods that one thread takes at a time, and the size of the first wave.
const TASK: usize = 2 * LANES;

type Index<const W: usize> = SupersetIndex<W, { lanes::WORDS }>;

/// The numbers of the states whose floods are not found to lie in another's, in no special order.
pub fn undominated<const W: usize>(
    states: &[State<W>],
    regions: usize,
    monitor: &Monitor,
) -> Result<Vec<usize>, Halt> {
    let order = largest_first(states.iter().map(|state| state.flooded.len()).collect());
    let mut index = Index::new(regions);
    let mut kept = Vec::new();
    let mut rest = &order[..];

    // Largest first, in waves: each is filtered by the index, joins it, and is filtered by itself.
    while !rest.is_empty() {
        let indexed = index.len();
        let is_growing = indexed < MAX_INDEXED;
        let wave_size = if is_growing { indexed.max(TASK).min(rest.len()) } else { rest.len() };
        let (wave, later) = rest.split_at(wave_size);
        rest = later;

        let mut survivors = filter(&index, 0, wave, states, monitor)?;
        if is_growing {
            index.extend_after(indexed, floods(&survivors, states));
            survivors = filter(&index, indexed, &survivors, states, monitor)?;
            if !rest.is_empty() {
                index.extend_after(indexed, floods(&survivors, states));
            }
        }
        kept.extend(survivors);
    }
    Ok(kept)
}

/// The numbers of `sizes`. It is not generic, so that the sort is compiled once.
fn largest_first(sizes: Vec<u32>) -> Vec<usize> {
    let mut order: Vec<(Reverse<u32>, u32)> = sizes.into_iter().map(Reverse).zip(0..).collect();
    order.sort_unstable();
    order.into_iter().map(|(_, number)| number as usize).collect()
}

fn floods<const W: usize>(numbers: &[usize], states: &[State<W>]) -> impl Iterator<Item = Set<W>> {
    numbers.iter().map(|&number| states[number].flooded)
}

/// Those of `numbers` whose floods lie in none that the index has from position `first` on.
fn filter<const W: usize>(
    index: &Index<W>,
    first: usize,
    numbers: &[usize],
    states: &[State<W>],
    monitor: &Monitor,
) -> Result<Vec<usize>, Halt> {
    let tasks: Vec<&[usize]> = numbers.chunks(TASK).collect();
    let kept = monitor.map(&tasks, tasks.len() > 1, |numbers| {
        monitor.poll()?;
        Ok(without_supersets(index, first, numbers, states))
    })?;
    Ok(kept.concat())
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"))]
fn without_supersets<const W: usize>(
    index: &Index<W>,
    first: usize,
    numbers: &[usize],
    states: &[State<W>],
) -> Vec<usize> {
    let mut kept = Vec::with_capacity(numbers.len());
    for &number in numbers {
        // Regions are numbered outward, and few floods share a flood's outermost ones.
        if !index.has_larger_set(states[number].flooded, first) {
            kept.push(number);
        }
    }
    kept
}
