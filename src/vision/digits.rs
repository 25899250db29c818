//! Recognising one digit by how closely its ink follows a set of pen strokes.

use super::area::Area;
use super::stats::quantile;
use crate::base::Point;

/// A digit's mismatch must stay below this, in digit heights.
const LARGEST_MISMATCH: f32 = 0.07;
/// Every other digit must fit this many times worse.
const MIN_LEAD: f32 = 1.2;
/// The usual width of a digit, in digit heights.
const DIGIT_WIDTH: f32 = 0.65;
/// Only a 1 is narrower than this, in digit heights.
const NARROW: f32 = 0.4;

/// One way to write a digit, as polylines in a box of 100 by 100.
struct Shape(usize, &'static [&'static [[u8; 2]]]);

#[rustfmt::skip]
const SHAPES: [Shape; 15] = [
    Shape(0, &[&[[50, 0], [18, 10], [0, 38], [0, 62], [18, 90], [50, 100], [82, 90], [100, 62], [100, 38], [82, 10], [50, 0]]]),
    Shape(1, &[&[[0, 22], [100, 0], [100, 100]]]),
    Shape(1, &[&[[0, 14], [70, 0], [70, 100]]]),
    Shape(2, &[&[[5, 14], [25, 2], [55, 0], [85, 10], [94, 28], [80, 48], [0, 100], [100, 100]]]),
    Shape(3, &[&[[8, 10], [45, 0], [80, 8], [90, 25], [75, 42], [42, 48], [80, 54], [100, 72], [85, 93], [48, 100], [15, 95], [0, 84]]]),
    Shape(3, &[&[[8, 22], [22, 5], [52, 0], [82, 8], [90, 26], [75, 42], [48, 48], [82, 54], [100, 72], [85, 93], [48, 100], [15, 93], [0, 74]]]),
    Shape(4, &[&[[78, 100], [78, 0], [0, 74], [100, 74]]]),
    Shape(5, &[&[[85, 0], [14, 0], [12, 42], [50, 38], [86, 48], [100, 70], [85, 92], [48, 100], [15, 95], [0, 85]]]),
    Shape(5, &[&[[95, 0], [40, 0], [18, 42], [55, 37], [88, 48], [100, 70], [82, 93], [48, 100], [15, 94], [0, 82]]]),
    Shape(6, &[&[[76, 0], [38, 16], [10, 42], [0, 68], [14, 92], [50, 100], [86, 92], [100, 70], [86, 48], [52, 41], [20, 48], [2, 62]]]),
    Shape(6, &[&[[90, 10], [55, 0], [18, 12], [0, 42], [0, 68], [14, 92], [50, 100], [86, 92], [100, 68], [86, 46], [52, 38], [20, 45], [2, 60]]]),
    Shape(7, &[&[[0, 0], [100, 0], [20, 100]]]),
    Shape(8, &[&[[50, 46], [18, 38], [7, 22], [20, 6], [50, 0], [80, 6], [93, 22], [82, 38], [50, 46], [14, 55], [0, 74], [15, 93], [50, 100], [85, 93], [100, 74], [86, 55], [50, 46]]]),
    Shape(9, &[&[[24, 100], [62, 84], [90, 58], [100, 32], [86, 8], [50, 0], [14, 8], [0, 30], [14, 52], [48, 59], [80, 52], [98, 38]]]),
    Shape(9, &[&[[10, 90], [45, 100], [82, 88], [100, 58], [100, 32], [86, 8], [50, 0], [14, 8], [0, 32], [14, 54], [48, 62], [80, 55], [98, 40]]]),
];

/// The digit that these ink pixels form, if one fits well and no other comes close.
pub fn recognize(pixels: &[Point]) -> Option<usize> {
    let outline = Area::around(pixels).grown(0.5);
    let [width, height] = outline.size();
    // Strokes run through the middle of the ink, half a stroke's width inside its outline.
    let half_stroke = stroke_width(pixels)? / 2.0;
    let Area { min, max } = outline.grown(-half_stroke);
    let is_narrow = width < NARROW * height;
    let aspect = if is_narrow { 0.25 } else { DIGIT_WIDTH };
    let normalized = |&[x, y]: &Point| {
        [aspect * (x - min[0]) / (max[0] - min[0]).max(1.0), (y - min[1]) / (max[1] - min[1]).max(1.0)]
    };
    let ink: Vec<Point> = pixels.iter().map(normalized).collect();

    let eligible = SHAPES.iter().filter(|shape| shape.0 != 1 || width < 0.55 * height);
    let mut fits: Vec<(f32, usize)> = eligible
        .map(|shape| (mismatch(&ink, &shape.points(aspect), half_stroke / height), shape.0))
        .collect();
    fits.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (best, digit) = *fits.first()?;
    let rival = fits.iter().find(|fit| fit.1 != digit)?.0;
    (best < LARGEST_MISMATCH && rival > MIN_LEAD * best).then_some(digit)
}

/// The length of the shorter horizontal runs of ink. `pixels` are in no order.
fn stroke_width(pixels: &[Point]) -> Option<f32> {
    let mut sorted = pixels.to_vec();
    sorted.sort_by(|a, b| a[1].total_cmp(&b[1]).then(a[0].total_cmp(&b[0])));
    quantile(sorted.chunk_by(|a, b| a[1] == b[1] && b[0] - a[0] < 1.5).map(|run| run.len() as f32), 0.3)
}

impl Shape {
    /// Points close together along the strokes, in a box `aspect` wide and 1 high.
    fn points(&self, aspect: f32) -> Vec<Point> {
        let scaled = |[x, y]: [u8; 2]| [aspect * f32::from(x) / 100.0, f32::from(y) / 100.0];
        let segments =
            self.1.iter().flat_map(|stroke| stroke.windows(2)).map(|ends| (scaled(ends[0]), scaled(ends[1])));
        let along = |(from, to): (Point, Point)| {
            let steps = ((to[0] - from[0]).hypot(to[1] - from[1]) / 0.03).ceil();
            (0..=steps as usize).map(move |step| {
                [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f32 / steps)
            })
        };
        segments.flat_map(along).collect()
    }
}

/// How far ink lies from the strokes and strokes from the ink. Fourth powers let one missing
/// stroke, such as the one between 3 and 8, outweigh many small wobbles.
fn mismatch(ink: &[Point], strokes: &[Point], half_stroke: f32) -> f32 {
    let one_way = |from: &[Point], to: &[Point], slack: f32| {
        let nearest = |a: &Point| {
            to.iter().map(|b| (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).fold(f32::MAX, f32::min).sqrt()
        };
        from.iter().map(|point| (nearest(point) - slack).max(0.0).powi(4)).sum::<f32>() / from.len() as f32
    };
    (one_way(ink, strokes, half_stroke) + one_way(strokes, ink, 0.0)).powf(0.25)
}
