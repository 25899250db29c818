//! Telling whether a move can bring the radius down far enough, without working out the whole position.
//!
//! Near the limit nearly every move fails this. A few far regions, the landmarks, show it for most of them: no
//! region lies within the limit of them all.

use arrayvec::ArrayVec;
use multiversion::multiversion;

use crate::families::flood::Vertex;
use crate::families::flood::solve::position::{APART, Hops, MAX_REGIONS, Position, Step, farthest, lower_to};

const MAX_LANDMARKS: usize = 24;

/// For the moves of one position.
pub struct RadiusFilter {
    /// `None` where the filter does not apply.
    radius: Option<usize>,
    landmarks: ArrayVec<Vertex, MAX_LANDMARKS>,
    merged: Hops,
    trial: Hops,
    floors: Hops,
}

impl RadiusFilter {
    pub fn new(position: &Position, is_wanted: bool) -> Self {
        let applies = is_wanted && position.root.islands == 1 && position.start_region().is_none();
        let apart = [APART; MAX_REGIONS];
        let radius = if applies { Some(position.radius()) } else { None };
        Self { radius, landmarks: ArrayVec::new(), merged: apart, trial: apart, floors: apart }
    }

    /// Whether the radius after `step` is sure to be above `limit`.
    pub fn rules_out(&mut self, position: &Position, step: Step, limit: usize) -> bool {
        self.radius.is_some_and(|radius| radius > limit) && rules_out(self, position, step, limit as u8)
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn rules_out(filter: &mut RadiusFilter, position: &Position, step: Step, limit: u8) -> bool {
    let around = position.row(step.region.into());
    let colors = position.colors();
    let RadiusFilter { landmarks, merged, trial, floors, .. } = filter;
    let merged = &mut merged[..around.len()];
    let trial = &mut trial[..around.len()];
    let floors = &mut floors[..around.len()];
    merged.copy_from_slice(around);
    for (block, (hops, own)) in around.chunks(16).zip(colors.chunks(16)).enumerate() {
        let is_gained = |(&hops, &color)| (hops == 1) & (color == step.color);
        if hops.iter().zip(own).fold(false, |any, pair| any | is_gained(pair)) {
            for (lane, _) in hops.iter().zip(own).enumerate().filter(|&(_, pair)| is_gained(pair)) {
                lower_to(merged, position.row(position.region_of(16 * block + lane)), 0);
            }
        }
    }

    // Each region is at least as eccentric as it is far from any landmark.
    floors.fill(0);
    let mut counted = 0;
    loop {
        for &landmark in &landmarks[counted..] {
            let first = merged[landmark];
            for ((floor, &direct), &onward) in floors.iter_mut().zip(position.row(landmark)).zip(&*merged) {
                *floor = direct.min(onward.saturating_add(first)).max(*floor);
            }
        }
        counted = landmarks.len();
        let least = floors.iter().fold(APART, |least, &floor| least.min(floor));
        if least > limit {
            return true;
        }
        let center = position.region_of(floors.iter().position(|&floor| floor == least).unwrap_or(0));
        trial.copy_from_slice(position.row(center));
        lower_to(trial, merged, merged[center]);
        let eccentricity = farthest(trial);
        if eccentricity <= limit || landmarks.is_full() {
            return false;
        }
        landmarks.push(position.region_of(trial.iter().position(|&hops| hops == eccentricity).unwrap_or(0)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Grid, Lattice};
    use crate::families::flood::Graph;
    use crate::families::flood::solve::position::Root;
    use crate::families::flood::testing::noise;

    #[test]
    fn it_rules_out_only_moves_that_leave_the_radius_too_large_and_nearly_all_of_those() {
        let mut too_large = 0;
        let mut ruled_out = 0;
        for seed in 0..30 {
            let root = Root::new(&Graph::of(&noise(seed, Grid::new(Lattice::Square, 9, 8), 4, 0.0))).unwrap();
            let start = Position::start(&root);
            let mut position = start.clone();
            position.play(&start, Step { region: 20, color: root.graph.useful_colors(20).next().unwrap() });
            let graph = position.to_graph();
            let mut child = start.clone();
            let mut filter = RadiusFilter::new(&position, true);
            for (vertex, region) in position.regions().enumerate() {
                for step in graph.useful_colors(vertex).map(|color| Step { region: region as u16, color }) {
                    child.play(&position, step);
                    let is_out = filter.rules_out(&position, step, position.radius() - 1);
                    assert!(!is_out || child.radius() == position.radius(), "seed {seed}");
                    too_large += usize::from(child.radius() == position.radius());
                    ruled_out += usize::from(is_out);
                }
            }
        }
        assert!(ruled_out > 1000 && 100 * ruled_out > 95 * too_large, "{ruled_out} of {too_large}");
    }
}
