//! The mean colour of any rectangle in constant time.

use std::ops::Range;

use image::RgbImage;

use super::sum_table::Summand;
use super::{Area, Channels, SumTable};
use crate::base::Point;

/// A summed-area table over blocks of `shrink` by `shrink` pixels.
pub struct Integral {
    shrink: usize,
    /// In blocks.
    size: [usize; 2],
    sums: SumTable<[u32; 3]>,
}

impl Integral {
    pub fn new(picture: &RgbImage, shrink: usize) -> Self {
        let [width, height] = [picture.width(), picture.height()].map(|side| side as usize / shrink);
        let line = 3 * picture.width() as usize;
        let mut sums = SumTable::with_room(height, width);
        // The sum of each column of pixels, within the current row of blocks.
        let mut columns = vec![0u32; line];
        for band in picture.as_raw().chunks_exact(line * shrink) {
            columns.fill(0);
            for row in band.chunks_exact(line) {
                for (sum, &value) in columns.iter_mut().zip(row) {
                    *sum += u32::from(value);
                }
            }
            let blocks = columns.as_chunks::<3>().0.chunks_exact(shrink);
            sums.push_row(blocks.map(|block| block.iter().copied().fold([0; 3], Summand::plus)));
        }
        Self { shrink, size: [width, height], sums }
    }

    /// In the picture's pixels, like all lengths here.
    pub fn area(&self) -> Area {
        Area { min: [0.0; 2], max: self.size.map(|blocks| (blocks * self.shrink) as f32) }
    }

    /// The blocks nearest to a stretch of one axis. There is at least one.
    fn span(&self, axis: usize, from: f32, to: f32) -> Range<usize> {
        let block = |pixel: f32| pixel / self.shrink as f32;
        let (start, end) = ((block(from) + 0.5) as usize, ((block(to) + 0.5) as usize).min(self.size[axis]));
        if start < end {
            return start..end;
        }
        let middle = (block((from + to) / 2.0) as usize).min(self.size[axis] - 1);
        middle..middle + 1
    }

    pub fn mean_of_spans(&self, xs: &Range<usize>, ys: &Range<usize>) -> Channels {
        let share = ((xs.len() * ys.len() * self.shrink * self.shrink) as f32).recip();
        self.sums.sum(ys.clone(), xs.clone()).map(|sum| sum as f32 * share)
    }

    /// The means of the rectangles between these upright and level lines, row by row. Parts of a pixel count in
    /// proportion, and beyond the picture its outermost pixels repeat.
    pub fn resampled(&self, lines: &[Vec<f32>; 2]) -> Vec<[u8; 3]> {
        let [xs, ys] = [0, 1].map(|axis| {
            let (last, block) = (self.size[axis] as f32 - 0.01, self.shrink as f32);
            let stretch =
                |pair: &[f32]| [(pair[0] / block).clamp(0.0, last - 0.5), (pair[1] / block).clamp(0.5, last)];
            lines[axis].windows(2).map(stretch).collect::<Vec<_>>()
        });
        let row = |y: usize| self.sums.corners_above(y);
        let (mut means, mut strip) = (Vec::with_capacity(xs.len() * ys.len()), Vec::new());
        for &[top, bottom] in &ys {
            let [base, second, last, past] = [top, top + 1.0, bottom, bottom + 1.0].map(|y| row(y as usize));
            strip.clear();
            strip.extend((0..base.len()).map(|x| {
                [0, 1, 2].map(|i| {
                    let sum = |from: &[[u32; 3]], to: &[[u32; 3]]| to[x][i].wrapping_sub(from[x][i]) as f32;
                    sum(base, last) + bottom.fract() * sum(last, past) - top.fract() * sum(base, second)
                })
            }));
            let up_to = |x: f32, i: usize| {
                strip[x as usize][i] + x.fract() * (strip[x as usize + 1][i] - strip[x as usize][i])
            };
            means.extend(xs.iter().map(|&[left, right]| {
                let area = (right - left) * (bottom - top) * (self.shrink * self.shrink) as f32;
                [0, 1, 2].map(|i| ((up_to(right, i) - up_to(left, i)) / area + 0.5) as u8)
            }));
        }
        means
    }

    /// Like [`Self::mean`], but interpolated where the rectangle is smaller than two blocks.
    pub fn smooth_mean(&self, center: Point, reach: Point) -> Channels {
        let block = self.shrink as f32;
        if reach[0].min(reach[1]) >= block {
            return self.mean(center, reach);
        }
        let [xs, ys] = [0, 1].map(|axis| {
            let place = (center[axis] / block - 0.5).clamp(0.0, (self.size[axis] - 1) as f32);
            [
                (place as usize, 1.0 - place.fract()),
                ((place as usize + 1).min(self.size[axis] - 1), place.fract()),
            ]
        });
        let mut mean = [0.0; 3];
        for ((x, across), (y, down)) in [(xs[0], ys[0]), (xs[1], ys[0]), (xs[0], ys[1]), (xs[1], ys[1])] {
            for (sum, value) in mean.iter_mut().zip(self.mean_of_spans(&(x..x + 1), &(y..y + 1))) {
                *sum += across * down * value;
            }
        }
        mean
    }

    /// The mean of a rectangle that reaches this far from its centre.
    pub fn mean(&self, center: Point, reach: Point) -> Channels {
        let [xs, ys] =
            [0, 1].map(|axis| self.span(axis, center[axis] - reach[axis], center[axis] + reach[axis]));
        self.mean_of_spans(&xs, &ys)
    }
}
