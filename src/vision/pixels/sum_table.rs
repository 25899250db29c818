//! A summed-area table: the sum over any rectangle of a table, in constant time.

use std::ops::Range;

/// What a table can hold.
pub trait Summand: Copy + Default {
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
}

impl Summand for f32 {
    fn plus(self, other: Self) -> Self {
        self + other
    }

    fn minus(self, other: Self) -> Self {
        self - other
    }
}

/// The channels of a colour. Their sums wrap around in a large picture, which leaves their differences right.
impl Summand for [u32; 3] {
    #[inline]
    fn plus(self, other: Self) -> Self {
        [0, 1, 2].map(|channel| self[channel].wrapping_add(other[channel]))
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        [0, 1, 2].map(|channel| self[channel].wrapping_sub(other[channel]))
    }
}

pub struct SumTable<T = f32> {
    cols: usize,
    /// For each corner of a cell, row by row, the sum of all above it and to its left.
    sums: Vec<T>,
}

impl<T: Summand> SumTable<T> {
    /// `values` are given row by row.
    pub fn new(values: &[T], cols: usize) -> Self {
        let mut table = Self::with_room(values.len() / cols, cols);
        for row in values.chunks(cols) {
            table.push_row(row.iter().copied());
        }
        table
    }

    /// A table that has no rows yet.
    pub fn with_room(rows: usize, cols: usize) -> Self {
        let mut sums = Vec::with_capacity((rows + 1) * (cols + 1));
        sums.resize(cols + 1, T::default());
        Self { cols, sums }
    }

    pub fn push_row(&mut self, values: impl Iterator<Item = T>) {
        let start = self.sums.len();
        self.sums.extend_from_within(start - self.cols - 1..);
        let mut so_far = T::default();
        for (sum, value) in self.sums[start + 1..].iter_mut().zip(values) {
            so_far = so_far.plus(value);
            *sum = so_far.plus(*sum);
        }
    }

    /// The sums at the corners along the top of this row.
    pub fn corners_above(&self, row: usize) -> &[T] {
        &self.sums[row * (self.cols + 1)..][..=self.cols]
    }

    #[inline]
    pub fn sum(&self, rows: Range<usize>, cols: Range<usize>) -> T {
        let at = |row: usize, col: usize| self.sums[row * (self.cols + 1) + col];
        at(rows.end, cols.end)
            .minus(at(rows.start, cols.end))
            .minus(at(rows.end, cols.start))
            .plus(at(rows.start, cols.start))
    }
}
