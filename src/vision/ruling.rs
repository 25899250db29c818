//! Fitting a placement to the lines that are ruled between cells.
//!
//! A board of dots is mostly empty, like the screen around it. Only its lines say where it ends.

use image::RgbImage;

use super::area::Area;
use super::patches::color_at;
use super::placement::Placement;
use super::stats::quantile;
use crate::base::Grid;
use crate::base::color::distance;

/// A row is part of the board if its lines have this share of the usual contrast.
const RULED: f32 = 0.4;
/// With less contrast than this, the board has no lines to go by.
const FAINTEST: f32 = 2.0;
/// The ground is sampled this far beside a line, in cells, which is still clear of a dot.
const BESIDE: f32 = 0.1;
/// A line may be found this far from where it should be.
const SLACK: [f32; 5] = [-0.04, -0.02, 0.0, 0.02, 0.04];

/// The same lattice over the longest stretch of ruled rows and columns that holds its middle.
pub fn fit(picture: &RgbImage, mut placement: Placement) -> Placement {
    for axis in [1, 0] {
        let count = placement.grid.size()[axis] as isize;
        let contrast = |line| contrast(picture, &placement, axis, line);
        let Some(usual) = quantile((0..count).filter_map(contrast), 0.6).filter(|&usual| usual > FAINTEST)
        else {
            continue;
        };
        let is_ruled = |line: &isize| contrast(*line).is_some_and(|contrast| contrast > RULED * usual);
        let before = (1..).map(|step| count / 2 - step).take_while(is_ruled).count() as isize;
        let end = count / 2 + (count / 2..).take_while(is_ruled).count() as isize;
        let (mut min, mut max) = ([0.0; 2], placement.grid.size());
        (min[axis], max[axis]) = ((count / 2 - before) as f32, end as f32);
        let [cols, rows] = [0, 1].map(|axis| ((max[axis] - min[axis]) as usize).max(1));
        let board = Area { min: placement.pixel_from_board(min), max: placement.pixel_from_board(max) };
        placement = Placement { grid: Grid { rows, cols, ..placement.grid }, board, ..placement };
    }
    placement
}

/// How clearly the lines that cross one column (axis 0) or row show. `None` outside the picture.
fn contrast(picture: &RgbImage, placement: &Placement, axis: usize, line: isize) -> Option<f32> {
    let color = |along: f32, across: f32| {
        let point = if axis == 0 { [line as f32 + across, along] } else { [along, line as f32 + across] };
        Some(placement.pixel_from_board(point))
            .filter(|&pixel| Area::of(picture).contains(pixel))
            .map(|pixel| color_at(picture, pixel))
    };
    let ridge = |along: f32, across: f32| {
        let sides = [color(along - BESIDE, across)?, color(along + BESIDE, across)?];
        let height = |on_line| distance(on_line, sides[0]).min(distance(on_line, sides[1]));
        SLACK.iter().filter_map(|slack| color(along + slack, across)).map(height).reduce(f32::max)
    };
    let crossing = |along: usize| Some(ridge(along as f32, 0.25)?.min(ridge(along as f32, 0.75)?));
    quantile((1..placement.grid.size()[1 - axis] as usize).filter_map(crossing), 0.5)
}
