//! Painting the board.

use eframe::egui::Ui;

use super::marks;
use super::scene::Scene;
use crate::app::widgets::lattice::{Frame, SMALLEST_DETAILED_PITCH, fill_cells};
use crate::app::widgets::{Colors, color32};
use crate::base::{Cell, Lattice, Rgb};

/// How much lighter or darker than its paper a cell may be, so that the lattice shows as folds.
const FOLD_SHADING: f32 = 0.028;

/// A wall keeps a little of its colour, so that the board still looks like its picture.
const WALL_OPACITY: f32 = 0.3;

pub fn paint(ui: &Ui, frame: Frame, scene: &Scene) {
    let colors = Colors::of(ui);
    ui.painter().add(colors.drop_shadow().as_shape(frame.clip, 0));
    let painter = ui.painter_at(frame.clip);
    let shading = if frame.pitch() < SMALLEST_DETAILED_PITCH { 0.0 } else { FOLD_SHADING };
    fill_cells(&painter, frame, |cell| match (scene.rgb(cell), scene.regions.board().paint_at(cell)) {
        (Some(paper), _) => color32(folded(paper, cell, shading)),
        (None, Some(wall)) => colors.void.lerp_to_gamma(color32(scene.look.palette.rgb(wall)), WALL_OPACITY),
        (None, None) => colors.void,
    });
    if scene.look.has_symbols {
        for cell in frame.cells_in_view() {
            let size =
                (frame.pitch() * if frame.grid.lattice == Lattice::Square { 0.42 } else { 0.33 }).min(18.0);
            if let Some(color) = scene.color(cell) {
                marks::symbol(&painter, scene.look, color, frame.center(cell), size);
            }
        }
    }
    marks::walls(&painter, frame, scene);
    marks::rules(&frame.painter(ui), frame, scene);
    marks::focus(&frame.painter(ui), frame, scene);
}

fn folded(paper: Rgb, cell: Cell, shading: f32) -> Rgb {
    let tilt = fastrand::Rng::with_seed((cell.row * 131 + cell.col) as u64).f32() * 2.0 - 1.0;
    paper.mix(if tilt > 0.0 { Rgb::WHITE } else { Rgb::INK }, tilt.abs() * shading)
}
