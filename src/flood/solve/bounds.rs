//! Quick lower bounds on the moves that a graph needs.

use super::graph::{Graph, Vertex};

/// Rounds of the radius estimate. It is nearly always exact after three or four.
const MOST_ROUNDS: usize = 24;

/// Safe because a move removes at most one colour from the board.
pub fn by_colors(graph: &Graph) -> usize {
    graph.distinct_colors().len() - 1
}

/// A lower bound on a connected graph's radius, and its vertices from most to least central.
///
/// The radius bounds the moves: a move shortens any path by at most two hops, and stepping the
/// centre one hop toward the move wins one of them back.
pub fn by_radius(island: &Graph) -> (usize, Vec<Vertex>) {
    // The distance to any one vertex is a floor on the distance to the farthest.
    let mut floors = vec![0; island.len()];
    for _ in 0..MOST_ROUNDS {
        let center = island.vertices().min_by_key(|&vertex| floors[vertex]).unwrap_or(0);
        let distances = island.distances([center]);
        let farthest = island.vertices().max_by_key(|&vertex| distances[vertex]).unwrap_or(0);
        if distances[farthest] == floors[center] {
            break;
        }
        for (floor, distance) in floors.iter_mut().zip(island.distances([farthest])) {
            *floor = distance.max(*floor);
        }
    }
    let mut by_centrality: Vec<Vertex> = island.vertices().collect();
    by_centrality.sort_by_key(|&vertex| floors[vertex]);
    (floors[by_centrality[0]].into(), by_centrality)
}
