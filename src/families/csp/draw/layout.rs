//! Where each variable is drawn.

use std::sync::Arc;

use crate::base::Point;
use crate::families::csp::Level;

/// The layout takes about this many steps of work, so a large graph gets few rounds or none.
const WORK: usize = 4_000_000;
const MAX_ROUNDS: usize = 200;
const MARGIN: f32 = 0.6;

/// The centre of each variable, and the size of the whole.
pub fn of(level: &Level) -> (Arc<[Point]>, Point) {
    let count = level.clues.len();
    if let Some(side) = level.shape.side() {
        return (
            (0..count).map(|cell| [(cell % side) as f32 + 0.5, (cell / side) as f32 + 0.5]).collect(),
            [side as f32; 2],
        );
    }
    let side = 1.7 * (count as f32).sqrt() + 2.0 * MARGIN;
    (
        relaxed(level, side / 2.0 - MARGIN)
            .into_iter()
            .map(|point| point.map(|place| place + side / 2.0))
            .collect(),
        [side; 2],
    )
}

/// Vertices repel and edges pull, after Fruchterman and Reingold, within a disc around the origin.
fn relaxed(level: &Level, radius: f32) -> Vec<Point> {
    const GOLDEN_ANGLE: f32 = 2.399_963;
    let count = level.clues.len();
    let seed = |vertex: usize| {
        <[f32; 2]>::from((vertex as f32 * GOLDEN_ANGLE).sin_cos())
            .map(|part| part * radius * ((vertex as f32 + 0.5) / count as f32).sqrt())
    };
    let mut points: Vec<Point> = (0..count).map(seed).collect();
    let rounds = (WORK / (count * count)).min(MAX_ROUNDS);
    let pull = 0.35 * count as f32 / level.links().len().max(count) as f32;
    for round in 0..rounds {
        let mut forces = vec![[0.0; 2]; count];
        let mut push = |a: usize, b: usize, strength: &dyn Fn(f32) -> f32| {
            let apart = [0, 1].map(|axis| points[a][axis] - points[b][axis]);
            let factor = strength((apart[0].powi(2) + apart[1].powi(2)).max(0.01));
            for axis in 0..2 {
                (forces[a][axis], forces[b][axis]) =
                    (forces[a][axis] + factor * apart[axis], forces[b][axis] - factor * apart[axis])
            }
        };
        for b in 0..count {
            for a in 0..b {
                push(a, b, &|squared| (0.25 + 1.5 / squared) / squared);
            }
        }
        for &[a, b] in level.links() {
            push(a, b, &|_| -pull);
        }
        let stride = 0.02 + 0.15 * radius * (1.0 - round as f32 / rounds as f32).powi(2);
        for (point, force) in points.iter_mut().zip(forces) {
            let step = (stride / force[0].hypot(force[1])).min(0.3);
            let moved = [0, 1].map(|axis| point[axis] + step * force[axis]);
            *point = moved.map(|part| part * (radius / moved[0].hypot(moved[1])).min(1.0));
        }
    }
    let farthest = points.iter().flatten().fold(0.01, |farthest: f32, part| farthest.max(part.abs()));
    points.into_iter().map(|point| point.map(|part| part * radius / farthest)).collect()
}
