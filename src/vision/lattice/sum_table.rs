//! Sums over rectangles of a table, in constant time.

use std::ops::Range;

pub struct SumTable {
    cols: usize,
    sums: Vec<f32>,
}

impl SumTable {
    /// `values` are given row by row.
    pub fn new(values: &[f32], cols: usize) -> Self {
        let mut sums = vec![0.0; cols + 1];
        for row in values.chunks(cols) {
            let mut so_far = 0.0;
            sums.push(0.0);
            for value in row {
                so_far += value;
                sums.push(so_far + sums[sums.len() - cols - 1]);
            }
        }
        Self { cols, sums }
    }

    pub fn sum(&self, rows: Range<usize>, cols: Range<usize>) -> f32 {
        let at = |row: usize, col: usize| self.sums[row * (self.cols + 1) + col];
        at(rows.end, cols.end) - at(rows.start, cols.end) - at(rows.end, cols.start)
            + at(rows.start, cols.start)
    }
}
