//! The fewest colours: a clique and refutations raise the bound, while searches lower the count.

use super::findings::offer_inferred;
use super::instance::{Instance, Verdict};
use super::local::LocalSearch;
use super::network::Model;
use super::{Strategy, dsatur, sat};
use crate::engine::search::Halt;
use crate::families::csp::{Level, Solution};
use crate::family::Incumbent;

/// The nodes of each kind of search in the first round. They double whenever a round decides nothing.
const FIRST_EFFORT: u64 = 2000;
/// A larger graph is seldom proved by backtracking, so local search gets this many steps for each of its nodes.
const PROVABLE_VERTICES: usize = 100;
const STEPS_A_NODE: u64 = 100;
/// A network gets no more colours than this above the bound.
const NETWORK_SLACK: usize = 2;

pub fn search(strategy: Strategy, incumbent: &mut Incumbent<Level, Solution>) -> Result<(), Halt> {
    let level = incumbent.level;
    let monitor = incumbent.monitor;
    let (instance, least) = Instance::new(level, monitor)?;
    incumbent.prove(least);
    if let Strategy::Network(model) = strategy {
        for colors in least..=(least + NETWORK_SLACK).min(instance.values.len()) {
            let answer = instance.infer(model, colors, incumbent)?;
            let is_last = colors == (least + NETWORK_SLACK).min(instance.values.len());
            if is_last || answer.as_ref().is_none_or(|answer| level.check_values(&answer.values).is_ok()) {
                offer_inferred(answer, incumbent);
                break;
            }
        }
        return Ok(());
    }

    // With a colour more than any vertex has neighbours, the search never has to back up.
    let plenty = instance.neighbors.iter().map(|around| around.len() + 1).fold(least, usize::max);
    let first = dsatur::color(&instance, plenty, None, u64::MAX, incumbent)?;
    settle(&instance, plenty, first, incumbent);
    let mut effort = FIRST_EFFORT;
    let mut local = LocalSearch::new();
    while let Some(best) = incumbent.best_length().filter(|&best| best > incumbent.lower_bound()) {
        let fewest = incumbent.lower_bound();
        let fewer = best - 1;
        let is_decided = match strategy {
            Strategy::Sat => settle(&instance, fewer, sat::color(&instance, fewer, monitor)?, incumbent),
            Strategy::Guided => {
                let beliefs = instance
                    .infer(Model::Binarized, fewer, incumbent)?
                    .and_then(|mut answer| answer.beliefs.pop());
                settle(
                    &instance,
                    fewer,
                    dsatur::color(&instance, fewer, beliefs.as_deref(), u64::MAX, incumbent)?,
                    incumbent,
                )
            }
            // Few colours prune hard, so the search at the bound is often the quicker.
            _ => {
                let mut backtrack = |colors| {
                    Ok(settle(
                        &instance,
                        colors,
                        dsatur::color(&instance, colors, None, effort, incumbent)?,
                        incumbent,
                    ))
                };
                let is_provable = level.clues.len() <= PROVABLE_VERTICES && fewer <= fewest + 3;
                let steps = effort.saturating_mul(if is_provable { 1 } else { STEPS_A_NODE });
                backtrack(fewest)?
                    || fewer > fewest && backtrack(fewer)?
                    || strategy == Strategy::Auto
                        && settle(
                            &instance,
                            fewer,
                            local.color(&instance, [fewest, fewer], steps, monitor)?,
                            incumbent,
                        )
            }
        };
        effort = effort.saturating_mul(if is_decided { 1 } else { 2 });
    }
    Ok(())
}

/// Tells the incumbent what a try with this many colours showed, and returns whether it showed anything.
fn settle(
    instance: &Instance,
    colors: usize,
    verdict: Verdict,
    incumbent: &mut Incumbent<Level, Solution>,
) -> bool {
    match verdict {
        Verdict::Colored(colored) => incumbent.offer(instance.solution(incumbent.level, &colored)),
        Verdict::Impossible => incumbent.prove(colors + 1),
        Verdict::Undecided => return false,
    }
    true
}
