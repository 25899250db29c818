//! A beam search that taps one spot over and over. It proves nothing, but it answers at once
//! and works on islands of any size.

use super::graph::{Graph, Vertex};
use crate::engine::search::{Halt, Monitor};
use crate::families::flood::{Color, MAX_COLORS, Move};

/// One way of flooding outward from a start.
struct Line {
    start: Vertex,
    colors: Vec<Color>,
    /// Hops from the flood to each vertex; 0 inside it.
    distances: Vec<u16>,
}

/// A line's next move, before it is known whether the beam keeps it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Extension {
    remoteness: u64,
    line: usize,
    color: Color,
}

impl Line {
    /// The distances once the flood has taken `color`.
    fn distances_after(&self, island: &Graph, color: Color) -> Vec<u16> {
        let is_flooded = |&vertex: &Vertex| match self.distances[vertex] {
            0 => true,
            1 => island.colors()[vertex] == color,
            _ => false,
        };
        island.distances(island.vertices().filter(is_flooded))
    }

    fn bordering_colors(&self, island: &Graph) -> Vec<Color> {
        let border = island.vertices().filter(|&vertex| self.distances[vertex] == 1);
        let mut colors: Vec<Color> = border.map(|vertex| island.colors()[vertex]).collect();
        colors.sort_unstable();
        colors.dedup();
        colors
    }
}

/// Always takes the colour that the most neighbours have, in one pass over a connected graph.
pub fn greedy(island: &Graph, start: Vertex) -> Vec<Move> {
    let mut border = vec![Vec::new(); MAX_COLORS];
    let mut is_seen = vec![false; island.len()];
    is_seen[start] = true;
    let (mut gained, mut moves) = (vec![start], Vec::new());
    loop {
        for next in gained.iter().flat_map(|&vertex| island.neighbors(vertex)) {
            if !std::mem::replace(&mut is_seen[next], true) {
                border[island.colors()[next].index()].push(next);
            }
        }
        let bordering = Color::first(MAX_COLORS).filter(|color| !border[color.index()].is_empty());
        let Some(color) = bordering.max_by_key(|color| border[color.index()].len()) else { return moves };
        moves.push(island.tap(start, color));
        gained = std::mem::take(&mut border[color.index()]);
    }
}

/// Floods a connected graph from the best of `starts`, keeping `width` lines at each move.
pub fn search(island: &Graph, starts: &[Vertex], width: usize, monitor: &Monitor) -> Result<Vec<Move>, Halt> {
    let mut memory = monitor.reservation();
    memory.add(2 * width.max(starts.len()) * (island.len() * 3 + size_of::<Line>()))?;
    let worth_sharing = width * island.len() > 4000;
    let mut lines: Vec<Line> = starts
        .iter()
        .map(|&start| Line { start, colors: Vec::new(), distances: island.distances([start]) })
        .collect();
    loop {
        if let Some(done) = lines.iter().find(|line| line.distances.iter().all(|&hops| hops == 0)) {
            return Ok(done.colors.iter().map(|&color| island.tap(done.start, color)).collect());
        }
        let extend = |&line: &usize| {
            monitor.expand(1)?;
            let extension = |color| {
                // A high power makes the far corners count most, and those decide the length.
                let distances = lines[line].distances_after(island, color);
                let remoteness =
                    distances.iter().map(|&hops| u64::from(hops).pow(4)).fold(0, u64::saturating_add);
                Extension { remoteness, line, color }
            };
            Ok(lines[line].bordering_colors(island).into_iter().map(extension).collect::<Vec<_>>())
        };
        let numbers: Vec<usize> = (0..lines.len()).collect();
        let mut extensions: Vec<_> =
            monitor.map(&numbers, worth_sharing, extend)?.into_iter().flatten().collect();
        extensions.sort_unstable();
        // Equal scores nearly always mean the same flood, reached in another order.
        extensions.dedup_by_key(|extension| extension.remoteness);
        extensions.truncate(width);
        lines = monitor.map(&extensions, worth_sharing, |&Extension { line, color, .. }| {
            monitor.poll()?;
            let line = &lines[line];
            let colors = [&line.colors[..], &[color]].concat();
            Ok(Line { start: line.start, colors, distances: line.distances_after(island, color) })
        })?;
    }
}
