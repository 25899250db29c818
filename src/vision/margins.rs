//! Dropping rows and columns of a square board that are really the margin around it.
//!
//! By its edges alone, a margin one cell wide looks just like an outer row of one colour. But a
//! margin has no grain, and its colour is not one of the board's.

use std::ops::Range;

use palette::Lab;

use super::placement::Placement;
use super::samples::Sample;
use super::stats::quantile;
use crate::base::color::distance;

const SAME_COLOR: f32 = 10.0;
/// A line is plain when this share of its cells has one colour.
const PLAIN_SHARE: f32 = 0.9;
/// A board's colour fills at least this share of the cells outside plain lines.
const MIN_SHARE_ON_BOARD: f32 = 0.04;
/// In smaller cells, compression ripples pass for grain.
const SMALLEST_GRAINY_CELL: f32 = 22.0;
const MIN_GRAIN: f32 = 0.5;
const FEWEST_CELLS_A_SIDE: usize = 3;

/// The placement without its margins, or `None` if it has none.
pub fn trim(placement: &Placement, samples: &[Sample]) -> Option<Placement> {
    let grid = placement.grid;
    let can_show_grain = placement.pitch() >= SMALLEST_GRAINY_CELL;
    let (mut rows, mut cols) = (0..grid.rows, 0..grid.cols);
    // A side margin of another colour hides a top margin until it is gone, and the other way round.
    for _ in 0..2 {
        let at = |row: usize, col: usize| &samples[row * grid.cols + col];
        let plain_rows: Vec<_> = rows
            .clone()
            .map(|row| plain_color(cols.clone().map(|col| at(row, col)), can_show_grain))
            .collect();
        let plain_cols: Vec<_> = cols
            .clone()
            .map(|col| plain_color(rows.clone().map(|row| at(row, col)), can_show_grain))
            .collect();
        let mixed = |lines: &Range<usize>, plain: &[Option<Lab>]| -> Vec<usize> {
            lines.clone().zip(plain).filter(|line| line.1.is_none()).map(|line| line.0).collect()
        };
        let mixed_cols = mixed(&cols, &plain_cols);
        let core: Vec<Lab> = mixed(&rows, &plain_rows)
            .iter()
            .flat_map(|&row| mixed_cols.iter().map(move |&col| at(row, col).lab))
            .collect();
        let is_margin = |line: &Option<Lab>| {
            line.is_some_and(|color| {
                (core.iter().filter(|&&lab| distance(lab, color) < SAME_COLOR).count() as f32)
                    < MIN_SHARE_ON_BOARD * core.len() as f32
            })
        };
        let kept = [(&rows, &plain_rows), (&cols, &plain_cols)]
            .map(|(lines, plain)| longest_gap(lines.start, plain.iter().map(is_margin)));
        if kept.iter().all(|lines| lines.len() >= FEWEST_CELLS_A_SIDE) {
            [rows, cols] = kept;
        }
    }
    ((rows.len(), cols.len()) != (grid.rows, grid.cols)).then(|| placement.cropped(rows, cols))
}

/// The colour of a line of cells that is all one colour and not paper.
fn plain_color<'a>(line: impl Iterator<Item = &'a Sample> + Clone, can_show_grain: bool) -> Option<Lab> {
    let median = |part: fn(&Sample) -> f32| quantile(line.clone().map(part), 0.5);
    let color = Lab::new(
        median(|sample| sample.lab.l)?,
        median(|sample| sample.lab.a)?,
        median(|sample| sample.lab.b)?,
    );
    let spread = quantile(line.clone().map(|sample| distance(sample.lab, color)), PLAIN_SHARE)?;
    let is_paper = can_show_grain && median(|sample| sample.grain)? >= MIN_GRAIN;
    (spread < SAME_COLOR && !is_paper).then_some(color)
}

/// The longest run of lines between margins. The lines are numbered from `first`.
fn longest_gap(first: usize, is_margin: impl Iterator<Item = bool>) -> Range<usize> {
    let (mut longest, mut start) = (first..first, first);
    for (line, is_margin) in (first..).zip(is_margin) {
        if is_margin {
            start = line + 1;
        } else if line + 1 - start > longest.len() {
            longest = start..line + 1;
        }
    }
    longest
}
