//! Bit slicing: one vector holds the same bit of many states, so that one instruction works on them all.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use crate::base::Set;

pub const WORDS: usize = 4;
/// The states in a batch: as many as an AVX2 register has bits.
pub const LANES: usize = 64 * WORDS;

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(align(32))]
pub struct Lanes([u64; WORDS]);

macro_rules! lanewise {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for word in 0..WORDS {
                    self.0[word] = self.0[word].$method(other.0[word]);
                }
                self
            }
        }
    )*};
}

lanewise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}

impl Lanes {
    pub const NONE: Self = Self([0; WORDS]);
    pub const ALL: Self = Self([u64::MAX; WORDS]);

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) != 0
    }

    #[inline(always)]
    pub fn to_set(self) -> Set<WORDS> {
        Set::from(self.0)
    }
}

/// Sets `slices[bit]` to that bit of each lane's word.
#[inline(always)]
pub fn slice(slices: &mut [Lanes; 64], word_of: impl Fn(usize) -> u64) {
    for lane in 0..LANES {
        slices[lane % 64].0[lane / 64] = word_of(lane);
    }
    transpose(slices);
}

/// The inverse of [`slice`].
#[inline(always)]
pub fn unslice(slices: &mut [Lanes; 64]) -> impl Fn(usize) -> u64 {
    transpose(slices);
    |lane| slices[lane % 64].0[lane / 64]
}

/// Transposes a matrix of 64 by 64 bits in each word, by exchanging ever smaller blocks.
#[inline(always)]
fn transpose(rows: &mut [Lanes; 64]) {
    exchange::<32>(rows);
    exchange::<16>(rows);
    exchange::<8>(rows);
    exchange::<4>(rows);
    exchange::<2>(rows);
    exchange::<1>(rows);
}

#[inline(always)]
fn exchange<const BLOCK: usize>(rows: &mut [Lanes; 64]) {
    let mask = u64::MAX / ((1 << BLOCK) + 1);
    for pair in rows.chunks_exact_mut(2 * BLOCK) {
        let (upper, lower) = pair.split_at_mut(BLOCK);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            for word in 0..WORDS {
                let differing = (upper.0[word] >> BLOCK ^ lower.0[word]) & mask;
                upper.0[word] ^= differing << BLOCK;
                lower.0[word] ^= differing;
            }
        }
    }
}

/// Adds two numbers in each lane of `mask`. A number has a slice for each bit, the lowest first.
#[inline(always)]
pub fn add(sum: &mut [Lanes], addend: &[Lanes], mask: Lanes) {
    let mut carry = Lanes::NONE;
    for (index, bit) in sum.iter_mut().enumerate() {
        (*bit, carry) = full_adder(*bit, addend.get(index).map_or(Lanes::NONE, |&bit| bit & mask), carry);
    }
}

/// Sets `count` to how many of `bits` each lane has. It uses `bits` as room to work in.
#[inline(always)]
pub fn count(mut bits: &mut [Lanes], count: &mut [Lanes]) {
    for digit in count {
        let mut sum = Lanes::NONE;
        let carries = bits.len().div_ceil(2);
        for index in 0..carries {
            let second = bits.get(2 * index + 1).copied().unwrap_or(Lanes::NONE);
            (sum, bits[index]) = full_adder(sum, bits[2 * index], second);
        }
        // One bit alone cannot carry.
        let carries = if bits.len() == 1 { 0 } else { carries };
        *digit = sum;
        bits = &mut bits[..carries];
    }
}

#[inline(always)]
fn full_adder(a: Lanes, b: Lanes, c: Lanes) -> (Lanes, Lanes) {
    let odd = b ^ c;
    (odd ^ a, b & c | odd & a)
}
