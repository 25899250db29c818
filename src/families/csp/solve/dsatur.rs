//! Backtracking that always colours a vertex with the fewest colours left, after Daniel Brélaz,
//! "New methods to color the vertices of a graph" (1979).

use super::instance::{Instance, Verdict};
use crate::engine::search::Halt;
use crate::families::csp::{Level, Solution};
use crate::family::Incumbent;

const NODES_PER_POLL: u64 = 16;

struct State<'a> {
    instance: &'a Instance,
    colors: usize,
    /// By vertex, then by colour: how many neighbours have it.
    around: Vec<u16>,
    /// For each vertex: how many colours its neighbours have, and how many neighbours have none.
    saturation: Vec<usize>,
    open_neighbors: Vec<usize>,
    is_colored: Vec<bool>,
    colored: Vec<(usize, usize)>,
}

impl State<'_> {
    fn push(&mut self, vertex: usize, color: usize) {
        self.colored.push((vertex, color));
        self.is_colored[vertex] = true;
        for &other in &self.instance.neighbors[vertex] {
            self.saturation[other] += usize::from(self.around[other * self.colors + color] == 0);
            self.around[other * self.colors + color] += 1;
            self.open_neighbors[other] -= 1;
        }
    }

    fn pop(&mut self) {
        let Some((vertex, color)) = self.colored.pop() else { return };
        self.is_colored[vertex] = false;
        for &other in &self.instance.neighbors[vertex] {
            self.around[other * self.colors + color] -= 1;
            self.saturation[other] -= usize::from(self.around[other * self.colors + color] == 0);
            self.open_neighbors[other] += 1;
        }
    }
}

/// A vertex with the colours that it has yet to try, the next one last.
struct Branch {
    vertex: usize,
    untried: Vec<usize>,
    /// The colours in use before it.
    used: usize,
}

/// Tries to make do with this many colours. `beliefs` put each vertex's colours in order.
pub fn color(
    instance: &Instance,
    colors: usize,
    beliefs: Option<&[u8]>,
    max_nodes: u64,
    incumbent: &Incumbent<Level, Solution>,
) -> Result<Verdict, Halt> {
    let vertices = instance.fixed.len();
    let monitor = incumbent.monitor;
    let mut memory = monitor.reservation();
    memory.add(vertices * colors * (size_of::<u16>() + size_of::<usize>()))?;
    let around = vec![0; vertices * colors];
    let saturation = vec![0; vertices];
    let is_colored = vec![false; vertices];
    let open_neighbors = instance.neighbors.iter().map(Vec::len).collect();
    let mut state =
        State { instance, colors, around, saturation, open_neighbors, is_colored, colored: Vec::new() };
    for (vertex, color) in
        instance.fixed.iter().enumerate().filter_map(|(vertex, &fixed)| Some((vertex, fixed?)))
    {
        state.push(vertex, color);
    }
    let mut used = instance.fixed.iter().flatten().max().map_or(0, |last| last + 1);
    let mut branches = Vec::new();

    for node in 0..max_nodes {
        if node % NODES_PER_POLL == 0 || incumbent.is_watched() {
            monitor.expand(if incumbent.is_watched() { 1 } else { NODES_PER_POLL as usize })?;
            incumbent.trying(|| instance.solution(incumbent.level, &state.colored));
        }
        let open = (0..vertices).filter(|&vertex| !state.is_colored[vertex]);
        let Some(vertex) =
            open.max_by_key(|&vertex| (state.saturation[vertex], state.open_neighbors[vertex]))
        else {
            return Ok(Verdict::Colored(state.colored));
        };
        // Colours that nothing has yet are all alike, so only the first of them is tried.
        let mut untried: Vec<usize> = (0..colors.min(used + 1))
            .rev()
            .filter(|color| state.around[vertex * colors + color] == 0)
            .collect();
        if let Some(beliefs) = beliefs {
            untried.sort_by_key(|color| beliefs[vertex * colors + color]);
        }
        branches.push(Branch { vertex, untried, used });
        loop {
            let Some(fork) = branches.last_mut() else { return Ok(Verdict::Impossible) };
            if let Some(color) = fork.untried.pop() {
                used = fork.used.max(color + 1);
                state.push(fork.vertex, color);
                break;
            }
            branches.pop();
            state.pop();
        }
    }
    Ok(Verdict::Undecided)
}
