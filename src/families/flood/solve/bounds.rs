//! Quick lower bounds on the moves that a graph needs.

use super::graph::{Graph, Vertex};

/// Rounds of the radius estimate. It is nearly always exact after three or four.
const MAX_ROUNDS: usize = 24;

/// Safe because a move removes at most one colour from the board.
pub fn by_colors(graph: &Graph) -> usize {
    graph.distinct_colors().len() - 1
}

/// The sum of the islands' radii, or in rare cases a little less.
///
/// Safe because a move acts on one island, and lowers its radius by at most one: it shortens any
/// path by at most two hops, and stepping the centre one hop toward the move wins one of them back.
pub fn by_radii(graph: &Graph) -> usize {
    let radius = |island: &Graph| eccentricity_floors(island).into_iter().min().map_or(0, usize::from);
    graph.islands_or_self().iter().map(radius).sum()
}

/// A connected graph's vertices, from most to least central.
pub fn by_centrality(island: &Graph) -> Vec<Vertex> {
    let floors = eccentricity_floors(island);
    let mut vertices: Vec<Vertex> = island.vertices().collect();
    vertices.sort_by_key(|&vertex| floors[vertex]);
    vertices
}

/// For each vertex, a lower bound on its distance to the farthest one.
fn eccentricity_floors(island: &Graph) -> Vec<u16> {
    let mut floors = vec![0; island.len()];
    for _ in 0..MAX_ROUNDS {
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
    floors
}
