//! Charts as plain data, which the window and exported pictures both draw.

use crate::color::Rgb;
use crate::search::{Curve, Progress};

/// One for each series of a chart, on a light ground and on a dark one.
pub const LIGHT_HUES: [Rgb; 6] = [
    Rgb::hex(0x16788c),
    Rgb::hex(0xc4601a),
    Rgb::hex(0x7a4fb5),
    Rgb::hex(0x4c8c2b),
    Rgb::hex(0xc2367c),
    Rgb::hex(0x4a4f57),
];
pub const DARK_HUES: [Rgb; 6] = [
    Rgb::hex(0x55bdd1),
    Rgb::hex(0xf2a05a),
    Rgb::hex(0xb596ea),
    Rgb::hex(0x8fcb6b),
    Rgb::hex(0xf283b8),
    Rgb::hex(0xc9cdd4),
];
/// The left end of a time axis, as a power of ten of seconds.
const EARLIEST: f64 = -4.0;
/// How far a line of steps runs past its last report, so that a final step shows.
const RUN_OUT: f64 = 0.12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    /// Values are powers of ten of seconds.
    Time,
    /// Values are powers of ten.
    Nodes,
    Moves,
    Levels,
}

impl Axis {
    pub fn label(self) -> &'static str {
        match self {
            Self::Time => "time (log scale)",
            Self::Nodes => "nodes (log)",
            Self::Moves => "moves",
            Self::Levels => "levels",
        }
    }

    /// What to write beside a whole value.
    pub fn mark(self, value: f64) -> String {
        match (self, value.round() as i32) {
            (Self::Time, ..=-4) => "0.1 ms".to_owned(),
            (Self::Time, power @ -3..0) => format!("{} ms", 10f64.powi(power + 3)),
            (Self::Time, power) => format!("{} s", 10f64.powi(power)),
            (Self::Nodes, power) => format!(
                "{}{}",
                10f64.powi(power % 3),
                ["", "k", "M", "G", "T"][(power / 3).clamp(0, 4) as usize]
            ),
            (Self::Moves | Self::Levels, value) => value.to_string(),
        }
    }

    /// Where on a time or node axis a search stands.
    pub fn place(self, progress: &Progress) -> f64 {
        if self == Self::Time {
            progress.elapsed.as_secs_f64().log10().max(EARLIEST)
        } else {
            (progress.nodes.max(1) as f64).log10()
        }
    }

    fn start(self) -> f64 {
        if self == Self::Time { EARLIEST } else { 0.0 }
    }
}

pub struct Series {
    pub name: String,
    pub points: Vec<[f64; 2]>,
}

impl Series {
    pub fn of_nodes(name: impl ToString, curve: &Curve) -> Self {
        let point = |progress| [Axis::Time.place(progress), Axis::Nodes.place(progress)];
        Self { name: name.to_string(), points: curve.reports().iter().map(point).collect() }
    }

    /// A number of moves over time.
    pub fn of_moves(name: impl ToString, curve: &Curve, moves: fn(&Progress) -> Option<usize>) -> Self {
        Self::of_steps(
            name,
            curve
                .reports()
                .iter()
                .filter_map(|progress| Some([Axis::Time.place(progress), moves(progress)? as f64])),
        )
    }

    /// A value that holds from each point to the next.
    pub fn of_steps(name: impl ToString, values: impl Iterator<Item = [f64; 2]>) -> Self {
        let (mut points, mut end): (Vec<[f64; 2]>, _) = (Vec::new(), None);
        for [x, y] in values {
            match points.last() {
                None => points.push([x, y]),
                Some(&[_, last]) if last != y => points.extend([[x, last], [x, y]]),
                Some(_) => {}
            }
            end = Some([x + RUN_OUT, y]);
        }
        points.extend(end);
        Self { name: name.to_string(), points }
    }
}

/// Every second series is dashed, so that hue is not all that tells them apart.
pub fn is_dashed(series: usize) -> bool {
    series % 2 == 1
}

pub struct Chart {
    pub title: &'static str,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
}

impl Chart {
    /// The ends of the x axis and of the y axis.
    pub fn bounds(&self) -> [(f64, f64); 2] {
        let highest = |axis: usize| {
            self.series
                .iter()
                .flat_map(|series| &series.points)
                .map(|point| point[axis])
                .fold(f64::MIN, f64::max)
        };
        let top = highest(1).max(1.0) * 1.12;
        [(self.x.start() - 0.1, highest(0).max(self.x.start() + 1.2) + 0.05), (-0.06 * top, top)]
    }

    /// Where the x axis and the y axis are marked.
    pub fn marks(&self) -> [Vec<f64>; 2] {
        let [(left, right), y] = self.bounds();
        // A label at the very end would be cut in half.
        [round_values((left, right - 0.06 * (right - left)), 6.0), round_values(y, 4.0)]
    }
}

/// At most about `most` round whole numbers in a range.
pub fn round_values((low, high): (f64, f64), most: f64) -> Vec<f64> {
    let mut steps = (0..9).flat_map(|power| [1.0, 2.0, 5.0].map(|factor| factor * 10f64.powi(power)));
    let Some(step) = steps.find(|step| (high - low) / step <= most) else { return Vec::new() };
    ((low / step).ceil() as i64..=(high / step).floor() as i64)
        .map(|multiple| multiple as f64 * step)
        .collect()
}
