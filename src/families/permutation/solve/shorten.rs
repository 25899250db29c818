//! Shortening a solution: the cheap cuts first, then solving afresh, then ever wider shortcuts.

use super::auto::{self, Patience};
use super::{cancel, windows};
use crate::engine::search::Halt;
use crate::families::permutation::{Level, Move};
use crate::family::Incumbent;

/// A pass over the neighbourhood may list about this many arrangements for each point, and in all.
const MAX_PER_POINT: f64 = 3e5;
const MAX_PER_PASS: f64 = 5e6;
/// A pass with no more than this is over in moments, so it goes before the searches.
const QUICK_PASS: f64 = 2e5;

pub fn search(incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    cut(incumbent, QUICK_PASS, 0)?;
    if !incumbent.is_settled() {
        auto::search(incumbent, Patience::WhileItGains)?;
    }
    cut(incumbent, MAX_PER_PASS, 1)
}

/// Repeats each radius while it gains, up to `least_radius` and then to passes that list `most` arrangements.
fn cut(incumbent: &mut Incumbent<Level, Vec<Move>>, most: f64, least_radius: u32) -> Result<(), Halt> {
    let level = incumbent.level;
    let mut radius = 0;
    let around = |radius: u32| (level.mechanism.move_count() as f64).max(2.0).powi(radius as i32);
    let is_affordable = |radius, length: usize| {
        radius <= windows::largest_radius(level)
            && around(radius) <= MAX_PER_POINT
            && around(radius) * length as f64 <= most
    };
    while !incumbent.is_settled()
        && (radius <= least_radius || is_affordable(radius, incumbent.upper_bound()))
    {
        incumbent.offer(cancel::merged(level, incumbent.best().unwrap_or(&Vec::new())));
        let before = incumbent.upper_bound();
        incumbent.offer_guess(windows::pass(
            level,
            incumbent.best().unwrap_or(&Vec::new()),
            radius,
            incumbent.monitor,
        )?);
        radius += u32::from(incumbent.upper_bound() == before);
    }
    Ok(())
}
