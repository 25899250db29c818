//! A search in the background, and what is known of it so far. It serves every puzzle family.

use std::time::Duration;

use eframe::egui::Context;

use super::job::Job;
use crate::puzzle::{Outcome, Puzzle, Solution};
use crate::search::{Halt, Limits, Monitor, Progress};

const TIME_LIMIT: Duration = Duration::from_secs(60);
/// A solution is played without waiting for the proof once it has stood for this long.
const PATIENCE: Duration = Duration::from_millis(1500);

enum News {
    Progress(Progress),
    Better(Solution),
    Done(Outcome),
}

pub struct Solving {
    job: Option<Job<News>>,
    outcome: Outcome,
    /// The reports so far, thinned to what a plot can show.
    curve: Vec<Progress>,
    best_found_at: Duration,
    has_better: bool,
}

impl Solving {
    pub fn start(ctx: &Context, puzzle: &Puzzle) -> Self {
        let (puzzle, limits) = (puzzle.clone(), Limits { time: Some(TIME_LIMIT), ..Limits::default() });
        let job = Job::spawn(ctx, move |outbox| {
            let observer = |progress| outbox.send(News::Progress(progress));
            let monitor = Monitor::new(&limits, &outbox.stop, &observer);
            News::Done(puzzle.solve(&monitor, &|solution| outbox.send(News::Better(solution))))
        });
        Self {
            job: Some(job),
            outcome: Outcome::default(),
            curve: Vec::new(),
            best_found_at: Duration::ZERO,
            has_better: false,
        }
    }

    /// Takes in the search's news, and returns its solution if that has changed.
    pub fn take_better(&mut self) -> Option<Solution> {
        while let Some(news) = self.job.as_mut().and_then(Job::receive) {
            match news {
                News::Progress(progress) => self.record(progress),
                News::Better(solution) => {
                    self.outcome.solution = Some(solution);
                    (self.best_found_at, self.has_better) = (self.outcome.progress.elapsed, true);
                }
                News::Done(outcome) => self.outcome = outcome,
            }
        }
        self.job.take_if(|job| job.has_ended());
        std::mem::take(&mut self.has_better).then(|| self.outcome.solution.clone())?
    }

    fn record(&mut self, progress: Progress) {
        // Time is plotted on a log scale, where reports under 2% apart fall on one spot.
        if let [.., before, last] = self.curve[..]
            && (before.best, before.lower_bound) == (last.best, last.lower_bound)
            && last.elapsed < before.elapsed.mul_f32(1.02)
        {
            self.curve.pop();
        }
        self.curve.push(progress);
        self.outcome.progress = progress;
    }

    pub fn stop(&self) {
        self.job.iter().for_each(Job::stop);
    }

    pub fn is_running(&self) -> bool {
        self.job.is_some()
    }

    /// Whether the solution is unlikely to be replaced while it plays.
    pub fn is_worth_watching(&self) -> bool {
        self.solution().is_some()
            && (!self.is_running() || self.progress().elapsed > self.best_found_at + PATIENCE)
    }

    pub fn solution(&self) -> Option<&Solution> {
        self.outcome.solution.as_ref()
    }

    pub fn progress(&self) -> &Progress {
        &self.outcome.progress
    }

    pub fn halt(&self) -> Option<Halt> {
        self.outcome.halt
    }

    pub fn curve(&self) -> &[Progress] {
        &self.curve
    }
}
