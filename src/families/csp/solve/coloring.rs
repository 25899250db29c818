//! The fewest colours: a clique and refutations raise the bound, while searches lower the count.

use std::collections::BTreeSet;

use super::network::{Model, Network};
use super::{Record, Strategy, dsatur, sat, tabu};
use crate::engine::search::{Halt, Monitor};
use crate::families::csp::{Level, Solution, Value};

/// The nodes of each kind of search in the first round. They double whenever a round decides nothing.
const FIRST_EFFORT: u64 = 2000;
/// Cliques are grown from this many of the vertices with the most neighbours.
const CLIQUE_STARTS: usize = 200;
/// A network gets no more colours than this above the bound.
const NETWORK_SLACK: usize = 2;

/// A graph with its colours numbered from 0.
pub struct Task {
    pub neighbors: Vec<Vec<usize>>,
    /// The clues, or without any a clique, since that must take different colours anyway.
    pub fixed: Vec<Option<usize>>,
    /// The value of each colour: those of the clues, and then the lowest others.
    values: Vec<Value>,
}

/// What came of a try with some number of colours.
pub enum Verdict {
    /// Each vertex with its colour, in the order that they got them.
    Colored(Vec<(usize, usize)>),
    Impossible,
    Undecided,
}

impl Task {
    /// Also returns a number of colours that is needed at least.
    fn new(level: &Level, monitor: &Monitor) -> Result<(Self, usize), Halt> {
        let mut neighbors = vec![Vec::new(); level.clues.len()];
        level.links().iter().flat_map(|&[a, b]| [[a, b], [b, a]]).for_each(|[a, b]| neighbors[a].push(b));
        let given: BTreeSet<Value> = level.clues.iter().copied().filter(|&clue| clue > 0).collect();
        let values: Vec<Value> = given
            .iter()
            .copied()
            .chain((1..).filter(|value| !given.contains(value)))
            .take(level.clues.len())
            .collect();
        let mut fixed: Vec<_> =
            level.clues.iter().map(|clue| given.iter().position(|value| value == clue)).collect();
        let clique = large_clique(&neighbors, monitor)?;
        clique
            .iter()
            .enumerate()
            .filter(|_| given.is_empty())
            .for_each(|(color, &vertex)| fixed[vertex] = Some(color));
        Ok((Self { neighbors, fixed, values }, clique.len().max(given.len())))
    }

    pub fn solution(&self, level: &Level, colored: &[(usize, usize)]) -> Solution {
        let mut values = vec![0; self.fixed.len()];
        colored.iter().for_each(|&(vertex, color)| values[vertex] = self.values[color]);
        let order = colored.iter().map(|pair| pair.0).filter(|&vertex| level.clues[vertex] == 0).collect();
        Solution { values, order, ..Solution::default() }
    }

    /// A network's answer with this many colours, whose beliefs are by colour.
    fn infer(&self, model: Model, colors: usize, record: &Record) -> Result<Option<Solution>, Halt> {
        let clues = self.fixed.iter().map(|fixed| fixed.map_or(0, |color| color as Value + 1)).collect();
        let answer = Network::built_in(record.level.shape.family(), model).infer(
            &Level { clues, ..record.level.clone() },
            colors,
            record.monitor,
        )?;
        Ok(answer.map(|answer| {
            let colored: Vec<_> =
                answer.values.iter().map(|&value| usize::from(value) - 1).enumerate().collect();
            Solution { beliefs: answer.beliefs, ..self.solution(record.level, &colored) }
        }))
    }
}

pub fn search(strategy: Strategy, record: &mut Record) -> Result<(), Halt> {
    let (level, monitor) = (record.level, record.monitor);
    let (task, least) = Task::new(level, monitor)?;
    record.prove(least);
    if let Strategy::Network(model) = strategy {
        for colors in least..=(least + NETWORK_SLACK).min(task.values.len()) {
            let answer = task.infer(model, colors, record)?;
            let is_last = colors == (least + NETWORK_SLACK).min(task.values.len());
            if is_last || answer.as_ref().is_none_or(|answer| level.check_values(&answer.values).is_ok()) {
                record.judge(answer);
                break;
            }
        }
        return Ok(());
    }

    // With a colour more than any vertex has neighbours, the search never has to back up.
    let plenty = task.neighbors.iter().map(|around| around.len() + 1).fold(least, usize::max);
    let first = dsatur::color(&task, plenty, None, u64::MAX, record)?;
    settle(&task, plenty, first, record);
    let mut effort = FIRST_EFFORT;
    while let Some(best) = record.best_length().filter(|&best| best > record.lower_bound) {
        let (fewest, fewer) = (record.lower_bound, best - 1);
        let is_decided = match strategy {
            Strategy::Sat => settle(&task, fewer, sat::color(&task, fewer, monitor)?, record),
            Strategy::Guided => {
                let beliefs =
                    task.infer(Model::Binarized, fewer, record)?.and_then(|mut answer| answer.beliefs.pop());
                settle(
                    &task,
                    fewer,
                    dsatur::color(&task, fewer, beliefs.as_deref(), u64::MAX, record)?,
                    record,
                )
            }
            // Few colours prune hard, so the search at the bound is often the quicker.
            _ => {
                settle(&task, fewest, dsatur::color(&task, fewest, None, effort, record)?, record)
                    || fewer > fewest
                        && settle(&task, fewer, dsatur::color(&task, fewer, None, effort, record)?, record)
                    || strategy == Strategy::Auto
                        && settle(&task, fewer, tabu::color(&task, fewer, effort, monitor)?, record)
            }
        };
        effort = effort.saturating_mul(if is_decided { 1 } else { 2 });
    }
    Ok(())
}

/// Tells the record what a try with this many colours showed, and returns whether it showed anything.
fn settle(task: &Task, colors: usize, verdict: Verdict, record: &mut Record) -> bool {
    match verdict {
        Verdict::Colored(colored) => _ = record.offer(task.solution(record.level, &colored)),
        Verdict::Impossible => record.prove(colors + 1),
        Verdict::Undecided => return false,
    }
    true
}

/// From several starts, keeps adding the vertex that leaves the most others to choose from.
fn large_clique(neighbors: &[Vec<usize>], monitor: &Monitor) -> Result<Vec<usize>, Halt> {
    let mut starts: Vec<usize> = (0..neighbors.len()).collect();
    starts.sort_by_key(|&vertex| std::cmp::Reverse(neighbors[vertex].len()));
    let (mut best, mut is_open) = (Vec::new(), vec![false; neighbors.len()]);
    let mut work_left = 20_000_000usize;
    for start in starts.into_iter().take(CLIQUE_STARTS) {
        let (mut clique, mut open) = (vec![start], neighbors[start].clone());
        while clique.len() + open.len() > best.len() && work_left > 0 {
            monitor.poll()?;
            open.iter().for_each(|&vertex| is_open[vertex] = true);
            work_left = work_left.saturating_sub(open.iter().map(|&vertex| neighbors[vertex].len()).sum());
            let left_by = |vertex: usize| neighbors[vertex].iter().copied().filter(|&other| is_open[other]);
            let next = open.iter().copied().max_by_key(|&vertex| left_by(vertex).count());
            let left = next.into_iter().flat_map(left_by).collect();
            std::mem::replace(&mut open, left).into_iter().for_each(|vertex| is_open[vertex] = false);
            let Some(next) = next else { break };
            clique.push(next);
        }
        best = if clique.len() > best.len() { clique } else { best };
    }
    Ok(best)
}
