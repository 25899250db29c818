//! What a value network makes of the search, the solution and the board in view.
//!
//! The estimates are worked out beside the search, which only hands over the lines that it is on.

use std::time::Duration;

use eframe::egui::Context;

use super::scene::moves_of;
use crate::app::session::Job;
use crate::engine::search::{Progress, StopSignal, ValueEstimate};
use crate::families::flood::solve::network::{BestMove, Evaluator, MAX_REGIONS, NetworkId};
use crate::families::flood::{Board, Move};
use crate::family::Solution;
use crate::graphics::{Axis, Chart, Series};

/// Something that is worked out in the background from a line of moves.
struct Derived<T> {
    line: Vec<Move>,
    job: Option<Job<Vec<T>>>,
    values: Vec<T>,
}

impl<T: Send + 'static> Derived<T> {
    /// Keeps `slot` up to date with `line`.
    fn follow(slot: &mut Option<Self>, line: Option<&[Move]>, start: impl FnOnce(Vec<Move>) -> Job<Vec<T>>) {
        if slot.as_ref().map(|derived| &derived.line[..]) != line {
            *slot = line.map(|line| Self {
                line: line.to_vec(),
                job: Some(start(line.to_vec())),
                values: Vec::new(),
            });
        }
        if let Some(derived) = slot
            && let Some(values) = derived.job.as_mut().and_then(Job::receive)
        {
            derived.values = values;
            derived.job = None;
        }
    }
}

pub struct Estimates {
    network_id: NetworkId,
    job: Option<Job<Option<Vec<ValueEstimate>>>>,
    of_search: Vec<ValueEstimate>,
    pub is_too_large: bool,
    of_solution: Option<Derived<f32>>,
    best_moves: Option<Derived<Option<BestMove>>>,
}

/// What the estimates are to be of.
pub struct Subject<'a> {
    pub board: &'a Board,
    pub network_id: NetworkId,
    pub samples: &'a [(Duration, Solution)],
    pub solution: Option<&'a [Move]>,
    /// The moves that lead to the board whose regions are to be tinted.
    pub tinted: Option<&'a [Move]>,
}

impl Default for Estimates {
    fn default() -> Self {
        Self {
            network_id: NetworkId::BEST,
            job: None,
            of_search: Vec::new(),
            is_too_large: false,
            of_solution: None,
            best_moves: None,
        }
    }
}

impl Estimates {
    /// Takes in finished estimates, and starts on those that are missing.
    pub fn catch_up(&mut self, ctx: &Context, subject: &Subject) {
        if subject.network_id != self.network_id {
            *self = Self { network_id: subject.network_id, ..Self::default() };
        }
        if let Some(estimates) = self.job.as_mut().and_then(Job::receive) {
            self.job = None;
            self.is_too_large = estimates.is_none();
            self.of_search.extend(estimates.into_iter().flatten());
        }
        if self.is_too_large {
            return;
        }
        if self.job.is_none() && self.of_search.len() < subject.samples.len() {
            let samples = subject.samples[self.of_search.len()..].to_vec();
            self.job = Some(evaluate(ctx, subject, move |evaluator, stop| {
                let value = |(elapsed, line): (Duration, Solution)| ValueEstimate {
                    elapsed,
                    played: line.len(),
                    left: evaluator.after(moves_of(Some(&line))),
                };
                Some(samples.into_iter().take_while(|_| !stop.is_raised()).map(value).collect())
            }));
        }
        Derived::follow(&mut self.of_solution, subject.solution, |moves| {
            evaluate(ctx, subject, move |evaluator, stop| {
                let steps = (0..=moves.len()).take_while(|_| !stop.is_raised());
                steps.map(|played| evaluator.after(&moves[..played])).collect()
            })
        });
        Derived::follow(&mut self.best_moves, subject.tinted, |line| {
            evaluate(ctx, subject, move |evaluator, stop| evaluator.best_moves(&line, stop))
        });
    }

    /// The estimates during the search, and along its solution with a cursor at `position`.
    pub fn charts(&self, progress: &Progress, position: f32) -> [(&'static str, Chart); 2] {
        let live = vec![
            Series::of_estimates("moves left", &self.of_search, |estimate| estimate.left),
            Series::of_estimates("expected total", &self.of_search, |estimate| {
                estimate.left + estimate.played as f32
            }),
        ];
        let estimates = self.of_solution.as_ref().map_or(&[][..], |derived| &derived.values);
        // What a solution has left is the true value only once the solution is proved shortest.
        let name = if progress.is_optimal() { "true value" } else { "best found" };
        let along = vec![
            Series::of_values("estimate", 0, estimates.iter().map(|&estimate| f64::from(estimate))),
            Series::of_values(name, 0, (0..estimates.len()).rev().map(|left| left as f64)),
        ];
        let cursor = if !estimates.is_empty() { Some(f64::from(position)) } else { None };
        let placeholder = || {
            if self.is_too_large {
                Some(format!("No estimates past {MAX_REGIONS} regions, or without a solution"))
            } else {
                None
            }
        };
        [
            (
                "Value",
                Chart {
                    placeholder: placeholder(),
                    ..Chart::new("Value during the search", Axis::Time, Axis::Moves, live)
                },
            ),
            (
                "By move",
                Chart {
                    cursor,
                    placeholder: placeholder(),
                    ..Chart::new("Value by move", Axis::Played, Axis::MovesLeft, along)
                },
            ),
        ]
    }

    /// For each region of the board after this many moves. Empty while they are being worked out.
    pub fn best_moves(&self, played: usize) -> &[Option<BestMove>] {
        self.best_moves
            .as_ref()
            .filter(|derived| derived.line.len() == played)
            .map_or(&[], |derived| &derived.values)
    }
}

/// A level that is too large gives the default.
fn evaluate<T: Default + Send + 'static>(
    ctx: &Context,
    subject: &Subject,
    work: impl FnOnce(&Evaluator, &StopSignal) -> T + Send + 'static,
) -> Job<T> {
    let board = subject.board.clone();
    let network_id = subject.network_id;
    Job::spawn(ctx, move |outbox| {
        Evaluator::new(&board, network_id).map(|evaluator| work(&evaluator, &outbox.stop)).unwrap_or_default()
    })
}
