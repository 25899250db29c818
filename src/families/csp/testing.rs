//! Small puzzles for tests, and the brute-force oracle that solvers are checked against.

use super::{Level, Shape, Value};

/// A few random clues and links on a tiny grid or graph. Many have no solution.
pub fn small_level(seed: u64) -> Level {
    let mut rng = fastrand::Rng::with_seed(seed);
    let shape = [Shape::Sudoku([2, 2]), Shape::Futoshiki(4), Shape::Graph(7)][seed as usize % 3];
    let mut level = Level::blank(shape);
    for _ in 0..rng.usize(..if shape.side().is_some() { 8 } else { 3 }) {
        level.clues[rng.usize(..shape.variables())] = rng.u16(1..=4);
    }
    let links = match shape {
        Shape::Sudoku(_) => Vec::new(),
        Shape::Futoshiki(_) => (0..3)
            .map(|_| rng.usize(..12))
            .map(|cell| if cell % 2 == 0 { [cell, cell + 4] } else { [cell + 4, cell] })
            .collect(),
        Shape::Graph(_) => (0..6 + seed % 20).map(|_| [rng.usize(..7), rng.usize(..7)]).collect(),
    };
    level.with_links(links)
}

/// Every solution, by trying each value of each variable in turn. A graph gets at most `most` values.
pub fn brute_force(level: &Level, most: Value) -> Vec<Vec<Value>> {
    let mut partial = vec![level.clues.clone()];
    partial.retain(|values| level.broken(values).is_empty());
    for variable in (0..level.clues.len()).filter(|&variable| level.clues[variable] == 0) {
        let with =
            |values: &Vec<Value>, value| [&values[..variable], &[value], &values[variable + 1..]].concat();
        // A colour beyond the highest so far is like any other such.
        let highest = |values: &Vec<Value>| {
            if level.shape.side().is_some() { most } else { most.min(values.iter().max().unwrap() + 1) }
        };
        partial = partial
            .iter()
            .flat_map(|values| (1..=highest(values)).map(|value| with(values, value)))
            .collect();
        partial.retain(|values| level.broken(values).is_empty());
    }
    partial
}
