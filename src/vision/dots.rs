//! Reading pairs of round dots on a plain grid.

use image::RgbImage;
use palette::Lab;

use super::clusters::{self, Cut, difference};
use super::placement::Placement;
use super::stats::{mean_color, quantile};
use super::{Refusal, patches, ruling};
use crate::base::color::distance;
use crate::base::{Cell, Grid, Point, Rgb};

/// Places along the diagonals, in cells from the middle. The first lies inside a dot, but clear of
/// a letter on it and of a pipe; the second lies outside a dot, but clear of the grid's lines.
const IN_DOT: f32 = 0.195;
const OUTSIDE_DOT: f32 = 0.365;
const PATCH_RADIUS: f32 = 0.025;
/// A dot differs from its cell's corners by at least this, and a cell with nothing on it by less.
const CONTRAST: f32 = 22.0;
/// The share of the cells that must be plainly empty, or plainly a dot.
const MIN_CLEAR: f32 = 0.97;
/// Two dots of one colour differ by less than this.
const SAME_COLOR: f32 = 14.0;
const FEWEST_DOTS: usize = 4;
/// A finer lattice is a texture, and not worth looking at cell by cell.
const MAX_CELLS: usize = 10_000;

/// A colour, and the cells of its two dots.
type Pair = (Rgb, [Cell; 2]);

pub struct Dots {
    pub grid: Grid,
    pub pairs: Vec<Pair>,
}

enum Content {
    Empty(Lab),
    Dot(Lab),
    Unclear,
}

/// `None` if the lattice holds something other than dots on a plain ground.
pub fn read(picture: &RgbImage, placement: &Placement) -> Option<Result<Dots, Refusal>> {
    // A look at the middle row turns floods away before any real work is done.
    let middle = |col| content(picture, placement, Cell::new(placement.grid.rows / 2, col));
    let grounds: Vec<Lab> = (0..placement.grid.cols)
        .filter_map(|col| if let Content::Empty(ground) = middle(col) { Some(ground) } else { None })
        .collect();
    let placement = &is_plain(&grounds).then(|| ruling::fit(picture, *placement))?;
    let grid = placement.grid;
    if grid.cell_count() > MAX_CELLS {
        return None;
    }
    let (mut dots, mut grounds, mut unclear) = (Vec::new(), Vec::new(), Vec::new());
    for cell in grid.cells() {
        match content(picture, placement, cell) {
            Content::Empty(ground) => grounds.push(ground),
            Content::Dot(color) => dots.push((cell, color)),
            Content::Unclear => unclear.push(cell),
        }
    }
    // A flood whose cells are all drawn round has no empty ones.
    let is_sparse = 3 * grounds.len() > dots.len();
    if !is_plain(&grounds)
        || !is_sparse
        || dots.len() < FEWEST_DOTS
        || unclear.len() as f32 > (1.0 - MIN_CLEAR) * grid.cell_count() as f32
    {
        return None;
    }
    // Other games have round pieces too, but not in pairs.
    let (pairs, lone) = pair_up(&dots);
    (2 * pairs.len() >= lone.len()).then(|| match (unclear.first(), lone.first()) {
        (Some(&cell), _) => Err(Refusal::Covered(cell)),
        (_, Some(&cell)) => Err(Refusal::Unpaired(cell)),
        _ => Ok(Dots { grid, pairs }),
    })
}

/// In a flood with a round mark on some cells, the cells themselves would be of many colours.
fn is_plain(grounds: &[Lab]) -> bool {
    let mean = mean_color(grounds.iter().copied());
    quantile(grounds.iter().map(|&color| distance(color, mean)), 0.8).is_none_or(|spread| spread < CONTRAST)
}

fn content(picture: &RgbImage, placement: &Placement, cell: Cell) -> Content {
    let [x, y] = placement.grid.center(cell);
    let diagonals = |reach: f32| {
        [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]].map(|[right, down]: Point| {
            let center = placement.pixel_from_board([x + reach * right, y + reach * down]);
            patches::color_around(picture, center, PATCH_RADIUS * placement.pitch())
        })
    };
    let (inner, outer) = (diagonals(IN_DOT), diagonals(OUTSIDE_DOT));
    let standing_out =
        inner.iter().zip(&outer).filter(|(inner, outer)| distance(**inner, **outer) > CONTRAST).count();
    let (color, ground) = (mean_color(inner), mean_color(outer));
    let is_even = |colors: [Lab; 4], mean| colors.iter().all(|&color| distance(color, mean) < CONTRAST);
    match standing_out {
        // The rounded bend of a pipe reaches toward one corner.
        0 | 1 if is_even(outer, ground) => Content::Empty(ground),
        4 if is_even(inner, color) => Content::Dot(color),
        _ => Content::Unclear,
    }
}

/// Clusters the dots into half as many colours, and returns the pairs and the dots that are in none.
fn pair_up(dots: &[(Cell, Lab)]) -> (Vec<Pair>, Vec<Cell>) {
    let colors: Vec<Lab> = dots.iter().map(|dot| dot.1).collect();
    let clusters = clusters::find(&colors, &Cut::Exactly(dots.len().div_ceil(2)));
    let group_of = |color| {
        let nearest = clusters
            .iter()
            .min_by(|a, b| difference(a.center, color).total_cmp(&difference(b.center, color)));
        nearest.map(|cluster| cluster.paper)
    };
    let (mut pairs, mut lone) = (Vec::new(), Vec::new());
    for &(cell, color) in dots {
        let group: Vec<_> = dots.iter().filter(|dot| group_of(dot.1) == group_of(color)).collect();
        match group[..] {
            [first, second] if difference(first.1, second.1) < SAME_COLOR => {
                if first.0 == cell {
                    pairs.push((Rgb::from_lab(mean_color([first.1, second.1])), [first.0, second.0]));
                }
            }
            _ => lone.push(cell),
        }
    }
    (pairs, lone)
}
