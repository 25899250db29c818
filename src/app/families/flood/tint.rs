//! Tinting each region by what a network makes of its best move.

use crate::families::flood::Vertex;
use crate::families::flood::solve::network::BestMove;

/// How much of the tint's colour the worst region gets, and the best.
const DEPTHS: [f32; 2] = [0.04, 0.55];

pub struct Tint<'a> {
    best_moves: &'a [Option<BestMove>],
    /// The least and the most moves that any region's best move leaves.
    pub range: [f32; 2],
}

impl<'a> Tint<'a> {
    /// `None` if no region has a move.
    pub fn of(best_moves: &'a [Option<BestMove>]) -> Option<Self> {
        let values = || best_moves.iter().flatten().map(|best| best.moves_left);
        Some(Self { best_moves, range: [values().reduce(f32::min)?, values().reduce(f32::max)?] })
    }

    pub fn best_move(&self, region: Vertex) -> Option<BestMove> {
        self.best_moves[region]
    }

    pub fn depth(&self, region: Vertex) -> f32 {
        // A range under one move is not stretched, or noise would look like a difference.
        let span = (self.range[1] - self.range[0]).max(1.0);
        let merit = self.best_move(region).map_or(0.0, |best| 1.0 - (best.moves_left - self.range[0]) / span);
        DEPTHS[0] + (DEPTHS[1] - DEPTHS[0]) * merit * merit
    }
}
