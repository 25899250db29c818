//! The fewest colours: a clique and refutations raise the bound, while searches lower the count.

use super::findings::offer_inferred;
use super::instance::{Instance, Verdict};
use super::local::LocalSearch;
use super::network::Model;
use super::{Strategy, dsatur, sat};
use crate::engine::search::{Contender, Halt, Portfolio};
use crate::families::csp::{Level, Solution};
use crate::family::Incumbent;

/// The nodes of each kind of search in the first round. They double whenever a round decides nothing.
const FIRST_EFFORT: u64 = 2000;
/// With more vertices than this, or more colours between the bounds, backtracking seldom gives a proof. Local search
/// then gets many steps for each of its nodes.
const PROVABLE_VERTICES: usize = 100;
const PROVABLE_GAP: usize = 3;
const STEPS_PER_NODE: u64 = 100;
/// A network gets no more colours than this above the bound.
const NETWORK_SLACK: usize = 2;

/// The ways to try a number of colours that `auto` and `search` take turns between.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    /// Few colours prune hard, so backtracking at the lower bound is often the quicker.
    BacktrackAtBound,
    BacktrackBelowBest,
    LocalSearch,
}

pub fn search(strategy: Strategy, incumbent: &mut Incumbent<Level, Solution>) -> Result<(), Halt> {
    let (instance, least) = Instance::new(incumbent.level, incumbent.monitor)?;
    incumbent.prove(least);
    if let Strategy::Network(model) = strategy {
        return ask_network(&instance, model, least, incumbent);
    }

    // With a colour more than any vertex has neighbours, the search never has to back up.
    let plenty = instance.neighbors.iter().map(|around| around.len() + 1).fold(least, usize::max);
    let first = dsatur::color(&instance, plenty, None, u64::MAX, incumbent)?;
    settle(&instance, plenty, first, incumbent);

    if matches!(strategy, Strategy::Auto | Strategy::Search) {
        return take_turns(&instance, strategy == Strategy::Auto, incumbent);
    }
    while let Some(fewer) = one_below_best(incumbent) {
        let verdict = if strategy == Strategy::Sat {
            sat::color(&instance, fewer, incumbent.monitor)?
        } else {
            let answer = instance.infer(Model::Binarized, fewer, incumbent)?;
            let beliefs = answer.and_then(|mut answer| answer.beliefs.pop());
            dsatur::color(&instance, fewer, beliefs.as_deref(), u64::MAX, incumbent)?
        };
        settle(&instance, fewer, verdict, incumbent);
    }
    Ok(())
}

/// `None` once the best is proved.
fn one_below_best(incumbent: &Incumbent<Level, Solution>) -> Option<usize> {
    let best = incumbent.best_length()?;
    if best > incumbent.lower_bound() { Some(best - 1) } else { None }
}

fn ask_network(
    instance: &Instance,
    model: Model,
    least: usize,
    incumbent: &mut Incumbent<Level, Solution>,
) -> Result<(), Halt> {
    let most = (least + NETWORK_SLACK).min(instance.values.len());
    for colors in least..=most {
        let answer = instance.infer(model, colors, incumbent)?;
        let is_wrong =
            answer.as_ref().is_some_and(|answer| incumbent.level.check_values(&answer.values).is_err());
        if colors == most || !is_wrong {
            offer_inferred(answer, incumbent);
            break;
        }
    }
    Ok(())
}

fn take_turns(
    instance: &Instance,
    has_local_search: bool,
    incumbent: &mut Incumbent<Level, Solution>,
) -> Result<(), Halt> {
    let mut local = LocalSearch::new();
    let mut portfolio = Portfolio::new();
    let mut first_effort = FIRST_EFFORT;
    while let Some(fewer) = one_below_best(incumbent) {
        let fewest = incumbent.lower_bound();
        let is_possible = |method: &Method| match method {
            Method::BacktrackAtBound => true,
            Method::BacktrackBelowBest => fewer > fewest,
            Method::LocalSearch => has_local_search,
        };
        let methods = [Method::BacktrackAtBound, Method::BacktrackBelowBest, Method::LocalSearch];
        let Some(method) = portfolio.next(methods.into_iter().filter(is_possible).map(Contender::new)) else {
            break;
        };

        let effort = portfolio.doubled_turn(method, first_effort);
        portfolio.charge(method, effort);
        let colors = if method == Method::BacktrackAtBound { fewest } else { fewer };
        let verdict = if method == Method::LocalSearch {
            let is_provable =
                incumbent.level.clues.len() <= PROVABLE_VERTICES && fewer <= fewest + PROVABLE_GAP;
            let steps = if is_provable { effort } else { effort.saturating_mul(STEPS_PER_NODE) };
            local.color(instance, [fewest, fewer], steps, incumbent.monitor)?
        } else {
            dsatur::color(instance, colors, None, effort, incumbent)?
        };
        if settle(instance, colors, verdict, incumbent) {
            // The question has changed, so all start again, with the effort that answered the last.
            portfolio = Portfolio::new();
            first_effort = effort;
        }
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
