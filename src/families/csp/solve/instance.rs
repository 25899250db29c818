//! A graph to be coloured, in the form that its solvers share.

use super::network::{Model, Network};
use crate::engine::search::{Halt, Monitor};
use crate::families::csp::{Level, Solution, Value};
use crate::family::Incumbent;
use std::collections::BTreeSet;

/// Cliques are grown from this many of the vertices with the most neighbours.
const CLIQUE_STARTS: usize = 200;

/// A graph with its colours numbered from 0.
pub struct Instance {
    pub neighbors: Vec<Vec<usize>>,
    /// The clues, or without any a clique, since that must take different colours anyway.
    pub fixed: Vec<Option<usize>>,
    /// The value of each colour: those of the clues, and then the lowest others.
    pub values: Vec<Value>,
    pub has_clues: bool,
}

/// What came of a try with some number of colours.
pub enum Verdict {
    /// Each vertex with its colour, in the order that they got them.
    Colored(Vec<(usize, usize)>),
    Impossible,
    Undecided,
}

impl Instance {
    /// Also returns a number of colours that is needed at least.
    pub fn new(level: &Level, monitor: &Monitor) -> Result<(Self, usize), Halt> {
        let mut neighbors = vec![Vec::new(); level.clues.len()];
        for [a, b] in level.links().iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
            neighbors[a].push(b);
        }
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
        if given.is_empty() {
            for (color, &vertex) in clique.iter().enumerate() {
                fixed[vertex] = Some(color);
            }
        }
        Ok((Self { neighbors, fixed, values, has_clues: !given.is_empty() }, clique.len().max(given.len())))
    }

    /// The colour that the puzzle itself gives a vertex.
    pub fn clue(&self, vertex: usize) -> Option<usize> {
        if self.has_clues { self.fixed[vertex] } else { None }
    }

    pub fn solution(&self, level: &Level, colored: &[(usize, usize)]) -> Solution {
        let mut values = vec![0; self.fixed.len()];
        for &(vertex, color) in colored {
            values[vertex] = self.values[color];
        }
        let order = colored.iter().map(|pair| pair.0).filter(|&vertex| level.clues[vertex] == 0).collect();
        Solution { values, order, ..Solution::default() }
    }

    /// A network's answer with this many colours, whose beliefs are by colour.
    pub fn infer(
        &self,
        model: Model,
        colors: usize,
        incumbent: &Incumbent<Level, Solution>,
    ) -> Result<Option<Solution>, Halt> {
        let clues = self.fixed.iter().map(|fixed| fixed.map_or(0, |color| color as Value + 1)).collect();
        let answer = Network::built_in(incumbent.level.shape.task(), model).infer(
            &Level { clues, ..incumbent.level.clone() },
            colors,
            incumbent.monitor,
        )?;
        Ok(answer.map(|answer| {
            let colored: Vec<_> =
                answer.values.iter().map(|&value| usize::from(value) - 1).enumerate().collect();
            Solution { beliefs: answer.beliefs, ..self.solution(incumbent.level, &colored) }
        }))
    }
}

/// From several starts, keeps adding the vertex that leaves the most others to choose from.
pub fn large_clique(neighbors: &[Vec<usize>], monitor: &Monitor) -> Result<Vec<usize>, Halt> {
    let mut starts: Vec<usize> = (0..neighbors.len()).collect();
    starts.sort_by_key(|&vertex| std::cmp::Reverse(neighbors[vertex].len()));
    let mut best = Vec::new();
    let mut is_open = vec![false; neighbors.len()];
    let mut work_left = 20_000_000usize;
    for start in starts.into_iter().take(CLIQUE_STARTS) {
        let mut clique = vec![start];
        let mut open = neighbors[start].clone();
        while clique.len() + open.len() > best.len() && work_left > 0 {
            monitor.poll()?;
            for &vertex in &open {
                is_open[vertex] = true;
            }
            work_left = work_left.saturating_sub(open.iter().map(|&vertex| neighbors[vertex].len()).sum());
            let left_by = |vertex: usize| neighbors[vertex].iter().copied().filter(|&other| is_open[other]);
            let next = open.iter().copied().max_by_key(|&vertex| left_by(vertex).count());
            let left = next.into_iter().flat_map(left_by).collect();
            for vertex in std::mem::replace(&mut open, left) {
                is_open[vertex] = false;
            }
            let Some(next) = next else { break };
            clique.push(next);
        }
        best = if clique.len() > best.len() { clique } else { best };
    }
    Ok(best)
}
