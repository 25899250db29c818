//! Small statistics on colours and measurements.

use palette::Lab;

/// The value that `share` of the values lie below.
pub fn quantile(values: impl IntoIterator<Item = f32>, share: f32) -> Option<f32> {
    let mut values: Vec<f32> = values.into_iter().collect();
    let place = (values.len().checked_sub(1)? as f32 * share).round() as usize;
    Some(*values.select_nth_unstable_by(place, f32::total_cmp).1)
}

/// Black if there are no colours.
pub fn mean_color(colors: impl IntoIterator<Item = Lab>) -> Lab {
    let (sum, count) =
        colors.into_iter().fold((Lab::default(), 0.0f32), |(sum, count), color| (sum + color, count + 1.0));
    sum / count.max(1.0)
}

pub fn chroma(color: Lab) -> f32 {
    color.a.hypot(color.b)
}
