//! Charts as plain data, which the window and exported pictures both draw.

use std::time::Duration;

use crate::base::Rgb;
use crate::engine::nn::{Epoch, Score};
use crate::engine::search::{Curve, Metric, Progress, ValueEstimate};

/// One for each series of a chart, on a light ground and on a dark one.
pub const LIGHT_HUES: [Rgb; 6] = [
    Rgb::hex(0x16788c),
    Rgb::hex(0xc4601a),
    Rgb::hex(0x7a4fb5),
    Rgb::hex(0x4c8c2b),
    Rgb::hex(0xc2367c),
    Rgb::hex(0x4a4f57),
];
#[cfg(feature = "gui")]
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
/// The width that a label of the x axis takes, as does the whole y axis.
const LABEL_ROOM: f32 = 42.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    /// Values are powers of ten of seconds.
    Time,
    /// Values are powers of ten.
    Nodes,
    Moves,
    MovesLeft,
    Played,
    /// Of the things that it names.
    Count(&'static str),
    Epochs,
    /// Values are hundredths.
    Loss,
    Percent,
}

impl Axis {
    pub fn label(self) -> &'static str {
        match self {
            Self::Time => "time (log scale)",
            Self::Nodes => "nodes (log scale)",
            Self::Moves => "moves",
            Self::MovesLeft => "moves left",
            Self::Played => "moves played",
            Self::Count(things) => things,
            Self::Epochs => "epoch",
            Self::Loss => "loss",
            Self::Percent => "share right",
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
            (Self::Loss, hundredths) => (f64::from(hundredths) / 100.0).to_string(),
            (Self::Percent, value) => format!("{value}%"),
            (_, value) => value.to_string(),
        }
    }

    /// Where on a time or node axis a search stands.
    pub fn place(self, progress: &Progress) -> f64 {
        if self == Self::Time { log_time(progress.elapsed) } else { (progress.nodes.max(1) as f64).log10() }
    }

    fn start(self) -> f64 {
        match self {
            Self::Time => EARLIEST,
            Self::Epochs => 1.0,
            _ => 0.0,
        }
    }
}

fn log_time(elapsed: Duration) -> f64 {
    elapsed.as_secs_f64().log10().max(EARLIEST)
}

pub struct Series {
    pub name: String,
    pub points: Vec<[f64; 2]>,
}

