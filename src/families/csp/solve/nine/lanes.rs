//! Sixteen sets of digits that are worked on at once, in four rows of four lanes.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, Not};

pub trait Lanes: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    fn new(lanes: [u16; 16]) -> Self;
    fn to_array(self) -> [u16; 16];
    /// Each lane from the place that `source` gives for its row and column. That must be known when compiling.
    fn shuffled(self, source: impl Fn(usize, usize) -> usize) -> Self;
    /// Row `row`, four times.
    fn repeat_row(&self, row: usize) -> Self;
    /// The number of digits in each lane.
    fn counts(self) -> Self;
    /// All bits in each lane that is less than the other's, and none elsewhere.
    fn less_than(self, other: Self) -> Self;
    fn is_empty(self) -> bool;
    /// A bit for each row that is not empty.
    fn rows_in_use(self) -> u32;

    /// For each lane, the digits of the other three in its row.
    #[inline(always)]
    fn others_in_row(self) -> Self {
        let other = |step: usize| move |row: usize, col: usize| 4 * row + (col ^ step);
        self.shuffled(other(1)) | self.shuffled(other(2)) | self.shuffled(other(3))
    }

    #[inline(always)]
    fn others_in_column(self) -> Self {
        let other = |step: usize| move |row: usize, col: usize| 4 * (row ^ step) + col;
        self.shuffled(other(1)) | self.shuffled(other(2)) | self.shuffled(other(3))
    }
}

/// For any processor.
#[derive(Clone, Copy)]
pub struct Portable([u16; 16]);

impl Lanes for Portable {
    #[inline(always)]
    fn new(lanes: [u16; 16]) -> Self {
        Self(lanes)
    }

    #[inline(always)]
    fn to_array(self) -> [u16; 16] {
        self.0
    }

    #[inline(always)]
    fn shuffled(self, source: impl Fn(usize, usize) -> usize) -> Self {
        Self(from_fn(|lane| self.0[source(lane / 4, lane % 4)]))
    }

    #[inline(always)]
    fn repeat_row(&self, row: usize) -> Self {
        Self(from_fn(|lane| self.0[4 * row + lane % 4]))
    }

    #[inline(always)]
    fn counts(self) -> Self {
        Self(self.0.map(|digits| digits.count_ones() as u16))
    }

    #[inline(always)]
    fn less_than(self, other: Self) -> Self {
        Self(from_fn(|lane| if self.0[lane] < other.0[lane] { u16::MAX } else { 0 }))
    }

    #[inline(always)]
    fn is_empty(self) -> bool {
        self.0 == [0; 16]
    }

    #[inline(always)]
    fn rows_in_use(self) -> u32 {
        (0..).zip(self.0.as_chunks::<4>().0).map(|(row, lanes)| u32::from(*lanes != [0; 4]) << row).sum()
    }
}

impl BitAnd for Portable {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|lane| self.0[lane] & other.0[lane]))
    }
}

impl BitOr for Portable {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|lane| self.0[lane] | other.0[lane]))
    }
}

impl Not for Portable {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0.map(|digits| !digits))
    }
}
