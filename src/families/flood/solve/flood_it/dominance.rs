//! Dropping each flood that another of its layer contains.
//!
//! Safe because with one start, unlike with free taps, a larger flood never needs more moves: it can
//! play the smaller one's colours, leave out those that gain nothing, and stay ahead.

use std::cmp::Reverse;

use multiversion::multiversion;

use super::lanes::{self, LANES, Lanes};
use crate::base::Set;
use crate::engine::search::{Halt, Monitor};

/// Only this many of the largest floods are tried as supersets. More would cost more than they save.
const MAX_INDEXED: usize = 32 * LANES;

/// The largest floods, bit-sliced in blocks.
struct Index<const W: usize> {
    /// Regions, rounded up to whole words.
    room: usize,
    floods: Vec<Set<W>>,
    /// `slices[block * room + region]` has the floods of that block that hold `region`.
    slices: Vec<Lanes>,
}

impl<const W: usize> Index<W> {
    fn extend(&mut self, floods: impl Iterator<Item = Set<W>>) {
        let whole_blocks = self.floods.len() / LANES;
        self.floods.extend(floods);
        self.slices.resize(self.floods.len().div_ceil(LANES) * self.room, Lanes::NONE);
        for (floods, block) in
            self.floods.chunks(LANES).zip(self.slices.chunks_mut(self.room)).skip(whole_blocks)
        {
            for (word, slices) in block.as_chunks_mut().0.iter_mut().enumerate() {
                lanes::slice(slices, |lane| floods.get(lane).map_or(0, |flood| flood.word(word)));
            }
        }
    }
}

/// The places of the floods that are not found to lie in another, in no special order.
pub fn undominated<'a, const W: usize>(
    count: usize,
    flood: impl Fn(usize) -> &'a Set<W> + Sync,
    regions: usize,
    monitor: &Monitor,
) -> Result<Vec<usize>, Halt> {
    let mut order: Vec<(Reverse<u32>, u32)> =
        (0..count).map(|place| (Reverse(flood(place).len()), place as u32)).collect();
    order.sort_unstable();
    let order: Vec<usize> = order.into_iter().map(|entry| entry.1 as usize).collect();
    let mut index = Index { room: regions.next_multiple_of(64), floods: Vec::new(), slices: Vec::new() };
    let mut kept = Vec::new();
    let mut rest = &order[..];

    // Largest first, in waves: each is filtered by the index, joins it, and is filtered by itself.
    while !rest.is_empty() {
        let is_growing = index.floods.len() < MAX_INDEXED;
        let wave;
        (wave, rest) = rest.split_at(rest.len().min(if is_growing {
            (2 * LANES).max(index.floods.len())
        } else {
            usize::MAX
        }));
        let filter = |index: &Index<W>, first_block: usize, places: &[usize]| {
            let tasks: Vec<&[usize]> = places.chunks(2 * LANES).collect();
            let kept = monitor.map(&tasks, tasks.len() > 1, |places| {
                monitor.poll().map(|()| without_supersets(index, first_block, places, &flood))
            });
            kept.map(|kept| kept.concat())
        };
        let mut survivors = filter(&index, 0, wave)?;
        if is_growing {
            let before = index.floods.len();
            let first_block = index.floods.len() / LANES;
            index.extend(survivors.iter().map(|&place| *flood(place)));
            survivors = filter(&index, first_block, &survivors)?;
            if !rest.is_empty() {
                index.floods.truncate(before);
                index.extend(survivors.iter().map(|&place| *flood(place)));
            }
        }
        kept.extend(survivors);
    }
    Ok(kept)
}

#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx2+bmi1+bmi2+lzcnt+popcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"
))]
fn without_supersets<'a, const W: usize>(
    index: &Index<W>,
    first_block: usize,
    places: &[usize],
    flood: &impl Fn(usize) -> &'a Set<W>,
) -> Vec<usize> {
    let mut kept = Vec::with_capacity(places.len());
    'floods: for &place in places {
        let own = *flood(place);
        // Few floods share a flood's outermost regions, so those rule out nearly all.
        let outermost: [u16; 16] = own.highest();
        for (floods, slices) in
            index.floods.chunks(LANES).zip(index.slices.chunks_exact(index.room)).skip(first_block)
        {
            let mut holders = Lanes::ALL;
            for &region in &outermost[..8] {
                holders = holders & slices[usize::from(region)];
            }
            if !holders.any() {
                continue;
            }
            for &region in &outermost[8..] {
                holders = holders & slices[usize::from(region)];
            }
            if holders.any() && holders.iter().any(|lane| own.is_subset(floods[lane]) && own != floods[lane])
            {
                continue 'floods;
            }
        }
        kept.push(place);
    }
    kept
}
