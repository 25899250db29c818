//! Tabu search over colourings that have no clash but leave vertices out, after Blöchliger and Zufferey, "A graph
//! coloring heuristic using partial solutions and a reactive tabu scheme" (2008). It finds colourings that are
//! hidden in a graph, on which a search that counts clashes gets stuck.

use fastrand::Rng;
use multiversion::multiversion;

use super::instance::Instance;
use super::tabu::{STEPS_PER_POLL, Tables, UNCOLORED, VertexSet};
use crate::engine::search::{Halt, Monitor};

/// If the number of vertices that are left out hardly moves for this many steps, moves are barred for longer.
const WATCH: i32 = 1000;
/// A move is barred for some tenths of a step for each vertex that is left out. Graphs differ in how many suit them,
/// so each try draws its own.
const TENURE_TENTHS: std::ops::Range<usize> = 8..20;

/// Colours one vertex at a time, and takes the colour from its neighbours. The graph must have no clues.
#[multiversion(targets("x86_64+avx2"))]
pub fn color(
    instance: &Instance,
    colors: usize,
    steps: u64,
    rng: &mut Rng,
    monitor: &Monitor,
) -> Result<Option<Vec<u16>>, Halt> {
    let vertices = instance.fixed.len();
    let tenths = rng.usize(TENURE_TENTHS);
    let mut tables = Tables::new(vertices, colors);
    let mut left_out = VertexSet::new(vertices);
    let mut own = vec![UNCOLORED; vertices];
    for vertex in 0..vertices {
        left_out.set(vertex, true);
    }
    let mut fewest = vertices;
    let mut range = (vertices, 0);
    let mut tenure = 5;
    for step in 0..steps.min(1 << 30) as i32 {
        if (step as u32).is_multiple_of(STEPS_PER_POLL) {
            monitor.expand(STEPS_PER_POLL as usize)?;
        }
        let count = left_out.members.len();
        if count == 0 {
            return Ok(Some(own));
        }
        fewest = fewest.min(count);
        range = (range.0.min(count), range.1.max(count));
        if step % WATCH == WATCH - 1 {
            tenure = if range.1 - range.0 <= 2 { tenure + 8 } else { (tenure - 1).max(0) };
            range = (vertices, 0);
        }
        let aspiration = fewest as i32 - count as i32;
        let Some((vertex, color, _)) = tables.best_move(&left_out.members, &own, aspiration, rng) else {
            continue;
        };
        own[vertex] = color;
        left_out.set(vertex, false);
        for &other in &instance.neighbors[vertex] {
            tables.add(other, color, 1);
            if own[other] == color {
                own[other] = UNCOLORED;
                left_out.set(other, true);
                tables.bar(other, color, tenure as usize + rng.usize(..10) + count * tenths / 10);
                for &next in &instance.neighbors[other] {
                    tables.add(next, color, -1);
                }
            }
        }
    }
    Ok(None)
}
