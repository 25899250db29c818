//! The typed edges of the message-passing graphs.

use crate::engine::nn::Links;
use crate::families::csp::{Level, Task};

/// The types of edge between variables: a Sudoku's row, column and box; a Futoshiki's row, column,
/// lesser and greater neighbours; a graph's one.
pub fn constraint_types(task: Task) -> usize {
    match task {
        Task::Sudoku => 3,
        Task::Futoshiki => 4,
        _ => 1,
    }
}

/// The types of edge between values: lower and higher where order matters, and otherwise just other.
pub fn relation_types(task: Task) -> usize {
    1 + usize::from(task == Task::Futoshiki)
}

/// For each variable and type of edge, the variables across such edges.
fn constraint_graph(level: &Level) -> Vec<Vec<Vec<usize>>> {
    let mut graph = vec![vec![Vec::new(); constraint_types(level.shape.task())]; level.clues.len()];
    for (number, house) in level.shape.houses().iter().enumerate() {
        for &cell in house {
            graph[cell][number / house.len()].extend(house.iter().filter(|&&other| other != cell))
        }
    }
    let [toward_second, toward_first] = if level.shape.side().is_some() { [3, 2] } else { [0, 0] };
    for &[first, second] in level.links() {
        graph[first][toward_second].push(second);
        graph[second][toward_first].push(first);
    }
    graph
}

/// Adds a receiver for each type of relation of one of `values` nodes that begin at `first`.
pub fn push_relations(links: &mut Links, task: Task, first: usize, value: usize, values: usize) {
    let lower = first..first + value;
    let higher = first + value + 1..first + values;
    if relation_types(task) == 1 {
        links.push_sum(lower.chain(higher));
    } else {
        links.push_sum(lower);
        links.push_sum(higher);
    }
}

/// A receiver for each node and type. With `values`, each variable has a node for each value, joined to
/// the same value of other variables and to its own other values.
pub fn message_links(levels: &[&Level], values: Option<usize>) -> Links {
    let mut links = Links::default();
    let mut first = 0;
    let copies = values.unwrap_or(1);
    for level in levels {
        for (variable, by_type) in constraint_graph(level).iter().enumerate() {
            for value in 0..copies {
                for others in by_type {
                    links.push_sum(others.iter().map(|other| first + other * copies + value))
                }
                if values.is_some() {
                    push_relations(&mut links, level.shape.task(), first + variable * copies, value, copies);
                }
            }
        }
        first += level.clues.len() * copies;
    }
    links
}
