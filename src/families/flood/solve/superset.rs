//! A bit-sliced index that finds, among many sets, one that contains a given set.

use super::flood_it::lanes::{self, Lanes};
use crate::base::Set;

/// The sets have `W` words. They stand in blocks, and a slice of `S` words has one bit for each set of a block.
pub struct SupersetIndex<const W: usize, const S: usize> {
    universe: usize,
    sets: Vec<Set<W>>,
    /// `slices[block * universe + member]` marks the sets of that block that hold `member`.
    slices: Vec<Set<S>>,
}

/// The sets of an index that contain one base set, kept for asking about its supersets.
pub struct Shortlist<const S: usize>(Vec<(usize, Set<S>)>);

impl<const W: usize, const S: usize> SupersetIndex<W, S> {
    const BLOCK: usize = Set::<S>::CAPACITY;

    /// What one more set costs, at most.
    pub const BYTES_PER_SET: usize = 2 * size_of::<Set<W>>();

    /// An index for sets of numbers below `universe`.
    pub fn new(universe: usize) -> Self {
        // Whole words, so that `extend_after` can fill 64 slices at a time.
        Self { universe: universe.next_multiple_of(64), sets: Vec::new(), slices: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.sets.len()
    }

    #[inline(always)]
    pub fn push(&mut self, set: Set<W>) {
        let block = self.len() / Self::BLOCK;
        let place = self.len() % Self::BLOCK;
        self.slices.resize((block + 1) * self.universe, Set::EMPTY);
        for member in set.iter() {
            self.slices[block * self.universe + member].insert(place);
        }
        self.sets.push(set);
    }

    /// Whether a set at position `first` or later contains `set`, which must not be empty.
    #[inline(always)]
    pub fn has_superset(&self, set: Set<W>, first: usize) -> bool {
        let members = Members::of(set);
        for block in first / Self::BLOCK..self.len().div_ceil(Self::BLOCK) {
            let eligible = Set::starting_at(first.saturating_sub(block * Self::BLOCK));
            if !self.narrow(block, eligible, &members).is_empty() {
                return true;
            }
        }
        false
    }

    /// Whether a set contains `set` and more. Those in blocks before that of position `first` are not looked at.
    ///
    /// It is quicker than [`Self::has_superset`] for large sets whose highest members are their rarest.
    #[inline(always)]
    pub fn has_larger_set(&self, set: Set<W>, first: usize) -> bool {
        let highest: [u16; 16] = set.highest();
        let blocks = self.sets.chunks(Self::BLOCK).zip(self.slices.chunks_exact(self.universe));
        for (sets, slices) in blocks.skip(first / Self::BLOCK) {
            let holders = Self::narrow_by(slices, Set::starting_at(0), highest.as_chunks().0);
            if !holders.is_empty()
                && holders.iter().any(|index| set.is_subset(sets[index]) && set != sets[index])
            {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    pub fn shortlist(&self, base: Set<W>) -> Shortlist<S> {
        let members = Members::of(base);
        let mut list = Vec::new();
        for block in 0..self.len().div_ceil(Self::BLOCK) {
            let holders = self.narrow(block, Set::starting_at(0), &members);
            if !holders.is_empty() {
                list.push((block, holders));
            }
        }
        Shortlist(list)
    }

    /// A set on the shortlist that contains `extra` as well.
    #[inline(always)]
    pub fn find(&self, shortlist: &Shortlist<S>, extra: Set<W>) -> Option<Set<W>> {
        let members = Members::of(extra);
        for &(block, holders) in &shortlist.0 {
            let holders = self.narrow(block, holders, &members);
            if !holders.is_empty() {
                return holders.iter().next().map(|place| self.sets[block * Self::BLOCK + place]);
            }
        }
        None
    }

    /// Those of a block's `holders` that have all of `members`.
    #[inline(always)]
    fn narrow(&self, block: usize, holders: Set<S>, members: &Members<W>) -> Set<S> {
        Self::narrow_by(&self.slices[block * self.universe..][..self.universe], holders, members.groups())
    }

    #[inline(always)]
    fn narrow_by(slices: &[Set<S>], mut holders: Set<S>, groups: &[[u16; 8]]) -> Set<S> {
        for group in groups {
            for &member in group {
                holders &= slices[usize::from(member)];
            }
            if holders.is_empty() {
                break;
            }
        }
        holders
    }
}

impl<const W: usize> SupersetIndex<W, { lanes::WORDS }> {
    /// Keeps the first `kept` sets, and adds `sets` by transposing whole blocks, which is quicker than [`Self::push`] for
    /// large sets.
    pub fn extend_after(&mut self, kept: usize, sets: impl Iterator<Item = Set<W>>) {
        self.sets.truncate(kept);
        let whole_blocks = self.len() / Self::BLOCK;
        self.sets.extend(sets);
        self.slices.truncate(whole_blocks * self.universe);
        let mut transposed = [Lanes::NONE; 64];
        for sets in self.sets.chunks(Self::BLOCK).skip(whole_blocks) {
            for word in 0..self.universe / 64 {
                lanes::slice(&mut transposed, |lane| sets.get(lane).map_or(0, |set| set.word(word)));
                self.slices.extend(transposed.iter().map(|slice| slice.to_set()));
            }
        }
    }
}

/// A set's members, listed once for use on many blocks.
struct Members<const W: usize> {
    list: [[u16; 64]; W],
    len: usize,
}

impl<const W: usize> Members<W> {
    /// Testing for an empty slice costs more than an AND, so it is done once for this many.
    const GROUP: usize = 8;

    #[inline(always)]
    fn of(set: Set<W>) -> Self {
        let mut list = [[0; 64]; W];
        let mut len = 0;
        let slots = list.as_flattened_mut();
        for member in set.iter() {
            slots[len] = member as u16;
            len += 1;
        }
        // Repeating a member fills the last group and changes no result.
        let padded = len.next_multiple_of(Self::GROUP);
        let first = slots[0];
        slots[len..padded].fill(first);
        Self { list, len: padded }
    }

    #[inline(always)]
    fn groups(&self) -> &[[u16; 8]] {
        self.list.as_flattened()[..self.len].as_chunks().0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_that_are_added_at_once_are_found_like_any_others() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random_set = |size| (0..size).map(|_| rng.usize(..100)).collect::<Set<2>>();
        let sets: Vec<Set<2>> = (0..700).map(|_| random_set(60)).collect();
        let mut index = SupersetIndex::<2, 4>::new(100);
        index.extend_after(0, sets[..300].iter().copied().chain([random_set(500)]));
        index.extend_after(300, sets[300..].iter().copied());
        for set in (0..500).map(|_| random_set(9)).chain(sets.iter().copied()) {
            let is_inside = sets.iter().any(|&other| set.is_subset(other) && set != other);
            assert_eq!(index.has_larger_set(set, 0), is_inside);
        }
    }

    #[test]
    fn the_index_agrees_with_a_plain_scan() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random_set = |size| (0..size).map(|_| rng.usize(..100)).collect::<Set<2>>();
        let sets: Vec<Set<2>> = (0..1500).map(|_| random_set(60)).collect();
        let mut index = SupersetIndex::<2, 8>::new(100);
        for &set in &sets {
            index.push(set);
        }

        let mut contained = 0;
        for first in 0..1500 {
            let base = random_set(4);
            let extra = random_set(5);
            let is_superset = |&set: &Set<2>| (base | extra).is_subset(set);
            assert_eq!(index.has_superset(base | extra, first), sets[first..].iter().any(is_superset));
            let found = index.find(&index.shortlist(base), extra);
            assert_eq!(found, sets.iter().copied().find(is_superset));
            contained += usize::from(found.is_some());
        }
        assert!((300..1200).contains(&contained), "both answers must be common, not {contained} of 1500");
    }
}
