//! The local searches for a colouring, sharing all threads.

use std::sync::{Mutex, PoisonError};

use fastrand::Rng;

use super::evolution::Evolution;
use super::instance::{Instance, Verdict};
use super::partial;
use super::tabu::Tables;
use crate::engine::search::{Halt, Monitor};

/// The search over partial colourings gets one step in this many.
const PARTIAL_SHARE: u64 = 5;
/// A round is no longer than this, so that one thread's find soon reaches the others.
const MAX_ROUND: u64 = 200_000;

/// One population for each thread. They last from round to round.
pub struct LocalSearch {
    populations: Vec<Mutex<Evolution>>,
    rng: Rng,
}

impl LocalSearch {
    pub fn new() -> Self {
        Self { populations: Vec::new(), rng: Rng::with_seed(1) }
    }

    /// Looks for a colouring with `colors` colours, or with as few as `fewest`, for about this many steps a thread.
    pub fn color(
        &mut self,
        instance: &Instance,
        [fewest, colors]: [usize; 2],
        steps: u64,
        monitor: &Monitor,
    ) -> Result<Verdict, Halt> {
        let mut memory = monitor.reservation();
        memory.add(monitor.threads() * Tables::bytes(instance.fixed.len(), colors))?;
        self.populations.retain_mut(|population| {
            population.get_mut().is_ok_and(|population| population.colors == colors)
        });
        self.populations
            .resize_with(monitor.threads(), || Evolution::new(instance, colors, self.rng.fork()).into());
        let colored = |found: Vec<Option<Vec<u16>>>| {
            let best = found.into_iter().flatten().min_by_key(|colors| colors.iter().max().copied())?;
            Some(Verdict::Colored(best.into_iter().map(usize::from).enumerate().collect()))
        };

        for _ in 0..steps.div_ceil(MAX_ROUND) {
            let run = |population: &Mutex<Evolution>| {
                population.lock().unwrap_or_else(PoisonError::into_inner).run(
                    instance,
                    steps.min(MAX_ROUND),
                    monitor,
                )
            };
            if let Some(verdict) = colored(monitor.map(&self.populations, true, run)?) {
                return Ok(verdict);
            }
        }
        // A hidden colouring can be easier to find than one with a colour to spare.
        let tries: Vec<_> = (0..monitor.threads().max(2))
            .map(|number| ([fewest, colors][number % 2], self.rng.u64(..)))
            .collect();
        let run = |&(colors, seed): &(usize, u64)| {
            partial::color(instance, colors, steps / PARTIAL_SHARE, &mut Rng::with_seed(seed), monitor)
        };
        let found = if instance.has_clues { Vec::new() } else { monitor.map(&tries, true, run)? };
        Ok(colored(found).unwrap_or(Verdict::Undecided))
    }
}
