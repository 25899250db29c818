//! A bit-sliced index that finds, among many sets, one that contains a given set.

use crate::base::Set;

/// One bit for each set of a block. 512 bits fill a cache line and the widest vector register.
type Slice = Set<8>;

pub struct SupersetIndex<const W: usize> {
    universe: usize,
    sets: Vec<Set<W>>,
    /// `slices[block * universe + member]` marks the sets of that block that hold `member`.
    slices: Vec<Slice>,
}

/// The sets of an index that contain one base set, kept for asking about its supersets.
#[derive(Default)]
pub struct Shortlist(Vec<(usize, Slice)>);

impl<const W: usize> SupersetIndex<W> {
    /// What one more set costs, at most.
    pub const BYTES_PER_SET: usize = 2 * size_of::<Set<W>>();

    /// An index for sets of numbers below `universe`.
    pub fn new(universe: usize) -> Self {
        Self { universe, sets: Vec::new(), slices: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.sets.len()
    }

    #[inline(always)]
    pub fn push(&mut self, set: Set<W>) {
        let block = self.len() / Slice::CAPACITY;
        let place = self.len() % Slice::CAPACITY;
        self.slices.resize((block + 1) * self.universe, Slice::EMPTY);
        for member in set.iter() {
            self.slices[block * self.universe + member].insert(place);
        }
        self.sets.push(set);
    }

    /// Whether a set at position `first` or later contains `set`, which must not be empty.
    #[inline(always)]
    pub fn has_superset(&self, set: Set<W>, first: usize) -> bool {
        let members = Members::of(set);
        for block in first / Slice::CAPACITY..self.len().div_ceil(Slice::CAPACITY) {
            let eligible = Slice::starting_at(first.saturating_sub(block * Slice::CAPACITY));
            if !self.narrow(block, eligible, &members).is_empty() {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    pub fn shortlist(&self, base: Set<W>) -> Shortlist {
        let members = Members::of(base);
        let mut list = Vec::new();
        for block in 0..self.len().div_ceil(Slice::CAPACITY) {
            let holders = self.narrow(block, Slice::starting_at(0), &members);
            if !holders.is_empty() {
                list.push((block, holders));
            }
        }
        Shortlist(list)
    }

    /// A set on the shortlist that contains `extra` as well.
    #[inline(always)]
    pub fn find(&self, shortlist: &Shortlist, extra: Set<W>) -> Option<Set<W>> {
        let members = Members::of(extra);
        for &(block, holders) in &shortlist.0 {
            let holders = self.narrow(block, holders, &members);
            if !holders.is_empty() {
                return holders.iter().next().map(|place| self.sets[block * Slice::CAPACITY + place]);
            }
        }
        None
    }

    /// Those of a block's `holders` that have all of `members`.
    #[inline(always)]
    fn narrow(&self, block: usize, mut holders: Slice, members: &Members<W>) -> Slice {
        let slices = &self.slices[block * self.universe..][..self.universe];
        for group in members.groups() {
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
    fn the_index_agrees_with_a_plain_scan() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random_set = |size| (0..size).map(|_| rng.usize(..100)).collect::<Set<2>>();
        let sets: Vec<Set<2>> = (0..1500).map(|_| random_set(60)).collect();
        let mut index = SupersetIndex::new(100);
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
