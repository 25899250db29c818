//! A search's progress over time.

use std::time::Duration;

use super::Progress;

/// A network's opinion of a line that the search was on.
#[derive(Clone, Copy, Debug)]
pub struct ValueEstimate {
    pub elapsed: Duration,
    pub played: usize,
    /// The moves that seem to be left after those.
    pub left: f32,
}

/// The reports so far, thinned to what a chart can show.
#[derive(Clone, Debug, Default)]
pub struct Curve(Vec<Progress>);

impl Curve {
    pub fn push(&mut self, progress: Progress) {
        // Time is plotted on a log scale, where reports under 2% apart fall on one spot.
        if let [.., before, last] = self.0[..]
            && (before.best, before.lower_bound) == (last.best, last.lower_bound)
            && last.elapsed < before.elapsed.mul_f32(1.02)
        {
            self.0.pop();
        }
        self.0.push(progress);
    }

    pub fn reports(&self) -> &[Progress] {
        &self.0
    }
}
