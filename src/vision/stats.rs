//! Small statistics on colours and measurements.

use palette::Lab;

use super::pixels::Channels;

/// A colour with less chroma than this is white, grey or black.
pub const NEUTRAL: f32 = 12.0;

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

/// Channel by channel. Black if there are no colours.
pub fn median_channels(colors: impl IntoIterator<Item = Channels>) -> Channels {
    let mut colors: Vec<Channels> = colors.into_iter().collect();
    if colors.is_empty() {
        return [0.0; 3];
    }
    let middle = colors.len() / 2;
    [0, 1, 2].map(|i| colors.select_nth_unstable_by(middle, |a, b| a[i].total_cmp(&b[i])).1[i])
}

/// The share of the answers that are yes; 0 if there are none.
pub fn share(answers: impl IntoIterator<Item = bool>) -> f32 {
    let (yes, all) =
        answers.into_iter().fold((0, 0), |(yes, all), answer| (yes + usize::from(answer), all + 1));
    yes as f32 / all.max(1) as f32
}

/// The item with the highest score.
pub fn best_by<T>(items: impl IntoIterator<Item = T>, score: impl Fn(&T) -> f32) -> Option<T> {
    items.into_iter().map(|item| (score(&item), item)).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}
