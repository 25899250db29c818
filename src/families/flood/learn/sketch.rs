//! Quick levels of every sort for training, where variety matters and beauty does not.

use fastrand::Rng;

use crate::base::{Choice, Grid, Lattice};
use crate::families::flood::Board;
use crate::families::flood::generate::{self, Canvas, Recipe, Style, Symmetry};

const DETAIL: [f32; 2] = [0.8, 11.0];
const ISLAND_SHARE: f32 = 0.15;

/// A board with exactly this many colours, of which there must be from 2 to 16.
pub fn sketch(colors: usize, rng: &mut Rng) -> Board {
    loop {
        let grid = match rng.usize(..6) {
            0 => Grid::KAMI1,
            1 => Grid::new(Lattice::Triangle, 37, 14),
            _ => Grid::KAMI2,
        };
        let recipe = Recipe {
            grid,
            colors,
            style: Style::Any,
            symmetry: Symmetry::ALL[rng.usize(..Symmetry::ALL.len())].0,
            has_islands: rng.f32() < ISLAND_SHARE,
            moves: 0,
        };
        let detail = DETAIL[0] * (DETAIL[1] / DETAIL[0]).powf(rng.f32());
        let motif = rng.usize(..8);
        let has_holes = rng.usize(..4) == 0;
        let paint = |canvas: &mut Canvas| {
            match motif {
                0..4 => canvas.paint_style(Style::ALL[1 + motif].0, detail),
                4 | 5 => canvas.mosaic(detail),
                _ => canvas.vines(detail),
            }
            if has_holes {
                canvas.punch_holes(detail);
            }
        };
        if let Some(board) = generate::design(&recipe, paint, rng) {
            return board;
        }
    }
}
