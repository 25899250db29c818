//! The period of a picture's edges, by autocorrelation. It needs no straight lines, which round tiles lack.

use super::edges::{Direction, Edges};

/// The most multiples of a pitch that are compared.
const MAX_MULTIPLES: usize = 10;
/// The profile is taken relative to its mean over this many pixels to each side.
const SURROUNDINGS: usize = 24;

/// For each pitch, how much better the edges of one direction repeat after it than after half of it.
/// A perfect lattice scores about 1.
pub fn scores(edges: &Edges, direction: Direction, pitches: &[f32]) -> Vec<f32> {
    let length = edges.size[usize::from(direction == Direction::Horizontal)] as usize;
    let profile = &edges.profile(direction)[edges.profile_origin().ceil() as usize..][..length];
    let detail = |place: usize| {
        let near = &profile[place.saturating_sub(SURROUNDINGS)..length.min(place + SURROUNDINGS + 1)];
        // The root keeps a few long lines of the window's frame from outweighing the board.
        profile[place].sqrt() - (near.iter().sum::<f32>() / near.len() as f32).sqrt()
    };
    let details: Vec<f32> = (0..length).map(detail).collect();
    let products: Vec<f32> =
        (0..length).map(|lag| details.iter().zip(&details[lag..]).map(|(a, b)| a * b).sum()).collect();
    let correlation = |lag: f32| match products.get(lag as usize..lag as usize + 2) {
        Some([lower, upper]) => (lower + lag.fract() * (upper - lower)) / products[0].max(f32::EPSILON),
        _ => 0.0,
    };
    let score = |&pitch: &f32| {
        let lead = |multiple: usize| {
            correlation(multiple as f32 * pitch) - correlation((multiple as f32 - 0.5) * pitch).max(0.0)
        };
        (1..=MAX_MULTIPLES).map(lead).sum::<f32>() / MAX_MULTIPLES as f32
    };
    pitches.iter().map(score).collect()
}
