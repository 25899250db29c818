//! Fixed-width bitsets.
//!
//! Everything is inlined, so that it compiles with the vector instructions of its caller.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub};

/// A set of numbers below `64 * WORDS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Set<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Set<WORDS> {
    pub const EMPTY: Self = Self([0; WORDS]);
    pub const CAPACITY: usize = 64 * WORDS;

    #[inline(always)]
    pub fn insert(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }

    #[inline(always)]
    pub fn contains(&self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    /// The members from `64 * index` on, as bits.
    #[inline(always)]
    pub fn word(&self, index: usize) -> u64 {
        self.0[index]
    }

    /// Mixed well enough to index a table by its low bits.
    #[inline(always)]
    pub fn hash(&self) -> u64 {
        let mix = |hash: u64, &word: &u64| {
            let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        };
        self.0.iter().fold(0, mix)
    }

    /// The `N` highest members, of which there must be at least one. With fewer, the lowest is repeated.
    #[inline(always)]
    pub fn highest<const N: usize>(&self) -> [u16; N] {
        let mut members = [0; N];
        let mut word = WORDS - 1;
        let mut bits = self.0[WORDS - 1];
        for place in 0..N {
            while bits == 0 && word > 0 {
                word -= 1;
                bits = self.0[word];
            }
            let Some(bit) = bits.checked_ilog2() else {
                members[place] = members[place - 1];
                continue;
            };
            members[place] = (64 * word) as u16 + bit as u16;
            bits ^= 1 << bit;
        }
        members
    }

    /// The numbers from `first` up.
    #[inline(always)]
    pub fn starting_at(first: usize) -> Self {
        Self(std::array::from_fn(|word| u64::MAX.unbounded_shl(first.saturating_sub(64 * word) as u32)))
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline(always)]
    pub fn is_subset(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    #[inline(always)]
    pub fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// The members in ascending order.
    #[inline(always)]
    pub fn iter(self) -> Members<WORDS> {
        Members { set: self, word: 0, bits: self.0[0] }
    }

    #[inline(always)]
    fn combine(mut self, other: Self, word: impl Fn(u64, u64) -> u64) -> Self {
        for index in 0..WORDS {
            self.0[index] = word(self.0[index], other.0[index]);
        }
        self
    }
}

pub struct Members<const WORDS: usize> {
    set: Set<WORDS>,
    word: usize,
    bits: u64,
}

impl<const WORDS: usize> Iterator for Members<WORDS> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.word += 1;
            self.bits = *self.set.0.get(self.word)?;
        }
        let member = 64 * self.word + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(member)
    }
}

impl<const WORDS: usize> From<[u64; WORDS]> for Set<WORDS> {
    #[inline(always)]
    fn from(words: [u64; WORDS]) -> Self {
        Self(words)
    }
}

impl<const WORDS: usize> FromIterator<usize> for Set<WORDS> {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        let mut set = Self::EMPTY;
        for member in members {
            set.insert(member);
        }
        set
    }
}

impl<const WORDS: usize> BitOr for Set<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        self.combine(other, |a, b| a | b)
    }
}

impl<const WORDS: usize> BitAnd for Set<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.combine(other, |a, b| a & b)
    }
}

impl<const WORDS: usize> Sub for Set<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }
}

impl<const WORDS: usize> BitOrAssign for Set<WORDS> {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl<const WORDS: usize> BitAndAssign for Set<WORDS> {
    #[inline(always)]
    fn bitand_assign(&mut self, other: Self) {
        *self = *self & other;
    }
}
