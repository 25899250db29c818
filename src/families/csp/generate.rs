//! Seeded puzzles, for players and for training.

use fastrand::Rng;

use super::solve::grid::Solver;
use super::{Level, Shape, Solution, Task, Value};
use crate::base::Error;
use crate::engine::search::{Halt, Limits, Monitor, StopSignal};

/// A clue stays if its removal takes more nodes than this to judge, and a filling that takes more
/// begins again. Time plays no part, so a seed gives the same puzzle on every machine.
const NODES_PER_TRY: u64 = 1500;

/// What to make.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub shape: Shape,
    /// For a graph: the fewest that it can be coloured with.
    pub colors: usize,
    /// The share of the variables to leave blank. A grid gets fewer if more would allow a second solution.
    pub blanks: f32,
}

/// A puzzle with a solution. That of a grid is proved to be its only one.
pub fn generate(
    Recipe { shape, colors, blanks }: Recipe,
    rng: &mut Rng,
    monitor: &Monitor,
) -> Result<(Level, Vec<Value>), Halt> {
    let mut level = match shape {
        Shape::Graph(vertices) => colored_graph(vertices, colors.clamp(1, vertices), rng),
        _ => full_grid(shape, rng, monitor)?,
    };
    let solution = level.clues.clone();
    let solver = shape.side().map(|_| Solver::new(&level));
    let mut order: Vec<usize> = (0..solution.len()).collect();
    rng.shuffle(&mut order);
    let mut wanted = (blanks * solution.len() as f32).round() as usize;
    for variable in order {
        if wanted == 0 {
            break;
        }
        level.clues[variable] = 0;
        match solver.as_ref().map(|solver| solver.count(&level.clues, NODES_PER_TRY, monitor)).transpose()? {
            None | Some(Some(1)) => wanted -= 1,
            Some(_) => level.clues[variable] = solution[variable],
        }
    }
    Ok((level, solution))
}

/// What to make for a player.
#[derive(Clone, Copy)]
pub struct PlayerRecipe {
    pub task: Task,
    /// The cells a side, or the vertices.
    pub size: usize,
    /// Of a graph.
    pub colors: usize,
}

impl PlayerRecipe {
    pub fn new(task: Task) -> Self {
        let size = match task {
            Task::Sudoku => 9,
            Task::Futoshiki => 6,
            Task::Coloring => 24,
        };
        Self { task, size, colors: 4 }
    }

    /// A named puzzle with few clues, or a graph with none.
    pub fn generate(
        &self,
        seed: u64,
        limits: &Limits,
        stop: &StopSignal,
    ) -> Result<(Level, Solution), Error> {
        let shape = Shape::sized(self.task, self.size)?;
        // Each further blank of a large grid takes longer to prove harmless.
        let blanks = if shape.side().is_some_and(|side| side > 9) { 0.5 } else { 1.0 };
        let recipe = Recipe { shape, colors: self.colors, blanks };
        let monitor = Monitor::new(limits, stop, &|_| {});
        let made = generate(recipe, &mut Rng::with_seed(seed), &monitor);
        let (mut level, values) = made.map_err(|halt| Error::gave_up(format!("the generator {halt}")))?;
        level.name = format!("{} {seed}", self.task.title());
        let solution = level.filled_with(values);
        Ok((level, solution))
    }
}

/// With twice as many inequalities as a Futoshiki has rows, as in the paper.
fn full_grid(shape: Shape, rng: &mut Rng, monitor: &Monitor) -> Result<Level, Halt> {
    let mut level = Level::blank(shape);
    let side = shape.side().unwrap_or(0);
    let solver = Solver::new(&level);
    level.clues = loop {
        if let Some(values) = solver.random_filling(rng, NODES_PER_TRY, monitor)? {
            break values;
        }
    };
    let across = (0..side * side).filter(|cell| cell % side > 0).map(|cell| [cell - 1, cell]);
    let mut pairs: Vec<[usize; 2]> =
        across.chain((side..side * side).map(|cell| [cell - side, cell])).collect();
    rng.shuffle(&mut pairs);
    pairs.truncate(if shape == Shape::Futoshiki(side) { 2 * side } else { 0 });
    for pair in &mut pairs {
        pair.sort_by_key(|&cell| level.clues[cell]);
    }
    Ok(level.with_links(pairs))
}

/// Random edges between vertices of different colours, and a clique so that no fewer colours will do.
fn colored_graph(vertices: usize, colors: usize, rng: &mut Rng) -> Level {
    let mut level = Level::blank(Shape::Graph(vertices));
    level.clues = (0..vertices)
        .map(|vertex| 1 + if vertex < colors { vertex } else { rng.usize(..colors) } as Value)
        .collect();
    // About the mean degree of the paper's random graphs of that many colours.
    let degree = (3.5 * colors as f32 - 7.5).max(colors as f32).min(0.6 * vertices as f32);
    let chance = degree / vertices as f32 * colors as f32 / (colors - 1).max(1) as f32;
    let pairs = (0..vertices).flat_map(|b| (0..b).map(move |a| [a, b]));
    let edges = pairs
        .filter(|&[a, b]| level.clues[a] != level.clues[b] && (b < colors || rng.f32() < chance))
        .collect();
    level.with_links(edges)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::csp::testing::brute_force;

    #[test]
    fn a_grid_has_one_solution_by_brute_force_and_repeats_from_its_seed() {
        for seed in 0..20 {
            let recipe = Recipe {
                shape: [Shape::Sudoku([2, 2]), Shape::Futoshiki(4)][seed % 2],
                colors: 0,
                blanks: 1.0,
            };
            let make = || {
                generate(recipe, &mut Rng::with_seed(seed as u64), &Monitor::unobserved(&Limits::default()))
                    .unwrap()
            };
            let (level, solution) = make();
            assert!(level.clues.iter().filter(|&&clue| clue == 0).count() >= 10 && make().0 == level);
            assert_eq!(brute_force(&level, 4), [solution]);
        }
    }
}