impl Series {
    pub fn of_nodes(name: impl ToString, curve: &Curve) -> Self {
        let point = |progress| [Axis::Time.place(progress), Axis::Nodes.place(progress)];
        let points: Vec<[f64; 2]> = curve.reports().iter().map(point).collect();
        // A level stretch needs only its ends, and many short level pieces would be drawn with gaps.
        let ends = points
            .chunk_by(|a, b| a[1] == b[1])
            .flat_map(|run| run.first().into_iter().chain(run[1..].last()).copied());
        Self { name: name.to_string(), points: ends.collect() }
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

    pub fn of_metric(name: impl ToString, curve: &Curve, metric: Metric, axis: Axis) -> Self {
        let height =
            |reading: u64| if axis == Axis::Nodes { (reading.max(1) as f64).log10() } else { reading as f64 };
        Self::of_steps(
            name,
            curve
                .reports()
                .iter()
                .map(|progress| [Axis::Time.place(progress), height(progress.metric(metric))]),
        )
    }

    pub fn of_estimates(
        name: impl ToString,
        estimates: &[ValueEstimate],
        moves: fn(&ValueEstimate) -> f32,
    ) -> Self {
        let point = |estimate: &ValueEstimate| [log_time(estimate.elapsed), f64::from(moves(estimate))];
        Self { name: name.to_string(), points: estimates.iter().map(point).collect() }
    }

    /// A value at each whole number from `first` up.
    pub fn of_values(name: impl ToString, first: u32, values: impl Iterator<Item = f64>) -> Self {
        Self {
            name: name.to_string(),
            points: (first..).zip(values).map(|(x, y)| [f64::from(x), y]).collect(),
        }
    }

    /// A value that holds from each point to the next.
    pub fn of_steps(name: impl ToString, values: impl Iterator<Item = [f64; 2]>) -> Self {
        let mut points: Vec<[f64; 2]> = Vec::new();
        let mut end = None;
        for [x, y] in values {
            match points.last() {
                None => points.push([x, y]),
                Some(&[_, last]) if last != y => points.extend([[x, last], [x, y]]),
                Some(_) => {}
            }
            end = Some([x + RUN_OUT, y]);
        }
        if let Some(end) = end {
            points.push(end);
        }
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
    /// Otherwise the y axis starts just under the lowest value, so that small differences show.
    pub starts_at_zero: bool,
    /// A place on the x axis to point out.
    pub cursor: Option<f64>,
    /// Why there is nothing to draw.
    pub placeholder: Option<String>,
}

impl Chart {
    pub fn new(title: &'static str, x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { title, x, y, series, starts_at_zero: true, cursor: None, placeholder: None }
    }

    /// Whether it has no line that leaves the floor, and no word on why.
    pub fn is_empty(&self) -> bool {
        self.placeholder.is_none()
            && self.series.iter().flat_map(|series| &series.points).all(|point| point[1] == 0.0)
    }

    /// The best length and the proved bound over time.
    pub fn of_lengths(curve: &Curve) -> Self {
        let lengths = vec![
            Series::of_moves("best found", curve, |progress| progress.best),
            Series::of_moves("proved minimum", curve, |progress| Some(progress.lower_bound)),
        ];
        Self::new("Solution length", Axis::Time, Axis::Moves, lengths)
    }

    /// A metric over time.
    pub fn of_metric(metric: Metric, curve: &Curve) -> Self {
        let axis = Axis::Count(metric.unit);
        Self::new(metric.title, Axis::Time, axis, vec![Series::of_metric(metric.unit, curve, metric, axis)])
    }

    /// The loss and the accuracy of a training run.
    pub fn of_training(epochs: &[Epoch]) -> [Self; 2] {
        let chart = |title, y, measure: fn(Score) -> f32| {
            let series = |name, score: fn(&Epoch) -> Score| {
                Series::of_values(
                    name,
                    1,
                    epochs.iter().map(|epoch| 100.0 * f64::from(measure(score(epoch)))),
                )
            };
            let series =
                vec![series("training", |epoch| epoch.training), series("held out", |epoch| epoch.held_out)];
            Self::new(title, Axis::Epochs, y, series)
        };
        [
            chart("Loss", Axis::Loss, |score| score.loss),
            chart("Accuracy", Axis::Percent, |score| score.accuracy),
        ]
    }

    /// The ends of the x axis and of the y axis.
    pub fn bounds(&self) -> [(f64, f64); 2] {
        let highest = |axis: usize| {
            self.series
                .iter()
                .flat_map(|series| &series.points)
                .map(|point| point[axis])
                .fold(f64::MIN, f64::max)
        };
        let values = self.series.iter().flat_map(|series| &series.points).map(|point| point[1]);
        let floor = match values.reduce(f64::min) {
            Some(lowest) if !self.starts_at_zero => (lowest - 1.0).max(0.0),
            _ => 0.0,
        };
        let height = (highest(1) - floor).max(if self.starts_at_zero { 1.0 } else { 2.0 }) * 1.12;
        let width = (highest(0) - self.x.start()).max(1.2);
        [
            (self.x.start() - 0.03 * width, self.x.start() + 1.1 * width),
            (floor - 0.06 * height, floor + height),
        ]
    }

    /// Where the x axis and the y axis are marked, in a chart of this many points or pixels across.
    pub fn marks(&self, width: f32) -> [Vec<f64>; 2] {
        let [(left, right), y] = self.bounds();
        let max_across = f64::from(width / LABEL_ROOM - 1.0).clamp(2.6, 6.0);
        // A label at the very end would be cut in half.
        [round_values((left, right - 0.085 * (right - left)), max_across), round_values(y, 4.0)]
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_narrow_chart_keeps_a_few_labels_and_none_stands_at_the_very_edge() {
        let one_second = Series { name: String::new(), points: vec![[0.0, 1.0]] };
        let chart = Chart::new("", Axis::Time, Axis::Nodes, vec![one_second]);
        assert_eq!([130.0, 280.0].map(|width| chart.marks(width)[0].len()), [3, 5]);
        assert!(chart.bounds()[0].1 > 0.35);
    }
}
